package formats

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

func jsonWriter(in *instance.Instance) (func(*printer), error) {
	has := labelsOf(in)
	w := jsonPrinter{in: in, stated: in.RuleSet().Stated()}
	var err error
	w.ruleNames, err = quoteAll(len(w.stated.Linear), func(r int) string { return w.stated.Linear[r].Name })
	if has.siteNames && err == nil {
		w.siteNames, err = quoteAll(in.Sites(), func(i int) string { return in.Site(i).Name })
	}
	if has.customerNames && err == nil {
		w.customerNames, err = quoteAll(in.Customers(), func(j int) string { return in.Customer(j).Name })
	}
	return w.write, err
}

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

// jsonPrinter writes a line for each site and each customer.
type jsonPrinter struct {
	*printer
	in                       *instance.Instance
	siteNames, customerNames []string // quoted; nil where all are the defaults
	stated                   instance.Rules
	ruleNames                []string // quoted
}

func (w jsonPrinter) write(out *printer) {
	w.printer = out
	w.printf("{\n  \"schema\": %d,\n", jsonSchema)
	if *w.stated.MinOpen != 1 {
		w.printf("  \"min_open\": %d,\n", *w.stated.MinOpen)
	}
	if *w.stated.MaxOpen < w.in.Sites() {
		w.printf("  \"max_open\": %d,\n", *w.stated.MaxOpen)
	}
	w.optional(`  "min_served": `, w.stated.MinServed, ",\n")
	w.optional(`  "far_beyond": `, w.stated.MaxDistance, ",\n")
	if w.in.Geographic() {
		w.text("  \"geographic\": true,\n")
	}
	w.objects("sites", w.in.Sites(), w.siteNames, w.site)
	w.text(",\n")
	if len(w.ruleNames) > 0 {
		w.objects("rules", len(w.ruleNames), w.ruleNames, w.rule)
		w.text(",\n")
	}
	w.objects("customers", w.in.Customers(), w.customerNames, w.customer)
	w.text("\n}\n")
}

func (w jsonPrinter) objects(key string, count int, names []string, fields func(int)) {
	w.printf("  %q: [", key)
	for k, before := 0, "\n    {"; k < count; k, before = k+1, ",\n    {" {
		w.text(before)
		if names != nil {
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
	w.optional(`, "capacity": `, site.Capacity, "")
	if site.MinLoad > 0 {
		w.number(`, "min_load": `, site.MinLoad)
	}
	w.location(site.Location)
}

func (w jsonPrinter) rule(r int) {
	rule := w.stated.Linear[r]
	w.text(`"sites": {`)
	for k, i := range rule.Sites {
		if k > 0 {
			w.text(", ")
		}
		if w.siteNames == nil {
			w.printf(`"%d"`, i+1)
		} else {
			w.text(w.siteNames[i])
		}
		w.number(": ", rule.Amounts[k])
	}
	w.text("}")
	w.optional(`, "min": `, rule.Min, "")
	w.optional(`, "max": `, rule.Max, "")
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
	w.optional(`, "unserved_cost": `, customer.UnservedCost, "")
	w.optional(`, "demand": `, customer.Demand, "")
	w.location(customer.Location)
}

func (w jsonPrinter) siteList(before string, sites []int32) {
	w.text(before)
	if w.siteNames == nil {
		w.numbers(len(sites), ",", func(k int) float64 { return float64(sites[k] + 1) })
	} else {
		for k, separator := 0, ""; k < len(sites); k, separator = k+1, "," {
			w.text(separator)
			w.text(w.siteNames[sites[k]])
		}
	}
	w.text("]")
}

// optional writes a number between two texts, or nothing where it is nil.
func (w jsonPrinter) optional(before string, x *float64, after string) {
	if x != nil {
		w.number(before, *x)
		w.text(after)
	}
}

func (w jsonPrinter) location(at *instance.Point) {
	if at != nil {
		w.number(`, "location": [`, at.X)
		w.number(",", at.Y)
		w.text("]")
	}
}
