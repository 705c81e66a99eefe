package table

import (
	"cmp"
	"fmt"

	"uflh/instance"
)

// report notes where costs and preferences came from.
func (l *listMaker) report(in *instance.Instance) {
	l.rd.notef("%s; customers prefer %s", l.describeCost(), l.describeLiking())
	if l.remoteness > 0 { // shows up a swapped or mirrored coordinate
		l.rd.notef("the customer farthest from any site is %.60q, at a distance of %.4g", l.customers.names[l.remotest], l.remoteness)
	}
	if l.unranked > 0 {
		l.rd.notef("%d pairs have a cost but no preference, so the customer would never go there", l.unranked)
	}
	l.reportReach(in)
}

func (l *listMaker) describeCost() string {
	options, cost := l.rd.options, "service cost = "
	switch {
	case l.links != nil && l.links.value.field == Profit:
		cost = "profit = the table's profit"
	case l.links != nil:
		cost += "the table's cost"
	case l.siteAt.geographic:
		cost += "great-circle distance in " + string(cmp.Or(options.Unit, Kilometres))
	default:
		cost += "plane distance"
	}
	if r := options.Rounding; r != "" && r != instance.RoundNone {
		cost += fmt.Sprintf(" (rounded: %s)", r)
	}
	if options.Rate != nil {
		cost += fmt.Sprintf(" × %v", *options.Rate)
	}
	if l.demand == nil {
		return cost + " (no table has demands)"
	}
	return cost + " × demand"
}

func (l *listMaker) describeLiking() (liking string) {
	var ranking *numbers
	if l.tastes != nil {
		ranking = l.tastes.value
	} else if l.links != nil {
		ranking = l.links.preference
	}
	switch {
	case ranking != nil && ranking.field == Score:
		liking = "the highest score" + ranking.label
	case ranking != nil:
		liking = "the lowest value" + cmp.Or(ranking.label, " in the matrix of preferences")
	case l.appeal != nil:
		liking = "the least distance ÷ attractiveness"
	case l.gains:
		liking = "the most profitable site"
	case l.links == nil || l.rate < 0:
		liking = "the nearest site"
	default:
		liking = "the cheapest site"
	}
	if nearest := l.rd.options.Nearest; nearest > 0 {
		liking += fmt.Sprintf(", among their %d nearest", nearest)
	}
	return liking
}
