package proof

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
)

// WriteHeader begins a proof.
func WriteHeader(w io.Writer, h Header) error {
	if _, err := io.WriteString(w, magic+version+"\n"); err != nil {
		return err
	}
	return writeFrame(w, headerFrame, slices.Concat(h.Digest[:], h.Rules))
}

// WriteMerge names the groups of the merged blocks that follow.
func WriteMerge(w io.Writer, groupOf []int32) error {
	var c coder
	c.merge(&Merge{GroupOf: groupOf})
	return writeFrame(w, mergeFrame, c.columns[shapes])
}

// WriteTrailer ends a proof.
func WriteTrailer(w io.Writer, t Trailer) error {
	var c coder
	c.trailer(&t)
	return writeFrame(w, trailerFrame, c.columns[shapes])
}

// writeFrame makes one call of Write.
func writeFrame(w io.Writer, kind byte, body []byte) error {
	if len(body) > maxFrame {
		return tooLarge(maxFrame)
	}
	frame := append(make([]byte, 0, len(body)+9), kind)
	frame = append(binary.LittleEndian.AppendUint32(frame, uint32(len(body))), body...)
	_, err := w.Write(binary.LittleEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame)))
	return err
}
