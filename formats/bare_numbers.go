package formats

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"uflh/formats/internal/scan"
)

// bareNumbers is the beginning of a file of two counts and other numbers, with its line breaks.
// Positions count its numbers from 0.
type bareNumbers struct {
	numbers          []bareNumber // by position
	sites, customers int
	body             int  // the position after the sites' numbers
	whole            bool // the file ends here
	padded           bool // with NUL bytes
}

type bareNumber struct {
	text        string
	line, width int32 // the number of its line, and how many numbers that holds
}

func bareNumbersOf(s *source) *bareNumbers {
	content := string(bytes.TrimRight(s.text, "\x00\x1a \t\r\n"))
	b := &bareNumbers{whole: s.whole, padded: bytes.IndexByte(s.text[len(content):], 0) >= 0}
	b.numbers = make([]bareNumber, 0, strings.Count(content, " ")+strings.Count(content, "\n")+1)
	end := "\n"
	if !strings.Contains(content, end) {
		end = "\r"
	}
	var number int32
	for line := range strings.SplitSeq(content, end) {
		number++
		line, _, _ = strings.Cut(line, "#")
		first := len(b.numbers)
		for word := range strings.FieldsSeq(line) {
			b.numbers = append(b.numbers, bareNumber{text: word, line: number})
		}
		for k := first; k < len(b.numbers); k++ {
			b.numbers[k].width = int32(len(b.numbers) - first)
		}
	}
	if len(b.numbers) >= 2 {
		sites, _ := strconv.ParseInt(b.numbers[0].text, 10, 32) // the parser reports a fault
		customers, _ := strconv.ParseInt(b.numbers[1].text, 10, 32)
		b.sites, b.customers, b.body = int(sites), int(customers), 2+2*int(sites)
	}
	return b
}

// widthAt returns how many numbers the line with a position holds. Past the end, that is the last line.
func (b *bareNumbers) widthAt(position int) int {
	return int(b.numbers[min(position, len(b.numbers)-1)].width)
}

// records returns the positions at which some records, of a size each, begin, as far as the numbers go.
func (b *bareNumbers) records(from, count, size int) (positions []int) {
	for at := from; len(positions) < count && at < len(b.numbers); at += size {
		positions = append(positions, at)
	}
	return positions
}

// midLine returns the first position at which one of some records begins in the middle of a line, or else 0.
func (b *bareNumbers) midLine(from, count, size int) int {
	for _, at := range b.records(from, count, size) {
		if b.numbers[at].line == b.numbers[at-1].line {
			return at
		}
	}
	return 0
}

// alike reports whether some records all begin with the same word.
func (b *bareNumbers) alike(from, count, size int) bool {
	differs := func(at int) bool { return b.numbers[at].text != b.numbers[from].text }
	return !slices.ContainsFunc(b.records(from, count, size), differs)
}

// total adds up the first numbers of some records.
func (b *bareNumbers) total(from, count, size int) (sum float64) {
	for _, at := range b.records(from, count, size) {
		value, _ := scan.ParseNumber([]byte(b.numbers[at].text))
		sum += value
	}
	return sum
}

// reflowed reports whether all lines from a position on, but for the last, hold equally many numbers.
func (b *bareNumbers) reflowed(from int) bool {
	last := b.numbers[len(b.numbers)-1].line
	differs := func(n bareNumber) bool { return n.line != last && n.width != b.numbers[from].width }
	return !slices.ContainsFunc(b.numbers[from:], differs)
}

// wrappedAlike reports whether two runs of numbers break their lines at the same places.
func (b *bareNumbers) wrappedAlike(first, second, size int) bool {
	for k := 0; k < size && second+k < len(b.numbers); k += b.widthAt(first + k) {
		if b.widthAt(first+k) != b.widthAt(second+k) {
			return false
		}
	}
	return true
}
