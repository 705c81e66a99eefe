package formats

import "uflh/instance"

// The writers of the formats in which every customer has a cost for every site.

func writeNative(out *printer, in *instance.Instance) {
	out.printf("sites %d\ncustomers %d\nfixed_costs\n", in.Sites(), in.Customers())
	out.numbers(in.Sites(), " ", func(i int) float64 { return in.Site(i).FixedCost })
	out.text("\ncosts\n")
	row := make([]float64, in.Sites())
	for j := range in.Customers() {
		out.row(costsBySite(row, in, j))
	}
	if inDefaultOrder(in) {
		return
	}
	out.text("order\n")
	for j := range in.Customers() {
		sites, _ := in.List(j)
		out.numbers(len(sites), " ", func(k int) float64 { return float64(sites[k] + 1) })
		out.text("\n")
	}
}

// inDefaultOrder reports whether the lists are those that a file without preferences gives.
func inDefaultOrder(in *instance.Instance) bool {
	for j := range in.Customers() {
		sites, costs := in.List(j)
		for k := 1; k < len(sites); k++ {
			if costs[k] < costs[k-1] || costs[k] == costs[k-1] && sites[k] < sites[k-1] {
				return false
			}
		}
	}
	return true
}

// costsBySite fills row with customer j's cost at each site.
func costsBySite(row []float64, in *instance.Instance, j int) []float64 {
	sites, costs := in.List(j)
	for k, i := range sites {
		row[i] = costs[k]
	}
	return row
}

func writeORLibrary(out *printer, in *instance.Instance) {
	out.printf("%d %d\n", in.Sites(), in.Customers())
	for i := range in.Sites() {
		out.row([]float64{0, in.Site(i).FixedCost}) // no capacity
	}
	row := make([]float64, in.Sites())
	for j := range in.Customers() {
		out.row([]float64{in.Demand(j)})
		out.row(costsBySite(row, in, j))
	}
}

func writeUflLib(out *printer, in *instance.Instance) {
	m, n := in.Sites(), in.Customers()
	costs := make([]float64, m*n)
	for j := range n {
		costsBySite(costs[j*m:], in, j)
	}
	out.printf("FILE: uflh\n%d %d 0\n", m, n)
	for i := range m {
		out.printf("%d", i+1)
		out.number(" ", in.Site(i).FixedCost)
		for j := range n {
			out.number(" ", costs[j*m+i])
		}
		out.text("\n")
	}
}

// writeMosel writes matrices with indices, which no reader can take the wrong way round.
func writeMosel(out *printer, in *instance.Instance) {
	m, n := in.Sites(), in.Customers()
	out.printf("nI: %d\nnJ: %d\nCostJ: [", n, m)
	out.numbers(m, " ", func(i int) float64 { return in.Site(i).FixedCost })
	if labelsOf(in).demands {
		out.text("]\ndemand: [")
		out.numbers(n, " ", func(j int) float64 { return in.Demand(j) })
	}
	row := make([]float64, m)
	out.text("]\nCostIJ: [\n")
	for j := range n {
		out.printf("(%d 1) ", j+1)
		out.row(costsBySite(row, in, j))
	}
	out.text("]\nPref: [\n")
	for j := range n {
		sites, _ := in.List(j)
		for rank, i := range sites {
			row[i] = float64(rank + 1)
		}
		out.printf("(%d 1) ", j+1)
		out.row(row)
	}
	out.text("]\n")
}
