package formats

import (
	"strings"

	"uflh/formats/internal/scan"
)

// readNative reads sections in any order that puts the two counts first.
func readNative(p *parser) {
	var costs, preferences [][]float64 // by customer
	var orders [][]int32
	for p.More() {
		switch section := beginNativeSection(p); section {
		case "sites":
			p.readSiteCount()
		case "customers":
			p.readCustomerCount()
		case "fixed_costs":
			for len(p.fixedCosts) < p.sites && p.OK() {
				p.readFixedCost()
			}
		case "costs":
			costs = readRows(p, "cost")
		case "preferences":
			if p.has("fixed_costs") && p.has("costs") { // then no row need wait in memory
				p.addAll(func(j int) list { return list{costs: costs[j], preferences: p.readRow("preference", j)} })
			} else {
				preferences = readRows(p, "preference")
			}
		case "order":
			orders = readOrders(p)
		}
	}
	p.requireSections("sites", "customers", "fixed_costs", "costs")
	if p.input.Instance != nil {
		return
	}
	var bySite []float64
	p.addAll(func(j int) list {
		l := list{costs: costs[j]}
		if preferences != nil {
			l.preferences, preferences[j] = preferences[j], nil // which frees it once it is used
		} else if orders != nil {
			l.sites, bySite = orders[j], append(bySite[:0], l.costs...)
			for k, site := range l.sites {
				l.costs[k] = bySite[site]
			}
		}
		return l
	})
}

// beginNativeSection reads the name of a section, and fails unless that may come here.
func beginNativeSection(p *parser) string {
	section := strings.ToLower(string(p.Peek()))
	if _, isNumber := scan.ParseNumber(p.Peek()); isNumber && len(p.seen) > 2 {
		p.Expected("the end of the section %q, which is full for %d sites and %d customers",
			p.seen[len(p.seen)-1], p.sites, p.customers)
	} else if !isOneOf(section, "sites", "customers", "fixed_costs", "costs", "order", "preferences") {
		p.Expected("a section: sites, customers, fixed_costs, costs, order or preferences")
	}
	p.Word()
	p.begin(section)
	if !isOneOf(section, "sites", "customers") && (p.sites == 0 || p.customers == 0) {
		p.Failf(`"sites" and "customers" must come before %q`, section)
	} else if p.has("order") && p.has("preferences") {
		p.Failf(`a file has "order" or "preferences", not both`)
	}
	return section
}

func readRows(p *parser, what string) (rows [][]float64) {
	for j := 0; j < p.customers && p.OK(); j++ {
		rows = append(rows, p.readRow(what, j))
	}
	return rows
}

// readOrders checks each line as it comes, so that an error names the right one.
func readOrders(p *parser) (orders [][]int32) {
	numbers, listedBy := make([]float64, p.sites), make([]int, p.sites)
	for j := 1; j <= p.customers && p.OK(); j++ {
		p.admit(1)
		order := make([]int32, 0, p.sites)
		for len(order) < p.sites && p.OK() {
			n := p.Numbers(numbers[len(order):], ' ')
			if n == 0 {
				p.ExpectedNumber("choice %d of %d in the order of customer %d of %d",
					len(order)+1, p.sites, j, p.customers)
			}
			for _, number := range numbers[len(order):][:n] {
				switch site := int(number) - 1; {
				case site < 0 || site >= len(listedBy) || float64(site+1) != number:
					p.Failf("the order of customer %d holds %s, but sites are numbered from 1 to %d",
						j, scan.AppendNumber(nil, number), p.sites)
				case listedBy[site] == j:
					p.Failf("the order of customer %d repeats site %d", j, site+1)
				default:
					listedBy[site], order = j, append(order, int32(site))
				}
			}
		}
		orders = append(orders, order)
	}
	return orders
}
