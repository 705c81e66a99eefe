package instance

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"uflh/internal/valid"
)

// Taste says how a customer's preferences d are drawn from its service costs c.
// The zero value is the classical problem, d = c.
type Taste struct {
	// Noise gives d = c + Noise × unit × U(0,1), with the unit that [Recipe] or
	// [Instance.WithTaste] names.
	Noise float64
	// Triangular draws d from the triangular distribution between the customer's
	// least and greatest cost, with its mode at c. It excludes Noise.
	Triangular bool
}

// WithTaste returns a copy of the instance whose customers rank the sites on
// their lists anew. Noise is in units of each customer's range of costs. The zero taste
// gives the classical problem, with each list in order of cost. Customers then choose otherwise,
// so a plan may keep a rule on loads or distances in one and break it in the other.
func (in *Instance) WithTaste(ctx context.Context, taste Taste, seed uint64) (*Instance, error) {
	classical := taste == Taste{}
	if err := taste.check(); err != nil {
		return nil, err
	}
	if !classical && in.rules.far != nil {
		return nil, errors.New("preferences cannot be drawn anew under a maximum distance")
	}
	out := in.withOwnLists()
	out.tied, out.rules = 0, new(*in.rules)
	out.rules.far = nil // the far sites leave the lists
	g, _ := in.Geometry()
	stayLocated := classical && g != nil && *g.Rate > 0 // the nearest site is then the cheapest
	if stayLocated {
		g.Attractiveness = nil
		out.index = newSiteIndex(*g, in.sites, Optimistic)
	} else if err := in.checkStorable(); err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(seed, preferenceStream))
	var ranker ranker
	var preferences []float64
	for j, old := range in.lists {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if old.located && stayLocated {
			continue
		}
		sites, costs := make([]int32, 0, old.length), make([]float64, 0, old.length)
		for site, cost := range in.Choices(j) {
			if !in.Far(j, int(site)) {
				sites, costs = append(sites, site), append(costs, cost)
			}
		}
		tied := ranker.rank(sites, costs, costs, Optimistic) // so that the old order has no say
		if !classical && len(sites) > 0 {
			preferences = append(preferences[:0], costs...)
			taste.draw(random, preferences, costs, costs[len(costs)-1]-costs[0])
			tied = ranker.rank(sites, costs, preferences, Optimistic)
		}
		if tied {
			out.tied++
		}
		out.setList(j, storedList(sites, costs))
	}
	out.chooseStorage()
	return &out, nil
}

func (t Taste) check() error {
	if t.Triangular && t.Noise != 0 {
		return errors.New("triangular preferences take no noise")
	}
	return valid.Amount("the noise", &t.Noise)
}

// draw fills in a preference for each of the costs, which are in rising order.
func (t Taste) draw(random *rand.Rand, preferences, costs []float64, unit float64) {
	low, high := costs[0], costs[len(costs)-1]
	for k, cost := range costs {
		switch u := float64(random.Float64()); {
		case !t.Triangular:
			preferences[k] = cost + float64(t.Noise*unit*u)
		case u < (cost-low)/cmp.Or(high-low, 1):
			preferences[k] = low + math.Sqrt(u*(high-low)*(cost-low))
		default:
			preferences[k] = high - math.Sqrt((1-u)*(high-low)*(high-cost))
		}
	}
}
