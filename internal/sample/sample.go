// Package sample replaces the customers of a map by a few weighted centres. Where few sites
// open, each serves so many customers that the centres price a plan almost as they do.
//
// The centres come from Lloyd's k-means, weighted by demand. Each is one customer, at the
// centre of gravity of its members, with the sum of their demands and unserved costs.
package sample

import (
	"context"
	"math"
	"math/rand/v2"

	"uflh/instance"
	"uflh/internal/geo"
)

// Sample is a smaller instance with the same sites, geometry and rules. It is no relaxation:
// a plan may be feasible in just one of the two, and dearer in either.
type Sample struct {
	Instance *instance.Instance
	CentreOf []int32 // by true customer: the sample's customer that stands for it
}

// Possible reports whether every list of an instance follows from coordinates.
func Possible(in *instance.Instance) bool { return in.StoredEntries() == 0 && in.Entries() > 0 }

// Draw returns a sample with at most so many centres, of an instance for which that is [Possible].
// Each seed gives other centres. It fails if the context ends, or if a sum passes a limit of instances.
func Draw(ctx context.Context, in *instance.Instance, centres int, seed uint64) (*Sample, error) {
	return draw(ctx, in, centres, seed, false)
}

// DrawPlain is [Draw] for the problem in which everyone goes to the nearest open site, and only
// the rules on sites hold.
func DrawPlain(ctx context.Context, in *instance.Instance, centres int, seed uint64) (*Sample, error) {
	return draw(ctx, in, centres, seed, true)
}

func draw(ctx context.Context, in *instance.Instance, centres int, seed uint64, plain bool) (*Sample, error) {
	const rounds, trainedPerCentre = 5, 10
	geometry, ties := in.Geometry()
	c := clustering{in: in, surface: geo.Surface(geometry.Radius), centreOf: make([]int32, in.Customers())}
	shuffled := rand.New(rand.NewPCG(seed, 0)).Perm(in.Customers())
	for _, j := range shuffled[:min(centres, len(shuffled))] {
		c.centres = append(c.centres, c.vector(j))
	}
	for round := 1; round <= rounds; round++ {
		customers := shuffled
		if round < rounds { // a part of them places the centres well enough
			customers = shuffled[:min(trainedPerCentre*centres, len(shuffled))]
		}
		if err := c.improve(ctx, customers); err != nil {
			return nil, err
		}
	}

	sites, rules := Plain(in)
	if plain {
		geometry.Attractiveness, ties = nil, instance.Optimistic
	} else {
		rules = in.RuleSet().Stated()
		for i := range sites {
			sites[i] = in.Site(i)
			sites[i].Competitor = false // nobody considers it, or that customer's list would be stored
		}
	}
	b := instance.Builder{Ties: ties, Geographic: in.Geographic()}
	for _, site := range sites {
		if err := b.AddSite(site); err != nil {
			return nil, err
		}
	}
	if err := b.SetGeometry(*geometry); err != nil {
		return nil, err
	}
	for _, centre := range c.merge() {
		if err := b.AddLocatedCustomer(centre); err != nil {
			return nil, err
		}
	}
	small, err := b.Build()
	if err != nil {
		return nil, err
	}
	small, err = small.With(rules)
	return &Sample{small, c.centreOf}, err
}

// clustering is the state of k-means.
type clustering struct {
	in       *instance.Instance
	surface  geo.Surface
	centres  []geo.Vector
	centreOf []int32
}

func (c *clustering) vector(j int) geo.Vector {
	at := c.in.Customer(j).Location
	return c.surface.Vector(at.X, at.Y)
}

// improve gives some customers to their nearest centres, and then moves each centre to the middle of its own.
func (c *clustering) improve(ctx context.Context, customers []int) error {
	places := make([]geo.Place, len(c.centres))
	for k, centre := range c.centres {
		places[k] = geo.Place{Vector: centre, Weight: 1, Number: int32(k)}
	}
	tree, sums, weights := geo.NewTree(places), make([]geo.Vector, len(places)), make([]float64, len(places))
	for count, j := range customers {
		if count%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		at, weight := c.vector(j), max(c.in.Demand(j), 1e-100)
		k := nearest(tree, at)
		c.centreOf[j] = k
		weights[k] += weight
		sums[k].X += float64(weight * at.X) // converted, so that no processor fuses the two steps
		sums[k].Y += float64(weight * at.Y)
		sums[k].Z += float64(weight * at.Z)
	}
	for k, sum := range sums {
		if weight := weights[k]; weight > 0 {
			c.centres[k] = geo.Vector{X: sum.X / weight, Y: sum.Y / weight, Z: sum.Z / weight}
		}
	}
	return nil
}

func nearest(tree *geo.Tree, from geo.Vector) (number int32) {
	var walk geo.Walk
	walk.Start(tree, from)
	least := math.Inf(1)
	for leaf := walk.Next(least, least); leaf != nil; leaf = walk.Next(least, least) {
		for k := range leaf {
			if squared := from.Squared(leaf[k].Vector); squared < least {
				least, number = squared, leaf[k].Number
			}
		}
	}
	return number
}

// merge returns a customer for each centre that has members, and numbers the centres likewise.
// It must be served if one of its members must.
func (c *clustering) merge() (merged []instance.Customer) {
	number := make([]int32, len(c.centres)) // 1 more than the centre's place in merged
	for j, k := range c.centreOf {
		if number[k] == 0 {
			at := c.point(c.centres[k])
			merged = append(merged, instance.Customer{Location: &at, Demand: new(0.0), UnservedCost: new(0.0)})
			number[k] = int32(len(merged))
		}
		c.centreOf[j] = number[k] - 1
		centre := &merged[c.centreOf[j]]
		*centre.Demand += c.in.Demand(j)
		if cost := c.in.Customer(j).UnservedCost; cost != nil && centre.UnservedCost != nil {
			*centre.UnservedCost += *cost
		} else {
			centre.UnservedCost = nil
		}
	}
	return merged
}

// point returns the coordinates of a centre. On a sphere they are those of the place above it.
func (c *clustering) point(v geo.Vector) instance.Point {
	if c.surface == 0 {
		return instance.Point{X: v.X, Y: v.Y}
	}
	const degrees = 180 / math.Pi
	return instance.Point{X: degrees * math.Atan2(v.Y, v.X), Y: degrees * math.Atan2(v.Z, math.Hypot(v.X, v.Y))}
}
