package formats

import (
	"slices"
	"strings"
)

// moselLabel returns the known label that a word spells, or "".
func moselLabel(word string) string {
	word = strings.Trim(word, `'"`)
	if isOneOf(word, "CostIJJ") {
		return "CostJ"
	}
	for _, label := range []string{"nJ", "nI", "CostJ", "CostIJ", "Pref", "demand", "CapJ", "CapsJ", "nIns"} {
		if isOneOf(word, label) {
			return label
		}
	}
	return ""
}

// readMosel reads labels, each with a colon and then a number or an array.
func readMosel(p *parser) {
	arrays := map[string][]float64{}
	var capacity []float64 // of all sites, if one is given
	for p.More() {
		word := p.Word()
		if !p.Accept(':') {
			p.Failf(`expected a label and a colon, such as "CostIJ:", but found %.40q`, word)
		}
		label := moselLabel(word)
		p.begin(label)
		switch isCapacity := strings.HasPrefix(label, "Cap"); {
		case label == "":
			p.Failf("unknown label %.40q: want nI, nJ, CostJ, CostIJ, Pref, demand or CapJ", word)
		case label == "nJ":
			p.readSiteCount()
		case label == "nI":
			p.readCustomerCount()
		case label == "nIns":
			p.RequireNumber("the instance's number in its set")
		case isCapacity && !p.At('['):
			capacity = []float64{p.RequireNumber("the capacity")}
		case p.sites == 0 || p.customers == 0:
			p.Failf("nI and nJ must come before %s", label)
		case isCapacity:
			p.capacities = readMoselArray(p, label)
		default:
			arrays[label] = readMoselArray(p, label)
		}
	}
	p.requireSections("nI", "nJ", "CostJ", "CostIJ", "Pref")
	p.fixedCosts, p.demands = arrays["CostJ"], arrays["demand"]
	if p.capacities == nil {
		p.capacities = slices.Repeat(capacity, p.sites)
	}
	p.addAll(func(j int) list {
		from, to := j*p.sites, (j+1)*p.sites
		return list{costs: arrays["CostIJ"][from:to], preferences: arrays["Pref"][from:to]}
	})
	if slices.ContainsFunc(p.demands, func(demand float64) bool { return demand != 1 }) {
		p.noteOnce("demands do not multiply the costs: CostIJ is read as the whole cost of serving a customer")
	}
}
