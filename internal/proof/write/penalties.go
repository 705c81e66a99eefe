package write

import (
	"slices"

	"uflh/internal/trace"
)

// penalties foretells what the checker will add for going against a leaf's implied branches.
// docs/proofs.md defines the terms.
type penalties struct {
	byRow   bool    // the rows add penalties of their own
	most    float64 // that one row's penalty need be
	sites   []site  // by place
	implied []int   // places

	options []option  // of the current row, from the last
	reach   []float64 // by row: its greatest penalty that is counted on
}

type site struct {
	implied, open bool
	penalty       float64 // of the rows, for going against its branch
}

// option is an entry once its λ is known. After is the least excess of what follows it.
type option struct{ excess, credit, after float64 }

func (p *penalties) begin(leaf *trace.Leaf) {
	p.byRow, p.most = len(leaf.Implied) > 0 && leaf.Lambda != nil, leaf.Rise
	p.implied, p.reach = p.implied[:0], p.reach[:0]
	if len(leaf.Implied) > 0 {
		p.sites = append(p.sites[:0], make([]site, len(leaf.Sites))...)
	}
	for _, branch := range leaf.Implied {
		place, _ := slices.BinarySearch(leaf.Sites, branch.Site)
		p.sites[place], p.implied = site{implied: true, open: branch.Open}, append(p.implied, place)
	}
}

// addRow uses up the options. It counts a penalty only where the checker must read the entry:
// where that has a credit, or it or a later one has less excess than the penalty.
func (p *penalties) addRow(places []int32, head int32, after float64) {
	after = min(after, p.most)
	for k, o := range p.options {
		p.options[k].after, after = after, min(after, o.excess)
	}
	before, reach := p.most, 0.0
	for k, place := range places {
		o, s := p.options[len(places)-1-k], &p.sites[place]
		penalty := min(o.after, before+o.credit)
		before = min(before, o.excess)
		if !s.open {
			penalty = before
		}
		if s.implied && k < int(head) && (o.credit > 0 || min(o.excess, o.after) < penalty) {
			s.penalty, reach = s.penalty+penalty, max(reach, penalty)
		}
	}
	p.options, p.reach = p.options[:0], append(p.reach, reach)
}

// leastRise returns the least that going against a branch adds to the bound, or 0 if there is none.
func (p *penalties) leastRise(residual []float64) (least float64) {
	for k, place := range p.implied {
		s := p.sites[place]
		rise := max(residual[place], 0) + s.penalty
		if s.open {
			rise -= residual[place]
		}
		if k == 0 || rise < least {
			least = rise
		}
	}
	return least
}
