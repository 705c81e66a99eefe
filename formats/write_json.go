package formats

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

// quoteAll spells names as JSON strings, and refuses any that would not read back.
func quoteAll(count int, name func(int) string) ([]string, error) {
	quoted := make([]string, count)
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for k := range quoted {
		text.Reset()
		err := encoder.Encode(name(k))
		quoted[k] = strings.TrimSuffix(text.String(), "\n")
		if err != nil || !utf8.ValidString(name(k)) || len(quoted[k]) > scan.MaxToken {
			return nil, fmt.Errorf("the name %s is not UTF-8 of at most %d bytes",
				scan.Quote([]byte(name(k))), scan.MaxToken-2)
		}
	}
	return quoted, nil
}

// jsonPrinter writes a line for each site, rule and customer.
type jsonPrinter struct {
	*printer
	in         *instance.Instance
	stated     instance.Rules
	siteNames  []string // quoted
	namedSites bool     // some name is not the default, so lists hold names
}

func writeJSON(out *printer, in *instance.Instance) error {
	has, stated := labelsOf(in), in.RuleSet().Stated()
	siteNames, err := quoteAll(in.Sites(), func(i int) string { return in.Site(i).Name })
	var ruleNames, customerNames []string
	if err == nil {
		ruleNames, err = quoteAll(len(stated.Linear), func(r int) string { return stated.Linear[r].Name })
	}
	if err == nil && has.customerNames {
		customerNames, err = quoteAll(in.Customers(), func(j int) string { return in.Customer(j).Name })
	}
	if err != nil {
		return err
	}
	w := jsonPrinter{out, in, stated, siteNames, has.siteNames}
	w.printf("{\n  \"schema\": %d", jsonSchema)
	if *stated.MinOpen != 1 {
		w.printf(",\n  \"min_open\": %d", *stated.MinOpen)
	}
	if *stated.MaxOpen < in.Sites() {
		w.printf(",\n  \"max_open\": %d", *stated.MaxOpen)
	}
	w.optional(",\n  \"min_served\": ", stated.MinServed)
	w.optional(",\n  \"far_beyond\": ", stated.MaxDistance)
	if in.Geographic() {
		w.text(",\n  \"geographic\": true")
	}
	w.objects("sites", in.Sites(), siteNames, has.siteNames, w.site)
	if len(ruleNames) > 0 {
		w.objects("rules", len(ruleNames), ruleNames, true, w.rule)
	}
	w.objects("customers", in.Customers(), customerNames, has.customerNames, w.customer)
	w.text("\n}\n")
	return nil
}

func (w jsonPrinter) objects(key string, count int, names []string, named bool, fields func(int)) {
	w.printf(",\n  %q: [", key)
	for k := range count {
		w.separate(k, ",")
		w.text("\n    {")
		if named {
			w.printf(`"name": %s, `, names[k])
		}
		fields(k)
		w.text("}")
	}
	w.text("\n  ]")
}

func (w jsonPrinter) site(i int) {
	site := w.in.Site(i)
	w.number(`"fixed_cost": `, site.FixedCost)
	if site.Competitor {
		w.printf(`, "state": %q`, competitorState)
	} else if site.State != instance.Free {
		w.printf(`, "state": %q`, stateNames[site.State])
	}
	w.optional(`, "capacity": `, site.Capacity)
	if site.MinLoad > 0 {
		w.number(`, "min_load": `, site.MinLoad)
	}
	w.location(site.Location)
}

func (w jsonPrinter) rule(r int) {
	rule := w.stated.Linear[r]
	w.text(`"sites": {`)
	for k, i := range rule.Sites {
		w.separate(k, ", ")
		w.number(w.siteNames[i]+": ", rule.Amounts[k])
	}
	w.text("}")
	w.optional(`, "min": `, rule.Min)
	w.optional(`, "max": `, rule.Max)
	if rule.ShownOffset != 0 {
		w.number(`, "shown_offset": `, rule.ShownOffset)
	}
}

func (w jsonPrinter) customer(j int) {
	sites, costs := w.in.List(j)
	w.siteList(`"sites": [`, sites)
	var far []int32
	w.text(`, "costs": [`)
	w.numbers(len(costs), ",", func(k int) float64 {
		if w.in.Far(j, int(sites[k])) {
			far = append(far, sites[k])
			return 0
		}
		return costs[k]
	})
	w.text("]")
	if far != nil {
		w.siteList(`, "far": [`, far)
	}
	customer := w.in.Customer(j)
	w.optional(`, "unserved_cost": `, customer.UnservedCost)
	w.optional(`, "demand": `, customer.Demand)
	w.location(customer.Location)
}

func (w jsonPrinter) siteList(before string, sites []int32) {
	w.text(before)
	if w.namedSites {
		for k, i := range sites {
			w.separate(k, ",")
			w.text(w.siteNames[i])
		}
	} else {
		w.numbers(len(sites), ",", func(k int) float64 { return float64(sites[k] + 1) })
	}
	w.text("]")
}

// separate comes before the item with index k.
func (w jsonPrinter) separate(k int, separator string) {
	if k > 0 {
		w.text(separator)
	}
}

// optional writes a number after some text, or nothing where it is nil.
func (w jsonPrinter) optional(before string, x *float64) {
	if x != nil {
		w.number(before, *x)
	}
}

func (w jsonPrinter) location(at *instance.Point) {
	if at != nil {
		w.number(`, "location": [`, at.X)
		w.number(",", at.Y)
		w.text("]")
	}
}
