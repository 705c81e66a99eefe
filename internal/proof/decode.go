package proof

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Decoder takes records from a block's columns. After its first error it reads zeros.
type Decoder struct {
	size             Size
	sites, customers uint64 // the customers are those of the current block
	maxBlock         int
	inflated         bytes.Buffer
	columns          [columns][]byte
	err              error

	// The parts of the record share these slices, so that the decoder never holds more than
	// its largest record needs.
	record    Record
	credits   []Credit
	cuts      []Cut
	groupCuts []GroupCut
	numbers   []int32 // of corners, and of the customers of load cuts
}

// NewDecoder returns a decoder of blocks of up to maxBlock bytes. It gives only sites and
// customers that an instance of this size has.
func NewDecoder(size Size, maxBlock int) *Decoder {
	return &Decoder{size: size, sites: uint64(size.Sites), maxBlock: maxBlock}
}

func (d *Decoder) more() bool {
	return slices.ContainsFunc(d.columns[:], func(column []byte) bool { return len(column) > 0 })
}

func (d *Decoder) fail(err error) {
	if d.err == nil {
		d.err, d.columns = err, [columns][]byte{}
	}
}

var errNumber = errors.New("a number is missing, or has more than 64 bits")

func (d *Decoder) get(column int) uint64 {
	if rest := d.columns[column]; len(rest) > 0 && rest[0] < 0x80 {
		d.columns[column] = rest[1:]
		return uint64(rest[0])
	}
	x, n := binary.Uvarint(d.columns[column])
	if n <= 0 {
		d.fail(errNumber)
		return 0
	}
	d.columns[column] = d.columns[column][n:]
	return x
}

func (d *Decoder) signed(column int) int64 {
	x := d.get(column)
	return int64(x>>1) ^ -int64(x&1)
}

func (d *Decoder) below(column int, limit uint64, what string) uint64 {
	x := d.get(column)
	if x >= limit {
		d.fail(fmt.Errorf("%s is %d, but must be below %d", what, x, limit))
		return 0
	}
	return x
}

func (d *Decoder) next() error {
	r := &d.record
	r.Reset()
	d.credits, d.cuts, d.groupCuts, d.numbers = d.credits[:0], d.cuts[:0], d.groupCuts[:0], d.numbers[:0]
	number := d.get(shapes)
	kind, hasRuleCuts := number&^(withPrices|withRuleCuts|listFree), number&withRuleCuts != 0
	r.ListFree = number&listFree != 0
	if kind > emptyLeaf || kind >= enumeratedLeaf && number != kind || kind == cutoffCore && hasRuleCuts ||
		r.ListFree && (hasRuleCuts || kind != plainLeaf && kind != implyingCore) {
		return fmt.Errorf("no kind of record has the number %d", number)
	}
	if number&withPrices != 0 {
		d.readPrices()
	}
	r.Core = kind == cutoffCore || kind == implyingCore
	r.Enumerated, r.Empty = kind == enumeratedLeaf, kind == emptyLeaf
	if !r.Core {
		r.Tree = int(d.below(shapes, math.MaxInt+1, "the tree"))
		r.Path = d.branches(r.Path)
	}
	switch kind {
	case emptyLeaf:
		return d.err
	case cutoffCore, enumeratedLeaf:
		r.Cutoff = math.Float64frombits(d.get(shapes))
		if math.IsNaN(r.Cutoff) || math.IsInf(r.Cutoff, -1) || math.IsInf(r.Cutoff, 1) && r.Core {
			d.fail(errors.New("the cutoff is not finite"))
		}
	case implyingLeaf, reachingLeaf, implyingCore:
		r.Implied = d.branches(r.Implied)
		if len(r.Implied) == 0 {
			d.fail(errors.New("it has no implied branch"))
		}
	}
	r.Exponent = d.exponent()
	if kind != enumeratedLeaf {
		r.Rho = d.signed(values)
		d.readRows(kind)
	}
	if hasRuleCuts {
		d.readRuleCuts()
	}
	return d.err
}

func (d *Decoder) exponent() int {
	exponent := d.signed(shapes)
	if exponent < -MaxExponent || exponent > MaxExponent {
		d.fail(fmt.Errorf("the exponent %d is beyond ±%d", exponent, MaxExponent))
	}
	return int(exponent)
}

