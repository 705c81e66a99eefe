package check

import (
	"cmp"
	"math"
	"slices"

	"uflh/internal/proof"
)

// customer is what a record's path leaves of a customer.
type customer struct {
	row          *proof.Row // nil where it has none
	inCut        bool
	stranded     bool  // its fallback is infinite
	lastChoosing int32 // counted from 1; 0 for none
	fallbackSite int32 // counted from 1; 0 unless its fallback is an open site
	from, to     int   // its options
	fallback     ticks
	value        ticks
}

// choosing links the cuts in which one customer is the chooser.
type choosing struct {
	cut      *proof.Cut
	previous int32 // counted from 1; 0 for none
}

func (c *checker) optionsOf(j int32) []option {
	return c.options[c.customers[j].from:c.customers[j].to]
}

// valueCustomers finds each customer's value, and takes its λ off the residuals. It
// reports whether all can still be served or left unserved.
func (c *checker) valueCustomers(r *proof.Record) (feasible bool, err error) {
	if r.ListFree {
		return true, c.valueListFree(r)
	}
	step := math.Ldexp(1, r.Exponent)
	for j := range c.customers {
		if j%16 == 0 && c.ctx.Err() != nil {
			return false, c.ctx.Err()
		}
		cust, enough := &c.customers[j], math.Inf(-1)
		if cust.row != nil {
			cust.value, enough = steps(cust.row.Value), (float64(cust.row.Value)+float64(cust.row.Reach))*step
		} else {
			cust.value, feasible = c.cheapestChoice(j)
			if !feasible {
				return false, nil
			}
		}
		if cust.row == nil && !cust.inCut {
			continue
		}
		c.readOptions(j, enough)
		if cust.to == cust.from && cust.stranded {
			return false, nil
		}
		if cust.row != nil && cust.row.Probe > 0 {
			c.probe(int32(j), cust.row.Probe)
		}
		if !cust.inCut { // its options need not be kept
			c.spread(cust.row)
			c.options = c.options[:cust.from]
		}
	}
	for k := range r.Rows {
		if err := cmp.Or(c.chargeCuts(&r.Rows[k]), c.chargeGroupCuts(&r.Rows[k])); err != nil {
			return false, err
		}
	}
	for k := range r.LoadCuts {
		if err := c.chargeLoadCut(&r.LoadCuts[k]); err != nil {
			return false, err
		}
	}
	for k, row := range r.Rows {
		if c.customers[row.Customer].inCut {
			c.spread(&r.Rows[k])
		}
	}
	return true, nil
}

// noteRows sorts by customer what a record says.
func (c *checker) noteRows(r *proof.Record) {
	count := len(c.lists.read)
	c.customers = slices.Grow(c.customers[:0], count)[:count]
	clear(c.customers)
	c.choosings, c.options = c.choosings[:0], c.options[:0]
	for k := range r.Rows {
		row := &r.Rows[k]
		cust := &c.customers[row.Customer]
		cust.row, cust.inCut = row, cust.inCut || len(row.GroupCuts) > 0
		for k := range row.Cuts {
			chooser := &c.customers[row.Cuts[k].Chooser]
			c.choosings = append(c.choosings, choosing{&row.Cuts[k], chooser.lastChoosing})
			chooser.lastChoosing = int32(len(c.choosings))
			chooser.inCut, cust.inCut = true, true
		}
	}
	for _, cut := range r.LoadCuts {
		for _, j := range cut.Customers {
			c.customers[j].inCut = true
		}
	}
}
