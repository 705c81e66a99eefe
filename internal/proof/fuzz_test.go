package proof_test

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"testing"

	"uflh"
	"uflh/instance"
	"uflh/internal/proof"
	"uflh/internal/proof/write"
	"uflh/internal/testkit"
)

// inflatedBlocks returns the columns of each of a proof's blocks.
func inflatedBlocks(file []byte) (blocks [][]byte) {
	for file = file[len("uflh proof 1\n"):]; len(file) > 0; {
		end := 5 + binary.LittleEndian.Uint32(file[1:])
		if file[0] == 'B' {
			blocks = append(blocks, testkit.Must(io.ReadAll(flate.NewReader(bytes.NewReader(file[5:end])))))
		}
		file = file[end+4:]
	}
	return blocks
}

// mended returns a proof of any blocks, with the right digest and checksums.
func mended(in *instance.Instance, blocks [][]byte, trailer proof.Trailer) *bytes.Buffer {
	var file bytes.Buffer
	testkit.Check(write.Begin(&file, in, nil))
	for _, block := range blocks {
		block = block[:min(len(block), math.MaxUint16)]
		length := uint16(len(block)) // DEFLATE can hold so much as it is
		frame := append(binary.LittleEndian.AppendUint32([]byte{'B'}, uint32(len(block)+5)), 1)
		frame = append(binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(frame, length), ^length), block...)
		file.Write(binary.LittleEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame)))
	}
	testkit.Check(proof.WriteTrailer(&file, trailer))
	return &file
}

// FuzzProof reads its input both as a file, and as the columns of a block.
func FuzzProof(f *testing.F) {
	instances := []*instance.Instance{generated(instance.PaperRecipe(10, 10, 1)), scattered(10, 1),
		testkit.Random(5, testkit.Shape{})}
	var optima []testkit.Enumeration
	for k, in := range instances {
		file := proveByTree(f, in)
		for _, seed := range append(inflatedBlocks(file), file) {
			f.Add(uint8(k), seed)
		}
		optima = append(optima, testkit.BruteForce(in))
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		k := int(which) % len(instances)
		in := instances[k]
		for _, file := range []io.Reader{bytes.NewReader(data),
			mended(in, [][]byte{data}, proof.Trailer{Claim: math.Inf(-1)})} {
			if v, err := uflh.Verify(t.Context(), in, file); err == nil && aboveOptimum(in, v, optima[k]) {
				t.Fatalf("%+v, but the optimum is %v", v, optima[k].Best.Cost)
			}
		}
	})
}
