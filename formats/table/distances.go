package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// distances say how far customers are from sites, for --max-distance and for reports.
type distances struct {
	table  *grouped // the pairs that hold them; nil where they come from coordinates
	source string   // for notes
	unit   string
	// between gives NaN for a distance that is not known. It keeps no table in memory.
	between func(customer, site int) float64
}

// findDistances takes the distances in a table of pairs, or else those between the
// coordinates. It returns nil where there are none.
func (l *listMaker) findDistances() (*distances, error) {
	options := l.rd.options
	for _, g := range []*grouped{l.links, l.tastes} {
		if g != nil && l.links != nil && g.distance != nil && g.distance.fault == nil {
			return g.distances(), nil
		}
	}
	switch {
	case l.siteAt.x != nil && l.customerAt.x != nil:
		return l.coordinateDistances(), l.checkLocated()
	case options.MaxDistance == nil:
		return nil, nil
	}
	return nil, l.links.sheet.errorf(0, "--max-distance needs coordinates, in --sites and --customers, or distances; if the %ss%s are distances, give %s",
		l.links.value.field, l.links.value.label, l.links.asDistance)
}

func (g *grouped) distances() *distances {
	start, order, sites, values := g.start, g.order, g.site, g.distance.values
	return &distances{
		table: g, source: "in " + g.sheet.name + g.distance.label, unit: cmp.Or(distanceUnit("distance "+g.distance.unitName), g.distanceUnit),
		between: func(customer, site int) float64 {
			for _, k := range order[start[customer]:start[customer+1]] {
				if int(sites[k]) == site {
					return values[k]
				}
			}
			return math.NaN()
		},
	}
}

func (l *listMaker) coordinateDistances() *distances {
	options, sites, customers := l.rd.options, l.siteAt, l.customerAt
	geometry := instance.Geometry{Radius: float64(sites.surface(options.Unit)), Rounding: options.Rounding}
	d := &distances{source: "between the coordinates", between: func(j, i int) float64 {
		return geometry.Distance(instance.Point{X: customers.x[j], Y: customers.y[j]}, instance.Point{X: sites.x[i], Y: sites.y[i]})
	}}
	if sites.geographic {
		d.unit = string(cmp.Or(options.Unit, Kilometres))
		d.source += ", in " + d.unit
	}
	return d
}

// checkLocated refuses a place without coordinates where --max-distance goes by them.
func (l *listMaker) checkLocated() error {
	if l.rd.options.MaxDistance == nil {
		return nil
	}
	check := func(list *nameList, at locations) error {
		for k := range list.names {
			if at.point(k) == nil {
				return list.errorf(k, "has no coordinates, which --max-distance needs")
			}
		}
		return nil
	}
	return errors.Join(check(l.sites, l.siteAt), check(l.customers, l.customerAt))
}

// withinReach drops those of customer j's links that are beyond --max-distance, or
// whose distance is not known.
func (l *listMaker) withinReach(j int, links []instance.Link) []instance.Link {
	most, d := l.rd.options.MaxDistance, l.distances
	if most == nil {
		return links
	}
	distance := func(site int) float64 { return d.between(j, site) }
	if d.table != nil {
		defer l.spread(d.table, j, func(k int32) float64 { return d.table.distance.values[k] })()
		distance = func(site int) float64 { return l.bySite[site] }
	}
	return slices.DeleteFunc(links, func(link instance.Link) bool { return !(distance(link.Site) <= *most) })
}

// reportReach notes what --max-distance did.
func (l *listMaker) reportReach(in *instance.Instance) {
	most := l.rd.options.MaxDistance
	if most == nil {
		return
	}
	note, count, first := fmt.Sprintf("no customer goes farther than %v, by the distances %s", *most, l.distances.source), 0, 0
	for j := in.Customers() - 1; j >= 0; j-- {
		if in.ListLength(j) == 0 {
			count, first = count+1, j
		}
	}
	if count > 0 {
		note += fmt.Sprintf("; %d of them have no site that near, first %.60q, and can only go unserved (--unserved-cost)", count, in.Customer(first).Name)
	}
	l.rd.notef("%s", note)
}
