package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// listMaker makes each customer's list, from the tables or from coordinates.
type listMaker struct {
	*facts
	rd        *reader
	links     *grouped // nil where costs come from the atlas
	atlas     *atlas
	tastes    *grouped   // may be nil
	distances *distances // may be nil
	each      int        // sites that a customer considers
	located   bool       // the instance works the lists out from the coordinates
	rate      float64    // turns a distance or a table's value into a cost
	gains     bool       // the more of a table's value, the better

	buffer   []instance.Link
	bySite   []float64 // for the customer at hand; NaN for none
	unranked int       // links that the matrix of preferences has nothing for

	remotest   int // the customer that is farthest from any site
	remoteness float64
}

func (rd *reader) newListMaker(f *facts) (l *listMaker, err error) {
	sites, customers := len(f.sites.names), len(f.customers.names)
	l = &listMaker{facts: f, rd: rd, rate: 1, each: min(sites, cmp.Or(rd.options.Nearest, sites)), bySite: slices.Repeat([]float64{math.NaN()}, sites)}
	l.located = rd.links == nil && rd.tastes == nil && l.each == sites
	switch {
	case rd.links != nil && rd.options.Rounding != "":
		return nil, errors.New("--rounding is for distances between coordinates, and these costs come from a table")
	case rd.links != nil && rd.tastes != nil && rd.links.preference != nil:
		return nil, fmt.Errorf("both %s and %s rank the sites; leave the column out with --columns %s=none",
			rd.links.sheet.name, rd.tastes.sheet.name, rd.links.preference.field)
	case rd.links != nil:
		l.links, err = rd.links.group(f.sites, f.customers)
	case !l.located && l.each*customers > maxPairs:
		return nil, fmt.Errorf("%d customers with %d sites each make more than %d pairs; keep fewer, as with --nearest 50", customers, l.each, maxPairs)
	default:
		l.atlas = newAtlas(f.siteAt, f.customerAt, rd.options.Unit)
	}
	if err == nil && rd.tastes != nil {
		l.tastes, err = rd.tastes.group(f.sites, f.customers)
	}
	if err == nil {
		l.distances, err = l.findDistances()
	}
	if err != nil {
		return nil, err
	}
	return l, l.settleRate()
}

// settleRate makes costs of profits.
func (l *listMaker) settleRate() error {
	if rate := l.rd.options.Rate; rate != nil {
		l.rate = *rate
	}
	switch {
	case l.links == nil:
	case l.links.value.field != Profit:
		l.gains = l.rate < 0 && l.links.distance != l.links.value
	case l.rate < 0:
		return l.links.sheet.errorf(0, "a negative --rate makes profits of costs, but the table has profits already; give --rate %v", -l.rate)
	default:
		l.gains, l.rate = true, -l.rate
	}
	return nil
}

// prepare gives a builder that has all the sites their geometry, where it needs one.
func (l *listMaker) prepare(b *instance.Builder) error {
	if !l.located {
		return nil
	}
	options := l.rd.options
	return b.SetGeometry(instance.Geometry{
		Radius: float64(l.atlas.surface), Rounding: options.Rounding, Attractiveness: l.appeal, Rate: options.Rate, MaxDistance: options.MaxDistance,
	})
}

// add adds customer j with its list.
func (l *listMaker) add(b *instance.Builder, j int) error {
	if !l.located {
		return b.AddRankedCustomer(l.customer(j), l.list(j))
	}
	l.nearest(j, 1)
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
	if l.tastes != nil {
		links = l.rank(j, links)
	}
	for k := range links {
		if links[k].Cost *= l.rate; l.demand != nil {
			links[k].Cost *= l.demand[j]
		}
		links[k].Cost += 0 // turns -0 into 0
	}
	return links
}

func (l *listMaker) fromTable(j int) []instance.Link {
	links, g, sign := l.buffer[:0], l.links, 1.0
	if l.gains {
		sign = -1
	}
	for _, k := range g.of(j) {
		link := instance.Link{Site: int(g.site[k]), Cost: g.value.values[k]}
		if link.Preference = sign * link.Cost; g.preference != nil {
			link.Preference = g.preference.asPreference(k)
		}
		links = append(links, link)
	}
	links = l.withinReach(j, links)
	if most := l.rd.options.Nearest; most > 0 && most < len(links) {
		slices.SortFunc(links, func(a, b instance.Link) int { return cmp.Or(cmp.Compare(sign*a.Cost, sign*b.Cost), a.Site-b.Site) })
		return links[:most]
	}
	return links
}

func (l *listMaker) fromAtlas(j int) []instance.Link {
	links := l.withinReach(j, l.nearest(j, l.each))
	for k, link := range links {
		links[k].Cost = l.rd.options.Rounding.Apply(link.Cost)
		if links[k].Preference = links[k].Cost; l.appeal != nil {
			links[k].Preference /= l.appeal[link.Site]
		}
	}
	return links
}

// nearest returns the links to the count nearest sites, and notes how remote the customer is.
func (l *listMaker) nearest(j, count int) []instance.Link {
	l.buffer = l.atlas.links(j, count, l.buffer[:0])
	if least := l.buffer[0].Cost; least > l.remoteness {
		l.remotest, l.remoteness = j, least
	}
	return l.buffer
}

// asPreference returns value k so that lower is better.
func (n *numbers) asPreference(k int32) float64 {
	if n.field == Score {
		return -n.values[k]
	}
	return n.values[k]
}

// rank takes the links' preferences from the matrix, and drops those it lacks.
func (l *listMaker) rank(j int, links []instance.Link) []instance.Link {
	defer l.spread(l.tastes, j, l.tastes.value.asPreference)()
	kept := links[:0]
	for _, link := range links {
		if link.Preference = l.bySite[link.Site]; !math.IsNaN(link.Preference) {
			kept = append(kept, link)
		}
	}
	l.unranked += len(links) - len(kept)
	return kept
}

// spread puts a value for each of customer j's pairs in l.bySite, until undo is called.
func (l *listMaker) spread(g *grouped, j int, value func(k int32) float64) (undo func()) {
	for _, k := range g.of(j) {
		l.bySite[g.site[k]] = value(k)
	}
	return func() {
		for _, k := range g.of(j) {
			l.bySite[g.site[k]] = math.NaN()
		}
	}
}
