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

// jsonCustomer is a customer as the file gives it. A nil slice is a missing key.
type jsonCustomer struct {
	instance.Customer
	number, line       int
	sites              []int32 // a site's index, or the complement of an index into names
	far                []int32 // likewise
	costs, preferences []float64
}

// listedName is a name on some list, with its site once that has been looked up.
type listedName struct {
	text  string
	site  int
	found bool
}

var customerKeys = []string{"sites", "costs", "name", "preferences", "unserved_cost", "demand", "location", "far"}

func (r *jsonReader) readCustomer() {
	r.admit(1)
	c := jsonCustomer{number: r.customers}
	r.object("a customer", customerKeys, func(key string) {
		switch key {
		case "sites":
			c.line = r.Line()
			c.sites = r.siteList()
		case "far":
			c.far = r.siteList()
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
		default:
			c.Location = r.location()
		}
	})
	c.line = cmp.Or(c.line, r.Line())
	r.customers++
	switch {
	case !r.OK():
	case c.costs == nil:
		r.fail(&c, `it has no "costs"`)
	case r.haveSites && r.options.MaxDistance == nil: // distances must wait for the key "geographic"
		r.add(&c)
	case r.customers > valid.MaxCustomers:
		r.Failf("more than %d customers", valid.MaxCustomers)
	default:
		r.waiting = append(r.waiting, new(c))
	}
}

func (r *jsonReader) add(c *jsonCustomer) {
	r.resolve(c, c.sites)
	if c.sites == nil {
		c.sites = r.allSites()
		if c.preferences == nil {
			c.preferences = c.costs
		}
	}
	if len(c.far) > 0 {
		r.resolve(c, c.far)
		slices.Sort(c.far)
		r.far[c.number] = c.far
	}
	if r.options.MaxDistance != nil && r.OK() {
		r.keepNear(c, *r.options.MaxDistance)
	}
	r.Check(r.ctx.Err())
	if r.OK() {
		r.FailAt(c.line, r.builder.AdoptCustomer(c.Customer, c.sites, c.costs, c.preferences))
	}
}

// keepNear takes the sites beyond a limit off a customer's list.
func (r *jsonReader) keepNear(c *jsonCustomer, limit float64) {
	if len(c.costs) != len(c.sites) || c.preferences != nil && len(c.preferences) != len(c.sites) {
		return // the builder says so
	}
	geometry, _ := geometryOf(r.builder.Geographic)
	sites, costs, preferences := c.sites, c.costs, c.preferences
	c.sites, c.costs, c.preferences = nil, nil, nil
	for k, i := range sites {
		site := r.places[i]
		if c.Location == nil || site.Location == nil {
			r.fail(c, "--consider-within needs coordinates, and it or site %.60q has no location", site.Name)
			return
		}
		if geometry.Distance(*c.Location, *site.Location) > limit {
			continue
		}
		c.sites, c.costs = append(c.sites, i), append(c.costs, costs[k])
		if preferences != nil {
			c.preferences = append(c.preferences, preferences[k])
		}
	}
}

// resolve turns the names and numbers on one of a customer's lists into indices.
func (r *jsonReader) resolve(c *jsonCustomer, list []int32) {
	for k := 0; k < len(list) && r.OK(); k++ {
		switch site := list[k]; {
		case site < 0:
			index, known := r.siteOf(^site)
			if !known {
				r.fail(c, "its list holds %q, but no site has that name", r.names[^site].text)
			}
			list[k] = int32(index)
		case len(r.misleading) > 0 && r.misleading[site]:
			r.fail(c, "its list holds the number %d, but the site of that name is not at that position: "+
				"write names, in quotes", site+1)
		case int(site) >= r.sites:
			r.fail(c, "its list holds site %d, but there are %d sites", site+1, r.sites)
		}
	}
}

// siteOf returns the site that has one of r.names.
func (r *jsonReader) siteOf(nameID int32) (site int, known bool) {
	name := &r.names[nameID]
	if !name.found {
		name.site, name.found = r.siteNumbers[name.text]
	}
	return name.site, name.found
}

func (r *jsonReader) fail(c *jsonCustomer, format string, args ...any) {
	name := cmp.Or(c.Name, spell.DefaultName(c.number))
	r.FailAt(c.line, fmt.Errorf("customer %q: %s", name, fmt.Sprintf(format, args...)))
}

// someNumbers appends the next few elements of an array to r.numbers.
func (r *jsonReader) someNumbers(key string) {
	r.numbers = slices.Grow(r.numbers, 64)
	n := r.Numbers(r.numbers[len(r.numbers):cap(r.numbers)], ',')
	r.numbers = r.numbers[:len(r.numbers)+n]
	if n == 0 {
		r.ExpectedNumber("an element of %q of customer %d", key, r.customers+1)
	}
}

func (r *jsonReader) checkLength(length int) {
	if length > valid.MaxSites {
		r.Failf("a list has more than %d entries", valid.MaxSites)
	}
}

func (r *jsonReader) numberList(key string) []float64 {
	r.numbers = r.numbers[:0]
	r.array(func() {
		r.someNumbers(key)
		r.checkLength(len(r.numbers))
	})
	return append([]float64{}, r.numbers...)
}

// siteList reads sites given by name or by number.
func (r *jsonReader) siteList() []int32 {
	r.listed = r.listed[:0]
	r.array(func() {
		r.checkLength(len(r.listed))
		if name, ok := r.Quoted(); ok {
			r.listed = append(r.listed, ^r.nameID(name))
			return
		}
		r.numbers = r.numbers[:0]
		r.someNumbers("sites")
		for _, number := range r.numbers {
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

func (r *jsonReader) nameID(name []byte) int32 {
	id, ok := r.nameIDs[string(name)]
	if !ok {
		id, r.names = int32(len(r.names)), append(r.names, listedName{text: string(name)})
		r.nameIDs[r.names[id].text] = id
		if len(r.names) > valid.MaxSites {
			r.Failf("the lists name more than %d sites", valid.MaxSites)
		}
	}
	return id
}
