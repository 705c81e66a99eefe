package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
)

// Several collections hold the same bare numbers in another order: two counts, a
// capacity and a fixed cost for each site, the demands and the costs. Only the line
// breaks tell them apart, as every collection begins each record on a new line.

// layoutHeadSize is the number of bytes by which a layout is told.
const layoutHeadSize = 128 << 10

// bareNumbers is the beginning of such a file. Positions count its numbers from 0.
type bareNumbers struct {
	words            [][]byte // the first of each line
	starts, lines    []int    // of each line that holds any: its first position, and its number
	count            int
	sites, customers int
	whole            bool // the file ends here
	padded           bool // with NUL bytes
}

func bareNumbersOf(text []byte, whole bool) *bareNumbers {
	content := bytes.TrimRight(text, "\x00\x1a \t\r\n")
	b := &bareNumbers{whole: whole, padded: bytes.IndexByte(text[len(content):], 0) >= 0}
	end := []byte{'\n'}
	if !bytes.Contains(content, end) {
		end[0] = '\r'
	}
	number, counts := 0, [2]*int{&b.sites, &b.customers}
	for line := range bytes.SplitSeq(content, end) {
		number++
		line, _, _ = bytes.Cut(line, []byte{'#'})
		start := b.count
		for word := range bytes.FieldsSeq(line) {
			if b.count < len(counts) {
				count, _ := strconv.ParseInt(string(word), 10, 32) // the parser reports a fault
				*counts[b.count] = int(count)
			}
			if b.count == start {
				b.words, b.starts, b.lines = append(b.words, word), append(b.starts, start), append(b.lines, number)
			}
			b.count++
		}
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
		return b.count - b.starts[k]
	}
	return b.starts[k+1] - b.starts[k]
}

// misfit returns the first position at which one of some records, of a size each,
// would begin in the middle of a line, or 0 if there is none.
func (b *bareNumbers) misfit(from, records, size int) int {
	for at := from; records > 0 && at < b.count; at, records = at+size, records-1 {
		if b.starts[b.lineAt(at)] != at {
			return at
		}
	}
	return 0
}

// wrappedAlike reports whether two runs of numbers break their lines at the same places.
func (b *bareNumbers) wrappedAlike(first, second, size int) bool {
	for k := 0; k < size && second+k < b.count; k += b.widthAt(first + k) {
		if b.widthAt(first+k) != b.widthAt(second+k) {
			return false
		}
	}
	return true
}

// alike reports whether some records all begin with the same word.
func (b *bareNumbers) alike(from, records, size int) bool {
	for at := from; records > 0 && at < b.count; at, records = at+size, records-1 {
		if !bytes.Equal(b.words[b.lineAt(at)], b.words[b.lineAt(from)]) {
			return false
		}
	}
	return true
}

const (
	orLibraryLayout = "--format orlib reads each customer's demand followed by its costs"
	holmbergLayout  = "--format holmberg reads all demands, then a row of costs for each site"
	eitherLayout    = orLibraryLayout + "; " + holmbergLayout
)

// layout returns the format that the line breaks show, with a note where they show none.
func (b *bareNumbers) layout() (format Format, note string, err error) {
	m, n := b.sites, b.customers
	body := 2 + 2*m // the position of the first demand
	switch {
	case m < 1 || n < 1:
		return ORLibrary, "", nil
	case b.isCoursera():
		return "", "", fmt.Errorf("line %d: this looks like Coursera's facility location data (for each site a fixed cost, a capacity, x and y; "+
			"for each customer a demand, x and y), not OR-Library's, and uflh does not read it; "+
			"put the two blocks in CSV files with the headings fixed_cost,capacity,x,y and demand,x,y, and give those as --sites and --customers, with --columns demand=none", b.lines[1])
	case b.count <= body || b.whole && b.count != body+n*(m+1) && b.misfit(body+n, m, n) != 0:
		return ORLibrary, "", nil // its parser says what is missing
	case b.widthAt(0) > 3 || len(b.starts) == b.count || b.whole && n > 1 && b.widthAt(body) == b.count-body:
		return ORLibrary, "the line breaks say nothing of the layout, so the file is read as OR-Library's; " + holmbergLayout, nil
	}
	if at := b.misfit(2, m+1, 2); at != 0 && b.widthAt(2) != 2*m {
		return "", "", b.refusal(at, "each site's capacity and fixed cost have a line of their own")
	}
	misfit := b.misfit(body, n, m+1)
	bySite := b.count > body+n && b.misfit(body+n, m, n) == 0
	// Rows for each customer may fit the same lines. Holmberg wraps his rows as he does the demands.
	byCustomer := bySite && b.misfit(body+n, n, m) == 0 && m > 1 && (m == n || !b.wrappedAlike(body, body+n, n))
	switch {
	case misfit == 0 && (!bySite || b.widthAt(body) == 1 || b.alike(body, n, m+1) || b.lacksCapacities()):
		return ORLibrary, "", nil
	case misfit == 0 && !b.padded: // as only Holmberg's files are
		return "", "", b.refusal(body, "a demand stands alone on its line; these lines may as well be Holmberg's")
	case bySite && !byCustomer:
		return Holmberg, "read in Holmberg's layout, as the line breaks show: all demands, then for each site a row of costs that cover the demands", nil
	case bySite:
		return "", "", b.refusal(max(misfit, body), "each customer begins a line; here the demands come first, and the rows of costs may be the sites' or the customers'")
	}
	return "", "", b.refusal(misfit, "each customer begins a line")
}

func (b *bareNumbers) lacksCapacities() bool {
	first := string(b.words[b.lineAt(2)])
	return isOneOf(first, "0", "0.", "0.0", "capacity") && b.alike(2, b.sites, 2)
}

// isCoursera reports whether a line of four numbers for each site comes before lines of three.
func (b *bareNumbers) isCoursera() bool {
	body := 2 + 4*b.sites
	return b.count > body && (!b.whole || b.count == body+3*b.customers) &&
		b.widthAt(2) == 4 && b.widthAt(body) == 3 && b.misfit(2, b.sites, 4)+b.misfit(body, b.customers, 3) == 0
}

func (b *bareNumbers) refusal(position int, rule string) error {
	return fmt.Errorf("line %d: OR-Library's format was guessed from the two counts, but the line breaks do not fit it: there %s. If you know the layout: %s",
		b.lines[b.lineAt(position)], rule, eitherLayout)
}
