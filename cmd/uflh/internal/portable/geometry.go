package portable

import (
	"slices"

	"uflh/cmd/uflh/internal/job"
	"uflh/instance"
)

// Geometry stands for the lists that are worked out when they are read. They may be far
// too many to write, and the instance's digest is of what they follow from.
type Geometry struct {
	Radius         float64           `json:"radius"`
	Rounding       instance.Rounding `json:"rounding"`
	Attractiveness []float64         `json:"attractiveness"`
	Rate           *float64          `json:"rate"`
	MaxDistance    *float64          `json:"max_distance"`
	Pessimistic    bool              `json:"pessimistic"`
	Listed         []int             `json:"listed"` // the customers with lists of their own, in rising order
}

// geometryOf returns nil for an instance that stores all its lists.
func geometryOf(in *instance.Instance) *Geometry {
	g, ties := in.Geometry()
	if g == nil {
		return nil
	}
	out := &Geometry{
		Radius: g.Radius, Rounding: g.Rounding, Attractiveness: g.Attractiveness, Rate: g.Rate,
		MaxDistance: job.Finite(*g.MaxDistance), Pessimistic: ties == instance.Pessimistic,
	}
	for j := range in.Customers() {
		if _, located := in.Outline(j); !located {
			out.Listed = append(out.Listed, j)
		}
	}
	return out
}

// strip returns the instance with an empty list for each that follows from the geometry.
func (g *Geometry) strip(in *instance.Instance) (*instance.Instance, error) {
	return g.rebuild(in, func(*instance.Builder) error { return nil },
		func(b *instance.Builder, customer instance.Customer) error { return b.AddCustomer(customer, nil) })
}

// restore is the inverse of strip.
func (g *Geometry) restore(in *instance.Instance) (*instance.Instance, error) {
	return g.rebuild(in, func(b *instance.Builder) error {
		if g.Pessimistic {
			b.Ties = instance.Pessimistic
		}
		return b.SetGeometry(instance.Geometry{
			Radius: g.Radius, Rounding: g.Rounding, Attractiveness: g.Attractiveness, Rate: g.Rate, MaxDistance: g.MaxDistance,
		})
	}, (*instance.Builder).AddLocatedCustomer)
}

// rebuild copies an instance. It calls prepare after the sites, and add for each customer
// that has no list of its own.
func (g *Geometry) rebuild(in *instance.Instance, prepare func(*instance.Builder) error,
	add func(*instance.Builder, instance.Customer) error,
) (out *instance.Instance, err error) {
	b := instance.Builder{Geographic: in.Geographic()}
	for i := 0; i < in.Sites() && err == nil; i++ {
		err = b.AddSite(in.Site(i))
	}
	if err == nil {
		err = prepare(&b)
	}
	for j := 0; j < in.Customers() && err == nil; j++ {
		if _, listed := slices.BinarySearch(g.Listed, j); listed {
			sites, costs := in.List(j)
			err = b.AdoptCustomer(in.Customer(j), slices.Clone(sites), slices.Clone(costs), nil)
		} else {
			err = add(&b, in.Customer(j))
		}
	}
	if err == nil {
		out, err = b.Build()
	}
	if err != nil {
		return nil, err
	}
	return out.With(instance.Rules{MinOpen: new(in.MinOpen()), MaxOpen: new(in.MaxOpen())})
}
