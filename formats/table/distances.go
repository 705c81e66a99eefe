package table

import (
	"cmp"
	"math"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// distances say how far customers are from sites, for rules and reports.
type distances struct {
	table   *grouped // the pairs that hold them; nil where they come from coordinates
	source  string   // for notes
	unit    string
	between func(customer, site int) float64 // NaN where that is not known
}

// findDistances takes the distances in a table of pairs, or else those between the coordinates.
func (l *listMaker) findDistances() {
	options := l.rd.options
	for _, g := range []*grouped{l.preferences, l.links} {
		if g != nil && l.links != nil && g.distance != nil {
			l.distances = g.distances()
		}
	}
	byCoordinates := l.distances == nil && l.mapped()
	switch {
	case options.Unit != "" && (!byCoordinates || !l.siteAt.geographic):
		refuse("--unit is for distances that come from latitudes and longitudes, and these do not; " +
			"--rate scales any cost")
	case options.WestPositive && !l.siteAt.geographic && !l.customerAt.geographic:
		refuse("--west-positive is for longitudes, and no table has any")
	case byCoordinates:
		l.distances = l.coordinateDistances()
		if options.needsDistances() {
			l.siteAt.checkAll(l.sites)
			l.customerAt.checkAll(l.customers)
		}
	case l.distances == nil && options.needsDistances():
		l.links.sheet.ask(0, "a limit on distance needs coordinates, in --sites and --customers, or distances",
			whenColumns(say("the %ss%s are distances", l.links.value.field, l.links.value.label), l.links.asDistance))
	}
}

func (g *grouped) distances() *distances {
	index, values := g.pairIndex, g.distance.values // and not the rest of the table
	return &distances{
		table: g, source: "in " + g.sheet.name + g.distance.label,
		unit: cmp.Or(vocab.DistanceUnit("distance "+g.distance.unitName), g.distanceUnit),
		between: func(customer, site int) float64 {
			if k, found := index.find(customer, site); found {
				return values[k]
			}
			return math.NaN()
		},
	}
}

func (l *listMaker) coordinateDistances() *distances {
	options, sites, customers := l.rd.options, l.siteAt, l.customerAt
	geometry := instance.Geometry{Radius: float64(sites.surface(options.Unit)), Rounding: options.Rounding}
	d := &distances{source: "between the coordinates", between: func(j, i int) float64 {
		from, to := instance.Point{X: customers.x[j], Y: customers.y[j]}, instance.Point{X: sites.x[i], Y: sites.y[i]}
		return geometry.Distance(from, to)
	}}
	if sites.geographic {
		d.unit = cmp.Or(options.Unit, "km")
		d.source += ", in " + d.unit
	}
	return d
}
