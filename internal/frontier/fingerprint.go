package frontier

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
)

// Fingerprint stands for all in a frontier that an optimum rests on, whatever the order of its open
// subtrees. It is taken when the engine saves, and again from what is read back. So a subtree or a
// bound that gets lost on the way, in a file or among the parts of a split, is noticed.
func (f *Frontier) Fingerprint() string {
	var words []byte
	add := func(word uint64) { words = binary.LittleEndian.AppendUint64(words, word) }
	hash := func() uint64 {
		sum := sha256.Sum256(words)
		words = words[:0]
		return binary.LittleEndian.Uint64(sum[:])
	}
	var subtrees uint64
	for _, subtree := range f.Open {
		add(math.Float64bits(subtree.Bound))
		for _, branch := range subtree.Path {
			add(uint64(branch.Code()))
		}
		subtrees += hash()
	}
	add(subtrees)
	add(math.Float64bits(f.Pruned))
	add(math.Float64bits(f.Bound))
	if f.Plan != nil {
		add(uint64(len(f.Plan)))
	}
	for _, site := range f.Plan {
		add(uint64(site))
	}
	return fmt.Sprintf("%016x", hash())
}
