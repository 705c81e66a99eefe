package formats

import (
	"math"
	"slices"
	"strings"

	"uflh/instance"
	"uflh/internal/valid"
)

// The labels of a Mosel file that make the instance.
const (
	moselSites       = "nJ"
	moselCustomers   = "nI"
	moselFixedCosts  = "CostJ"
	moselCosts       = "CostIJ"
	moselPreferences = "Pref"
	moselDemands     = "demand"
	moselCapacities  = "CapJ"
	moselSerial      = "nIns" // the instance's number in its set
)

// moselLabel returns the known label that a word spells, or "".
func moselLabel(word string) string {
	word = strings.Trim(word, `'"`)
	switch strings.ToLower(word) {
	case "costijj":
		return moselFixedCosts
	case "capsj":
		return moselCapacities
	}
	for _, label := range []string{moselSites, moselCustomers, moselFixedCosts,
		moselCosts, moselPreferences, moselDemands, moselCapacities, moselSerial} {
		if strings.EqualFold(word, label) {
			return label
		}
	}
	return ""
}

func readMosel(p *parser) *instance.Instance {
	arrays, seen := map[string][]float64{}, map[string]bool{}
	for p.More() {
		word := p.Word()
		if !p.Accept(':') {
			p.Failf("expected a label and a colon, such as \"CostIJ:\", but found %.40q", word)
		}
		label := moselLabel(word)
		switch {
		case label == "":
			p.Failf("unknown label %.40q: want nI, nJ, CostJ, CostIJ, Pref, demand or CapJ", word)
		case label == moselCapacities:
			p.noteCapacities()
			if values := readMoselValues(p); len(values) >= len(p.capacities) {
				p.capacities = values
			}
		case seen[label]:
			p.Failf("%s comes twice", label)
		case label == moselSerial:
			readMoselValues(p)
		case label == moselSites:
			p.readSiteCount()
		case label == moselCustomers:
			p.readCustomerCount()
		case p.sites == 0 || p.customers == 0:
			p.Failf("nI and nJ must come before %s", label)
		default:
			arrays[label] = readMoselArray(p, label)
		}
		seen[label] = true
	}
	for _, label := range []string{moselCustomers, moselSites, moselFixedCosts, moselCosts, moselPreferences} {
		if !seen[label] {
			p.Expected("%s", label)
		}
	}
	if len(p.capacities) == 1 { // one for all sites
		p.capacities = slices.Repeat(p.capacities, p.sites)
	}
	return buildMosel(p, arrays)
}

func buildMosel(p *parser, arrays map[string][]float64) *instance.Instance {
	for i, cost := range arrays[moselFixedCosts] {
		p.Check(p.builder.AddSite(instance.Site{FixedCost: cost, Capacity: p.capacityOf(i)}))
	}
	for j := 0; j < p.customers && p.OK(); j++ {
		var customer instance.Customer
		if demands := arrays[moselDemands]; demands != nil && demands[j] != 1 {
			customer = withDemand(demands[j])
			p.noteOnce("demands do not multiply the costs: CostIJ is read as the whole cost of serving a customer")
		}
		p.addFull(customer, arrays[moselCosts][j*p.sites:][:p.sites], arrays[moselPreferences][j*p.sites:][:p.sites])
	}
	return p.build()
}

// readMoselValues reads a number, or an array of any length with one index. No cost
// depends on these, so a value that the array leaves out is no fault, but +Inf.
func readMoselValues(p *parser) (values []float64) {
	if !p.Accept('[') {
		return []float64{p.RequireNumber("a value")}
	}
	position, inIndex := 0, false
	for tokens := 0; p.OK() && !p.Accept(']'); tokens++ {
		value, ok := p.Number()
		switch {
		case tokens > 5*valid.MaxSites:
			p.Expected(`"]"`)
		case ok && inIndex:
			position = int(min(max(value, 1), valid.MaxSites)) - 1
		case ok:
			for len(values) <= position {
				values = append(values, math.Inf(1))
			}
			values[position] = value
			position++
		case p.Accept('('):
			inIndex = true
		case p.Accept(')'):
			inIndex = false
		case !p.Accept(','):
			p.Expected(`"]"`)
		}
	}
	return values
}
