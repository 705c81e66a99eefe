package table

import (
	"cmp"

	"uflh/formats/internal/vocab"
	"uflh/instance"
	"uflh/internal/spell"
)

// report notes where costs and preferences came from.
func (l *listMaker) report(in *instance.Instance) {
	l.notef("%s; customers prefer %s", l.describeCost(), l.describeLiking())
	if l.remoteness > 0 { // shows up a swapped or mirrored coordinate
		l.notef("the customer farthest from any site is %.60q, at a distance of %.4g",
			l.customers.names[l.remotest], l.remoteness)
	}
	if l.unranked > 0 {
		l.notef("%d pairs have a cost but no preference, so the customer would never go there", l.unranked)
	}
	var stranded []string
	for j := range in.Customers() {
		if in.ListLength(j) == 0 && l.options.MaxDistance != nil {
			stranded = append(stranded, in.Customer(j).Name)
		}
	}
	if stranded != nil {
		l.notef("%s would consider no site, first %.60q", spell.Count(len(stranded), "customer"), stranded[0])
	}
}

func (l *listMaker) describeCost() string {
	options, cost := l.options, "service cost = "
	switch {
	case l.links != nil && l.links == l.preferences:
		cost += "0"
	case l.links != nil && l.links.value.field == vocab.Profit:
		cost = "profit = the table's profit"
	case l.links != nil:
		cost += "the table's cost"
	case l.siteAt.geographic:
		cost += "great-circle distance in " + cmp.Or(options.Unit, "km")
	default:
		cost += "plane distance"
	}
	if r := options.Rounding; r != "" && r != instance.RoundNone {
		cost += say(" (rounded: %s)", r)
	}
	if options.Rate != nil {
		cost += say(" × %v", *options.Rate)
	}
	if l.hasUnitAmounts() {
		cost += ", with the site's unit cost or profit,"
	}
	if l.demand == nil {
		return cost + " (no table has demands)"
	}
	return cost + " × demand"
}

func (l *listMaker) describeLiking() (liking string) {
	switch ranking := l.ranking; {
	case l.byAppeal && l.links != nil:
		liking = "the least value" + cmp.Or(ranking, l.links.value).label + " ÷ attractiveness"
	case l.byAppeal:
		liking = "the least distance ÷ attractiveness"
	case ranking != nil && ranking.field == vocab.Score:
		liking = "the highest score" + ranking.label
	case ranking != nil:
		liking = "the lowest value" + cmp.Or(ranking.label, " in the matrix of preferences")
	case l.gains:
		liking = "the most profitable site"
	case l.links == nil || l.rate < 0:
		liking = "the nearest site"
	default:
		liking = "the cheapest site"
	}
	if l.appeal != nil && !l.byAppeal {
		liking += ", whatever its attractiveness"
	}
	if nearest := l.options.Nearest; nearest > 0 {
		liking += say(", among their %d nearest", nearest)
	}
	if most := l.options.MaxDistance; most != nil {
		liking += say(", within %v", *most)
	}
	return liking
}
