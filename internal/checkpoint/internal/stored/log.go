package stored

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Segment is the blocks of a proof that one run had written when it saved a state: the
// start of a file that no other run writes to. What the run wrote after its last save is
// in no segment, so neither a kill nor a second run at the same time can spoil a proof.
type Segment struct {
	File  string `json:"file"`
	Bytes int64  `json:"bytes"`
	CRC   uint32 `json:"crc"`
}

func (s Segment) malformed() bool {
	return len(s.File) != 16 || strings.Trim(s.File, "0123456789abcdef") != "" || s.Bytes < 0
}

// Log is the blocks of a proof, in a folder with a file for each run. Its calls must not overlap.
type Log struct {
	folder  string
	earlier []Segment
	own     Segment
	file    *os.File // nil until the first write
}

// OpenLog returns a log that goes on after some segments, which must all be there.
func OpenLog(folder string, earlier []Segment) (*Log, error) {
	for _, segment := range earlier {
		path := filepath.Join(folder, segment.File)
		if info, err := os.Stat(path); err != nil || info.Size() < segment.Bytes {
			return nil, fmt.Errorf("%s, which holds some of its proof, is missing or cut short", path)
		}
	}
	return &Log{folder: folder, earlier: earlier}, nil
}

// Write adds blocks.
func (l *Log) Write(blocks []byte) (n int, err error) {
	if l.file == nil {
		l.own.File = fmt.Sprintf("%016x", rand.Uint64())
		errFolder := os.MkdirAll(l.folder, 0o777)
		l.file, err = os.OpenFile(filepath.Join(l.folder, l.own.File), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return 0, cmp.Or(errFolder, err)
		}
	}
	n, err = l.file.Write(blocks)
	if err == nil {
		l.own.Bytes, l.own.CRC = l.own.Bytes+int64(n), crc32.Update(l.own.CRC, crc32.IEEETable, blocks)
	}
	return n, err
}

// Sync puts all that was written on the disk, and returns the segments. A nil log has none.
func (l *Log) Sync() ([]Segment, error) {
	switch {
	case l == nil:
		return nil, nil
	case l.file == nil:
		return l.earlier, nil
	}
	return append(slices.Clip(l.earlier), l.own), l.file.Sync()
}

// Replay writes the blocks of all runs, in their order.
func (l *Log) Replay(to io.Writer) error {
	segments, err := l.Sync()
	for k := 0; k < len(segments) && err == nil; k++ {
		err = segments[k].copy(to, filepath.Join(l.folder, segments[k].File))
	}
	return err
}

func (s Segment) copy(to io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read
	sum := crc32.NewIEEE()
	_, err = io.CopyN(io.MultiWriter(to, sum), file, s.Bytes)
	if errors.Is(err, io.EOF) || err == nil && sum.Sum32() != s.CRC {
		return fmt.Errorf("%s, which holds some of the proof, is damaged: its checksum does not match", path)
	}
	return err
}

// Close lets go of the run's file, and makes what it holds an earlier segment.
func (l *Log) Close() {
	if l != nil && l.file != nil {
		_ = l.file.Close() // all that a state counts on has been synced
		*l = Log{folder: l.folder, earlier: append(slices.Clip(l.earlier), l.own)}
	}
}
