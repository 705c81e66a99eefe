package formats

import (
	"cmp"
	"fmt"
	"slices"

	"uflh/formats/internal/scan"
	"uflh/instance"
	"uflh/internal/spell"
	"uflh/internal/valid"
)

// jsonCustomer is a customer as the file gives it. A nil slice is a missing key. Until they are resolved, its
// sites and far sites are each a site's index, or the complement of a name's ID.
type jsonCustomer struct {
	instance.Customer
	list
	far    []int32
	number int
}

var customerKeys = []string{"sites", "costs", "name", "preferences", "unserved_cost", "demand", "location", "far"}

func (r *jsonReader) readCustomer() {
	r.admit(1)
	c := jsonCustomer{number: r.customers}
	r.object("a customer", customerKeys, func(key string) {
		switch key {
		case "sites":
			c.line = r.Line()
			c.sites = r.siteList(key)
		case "far":
			c.far = r.siteList(key)
		case "costs":
			c.costs = r.numberList(key)
		case "name":
			c.Name = r.text(key)
		case "preferences":
			c.preferences = r.numberList(key)
		case "unserved_cost":
			c.UnservedCost = new(r.number(key))
		case "demand":
			c.Demand = new(r.number(key))
		case "location":
			c.Location = r.location()
		}
	})
	c.line = cmp.Or(c.line, r.Line())
	r.customers++
	switch {
	case c.costs == nil:
		r.fail(&c, `it has no "costs"`)
	case r.sites > 0 && r.options.MaxDistance == nil: // distances must wait for the key "geographic"
		r.addCustomer(&c)
	case r.customers > valid.MaxCustomers:
		r.Failf("more than %d customers", valid.MaxCustomers)
	default:
		r.waiting = append(r.waiting, new(c))
	}
}

func (r *jsonReader) addCustomer(c *jsonCustomer) {
	r.resolve(c, c.sites)
	r.resolve(c, c.far)
	if len(c.far) > 0 {
		r.far[c.number] = slices.Sorted(slices.Values(c.far))
	}
	geometry, _ := geometryOf(r.builder.Geographic)
	r.add(c.Customer, c.list, func(i int32) float64 {
		if c.Location == nil || r.places[i].Location == nil {
			r.fail(c, "--consider-within needs coordinates, and it or site %.60q has no location", r.places[i].Name)
			return 0
		}
		return geometry.Distance(*c.Location, *r.places[i].Location)
	})
}

// resolve turns the names and numbers on one of a customer's lists into indices.
func (r *jsonReader) resolve(c *jsonCustomer, sites []int32) {
	for k, site := range sites {
		switch {
		case site < 0:
			sites[k] = r.names[^site].site
			if sites[k] < 0 {
				r.fail(c, "its list holds %q, but no site has that name", r.names[^site].text)
			}
		case len(r.misleading) > 0 && r.misleading[site]:
			r.fail(c, "its list holds the number %d, but the site of that name is not at that position: "+
				"write names, in quotes", site+1)
		case int(site) >= r.sites:
			r.fail(c, "its list holds site %d, but there are %d sites", site+1, r.sites)
		}
	}
}

func (r *jsonReader) fail(c *jsonCustomer, format string, args ...any) {
	name := cmp.Or(c.Name, spell.DefaultName(c.number))
	r.FailAt(c.line, fmt.Errorf("customer %q: %s", name, fmt.Sprintf(format, args...)))
}

func (r *jsonReader) numberList(key string) []float64 {
	r.numbers = r.numbers[:0]
	r.items("[]", key, func() {
		r.numbers = append(r.numbers, r.someNumbers(key)...)
		r.checkLength(len(r.numbers))
	})
	return append([]float64{}, r.numbers...)
}

// siteList reads sites given by name or by number.
func (r *jsonReader) siteList(key string) []int32 {
	r.listed = r.listed[:0]
	r.items("[]", key, func() {
		r.checkLength(len(r.listed))
		if name, ok := r.Quoted(); ok {
			r.listed = append(r.listed, ^r.nameID(name))
			return
		}
		for _, number := range r.someNumbers(key) {
			if number < 1 || number > valid.MaxSites || number != float64(int32(number)) {
				r.Failf("the list of customer %d holds %s, which is no site's number: they count from 1",
					r.customers+1, scan.AppendNumber(nil, number))
				return
			}
			r.listed = append(r.listed, int32(number)-1)
		}
	})
	return append([]int32{}, r.listed...)
}
