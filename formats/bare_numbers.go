package formats

import (
	"bytes"
	"slices"
	"strconv"

	"uflh/formats/internal/scan"
)

// layoutHeadSize is the number of bytes by which a layout is told.
const layoutHeadSize = 128 << 10

// bareNumbers is the beginning of a file of two counts and other numbers, with its line breaks.
// Positions count its numbers from 0.
type bareNumbers struct {
	words            [][]byte // by position
	starts, lines    []int    // of each line that holds any: its first position, and its number
	sites, customers int
	body             int  // the position after the sites' numbers
	whole            bool // the file ends here
	padded           bool // with NUL bytes
}

func bareNumbersOf(s *source) *bareNumbers {
	text, whole := s.longHead(layoutHeadSize)
	content := bytes.TrimRight(text, "\x00\x1a \t\r\n")
	b := &bareNumbers{whole: whole, padded: bytes.IndexByte(text[len(content):], 0) >= 0}
	b.words = make([][]byte, 0, bytes.Count(content, []byte{' '})+bytes.Count(content, []byte{'\n'})+1)
	end := []byte{'\n'}
	if !bytes.Contains(content, end) {
		end[0] = '\r'
	}
	number := 0
	for line := range bytes.SplitSeq(content, end) {
		number++
		line, _, _ = bytes.Cut(line, []byte{'#'})
		start := len(b.words)
		b.words = slices.AppendSeq(b.words, bytes.FieldsSeq(line))
		if len(b.words) > start {
			b.starts, b.lines = append(b.starts, start), append(b.lines, number)
		}
	}
	if len(b.words) >= 2 {
		sites, _ := strconv.ParseInt(string(b.words[0]), 10, 32) // the parser reports a fault
		customers, _ := strconv.ParseInt(string(b.words[1]), 10, 32)
		b.sites, b.customers, b.body = int(sites), int(customers), 2+2*int(sites)
	}
	return b
}

// lineAt returns the index of the line that holds a position.
func (b *bareNumbers) lineAt(position int) int {
	k, found := slices.BinarySearch(b.starts, position)
	if !found {
		k--
	}
	return k
}

// widthAt returns how many numbers the line with a position holds.
func (b *bareNumbers) widthAt(position int) int {
	k := b.lineAt(position)
	if k+1 == len(b.starts) {
		return len(b.words) - b.starts[k]
	}
	return b.starts[k+1] - b.starts[k]
}

// records returns the positions at which some records, of a size each, begin, as far as the numbers go.
func (b *bareNumbers) records(from, count, size int) (positions []int) {
	for at := from; len(positions) < count && at < len(b.words); at += size {
		positions = append(positions, at)
	}
	return positions
}

// midLine returns the first position at which one of some records begins in the middle of a line, or else 0.
func (b *bareNumbers) midLine(from, count, size int) int {
	for _, at := range b.records(from, count, size) {
		if b.starts[b.lineAt(at)] != at {
			return at
		}
	}
	return 0
}

// alike reports whether some records all begin with the same word.
func (b *bareNumbers) alike(from, count, size int) bool {
	differs := func(at int) bool { return !bytes.Equal(b.words[at], b.words[from]) }
	return !slices.ContainsFunc(b.records(from, count, size), differs)
}

// total adds up the first numbers of some records.
func (b *bareNumbers) total(from, count, size int) (sum float64) {
	for _, at := range b.records(from, count, size) {
		value, _ := scan.ParseNumber(b.words[at])
		sum += value
	}
	return sum
}

// reflowed reports whether all lines from a position on, but for the last, hold equally many numbers.
func (b *bareNumbers) reflowed(from int) bool {
	starts := b.starts[b.lineAt(from) : len(b.starts)-1]
	return !slices.ContainsFunc(starts, func(at int) bool { return b.widthAt(at) != b.widthAt(from) })
}

// wrappedAlike reports whether two runs of numbers break their lines at the same places.
func (b *bareNumbers) wrappedAlike(first, second, size int) bool {
	for k := 0; k < size && second+k < len(b.words); k += b.widthAt(first + k) {
		if b.widthAt(first+k) != b.widthAt(second+k) {
			return false
		}
	}
	return true
}
