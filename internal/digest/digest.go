// Package digest ties a stored file to an instance and the rules that it is under.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"uflh/instance"
)

// Of returns the SHA-256 of all that decides which plans are feasible and what they
// cost. Names, demands and map positions have no part in it. docs/proofs.md gives the bytes.
func Of(in *instance.Instance) (sum [sha256.Size]byte) {
	hash := sha256.New()
	var pending []byte
	count := func(n int) { pending = binary.LittleEndian.AppendUint32(pending, uint32(n)) }
	cost := func(x float64) {
		if x == 0 {
			x = 0 // not −0
		}
		if pending = binary.LittleEndian.AppendUint64(pending, math.Float64bits(x)); len(pending) > 1<<12 {
			hash.Write(pending)
			pending = pending[:0]
		}
	}
	count(in.Sites())
	count(in.Customers())
	count(min(in.MinOpen(), in.Sites()+1))
	count(in.MaxOpen())
	for i := range in.Sites() {
		count(int(in.Site(i).State))
		cost(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		cost(in.UnservedCost(j))
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		count(len(sites))
		for k, site := range sites {
			count(int(site))
			cost(costs[k])
		}
	}
	hash.Write(pending)
	hash.Sum(sum[:0])
	return sum
}
