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
	rd          *reader
	links       *grouped        // nil where costs come from the finder; the preferences where only sites have costs
	finder      *distanceFinder // may be nil
	preferences *grouped        // may be nil
	distances   *distances      // may be nil
	each        int             // sites that a customer considers
	located     bool            // the instance works the lists out from the coordinates
	rate        float64         // turns a distance or a table's value into a cost
	gains       bool            // the more of a table's value, the better
	byAppeal    bool            // what ranks the sites is divided by their attractiveness

	buffer   []instance.Link
	unranked int // links that the matrix of preferences has nothing for

	remotest   int // the customer that is farthest from any site
	remoteness float64
}

func (rd *reader) newListMaker(f *facts) *listMaker {
	sites, customers := len(f.sites.names), len(f.customers.names)
	l := &listMaker{facts: f, rd: rd, rate: orElse(rd.options.Rate, 1),
		each: min(sites, cmp.Or(rd.options.Nearest, sites))}
	l.located = rd.links == nil && rd.preferences == nil && l.each == sites && f.unitCost == nil
	if rd.preferences != nil {
		l.preferences = rd.preferences.group(f.sites, f.customers)
	}
	switch {
	case rd.links != nil && rd.options.Rounding != "":
		refuse("--rounding is for distances between coordinates, and these costs come from a table")
	case rd.links != nil && rd.preferences != nil && rd.links.preference != nil:
		refuse("both %s and %s rank the sites; leave the column out with --columns %s=none",
			rd.links.sheet.name, rd.preferences.sheet.name, rd.links.preference.field)
	case rd.links != nil:
		l.links = rd.links.group(f.sites, f.customers)
	case !f.mapped() && f.unitCost == nil && len(rd.questions) == 0:
		f.sites.sheet.refuse(0, "without a table of links, costs come from the coordinates of sites and "+
			"customers, or from the sites' unit_cost or unit_profit, and there are none")
	case !f.mapped():
		l.links, l.rate = l.preferences, 0
	case !l.located && l.each*customers > maxPairs:
		refuse("%d customers with %d sites each make more than %d pairs; keep fewer, as with "+
			"--consider-nearest 50", customers, l.each, maxPairs)
	default:
		l.finder = newDistanceFinder(f.siteAt, f.customerAt, rd.options.Unit)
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
		l.links.sheet.refuse(0, "a negative --rate makes profits of costs, but the table has profits already; "+
			"give --rate %v", -l.rate)
	default:
		l.gains, l.rate = true, -l.rate
	}
	ranking := l.ranking()
	isDistance := l.distances != nil && l.distances.table != nil && l.distances.table.distance == ranking
	l.byAppeal = l.appeal != nil && (ranking == nil && !l.gains || isDistance)
	scored := ranking == nil && l.gains || ranking != nil && ranking.field == vocab.Score
	if l.outside != nil && !scored {
		l.customers.sheet.refuse(0,
			"an outside score needs scores to be held against: a column score, or --scores")
	}
}

// ranking returns the numbers that say what customers like, or nil if the costs do.
func (l *listMaker) ranking() *numbers {
	switch {
	case l.preferences != nil:
		return l.preferences.value
	case l.links != nil:
		return l.links.preference
	}
	return nil
}

func (l *listMaker) profit() bool { return l.rate < 0 || hasField(l.siteLists, vocab.UnitProfit) }

// add adds customer j with its list.
func (l *listMaker) add(b *instance.Builder, j int) error {
	if !l.located {
		return b.AddRankedCustomer(l.customer(j), l.list(j))
	}
	l.noteRemoteness(j)
	return b.AddLocatedCustomer(l.customer(j))
}

// list returns customer j's links. They last until the next call.
func (l *listMaker) list(j int) []instance.Link {
	var links []instance.Link
	if l.links != nil {
		links = l.fromTable(j)
	} else {
		links = l.fromAtlas(j)
	}
	l.buffer = links
	kept, outside, demand := links[:0], valueAt(l.outside, j), orElse(valueAt(l.demand, j), 1)
	for _, link := range links {
		if l.preferences != nil {
			k, ranked := l.preferences.find(j, link.Site)
			if !ranked {
				l.unranked++
				continue
			}
			link.Preference = l.preferences.value.asPreference(k)
		}
		if l.byAppeal {
			link.Preference /= l.appeal[link.Site]
		}
		link.Cost = (float64(link.Cost*l.rate)+orElse(valueAt(l.unitCost, link.Site), 0))*demand + 0 // -0 becomes 0
		if outside == nil || -link.Preference > *outside {
			kept = append(kept, link)
		}
	}
	return kept
}

func (l *listMaker) fromTable(j int) []instance.Link {
	links, g, sign := l.buffer[:0], l.links, 1.0
	if l.gains {
		sign = -1
	}
	for _, k := range g.of(j) {
		link := instance.Link{Site: int(g.site[k]), Cost: g.value.values[k], Preference: sign * g.value.values[k]}
		if g.preference != nil {
			link.Preference = g.preference.asPreference(k)
		}
		links = append(links, link)
	}
	links = l.withinReach(j, links)
	if l.each >= len(links) {
		return links
	}
	slices.SortStableFunc(links, func(a, b instance.Link) int { return cmp.Compare(sign*a.Cost, sign*b.Cost) })
	return links[:l.each]
}

func (l *listMaker) fromAtlas(j int) []instance.Link {
	l.noteRemoteness(j)
	within := orElse(l.rd.options.MaxDistance, math.Inf(1)) * (1 + 1e-6) // withinReach has the last word
	if l.rd.options.Rounding != "" {
		within++
	}
	links := l.withinReach(j, l.finder.links(j, l.each, within, l.buffer[:0]))
	for k, link := range links {
		distance := l.distances.between(j, link.Site)
		links[k].Cost, links[k].Preference = distance, distance
	}
	return links
}

// withinReach drops those of customer j's links that it does not consider, or whose distance is not known.
func (l *listMaker) withinReach(j int, links []instance.Link) []instance.Link {
	most := l.rd.options.MaxDistance
	if most == nil || l.distances == nil {
		return links
	}
	return slices.DeleteFunc(links, func(link instance.Link) bool {
		distance := l.distances.between(j, link.Site)
		return distance > *most || math.IsNaN(distance)
	})
}

// noteRemoteness keeps track of the customer that is farthest from any site.
func (l *listMaker) noteRemoteness(j int) {
	l.buffer = l.finder.links(j, 1, math.Inf(1), l.buffer[:0])
	if least := l.buffer[0].Cost; least > l.remoteness {
		l.remotest, l.remoteness = j, least
	}
}

// asPreference returns value k so that lower is better.
func (n *numbers) asPreference(k int32) float64 {
	if n.field == vocab.Score {
		return -n.values[k]
	}
	return n.values[k]
}
