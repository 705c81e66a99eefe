// Package simplex solves the LP of a classical node by a dual simplex method that
// is made for it. With a value v_j for each customer, at most its fallback, and a
// multiplier ρ of the limits, it maximises the piecewise linear
//
//	g(v, ρ) = Σ_j v_j − ρ·limit + Σ_i min(0, r_i),   r_i = f_i + ρ − Σ_j max(0, v_j − c_ij).
//
// A customer's ball is the sites that cost it less than v_j. A customer is either
// pinned, mostly at one of its costs, or free. The basis is only the square matrix
// of ones and zeros that says which basic sites, those with r_i = 0, lie in which
// free customers' balls. The openings y solve Σ_{ball} y_i = 1 for the free
// customers, with the other sites at 0 or 1 by the sign of r_i. They are optimal
// once all lie between 0 and 1, and no pinned customer has more than 1 inside its
// ball, or less than 1 with the sites on its rim.
//
// The limits are one more row, with every site in its ball and the value −ρ.
//
// As a customer may be pinned anywhere, every v is a start. Nothing here is
// trusted: the caller recounts the bound from v.
package simplex

import (
	"math"

	"uflh/exact/branch/internal/classical/lu"
	"uflh/exact/branch/internal/problem"
)

// Status says why Solve returned.
type Status uint8

const (
	// Optimal means that the LP is solved.
	Optimal Status = iota
	// Unfinished means that the steps ran out. Solve may be called again.
	Unfinished
	// CutOff means that the bound has reached the cutoff. The values can be read,
	// but only Load or Restore make the solver fit for more.
	CutOff
)

// feasible is by how much the openings may break a rule.
const feasible = 1e-7

// Solver holds one LP at a time, and reuses its memory for the next.
type Solver struct {
	nd *problem.Node
	vertex

	// The lists. Each ends with its fallback, as the site after the last.
	entrySite []int32
	entryCost []float64
	// By site, the entries that hold it.
	columnStart []int32
	columns     []listing

	minOpen, maxOpen float64 // infinite where they cannot bind
	basis            lu.Basis
	factorings       int
	scratch

	// Steps counts the steps taken, and Work the entries read, over all LPs.
	Steps, Work int64
}

// vertex is all that a step changes, but for the factors.
type vertex struct {
	rows            []row // the customers, then the limits
	sites           []site
	slots           []int32 // by site: its slot in the basis, or none
	rowAt, siteAt   []int32 // by slot, or none
	suspects        []int32 // all that may break a rule: rows, and ^site
	bound           float64
	atLeast, atMost float64 // what the limits' row asks for at its present value
}

const none = -1

type row struct {
	value        float64
	inner, outer int32   // where the ball's entries end, without and with its rim
	inside, upTo float64 // Σy over these entries
	// The squared lengths of the edges on which the value falls and rises.
	downWeight, upWeight float64
	start, end           int32 // the fallback is at end
	slot                 int32 // none where it is pinned
	suspect              bool
}

type site struct {
	open, residual float64
	lower, upper   float64
	weight         float64
	suspect        bool
}

type listing struct{ row, entry int32 }

// Solve takes at most some steps towards the optimum, and stops at the cutoff.
func (s *Solver) Solve(cutoff float64, steps int) Status {
	for ; s.bound < cutoff; steps-- {
		if s.stale() {
			s.factor()
		}
		leaving, found := s.price()
		if !found {
			return Optimal
		}
		if steps <= 0 {
			return Unfinished
		}
		s.Steps++
		edge := s.release(leaving)
		entering, found := s.follow(edge, cutoff)
		if !found {
			break
		}
		s.pivot(edge, entering)
	}
	return CutOff
}

// Bound is g at the present values, but for rounding.
func (s *Solver) Bound() float64 { return s.bound }

// Value returns a customer's v.
func (s *Solver) Value(customer int) float64 { return s.rows[customer].value }

// Rho returns ρ: above 0 it prices the maximum, and below 0 the minimum.
func (s *Solver) Rho() float64 { return -s.rows[s.limits()].value }

// Open returns a site's y. Short of the optimum it may lie outside 0 to 1.
func (s *Solver) Open(site int) float64 { return s.sites[site].open }

// AtFallback reports whether a customer's v has risen to its fallback.
func (s *Solver) AtFallback(customer int) bool { return s.rows[customer].outer > s.rows[customer].end }

// Served returns Σy over the sites that cost a customer no more than its v.
func (s *Solver) Served(customer int) float64 { return s.rows[customer].upTo }

// Fix decides a site: open is 0 or 1.
func (s *Solver) Fix(site int, open float64) {
	i, st := int32(site), &s.sites[site]
	st.lower, st.upper = open, open
	if s.slots[i] != none {
		s.suspectSite(i)
	} else if change := open - st.open; change != 0 {
		s.bound += change * st.residual
		s.shift(i, change)
		s.rebalance()
	}
}

func (s *Solver) limits() int32   { return int32(len(s.rows) - 1) }
func (s *Solver) fallback() int32 { return int32(len(s.sites)) }

// needs returns the least that a row wants with its rim, and the most without.
func (s *Solver) needs(j int32) (least, most float64) {
	switch r := &s.rows[j]; {
	case j == s.limits():
		return s.atLeast, s.atMost
	case r.outer > r.end:
		return math.Inf(-1), 1 // the fallback makes up the rest
	}
	return 1, 1
}
