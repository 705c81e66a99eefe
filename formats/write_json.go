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
	w := jsonPrinter{in: in}
	var err error
	if has.siteNames {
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
			return nil, fmt.Errorf("the name %s is not UTF-8 of at most %d bytes", scan.Quote([]byte(name(k))), scan.MaxToken-2)
		}
	}
	return quoted, nil
}

// jsonPrinter writes a line for each site and each customer.
type jsonPrinter struct {
	*printer
	in                       *instance.Instance
	siteNames, customerNames []string // quoted; nil where all are the defaults
}

func (w jsonPrinter) write(out *printer) {
	w.printer = out
	w.printf("{\n  \"schema\": %d,\n", jsonSchema)
	if w.in.MinOpen() != 1 {
		w.printf("  \"min_open\": %d,\n", w.in.MinOpen())
	}
	if w.in.MaxOpen() != w.in.Sites() {
		w.printf("  \"max_open\": %d,\n", w.in.MaxOpen())
	}
	if w.in.Geographic() {
		w.text("  \"geographic\": true,\n")
	}
	w.objects("sites", w.in.Sites(), w.siteNames, w.site)
	w.text(",\n")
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
	if site.State != instance.Free {
		w.printf(`, "state": %q`, stateNames[site.State])
	}
	w.location(site.Location)
}

func (w jsonPrinter) customer(j int) {
	sites, costs := w.in.List(j)
	w.text(`"sites": [`)
	if w.siteNames == nil {
		w.numbers(len(sites), ",", func(k int) float64 { return float64(sites[k] + 1) })
	} else {
		for k, before := 0, ""; k < len(sites); k, before = k+1, "," {
			w.text(before)
			w.text(w.siteNames[sites[k]])
		}
	}
	w.text(`], "costs": [`)
	w.numbers(len(costs), ",", func(k int) float64 { return costs[k] })
	w.text("]")
	customer := w.in.Customer(j)
	if customer.UnservedCost != nil {
		w.number(`, "unserved_cost": `, *customer.UnservedCost)
	}
	if customer.Demand != nil {
		w.number(`, "demand": `, *customer.Demand)
	}
	w.location(customer.Location)
}

func (w jsonPrinter) location(at *instance.Point) {
	if at != nil {
		w.number(`, "location": [`, at.X)
		w.number(",", at.Y)
		w.text("]")
	}
}
