// Package digest ties a stored file to an instance and the rules that it is under.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"math"

	"uflh/instance"
)

// Sum is a digest.
type Sum = [sha256.Size]byte

// Of returns the SHA-256 of all that decides which plans are feasible and what they
// cost. docs/proofs.md gives the bytes.
//
// A list that is worked out when read stands in it by what it is worked out from, so
// the time grows with what the instance stores, and not with all pairs.
func Of(in *instance.Instance) (sum Sum) {
	w, rules := writer{hash: sha256.New()}, in.RuleSet()
	numberOpen := rules.Rows()[0]
	w.count(in.Sites())
	w.count(in.Customers())
	w.count(int(numberOpen.Min))
	w.count(int(numberOpen.Max))
	for i, state := range rules.States() {
		w.count(int(state))
		w.reals(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		w.reals(in.UnservedCost(j))
	}
	anyLocated := false
	for j := range in.Customers() {
		if _, _, _, located := in.Outline(j); located {
			at := in.Customer(j).Location
			w.count(-1)
			w.reals(at.X, at.Y, in.Demand(j))
			anyLocated = true
			continue
		}
		sites, costs := in.List(j)
		w.count(len(sites))
		for k, site := range sites {
			w.count(int(site))
			w.reals(costs[k])
		}
	}
	if anyLocated {
		w.geometry(in)
	}
	w.hash.Write(rules.AppendDigest(w.pending))
	w.hash.Sum(sum[:0])
	return sum
}

func (w *writer) geometry(in *instance.Instance) {
	g, ties := in.Geometry()
	w.count(int(ties))
	w.count(len(g.Rounding))
	w.pending = append(w.pending, g.Rounding...)
	w.reals(g.Radius, *g.Rate, *g.MaxDistance)
	for i := range in.Sites() {
		at := in.Site(i).Location
		w.reals(at.X, at.Y, g.Attractiveness[i])
	}
}

// writer hashes numbers a few thousand bytes at a time.
type writer struct {
	hash    hash.Hash
	pending []byte
}

func (w *writer) count(n int) { w.pending = binary.LittleEndian.AppendUint32(w.pending, uint32(n)) }

func (w *writer) reals(values ...float64) {
	for _, x := range values {
		if x == 0 {
			x = 0 // not −0
		}
		w.pending = binary.LittleEndian.AppendUint64(w.pending, math.Float64bits(x))
	}
	if len(w.pending) > 1<<12 {
		w.hash.Write(w.pending)
		w.pending = w.pending[:0]
	}
}
