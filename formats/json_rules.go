package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// jsonRule is a linear rule whose sites are still names, as the sites may come later in the file.
type jsonRule struct {
	instance.LinearRule
	names []int32 // indices into jsonReader.names
	line  int
}

func (r *jsonReader) readRule() {
	r.admit(1)
	var rule jsonRule
	r.object("a rule", []string{"name", "sites", "min", "max", "shown_offset"}, func(key string) {
		switch key {
		case "name":
			rule.Name = r.text(key)
		case "min":
			rule.Min = new(r.number(key))
		case "max":
			rule.Max = new(r.number(key))
		case "shown_offset":
			rule.ShownOffset = r.number(key)
		default:
			r.readAmounts(&rule)
		}
	})
	rule.Name, rule.line = cmp.Or(rule.Name, fmt.Sprint("rule ", len(r.linear)+1)), r.Line()
	if rule.names == nil {
		r.Failf(`rule %q has no "sites"`, rule.Name)
	}
	r.linear = append(r.linear, rule)
}

// readAmounts reads an object from names of sites to numbers.
func (r *jsonReader) readAmounts(rule *jsonRule) {
	rule.names, rule.Amounts = []int32{}, []float64{}
	if !r.Accept('{') {
		r.Expected(`a rule's sites with their amounts, such as {"A": 1, "B": -1}`)
	}
	if r.Accept('}') {
		return
	}
	for more := true; more && r.OK(); more = r.separator('}') {
		r.checkLength(len(rule.names))
		rule.names = append(rule.names, r.nameID([]byte(r.text("sites"))))
		r.Require(':')
		rule.Amounts = append(rule.Amounts, r.number("sites"))
	}
}

// readNeeds reads the name of the site, or a list of the sites, without which a site may not open.
func (r *jsonReader) readNeeds() (needed []string) {
	readName := func() {
		r.checkLength(len(needed))
		needed = append(needed, r.text("needs"))
	}
	if text := r.Ahead(); len(text) > 0 && text[0] == '[' {
		r.array(readName)
	} else {
		readName()
	}
	return needed
}

func (r *jsonReader) addNeed(site, needed string) {
	if site == needed {
		return
	}
	r.admit(1)
	r.needs = append(r.needs, jsonRule{
		LinearRule: instance.LinearRule{Name: site + " needs " + needed, Amounts: []float64{1, -1}, Max: new(0.0)},
		names:      []int32{r.nameID([]byte(site)), r.nameID([]byte(needed))},
		line:       r.Line(),
	})
}

// finishRules completes r.rules, once the sites and the customers have been added.
func (r *jsonReader) finishRules() {
	for _, rule := range slices.Concat(r.linear, r.needs) {
		for _, id := range rule.names {
			site, known := r.siteOf(id)
			if !known {
				r.FailAt(rule.line, fmt.Errorf("rule %q: no site is called %q", rule.Name, r.names[id].text))
			}
			rule.Sites = append(rule.Sites, site)
		}
		r.rules.Linear = append(r.rules.Linear, rule.LinearRule)
	}
	if len(r.far) > 0 && r.rules.MaxDistance == nil {
		r.Failf(`customers have "far" sites, so the instance needs "far_beyond"`)
	}
	r.rules.Distance = func(customer, site int) float64 {
		if _, far := slices.BinarySearch(r.far[customer], int32(site)); far {
			return math.Inf(1)
		}
		return 0
	}
}
