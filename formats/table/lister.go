package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// lister makes each customer's links, from the tables or from coordinates.
type lister struct {
	*facts
	rd      *reader
	links   *grouped // nil where costs come from the atlas
	atlas   *atlas
	tastes  *grouped // may be nil
	each    int      // sites that a customer considers
	located bool     // the instance works the lists out from the coordinates

	buffer   []instance.Link
	taste    []float64 // by site, for the customer at hand; NaN for none
	unranked int       // links that the matrix of preferences has nothing for

	remotest   int // the customer that is farthest from any site
	remoteness float64
}

func (rd *reader) newLister(f *facts) (l *lister, err error) {
	l = &lister{facts: f, rd: rd}
	sites, customers := len(f.sites.names), len(f.customers.names)
	l.each = min(sites, cmp.Or(rd.options.Nearest, sites))
	l.located = rd.links == nil && rd.tastes == nil && l.each == sites
	switch {
	case rd.links != nil && rd.options.Rounding != "":
		return nil, errors.New("--rounding is for distances between coordinates, and these costs come from a table")
	case rd.links != nil:
		if l.links, err = rd.links.group(f.sites, f.customers); err != nil {
			return nil, err
		}
	case !l.located && l.each*customers > maxPairs:
		return nil, fmt.Errorf("%d customers with %d sites each make more than %d pairs; keep fewer, as with --nearest 50", customers, l.each, maxPairs)
	default:
		l.atlas = newAtlas(f.siteAt, f.customerAt, rd.options.Unit)
	}
	if rd.tastes == nil {
		return l, nil
	}
	if rd.links != nil && rd.links.preference != nil {
		return nil, fmt.Errorf("both %s and %s rank the sites; leave the column out with --columns %s=none",
			rd.links.sheet.name, rd.tastes.sheet.name, rd.links.preference.field)
	}
	l.taste = slices.Repeat([]float64{math.NaN()}, sites)
	l.tastes, err = rd.tastes.group(f.sites, f.customers)
	return l, err
}

// prepare gives a builder that has all the sites their geometry, where it needs one.
func (l *lister) prepare(b *instance.Builder) error {
	if !l.located {
		return nil
	}
	options := l.rd.options
	return b.SetGeometry(instance.Geometry{Radius: float64(l.atlas.surface), Rounding: options.Rounding, Attractiveness: l.appeal, Rate: options.Rate})
}

// add adds customer j with its list.
func (l *lister) add(b *instance.Builder, j int) error {
	if !l.located {
		return b.AddRankedCustomer(l.customer(j), l.list(j))
	}
	l.nearest(j, 1)
	return b.AddLocatedCustomer(l.customer(j))
}

// list returns customer j's links. They last until the next call.
func (l *lister) list(j int) []instance.Link {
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
		if rate := l.rd.options.Rate; rate != nil {
			links[k].Cost *= *rate
		}
		if l.demand != nil {
			links[k].Cost *= l.demand[j]
		}
	}
	return links
}

func (l *lister) fromTable(j int) []instance.Link {
	links, g := l.buffer[:0], l.links
	for _, k := range g.of(j) {
		link := instance.Link{Site: int(g.site[k]), Cost: g.value.values[k]}
		if link.Preference = link.Cost; g.preference != nil {
			link.Preference = g.preference.asPreference(k)
		}
		links = append(links, link)
	}
	if most := l.rd.options.Nearest; most > 0 && most < len(links) {
		slices.SortFunc(links, func(a, b instance.Link) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), a.Site-b.Site) })
		return links[:most]
	}
	return links
}

func (l *lister) fromAtlas(j int) []instance.Link {
	links := l.nearest(j, l.each)
	for k, link := range links {
		links[k].Cost = l.rd.options.Rounding.Apply(link.Cost)
		if links[k].Preference = links[k].Cost; l.appeal != nil {
			links[k].Preference /= l.appeal[link.Site]
		}
	}
	return links
}

// nearest returns the links to the count nearest sites, and notes how remote the customer is.
func (l *lister) nearest(j, count int) []instance.Link {
	l.buffer = l.atlas.links(j, count, l.buffer[:0])
	if least := l.buffer[0].Cost; least > l.remoteness {
		l.remotest, l.remoteness = j, least
	}
	return l.buffer
}

// rank takes the links' preferences from the matrix, and drops those it lacks.
func (l *lister) rank(j int, links []instance.Link) []instance.Link {
	g := l.tastes
	for _, k := range g.of(j) {
		l.taste[g.site[k]] = g.value.asPreference(k)
	}
	kept := links[:0]
	for _, link := range links {
		if link.Preference = l.taste[link.Site]; !math.IsNaN(link.Preference) {
			kept = append(kept, link)
		}
	}
	for _, k := range g.of(j) {
		l.taste[g.site[k]] = math.NaN()
	}
	l.unranked += len(links) - len(kept)
	return kept
}

// asPreference returns value k so that lower is better.
func (n *numbers) asPreference(k int32) float64 {
	if n.field == Score {
		return -n.values[k]
	}
	return n.values[k]
}

// report notes where costs and preferences came from.
func (l *lister) report() {
	options := l.rd.options
	cost, liking := "the table's cost", "the cheapest site"
	switch {
	case l.atlas == nil:
	case l.siteAt.geographic:
		cost, liking = "great-circle distance in "+string(cmp.Or(options.Unit, Kilometres)), "the nearest site"
	default:
		cost, liking = "plane distance", "the nearest site"
	}
	if r := options.Rounding; r != "" && r != instance.RoundNone {
		cost += fmt.Sprintf(" (rounded: %s)", r)
	}
	if options.Rate != nil {
		cost += fmt.Sprintf(" × %v", *options.Rate)
	}
	if l.demand != nil {
		cost += " × demand"
	} else {
		cost += " (no table has demands)"
	}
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
	}
	if options.Nearest > 0 {
		liking += fmt.Sprintf(", among their %d nearest", options.Nearest)
	}
	l.rd.notef("service cost = %s; customers prefer %s", cost, liking)
	if l.remoteness > 0 { // shows up a swapped or mirrored coordinate
		l.rd.notef("the customer farthest from any site is %.60q, at a distance of %.4g", l.customers.names[l.remotest], l.remoteness)
	}
	if l.unranked > 0 {
		l.rd.notef("%d pairs have a cost but no preference, so the customer would never go there", l.unranked)
	}
}