func (d *Decoder) readPrices() {
	rules, next := uint64(d.size.LinearRule(d.size.LinearRules)), uint64(0)
	for left := d.below(shapes, rules+1, "the number of prices"); left > 0 && d.err == nil; left-- {
		next += d.below(names, rules-next, "the number of rules skipped") + 1
		mantissa := d.signed(values)
		if mantissa <= -1<<53 || mantissa >= 1<<53 {
			d.fail(errors.New("a price has more than 53 bits"))
		}
		price := Price{Rule: int(next - 1), Value: math.Ldexp(float64(mantissa), d.exponent())}
		d.record.Prices = append(d.record.Prices, price)
	}
}

func (d *Decoder) readRows(kind uint64) {
	next := uint64(0)
	for left := d.below(shapes, d.customers+1, "the number of rows"); left > 0 && d.err == nil; left-- {
		next += d.below(shapes, d.customers-next, "the number of customers skipped") + 1
		row := Row{Customer: int32(next - 1), Value: d.signed(values)}
		if kind != cutoffCore && !d.record.ListFree {
			if kind == reachingLeaf || kind == implyingCore {
				row.Reach = d.amount()
			}
			row.Credits, row.Cuts = d.readCredits(), d.readCuts()
		}
		d.record.Rows = append(d.record.Rows, row)
	}
}

func (d *Decoder) branches(to []Branch) []Branch {
	for range d.below(shapes, d.sites+1, "the number of branches") {
		to = append(to, Branch(d.below(paths, 2*d.sites, "a branch")))
	}
	return to
}

func (d *Decoder) readCredits() []Credit {
	first := len(d.credits)
	for range d.below(shapes, d.sites+1, "the number of credits") {
		d.credits = append(d.credits, Credit{Site: d.site(), Amount: d.amount()})
	}
	return d.credits[first:]
}

// cutCount reads how many cuts follow, where the record has some of their kind already.
func (d *Decoder) cutCount(before int) uint64 {
	return d.below(shapes, maxCutsPerCustomer*d.customers-uint64(before)+1, "the number of cuts")
}

func (d *Decoder) readCuts() []Cut {
	first := len(d.cuts)
	for left := d.cutCount(first); left > 0 && d.err == nil; left-- {
		cut := Cut{Chooser: int32(d.below(names, d.customers, "a chooser")), Mu: d.amount()}
		cut.Corners = d.readNumbers(d.sites, d.sites, "a corner")
		d.cuts = append(d.cuts, cut)
	}
	return d.cuts[first:]
}

func (d *Decoder) readRuleCuts() {
	r := &d.record
	for k := range r.Rows {
		r.Rows[k].Probe = int(d.below(shapes, d.sites+1, "the depth of a probe"))
		first := len(d.groupCuts)
		for left := d.cutCount(first); left > 0 && d.err == nil; left-- {
			rule := int32(d.below(names, uint64(d.size.LinearRules), "a rule"))
			d.groupCuts = append(d.groupCuts, GroupCut{Rule: rule, Last: d.site(), Mu: d.amount()})
		}
		r.Rows[k].GroupCuts = d.groupCuts[first:]
	}
	for left := d.cutCount(0); left > 0 && d.err == nil; left-- {
		cut := LoadCut{Site: d.site(), Most: int32(d.below(shapes, maxMembers, "a cut's limit")), Mu: d.amount()}
		cut.Customers = d.readNumbers(maxMembers, d.customers, "a cut's customer")
		r.LoadCuts = append(r.LoadCuts, cut)
	}
}

// readNumbers reads a count of at most most, and so many numbers below a limit.
func (d *Decoder) readNumbers(most, limit uint64, what string) []int32 {
	first := len(d.numbers)
	for range d.below(shapes, most+1, "the length of a cut") {
		d.numbers = append(d.numbers, int32(d.below(names, limit, what)))
	}
	return d.numbers[first:]
}

func (d *Decoder) site() int32   { return int32(d.below(names, d.sites, "a site")) }
func (d *Decoder) amount() int64 { return int64(d.below(amounts, math.MaxInt64+1, "a multiplier")) }
