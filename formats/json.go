package formats

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"uflh/instance"
	"uflh/internal/geo"
	"uflh/internal/spell"
)

// jsonSchema is the version of the JSON form that is written, and the highest that is read.
const jsonSchema = 1

// jsonReader reads the JSON form in one pass, several times faster than
// encoding/json and without holding the text. It knows every key and skips
// nothing, so it never descends further than the form does.
type jsonReader struct {
	*parser
	places     []instance.Site  // the sites, as they were read
	names      []siteName       // by [jsonReader.nameID]
	nameIDs    map[string]int32 // by text
	misleading map[int32]bool   // indices whose number is the name of another site

	// Customers that come before the sites, as when keys are sorted, wait for them.
	waiting []*jsonCustomer

	rules         instance.Rules
	linear, needs []jsonRule
	far           map[int][]int32 // by customer, in rising order

	batch   [256]float64 // the memory in which arrays are read
	listed  []int32
	numbers []float64
}

// siteName is a name that the file uses, with its site, or -1 while there is none.
type siteName struct {
	text string
	site int32
}

var instanceKeys = []string{
	"schema", "sites", "customers", "min_open", "max_open", "rules", "min_served", "far_beyond",
	"geographic", "comment",
}

func readJSON(p *parser) {
	r := jsonReader{parser: p, nameIDs: map[string]int32{}, misleading: map[int32]bool{}, far: map[int][]int32{}}
	r.object("the instance", instanceKeys, r.readInstanceKey)
	r.requireEnd("the instance")
	for j := 0; j < len(r.waiting) && r.sites > 0 && r.OK(); j++ {
		r.addCustomer(r.waiting[j])
	}
	r.finishRules()
	r.keep(r.builder.Build())
	r.apply(r.rules)
	if r.OK() {
		r.input.Capacities = capacitiesOf(r.input.Instance)
		r.input.measureLocations()
	}
}

func (r *jsonReader) readInstanceKey(key string) {
	switch key {
	case "schema":
		if schema := r.Count("the schema", 1, math.MaxInt32); schema > jsonSchema {
			r.Failf("the file has schema %d, but this version of uflh reads up to %d", schema, jsonSchema)
		}
	case "sites":
		r.items("[]", "the sites", r.readSite)
	case "customers":
		r.items("[]", "the customers", r.readCustomer)
	case "rules":
		r.items("[]", "the rules", r.readRule)
	case "min_open":
		r.rules.MinOpen = new(r.Count(key, 0, math.MaxInt32))
	case "max_open":
		r.rules.MaxOpen = new(r.Count(key, 0, math.MaxInt32))
	case "min_served":
		r.rules.MinServed, r.rules.UnservedCost = new(r.number(key)), r.options.UnservedCost
	case "far_beyond":
		r.rules.MaxDistance = new(r.number(key))
	case "geographic":
		r.builder.Geographic = r.Keyword("true")
		if !r.builder.Geographic && !r.Keyword("false") {
			r.Expected("true or false")
		}
	case "comment":
		r.text(key)
	}
}

var siteKeys = []string{"name", "fixed_cost", "state", "capacity", "min_load", "needs", "location"}

func (r *jsonReader) readSite() {
	var site instance.Site
	var needed []string
	r.object("a site", siteKeys, func(key string) {
		switch key {
		case "name":
			site.Name = r.text(key)
		case "fixed_cost":
			site.FixedCost = r.readAmount(`"fixed_cost" of site`, r.sites)
		case "state":
			r.readState(&site)
		case "capacity":
			site.Capacity = new(r.number(key))
		case "min_load":
			site.MinLoad = r.number(key)
		case "needs":
			needed = r.readNeeds()
		case "location":
			site.Location = r.location()
		}
	})
	site.Name = cmp.Or(site.Name, spell.DefaultName(r.sites))
	if number, err := strconv.ParseInt(site.Name, 10, 32); err == nil && int(number) != r.sites+1 {
		r.misleading[int32(number-1)] = true
	}
	r.Check(r.builder.AddSite(site))
	id := r.nameID([]byte(site.Name))
	r.names[id].site, r.places = int32(r.sites), append(r.places, site)
	r.sites++
	for _, name := range needed {
		r.addNeed(site.Name, name)
	}
}

const competitorState = "competitor"

var stateNames = [...]string{instance.Free: "free", instance.ForcedOpen: "open", instance.ForcedClosed: "closed"}

func (r *jsonReader) readState(site *instance.Site) {
	name := r.text("state")
	state := slices.Index(stateNames[:], name)
	site.State, site.Competitor = instance.State(max(state, 0)), name == competitorState
	if state < 0 && !site.Competitor {
		r.Failf(`the state of site %d must be "free", "open", "closed" or "competitor"`, r.sites+1)
	}
}

// measureLocations gives the distances of an input in which every site and customer has a location.
func (input *Input) measureLocations() {
	in := input.Instance
	if !labelsOf(in).allLocations {
		return
	}
	geometry, unit := geometryOf(in.Geographic())
	input.DistanceUnit = unit
	input.Distance = func(customer, site int) float64 {
		return geometry.Distance(*in.Customer(customer).Location, *in.Site(site).Location)
	}
}

// geometryOf returns how the locations of a JSON file are measured.
func geometryOf(geographic bool) (geometry instance.Geometry, unit string) {
	if geographic {
		return instance.Geometry{Radius: geo.EarthRadius}, "km"
	}
	return instance.Geometry{}, ""
}
