// Package trips finds the plan whose longest trip is shortest: the p-center problem, but with the
// customers' preferences and every rule. A trip is the distance from a served customer to its site.
//
// It generates constraints, as Chen and Chen (2009) do. Whether a plan can keep all trips within a limit
// is asked of a few critical customers only, first by a local search and then by an ordinary solve. If
// none can, the limit is a bound. If one does, it is tried on all customers, and those whom it sends
// farthest become critical too.
package trips

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/engine"
)

// Search holds what is known of the shortest longest trip. Set the first three fields, then
// call [Search.Narrow].
type Search struct {
	In       *instance.Instance
	Distance func(customer, site int) float64
	// Solve begins from a start, and ends at a plan that costs less than below, or at a bound that rules those out.
	Solve func(ctx context.Context, in *instance.Instance, start []int, below float64) (engine.Result, error)

	Plan           *eval.Plan // the best so far
	Longest, Bound float64    // that plan's trip, and one that no plan's is below

	report    func(*eval.Plan)
	walk      walk
	critical  []int
	distances map[int][]float64 // by critical customer: along its list
	err       error             // the first, such as a distance that is not known; it ends the search
}

// try measures a plan, which must keep the rules but may strand customers, and keeps it if it is the
// best. For each site, the customer with the longest trip above the limit becomes critical. It reports
// whether any did.
func (s *Search) try(open []int, limit float64) (anyAbove bool) {
	isOpen := make([]bool, s.In.Sites())
	for _, i := range open {
		isOpen[i] = true
	}
	subset, longest := s.In.Among(isOpen), 0.0
	bySite, who := slices.Repeat([]float64{limit}, len(isOpen)+1), make([]int, len(isOpen)+1) // the first is for none
	for j := range s.In.Customers() {
		site, _ := subset.First(j)
		trip := s.trip(j, site)
		longest = max(longest, trip)
		if trip > bySite[site+1] {
			bySite[site+1], who[site+1] = trip, j
		}
	}
	if plan, err := eval.Recount(s.In, open); cmp.Or(err, s.err) == nil && (s.Plan == nil || longest < s.Longest) {
		s.Plan, s.Longest = plan, longest
		s.report(plan)
	}
	for k, trip := range bySite {
		if trip > limit {
			s.makeCritical(who[k])
		}
	}
	return longest > limit
}

// trip returns how far a customer travels whose favourite open site is this one, or -1 for none.
// It is 0 for a customer who goes unserved, and +Inf if that is forbidden.
func (s *Search) trip(j, site int) float64 {
	if site < 0 || s.In.Far(j, site) {
		if math.IsInf(s.In.UnservedCost(j), 1) {
			return math.Inf(1)
		}
		return 0
	}
	distance := s.Distance(j, site)
	if !(distance >= 0 && distance <= math.MaxFloat64) && s.err == nil {
		s.err = fmt.Errorf("the distance from customer %q to site %q is not known",
			s.In.Customer(j).Name, s.In.Site(site).Name)
	}
	return distance
}

// tripsOf returns a customer's trip for each site on its list, and last for none.
func (s *Search) tripsOf(j int) []float64 {
	if known := s.distances[j]; known != nil {
		return known
	}
	sites, _ := s.In.List(j)
	trips := make([]float64, 0, len(sites)+1)
	for _, site := range sites {
		trips = append(trips, s.trip(j, int(site)))
	}
	return append(trips, s.trip(j, -1))
}

func (s *Search) makeCritical(j int) {
	if s.distances[j] == nil {
		s.critical, s.distances[j] = append(s.critical, j), s.tripsOf(j)
		s.Bound = max(s.Bound, slices.Min(s.distances[j]))
	}
}

// Narrow brings the longest trip and its bound together, or as near as it can before the context
// ends. It begins from a feasible plan, and reports each better one.
func (s *Search) Narrow(ctx context.Context, start []int, report func(*eval.Plan)) error {
	s.report, s.distances, s.walk.random = report, map[int][]float64{}, rand.New(rand.NewPCG(1, 1))
	going := func() bool { return s.err == nil && ctx.Err() == nil }
	s.try(start, math.Inf(1))
	if s.In.RuleSet().Loads() != nil { // every customer counts in those
		s.err = cmp.Or(s.err, s.checkRoomForAll())
		for j := 0; j < s.In.Customers() && going(); j++ {
			s.makeCritical(j)
		}
	}
	const quickSteps, longSteps = 6, 60 // for each site
	steps := min(s.In.Sites(), 500)
	for stuckAt := math.Inf(1); s.Bound < s.Longest && going(); {
		var err error
		if before := s.Longest; before == stuckAt { // the walks have failed
			err = s.reach(ctx, s.nextLimit(), quickSteps*steps, true)
		} else {
			err = s.reach(ctx, 0.98*before, quickSteps*steps, false)
			if err == nil && s.Longest == before {
				err = s.reach(ctx, math.Nextafter(before, 0), longSteps*steps, false)
			}
			stuckAt = before
		}
		if err != nil && ctx.Err() == nil {
			return err
		}
	}
	return s.err
}

// nextLimit returns the limit to solve for. The work of ruling one out grows steeply towards the best
// plan's trip, so two lower ones cost little, and give a run that is stopped its bound.
func (s *Search) nextLimit() float64 {
	for _, share := range []float64{0.85, 0.95} {
		if s.Bound < share*s.Longest {
			return share * s.Longest
		}
	}
	return math.Nextafter(s.Longest, 0)
}

// reach looks for a plan whose trips are all within a limit, by walks of so many steps. Where a walk
// fails and solve is set, it solves, and so either finds one or raises the bound above the limit.
func (s *Search) reach(ctx context.Context, limit float64, steps int, solve bool) error {
	_, most := s.In.RuleSet().Size()
	penalty := float64(most + 1)
	for open := s.Plan.Open; ; {
		anyAbove := s.try(open, limit)
		if !anyAbove {
			return nil
		}
		in, err := s.counting(ctx, limit, penalty)
		if err != nil {
			return err
		}
		if walked, found := s.walk.find(ctx, in, open, steps); found {
			open = walked
			continue
		} else if !solve {
			return nil
		}
		found, err := s.Solve(ctx, in, open, penalty)
		if err == nil && found.LowerBound > float64(most) {
			s.Bound = s.leastAbove(limit)
		}
		if err != nil || found.Plan.Cost >= penalty {
			return err
		}
		open = found.Plan.Open
	}
}

// leastAbove returns the shortest trip above a limit that a critical customer can have.
func (s *Search) leastAbove(limit float64) float64 {
	least := s.Longest
	for _, trips := range s.distances {
		for _, trip := range trips {
			if trip > limit {
				least = min(least, trip)
			}
		}
	}
	return least
}
