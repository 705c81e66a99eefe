package instance

import "slices"

// beforeCompetitors returns how many sites of a list a customer likes better than every competitor.
// Ranked says that the builder's ranker has just ordered the list, and so holds its preferences.
func (b *Builder) beforeCompetitors(sites []int32, ranked bool) int {
	first := -1
	if b.anyCompetitor {
		first = slices.IndexFunc(sites, func(i int32) bool { return b.in.sites[i].Competitor })
	}
	if first < 0 {
		return len(sites)
	}
	for ranked && first > 0 && b.ranker.entries[first-1].preference == b.ranker.entries[first].preference {
		first--
	}
	return first
}

func (b *Builder) indexCompetitors() {
	if !b.anyCompetitor {
		return
	}
	kept := make([]bool, len(b.in.sites))
	for i, site := range b.in.sites {
		kept[i] = site.Competitor
	}
	b.competitors = b.in.index.among(kept)
}

// locatedBeforeCompetitors returns the list of a located customer who considers a competitor.
func (b *Builder) locatedBeforeCompetitors(customer *Customer) (_ list, considers bool) {
	if b.competitors == nil {
		return list{}, false
	}
	rivals, all := b.competitors.viewOf(customer), b.in.index.viewOf(customer)
	best := rivals.first()
	if best.site < 0 {
		return list{}, false
	}
	w := borrowWorkspace()
	defer workspaces.Put(w)
	// Preferences that only rounding tells apart are equal as written, and so go to the competitor.
	doubt := func(e entry) float64 { return all.doubt(all.distanceTo(e.site)) / all.attraction[e.site] }
	all.findUpTo(w, best.preference)
	asGood := best.preference - doubt(best)
	lost := func(e entry) bool { return e.preference+doubt(e) >= asGood }
	return listOf(slices.DeleteFunc(all.rankFound(w), lost)), true
}
