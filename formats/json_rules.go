package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
)

// jsonRule is a linear rule whose sites are still the IDs of names.
type jsonRule struct {
	instance.LinearRule
	line int
}

var ruleKeys = []string{"name", "sites", "min", "max", "shown_offset"}

func (r *jsonReader) readRule() {
	r.admit(1)
	var rule instance.LinearRule
	r.object("a rule", ruleKeys, func(key string) {
		switch key {
		case "name":
			rule.Name = r.text(key)
		case "min":
			rule.Min = new(r.number(key))
		case "max":
			rule.Max = new(r.number(key))
		case "shown_offset":
			rule.ShownOffset = r.number(key)
		case "sites":
			rule.Sites = []int{}
			r.items("{}", `a rule's sites with their amounts, such as {"A": 1, "B": -1}`, func() {
				r.checkLength(len(rule.Sites))
				rule.Sites = append(rule.Sites, int(r.nameID([]byte(r.text(key)))))
				r.Require(':')
				rule.Amounts = append(rule.Amounts, r.number(key))
			})
		}
	})
	rule.Name = cmp.Or(rule.Name, fmt.Sprint("rule ", len(r.linear)+1))
	if rule.Sites == nil {
		r.Failf(`rule %q has no "sites"`, rule.Name)
	}
	r.linear = append(r.linear, jsonRule{rule, r.Line()})
}

// readNeeds reads the name of the site, or a list of the sites, without which a site may not open.
func (r *jsonReader) readNeeds() (needed []string) {
	if !r.At('[') {
		return []string{r.text("needs")}
	}
	r.items("[]", "needs", func() {
		r.checkLength(len(needed))
		needed = append(needed, r.text("needs"))
	})
	return needed
}

func (r *jsonReader) addNeed(site, needed string) {
	if site != needed {
		r.admit(1)
		rule := instance.LinearRule{Name: site + " needs " + needed, Amounts: []float64{1, -1}, Max: new(0.0)}
		rule.Sites = []int{int(r.nameID([]byte(site))), int(r.nameID([]byte(needed)))}
		r.needs = append(r.needs, jsonRule{rule, r.Line()})
	}
}

// finishRules completes r.rules, once the sites and the customers have been added.
func (r *jsonReader) finishRules() {
	for _, rule := range slices.Concat(r.linear, r.needs) {
		for k, id := range rule.Sites {
			rule.Sites[k] = int(r.names[id].site)
			if rule.Sites[k] < 0 {
				r.FailAt(rule.line, fmt.Errorf("rule %q: no site is called %q", rule.Name, r.names[id].text))
			}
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
