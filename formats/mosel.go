package formats

import (
	"strings"

	"uflh/instance"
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
	for _, label := range []string{moselSites, moselCustomers, moselFixedCosts, moselCosts, moselPreferences, moselDemands, moselCapacities, moselSerial} {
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
			p.noteOnce(capacitiesIgnored)
			skipMoselValue(p)
		case seen[label]:
			p.Failf("%s comes twice", label)
		case label == moselSerial:
			skipMoselValue(p)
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
	return buildMosel(p, arrays)
}

func buildMosel(p *parser, arrays map[string][]float64) *instance.Instance {
	for _, cost := range arrays[moselFixedCosts] {
		p.Check(p.builder.AddSite(instance.Site{FixedCost: cost}))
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

func skipMoselValue(p *parser) {
	if !p.Accept('[') {
		if _, ok := p.Number(); !ok {
			p.ExpectedNumber("a value")
		}
		return
	}
	for tokens := 0; p.OK() && !p.Accept(']'); tokens++ {
		if _, ok := p.Number(); !ok && !p.Accept('(') && !p.Accept(')') && !p.Accept(',') || tokens > 5*instance.MaxSites {
			p.Expected(`"]"`)
		}
	}
}
