package table

import (
	"cmp"
	"math"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// listMaker makes each customer's list, from the tables or from coordinates.
type listMaker struct {
	*facts
	result   *Result
	finder   *distanceFinder // nil unless costs come from coordinates
	ranking  *numbers        // what customers go by; nil if that is the cost
	measured *numbers        // the distances; nil unless a table holds them
	each     int             // sites that a customer considers
	located  bool            // the instance works the lists out from the coordinates
	rate     float64         // turns a distance or a table's value into a cost
	gains    bool            // the more of a table's value, the better
	byAppeal bool            // what ranks the sites is divided by their attractiveness

	buffer   []instance.Link
	unranked int // links that the matrix of preferences has nothing for

	remotest   int // the customer that is farthest from any site
	remoteness float64
}

func (f *facts) newListMaker() *listMaker {
	sites, customers := len(f.sites.names), len(f.customers.names)
	l := &listMaker{facts: f, result: &Result{}, rate: orElse(f.options.Rate, 1),
		each: min(sites, cmp.Or(f.options.Nearest, sites))}
	l.located = len(f.pairTables()) == 0 && l.each == sites && !f.hasUnitAmounts()
	for _, p := range f.pairTables() {
		p.group(f.sites, f.customers)
	}
	switch {
	case f.links != nil && f.options.Rounding != "":
		refuse("--rounding is for distances between coordinates, and these costs come from a table")
	case f.links != nil && f.preferences != nil && f.links.preference != nil:
		refuse("both %s and %s rank the sites; leave the column out with --columns %s=none",
			f.links.name, f.preferences.name, f.links.preference.field)
	case f.links != nil:
		l.ranking = f.links.preference
	case !f.mapped() && !f.hasUnitAmounts() && len(f.questions) == 0:
		f.sites.sheet.refuse(0, "without a table of links, costs come from the coordinates of sites and "+
			"customers, or from the sites' unit_cost or unit_profit, and there are none")
	case !f.mapped():
		f.links, l.rate = f.preferences, 0 // they say which pairs there are
	case !l.located && l.each*customers > maxPairs:
		refuse("%d customers with %d sites each make more than %d pairs; keep fewer, as with "+
			"--consider-nearest 50", customers, l.each, maxPairs)
	default:
		l.finder = newDistanceFinder(f.siteAt, f.customerAt, f.options.Unit)
	}
	l.findDistances()
	l.settleDirection()
	return l
}

// settleDirection makes costs of profits, and decides what ranks the sites.
func (l *listMaker) settleDirection() {
	switch {
	case l.links == nil:
	case l.links.value.field != vocab.Profit:
		l.gains = l.rate < 0 && l.links.distance != l.links.value
	case l.rate < 0:
		l.links.refuse(0, "a negative --rate makes profits of costs, but the table has profits already; "+
			"give --rate %v", -l.rate)
	default:
		l.gains, l.rate = true, -l.rate
	}
	if l.preferences != nil {
		l.ranking = l.preferences.value
	}
	l.result.Profit = l.rate < 0 || l.unitProfit != nil
	l.byAppeal = l.appeal != nil && (l.ranking == nil && !l.gains || l.ranking != nil && l.ranking == l.measured)
	scored := l.ranking == nil && l.gains || l.ranking != nil && l.ranking.field == vocab.Score
	if l.outside != nil && !scored {
		l.customers.sheet.refuse(0, "an outside score needs scores to be held against: a column score, or --scores")
	}
}

// add adds customer j with its list.
func (l *listMaker) add(b *instance.Builder, j int) error {
	if l.finder != nil {
		l.buffer = l.finder.links(j, 1, math.Inf(1), l.buffer[:0])
		if least := l.buffer[0].Cost; least > l.remoteness {
			l.remotest, l.remoteness = j, least
		}
	}
	if l.located {
		return b.AddLocatedCustomer(l.customer(j))
	}
	return b.AddRankedCustomer(l.customer(j), l.list(j))
}

// list returns customer j's links. They last until the next call.
func (l *listMaker) list(j int) []instance.Link {
	if l.links != nil {
		l.buffer = l.fromTable(j)
	} else {
		l.buffer = l.fromCoordinates(j)
	}
	kept, outside, demand := l.buffer[:0], valueAt(l.outside, j), orElse(valueAt(l.demand, j), 1)
	for _, link := range l.buffer {
		if l.preferences != nil {
			k, ranked := l.preferences.index.find(j, link.Site)
			if !ranked {
				l.unranked++
				continue
			}
			link.Preference = l.ranking.asPreference(k)
		}
		if l.byAppeal {
			link.Preference /= l.appeal[link.Site]
		}
		unitCost := orElse(valueAt(l.unitCost, link.Site), 0) - orElse(valueAt(l.unitProfit, link.Site), 0)
		link.Cost = (float64(link.Cost*l.rate)+unitCost)*demand + 0 // -0 becomes 0
		if outside == nil || -link.Preference > *outside {
			kept = append(kept, link)
		}
	}
	return kept
}

func (l *listMaker) fromTable(j int) []instance.Link {
	links, p, sign := l.buffer[:0], l.links, 1.0
	if l.gains {
		sign = -1
	}
	for _, k := range p.index.of(j) {
		link := instance.Link{Site: int(p.site[k]), Cost: p.value.values[k], Preference: sign * p.value.values[k]}
		if p.preference != nil {
			link.Preference = p.preference.asPreference(k)
		}
		if len(links) == 0 || links[len(links)-1].Site != link.Site { // a repeat counts once
			links = append(links, link)
		}
	}
	links = l.withinReach(j, links)
	if l.each < len(links) {
		slices.SortStableFunc(links, func(a, b instance.Link) int { return cmp.Compare(sign*a.Cost, sign*b.Cost) })
	}
	return upTo(links, l.each)
}

func (l *listMaker) fromCoordinates(j int) []instance.Link {
	within := orElse(l.options.MaxDistance, math.Inf(1)) * (1 + 1e-6) // withinReach has the last word
	if l.options.Rounding != "" {
		within++
	}
	links := l.withinReach(j, l.finder.links(j, l.each, within, l.buffer[:0]))
	for k, link := range links {
		distance := l.result.Distance(j, link.Site)
		links[k].Cost, links[k].Preference = distance, distance
	}
	return links
}

// withinReach drops those of customer j's links that it does not consider, or whose distance is not known.
func (l *listMaker) withinReach(j int, links []instance.Link) []instance.Link {
	if l.options.MaxDistance == nil || l.result.Distance == nil {
		return links
	}
	return slices.DeleteFunc(links, func(link instance.Link) bool {
		distance := l.result.Distance(j, link.Site)
		return distance > *l.options.MaxDistance || math.IsNaN(distance)
	})
}

// asPreference returns value k so that lower is better.
func (n *numbers) asPreference(k int32) float64 {
	if n.field == vocab.Score {
		return -n.values[k]
	}
	return n.values[k]
}
