package delta

import "iter"

// sparseRow is a swap row with a list of the sites that it has touched. It is all zero between uses.
type sparseRow struct {
	value   []Ticks
	touched []bool
	sites   []int
}

func (r *sparseRow) add(site int, amount Ticks) {
	r.value[site] += amount
	if !r.touched[site] {
		r.touched[site], r.sites = true, append(r.sites, site)
	}
}

// NearSwaps yields the closed sites that some customer of the open site a prefers to its second
// open site, and one extra closed site, which may be None. Each comes with the price of swapping
// it for a, apart from [Tables.RulePrice]. For any other site, swap[a] is 0.
//
// It reads only the customers of a, so its work does not grow with the size of a map.
func (t *Tables) NearSwaps(a, extra int) iter.Seq2[int, Ticks] {
	return func(yield func(int, Ticks) bool) {
		row := &t.near
		if row.value == nil {
			row.value, row.touched = make([]Ticks, len(t.open)), make([]bool, len(t.open))
		}
		if extra != None {
			row.add(extra, 0)
		}
		t.work += int64(len(t.grid.occurrences[a]))
		for _, at := range t.grid.occurrences[a] {
			j, rank := t.grid.locate(at, a)
			if s := t.firstTwo[j]; s.first == rank {
				c1, c2 := t.costs(j, s)
				for _, e := range t.lists[j][:s.first] {
					row.add(e.site(), c1-c2)
				}
				for _, e := range t.lists[j][s.first+1 : s.second] {
					row.add(e.site(), e.cost()-c2)
				}
				t.work += int64(s.second) + customerWork
			}
		}
		more := true
		for _, i := range row.sites {
			more = more && yield(i, t.close[a]+t.open[i]+row.value[i])
			row.value[i], row.touched[i] = 0, false
		}
		row.sites = row.sites[:0]
	}
}
