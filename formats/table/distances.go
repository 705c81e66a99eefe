package table

import (
	"cmp"
	"math"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// findDistances gives the result the distances in a table of pairs, or else those between the coordinates.
func (l *listMaker) findDistances() {
	tables := only(l.pairTables(), func(p *pairs) bool { return l.links != nil && p.distance != nil })
	byCoordinates := len(tables) == 0 && l.mapped()
	var source string
	switch {
	case l.options.Unit != "" && (!byCoordinates || !l.siteAt.geographic):
		refuse("--unit is for distances that come from latitudes and longitudes, and these do not; " +
			"--rate scales any cost")
	case l.options.WestPositive && !l.siteAt.geographic && !l.customerAt.geographic:
		refuse("--west-positive is for longitudes, and no table has any")
	case byCoordinates:
		source = l.measureByCoordinates()
	case len(tables) > 0:
		source = l.measureBy(tables[0])
	case l.options.needsDistances():
		l.links.askForDistances()
	}
	if l.options.needsDistances() {
		l.notef("distances are those %s", source)
	}
}

func (l *listMaker) measureBy(p *pairs) (source string) {
	index, values := p.index, p.distance.values // and not the rest of the table
	l.measured = p.distance
	l.result.DistanceUnit = cmp.Or(vocab.DistanceUnit("distance "+p.distance.unit), p.distanceUnit)
	l.result.Distance = func(customer, site int) float64 {
		if k, found := index.find(customer, site); found {
			return values[k]
		}
		return math.NaN()
	}
	return "in " + p.name + p.distance.label
}

func (l *listMaker) measureByCoordinates() (source string) {
	sites, customers := l.siteAt, l.customerAt
	geometry := instance.Geometry{Radius: float64(sites.surface(l.options.Unit)), Rounding: l.options.Rounding}
	l.result.Distance = func(j, i int) float64 {
		from, to := instance.Point{X: customers.x[j], Y: customers.y[j]}, instance.Point{X: sites.x[i], Y: sites.y[i]}
		return geometry.Distance(from, to)
	}
	if !sites.geographic {
		return "between the coordinates"
	}
	l.result.DistanceUnit = cmp.Or(l.options.Unit, "km")
	return "between the coordinates, in " + l.result.DistanceUnit
}

func (p *pairs) askForDistances() {
	setting := "distance=" + string(p.value.field)
	if !p.isMatrix() {
		setting = p.header.setting(claim{vocab.Distance, columns{p.value.column}})
	}
	p.ask(0, "a limit on distance needs coordinates, in --sites and --customers, or distances",
		whenColumns(say("the %ss%s are distances", p.value.field, p.value.label), setting))
}
