package portable

import (
	"slices"

	"uflh/cmd/uflh/internal/job"
	"uflh/instance"
	"uflh/internal/valid"
)

// Geometry stands for the lists that are worked out when they are read. They may be far
// too many to write, and the instance's digest is of what they follow from.
type Geometry struct {
	taggedGeometry
	Pessimistic bool  `json:"pessimistic"`
	Listed      []int `json:"listed"` // the customers with lists of their own, in rising order
}

// taggedGeometry is an [instance.Geometry] with keys for JSON. They convert only while their fields agree.
type taggedGeometry struct {
	Radius         float64           `json:"radius"`
	Rounding       instance.Rounding `json:"rounding"`
	Attractiveness []float64         `json:"attractiveness"`
	Rate           *float64          `json:"rate"`
	MaxDistance    *float64          `json:"max_distance"`
}

// geometryOf returns nil for an instance that stores all its lists.
func geometryOf(in *instance.Instance) *Geometry {
	g, ties := in.Geometry()
	if g == nil {
		return nil
	}
	g.MaxDistance = job.Finite(*g.MaxDistance)
	out := &Geometry{taggedGeometry: taggedGeometry(*g), Pessimistic: ties == instance.Pessimistic}
	for j := range in.Customers() {
		if _, _, _, located := in.Outline(j); !located {
			out.Listed = append(out.Listed, j)
		}
	}
	return out
}

// rebuild returns the instance with the lists that follow from the geometry, or with those empty. It
// copies sites, customers and rules whole. With no geometry, there is nothing to change.
func (g *Geometry) rebuild(in *instance.Instance, located bool) (out *instance.Instance, err error) {
	if g == nil {
		return in, nil
	}
	b := instance.Builder{Geographic: in.Geographic()}
	if g.Pessimistic {
		b.Ties = instance.Pessimistic
	}
	for i := 0; i < in.Sites() && err == nil; i++ {
		err = b.AddSite(in.Site(i))
	}
	if err == nil && located {
		err = b.SetGeometry(instance.Geometry(g.taggedGeometry))
	}
	for j := 0; j < in.Customers() && err == nil; j++ {
		switch _, listed := slices.BinarySearch(g.Listed, j); {
		case listed:
			err = b.AddCustomer(in.Customer(j), listOf(in, j))
		case located:
			err = b.AddLocatedCustomer(in.Customer(j))
		default:
			err = b.AddCustomer(in.Customer(j), nil)
		}
	}
	if err == nil {
		out, err = b.Build()
	}
	if err != nil {
		return nil, err
	}
	return out.With(in.RuleSet().Stated())
}

// listOf returns a list for a builder, which takes no infinite cost. The rules give a far site its cost again.
func listOf(in *instance.Instance, j int) (list []instance.Choice) {
	for site, cost := range in.Choices(j) {
		list = append(list, instance.Choice{Site: int(site), Cost: min(cost, valid.MaxCost)})
	}
	return list
}
