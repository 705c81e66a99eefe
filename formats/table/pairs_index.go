package table

import (
	"cmp"
	"slices"
)

// pairIndex finds pairs by customer and site.
type pairIndex struct {
	start  []int32 // customer j's pairs are order[start[j]:start[j+1]], in the order of their sites
	order  []int32
	siteOf []int32 // by pair
}

func newPairIndex(customers int, customerOf, siteOf []int32) pairIndex {
	x := pairIndex{make([]int32, customers+1), make([]int32, len(siteOf)), siteOf}
	for _, j := range customerOf {
		x.start[j+1]++
	}
	for j := range customers {
		x.start[j+1] += x.start[j]
	}
	next := slices.Clone(x.start)
	for k, j := range customerOf {
		x.order[next[j]] = int32(k)
		next[j]++
	}
	var keys []int64 // a site and then a pair, which sort much faster than by a function
	for j := range customers {
		own := x.of(j)
		keys = keys[:0]
		for _, k := range own {
			keys = append(keys, int64(siteOf[k])<<32|int64(k))
		}
		slices.Sort(keys)
		for at, key := range keys {
			own[at] = int32(key)
		}
	}
	return x
}

func (x pairIndex) of(customer int) []int32 { return x.order[x.start[customer]:x.start[customer+1]] }

func (x pairIndex) find(customer, site int) (pair int32, found bool) {
	own := x.of(customer)
	if site < len(own) && int(x.siteOf[own[site]]) == site { // as in every full list
		return own[site], true
	}
	at, found := slices.BinarySearchFunc(own, site, func(k int32, site int) int { return int(x.siteOf[k]) - site })
	if !found {
		return 0, false
	}
	return own[at], true
}

// group renumbers the pairs by the final lists of names, and indexes them. A pair may be
// given twice only with the same values.
func (p *pairs) group(sites, customers *nameList) {
	p.checkRoom(0, 20) // for the index and the lists
	siteNumbers := each(p.sites.names, func(name string) int32 { return sites.index[name] })
	customerNumbers := each(p.customers.names, func(name string) int32 { return customers.index[name] })
	for k := range p.row {
		p.site[k], p.customer[k] = siteNumbers[p.site[k]], customerNumbers[p.customer[k]]
	}
	p.index, p.customer = newPairIndex(len(customers.names), p.customer, p.site), nil
	repeats := false
	for j, name := range customers.names {
		own := p.index.of(j)
		for at := 1; at < len(own); at++ {
			k, earlier := own[at], own[at-1]
			if p.site[k] != p.site[earlier] {
				continue
			}
			for _, n := range p.measures() {
				if cmp.Compare(n.values[k], n.values[earlier]) != 0 {
					p.refuse(int(p.row[k]), "customer %.60q and site %.60q are given twice: "+
						"the %s is %v here, but %v in row %d", name, sites.names[p.site[k]], n.field,
						n.values[k], n.values[earlier], p.row[earlier])
				}
			}
			if !repeats {
				repeats = true
				p.note("row %d repeats row %d; such repeats count once", p.row[k], p.row[earlier])
			}
		}
	}
}
