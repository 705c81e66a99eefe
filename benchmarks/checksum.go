package benchmarks

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"uflh/instance"
	"uflh/internal/digest"
)

// Checksums are part of the stored format: if one changes, campaigns can no longer be resumed.
// There are two kinds, which their beginnings tell apart.
const (
	listsPrefix  = "sha256:"
	digestPrefix = "digest:"
)

// mostWorkedOut is how many entries are worked out from coordinates for a checksum: a few seconds' work.
const mostWorkedOut = 25_000_000

// checksum returns one of the same kind as a stored checksum, which is "" where there is none. It is
// that of the lists, unless they would take long to work out. Then it is the digest that proofs use.
func checksum(in *instance.Instance, stored string) string {
	if strings.HasPrefix(stored, digestPrefix) || stored == "" && in.Entries()-in.StoredEntries() > mostWorkedOut {
		return fmt.Sprintf("%s%x", digestPrefix, digest.Of(in))
	}
	hash, rules := sha256.New(), in.RuleSet()
	var buffer []byte
	put := func(whole int, cost float64) {
		buffer = binary.LittleEndian.AppendUint32(buffer, uint32(whole))
		buffer = binary.LittleEndian.AppendUint64(buffer, math.Float64bits(cost))
	}
	put(in.Sites(), float64(*rules.Stated().MinOpen))
	put(in.Customers(), float64(rules.Rows()[0].Max))
	for i, state := range rules.States() {
		put(int(state), in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		put(len(sites), in.UnservedCost(j))
		for k, site := range sites {
			put(int(site), costs[k])
		}
		hash.Write(buffer)
		buffer = buffer[:0]
	}
	hash.Write(rules.AppendDigest(nil))
	return fmt.Sprintf("%s%x", listsPrefix, hash.Sum(nil))
}
