package write

import (
	"slices"

	"uflh/internal/trace"
)

// prices follows what the checker will add for going against a leaf's implied branches.
type prices struct {
	byRow   bool    // the rows have prices of their own
	most    float64 // that one row's price need be
	sites   []site  // by place
	implied []int   // places

	options []option  // of the current row, from the last
	reach   []float64 // by row: its greatest price that is counted on
}

type site struct {
	implied, open bool
	price         float64 // of the rows, for going against its branch
}

// option is an entry once its λ is known. docs/proofs.md defines the terms.
type option struct{ excess, credit, after float64 }

func (p *prices) begin(leaf *trace.Leaf) {
	p.byRow, p.implied = len(leaf.Implied) > 0 && leaf.Lambda != nil, p.implied[:0]
	if p.most = leaf.Rise; len(leaf.Implied) > 0 {
		p.sites = slices.Grow(p.sites[:0], len(leaf.Sites))[:len(leaf.Sites)]
		clear(p.sites)
	}
	for _, branch := range leaf.Implied {
		place, _ := slices.BinarySearch(leaf.Sites, branch.Site)
		p.sites[place], p.implied = site{implied: true, open: branch.Open}, append(p.implied, place)
	}
}

func (p *prices) reset() {
	p.reach = p.reach[:0]
	for _, place := range p.implied {
		p.sites[place].price = 0
	}
}

// addRow uses up the options. It counts a price only where the checker must read the entry:
// where that has a credit, or it or a later one has less excess than the price.
func (p *prices) addRow(places []int32, head int32, after float64) {
	after = min(after, p.most)
	for k, o := range p.options {
		p.options[k].after, after = after, min(after, o.excess)
	}
	before, reach := p.most, 0.0
	for k, place := range places {
		o, s := p.options[len(places)-1-k], &p.sites[place]
		price := min(o.after, before+o.credit)
		if before = min(before, o.excess); !s.open {
			price = before
		}
		if s.implied && k < int(head) && (o.credit > 0 || min(o.excess, o.after) < price) {
			s.price, reach = s.price+price, max(reach, price)
		}
	}
	p.options, p.reach = p.options[:0], append(p.reach, reach)
}

// leastRise returns the least that going against a branch adds to the bound, or 0 if there is none.
func (p *prices) leastRise(residual []float64) (least float64) {
	for k, place := range p.implied {
		s, rise := p.sites[place], residual[place]
		if s.open {
			rise = -rise
		}
		if rise = max(rise, 0) + s.price; k == 0 || rise < least {
			least = rise
		}
	}
	return least
}
