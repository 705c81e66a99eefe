// Package digest ties a stored file to an instance and the rules that it is under.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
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
func Of(in *instance.Instance) Sum {
	var data encoding
	hash, rules := sha256.New(), in.RuleSet()
	numberOpen := rules.Rows()[0]
	data.counts(in.Sites(), in.Customers(), int(numberOpen.Min), int(numberOpen.Max))
	for i, state := range rules.States() {
		data.counts(int(state))
		data.reals(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		data.reals(in.UnservedCost(j))
	}
	anyLocated := false
	for j := range in.Customers() {
		hash.Write(data)
		data = data[:0]
		if _, _, _, located := in.Outline(j); located {
			at := in.Customer(j).Location
			data.counts(-1)
			data.reals(at.X, at.Y, in.Demand(j))
			anyLocated = true
			continue
		}
		sites, costs := in.List(j)
		data.counts(len(sites))
		for k, site := range sites {
			data.counts(int(site))
			data.reals(costs[k])
		}
	}
	if anyLocated {
		data.geometry(in)
	}
	hash.Write(rules.AppendDigest(data))
	return Sum(hash.Sum(nil))
}

// encoding is numbers as they are hashed.
type encoding []byte

func (e *encoding) geometry(in *instance.Instance) {
	g, ties := in.Geometry()
	e.counts(int(ties), len(g.Rounding))
	*e = append(*e, g.Rounding...)
	e.reals(g.Radius, *g.Rate, *g.MaxDistance)
	for i := range in.Sites() {
		at := in.Site(i).Location
		e.reals(at.X, at.Y, g.Attractiveness[i])
	}
}

func (e *encoding) counts(values ...int) {
	for _, n := range values {
		*e = binary.LittleEndian.AppendUint32(*e, uint32(n))
	}
}

func (e *encoding) reals(values ...float64) {
	for _, x := range values {
		if x == 0 {
			x = 0 // not −0
		}
		*e = binary.LittleEndian.AppendUint64(*e, math.Float64bits(x))
	}
}
