package explain

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// shortLabels returns a label for each name that is too long for a map, by its place.
// A label keeps the start of its name, and the part where that departs from the most
// similar name. Names that this does not tell apart stay whole.
func shortLabels(names []string) map[int]string {
	const longest, start = 28, 10
	sorted := slices.Sorted(slices.Values(names))
	labels, uses := map[int]string{}, map[string]int{}
	for k, name := range names {
		if utf8.RuneCountInString(name) <= longest {
			continue
		}
		letters := []rune(name)
		at, _ := slices.BinarySearch(sorted, name)
		shared := 0
		for _, neighbour := range slices.Concat(sorted[max(at-1, 0):at], sorted[at+1:min(at+2, len(sorted))]) {
			shared = max(shared, sharedStart(letters, []rune(neighbour)))
		}
		if shared >= longest-1 {
			from := shared
			for from > shared-8 && !unicode.IsSpace(letters[from-1]) {
				from-- // to the start of the word
			}
			letters = slices.Concat(letters[:start], []rune("…"), letters[from:])
		}
		if len(letters) > longest {
			letters = append(letters[:longest-1], '…')
		}
		labels[k] = string(letters)
		uses[labels[k]]++
	}
	for k, label := range labels {
		if uses[label] > 1 {
			delete(labels, k)
		}
	}
	return labels
}

func sharedStart(a, b []rune) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}
