package table

import (
	"math"
	"slices"
)

// This file has the ways in which the reader sifts its candidates. None changes the slice that it is given.

// only returns the items that pass a test.
func only[S ~[]T, T any](items S, ok func(T) bool) (kept S) {
	for _, item := range items {
		if ok(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// first moves the items that pass a test to the front.
func first[S ~[]T, T any](items S, ok func(T) bool) S {
	return append(only(items, ok), only(items, not(ok))...)
}

// narrow returns the items that pass a test, or all if none does.
func narrow[S ~[]T, T any](items S, ok func(T) bool) S {
	if slices.ContainsFunc(items, ok) {
		return only(items, ok)
	}
	return items
}

// best returns the items with the highest score.
func best[S ~[]T, T any](items S, score func(T) int) S {
	most := slices.Max(append(each(items, score), math.MinInt))
	return only(items, func(item T) bool { return score(item) == most })
}

func count[T any](items []T, ok func(T) bool) (n int) {
	for _, item := range items {
		if ok(item) {
			n++
		}
	}
	return n
}

func upTo[S ~[]T, T any](items S, most int) S { return items[:min(len(items), most)] }

func not[T any](ok func(T) bool) func(T) bool { return func(item T) bool { return !ok(item) } }

func each[T, U any](items []T, convert func(T) U) (converted []U) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}

func distinct[S ~[]T, T comparable](items S) (kept S) {
	for _, item := range items {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}
