package formats

import (
	"slices"
	"strings"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

// nativeReader reads sections in any order that puts the two counts first.
type nativeReader struct {
	*parser
	seen []string

	// Rows wait here until every section that their customer needs has come.
	costs, preferences [][]float64
	orders             [][]int32
	row                []float64
}

func readNative(p *parser) *instance.Instance {
	r := nativeReader{parser: p}
	for r.More() {
		r.readSection()
	}
	for _, section := range []string{"sites", "customers", "fixed_costs", "costs"} {
		if !r.has(section) {
			r.Expected("the section %q", section)
		}
	}
	for j := 0; j < len(r.costs) && r.OK(); j++ {
		switch costs := r.costs[j]; {
		case costs == nil: // added already
		case r.orders != nil:
			r.addOrdered(j, r.orders[j])
		case r.preferences != nil:
			r.addFull(instance.Customer{}, costs, r.preferences[j])
		default:
			r.addFull(instance.Customer{}, costs, costs)
		}
	}
	return r.build()
}

func (r *nativeReader) has(section string) bool { return slices.Contains(r.seen, section) }

func (r *nativeReader) readSection() {
	section := strings.ToLower(string(r.Peek()))
	if !slices.Contains([]string{"sites", "customers", "fixed_costs", "costs", "order", "preferences"}, section) {
		if _, isNumber := scan.ParseNumber(r.Peek()); isNumber && len(r.seen) > 2 {
			r.Expected("the end of the section %q, which is full for %d sites and %d customers",
				r.seen[len(r.seen)-1], r.sites, r.customers)
		}
		r.Expected("a section: sites, customers, fixed_costs, costs, order or preferences")
		return
	}
	r.Word()
	switch {
	case r.has(section):
		r.Failf("the section %q comes twice", section)
	case section == "sites":
		r.readSiteCount()
	case section == "customers":
		r.readCustomerCount()
	case r.sites == 0 || r.customers == 0:
		r.Failf(`"sites" and "customers" must come before %q`, section)
	case section == "fixed_costs":
		for i := 0; i < r.sites && r.OK(); i++ {
			r.readSite(i)
		}
	case section == "costs":
		for j := 0; j < r.customers && r.OK(); j++ {
			r.costs = append(r.costs, r.readRow(make([]float64, r.sites), "cost", j))
		}
	case r.has("order") || r.has("preferences"):
		r.Failf(`a file has "order" or "preferences", not both`)
	case section == "order":
		r.readOrders()
	default:
		r.readPreferences()
	}
	r.seen = append(r.seen, section)
}

// ready reports whether a customer can be added as soon as its preferences are read.
func (r *nativeReader) ready() bool { return r.has("fixed_costs") && r.has("costs") }

func (r *nativeReader) readPreferences() {
	row := make([]float64, r.sites)
	for j := 0; j < r.customers && r.OK(); j++ {
		r.readRow(row, "preference", j)
		if r.ready() {
			r.addFull(instance.Customer{}, r.costs[j], row)
			r.costs[j] = nil
		} else {
			r.preferences = append(r.preferences, slices.Clone(row))
		}
	}
}

func (r *nativeReader) readOrders() {
	r.row = make([]float64, r.sites)
	listedBy := make([]int32, r.sites)
	for j := 0; j < r.customers && r.OK(); j++ {
		if order := r.readOrder(j, listedBy); !r.ready() {
			r.orders = append(r.orders, order)
		} else if r.OK() {
			r.addOrdered(j, order)
		}
	}
}

// readOrder checks each line as it comes, so that an error names the right one.
func (r *nativeReader) readOrder(j int, listedBy []int32) []int32 {
	r.admit(1)
	order, stamp := make([]int32, r.sites), int32(j+1)
	for k := 0; k < len(order); {
		n := r.Numbers(r.row[k:], ' ')
		if n == 0 {
			r.ExpectedNumber("choice %d of %d in the order of customer %d of %d", k+1, r.sites, j+1, r.customers)
			return nil
		}
		for _, number := range r.row[k : k+n] {
			site := int(number) - 1
			if site < 0 || site >= len(listedBy) || float64(site+1) != number {
				r.Failf("the order of customer %d holds %s, but sites are numbered from 1 to %d",
					j+1, scan.AppendNumber(nil, number), r.sites)
				return nil
			}
			if listedBy[site] == stamp {
				r.Failf("the order of customer %d repeats site %d", j+1, site+1)
				return nil
			}
			listedBy[site], order[k] = stamp, int32(site)
			k++
		}
	}
	return order
}

// addOrdered puts customer j's costs in its order, in place, and adds it.
func (r *nativeReader) addOrdered(j int, order []int32) {
	costs := r.costs[j]
	copy(r.row, costs)
	for k, site := range order {
		costs[k] = r.row[site]
	}
	r.costs[j] = nil
	r.Check(r.ctx.Err())
	r.Check(r.builder.AdoptCustomer(instance.Customer{}, order, costs, nil))
}
