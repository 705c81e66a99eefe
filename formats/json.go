package formats

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"uflh/formats/internal/scan"
	"uflh/instance"
	"uflh/internal/spell"
)

// jsonSchema is the version of the JSON form that is written, and the highest that is read.
const jsonSchema = 1

// jsonReader reads the JSON form in one pass, several times faster than
// encoding/json and without holding the text. It knows every key and skips
// nothing, so it never descends further than the form does.
type jsonReader struct {
	*parser
	places      []instance.Site // the sites, as they were read
	siteNumbers map[string]int  // by name
	haveSites   bool
	misleading  map[int32]bool // indices whose number is the name of another site

	// Customers that come before the sites, as when keys are sorted, wait for them.
	waiting []*jsonCustomer

	rules         instance.Rules
	linear, needs []jsonRule
	far           map[int][]int32 // by customer, in rising order

	names   []listedName
	nameIDs map[string]int32 // indices into names

	listed  []int32
	numbers []float64
}

var instanceKeys = []string{
	"schema", "sites", "customers", "min_open", "max_open", "rules", "min_served", "far_beyond",
	"geographic", "comment",
}

func readJSON(p *parser) *instance.Instance {
	r := jsonReader{parser: p, nameIDs: map[string]int32{}, misleading: map[int32]bool{}, far: map[int][]int32{}}
	r.object("the instance", instanceKeys, r.readInstanceKey)
	if r.More() {
		r.Expected("the end of the file")
	}
	for j := 0; j < len(r.waiting) && r.sites > 0 && r.OK(); j++ {
		r.add(r.waiting[j])
	}
	if r.OK() {
		r.finishRules()
	}
	return r.buildWith(r.rules)
}

func (r *jsonReader) readInstanceKey(key string) {
	switch key {
	case "schema":
		if schema := r.Count("the schema", 1, math.MaxInt32); schema > jsonSchema {
			r.Failf("the file has schema %d, but this version of uflh reads up to %d", schema, jsonSchema)
		}
	case "sites":
		r.array(r.readSite)
		r.haveSites = true
	case "customers":
		r.array(r.readCustomer)
	case "min_open":
		r.rules.MinOpen = new(r.Count(key, 0, math.MaxInt32))
	case "max_open":
		r.rules.MaxOpen = new(r.Count(key, 0, math.MaxInt32))
	case "rules":
		r.array(r.readRule)
	case "min_served":
		r.rules.MinServed, r.rules.UnservedCost = new(r.number(key)), r.options.UnservedCost
	case "far_beyond":
		r.rules.MaxDistance = new(r.number(key))
	case "geographic":
		r.builder.Geographic = r.Keyword("true")
		if !r.builder.Geographic && !r.Keyword("false") {
			r.Expected("true or false")
		}
	default:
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
			number, err := strconv.ParseInt(site.Name, 10, 32)
			if err == nil && number > 0 && int(number) != r.sites+1 {
				r.misleading[int32(number-1)] = true
			}
		case "fixed_cost":
			site.FixedCost = r.number(key)
			if site.FixedCost < 0 {
				r.Failf("site %d: the fixed cost %g is negative", r.sites+1, site.FixedCost)
			}
		case "state":
			r.readState(&site)
		case "capacity":
			site.Capacity = new(r.number(key))
		case "min_load":
			site.MinLoad = r.number(key)
		case "needs":
			needed = r.readNeeds()
		default:
			site.Location = r.location()
		}
	})
	site.Name = cmp.Or(site.Name, spell.DefaultName(r.sites))
	for _, name := range needed {
		r.addNeed(site.Name, name)
	}
	r.Check(r.builder.AddSite(site))
	if r.siteNumbers == nil {
		r.siteNumbers = map[string]int{}
	}
	r.places, r.siteNumbers[site.Name] = append(r.places, site), r.sites
	r.sites++
}

func (r *jsonReader) readState(site *instance.Site) {
	name := r.text("state")
	state := slices.Index(stateNames[:], name)
	site.State, site.Competitor = instance.State(max(state, 0)), name == competitorState
	if state < 0 && !site.Competitor {
		r.Failf(`the state of site %d must be "free", "open", "closed" or "competitor"`, r.sites+1)
	}
}

const competitorState = "competitor"

var stateNames = [...]string{instance.Free: "free", instance.ForcedOpen: "open", instance.ForcedClosed: "closed"}

// object calls field at the value of each key. A null counts as no key,
// but for a fixed cost: that is a missing value, which must not pass for 0.
func (r *jsonReader) object(what string, keys []string, field func(key string)) {
	if !r.Accept('{') {
		r.Expected(`"{", to begin %s`, what)
	}
	if r.Accept('}') {
		return
	}
	for seen, more := 0, true; more && r.OK(); more = r.separator('}') {
		key, ok := r.Quoted()
		k := slices.IndexFunc(keys, func(known string) bool { return known == string(key) })
		switch {
		case !ok:
			r.Expected("a key in double quotes")
		case k < 0 && slices.Contains([]string{"status", "open", "assignment"}, string(key)) && keys[0] == "schema":
			r.Failf("the key %q belongs to a result, but an instance is needed here", key)
		case k < 0:
			r.Failf("unknown key %s: %s has the keys %q", scan.Quote(key), what, slices.Clone(keys))
		case seen>>k&1 == 1:
			r.Failf("the key %q comes twice", key)
		default:
			seen |= 1 << k
			r.Require(':')
			if keys[k] == "fixed_cost" || !r.null() {
				field(keys[k])
			}
		}
	}
}

// array calls elements, which reads one or more, until the array ends.
func (r *jsonReader) array(elements func()) {
	r.Require('[')
	if r.Accept(']') {
		return
	}
	for more := true; more && r.OK(); more = r.separator(']') {
		elements()
	}
}

// separator consumes a comma or the end, and reports whether it was the comma.
func (r *jsonReader) separator(end byte) bool {
	if r.Accept(',') {
		return true
	}
	if !r.Accept(end) {
		r.Expected(`"," or %q`, string(end))
	}
	return false
}

func (r *jsonReader) null() bool {
	text := r.Ahead()
	return len(text) > 0 && text[0] == 'n' && r.Keyword("null")
}

func (r *jsonReader) text(key string) string {
	text, ok := r.Quoted()
	if !ok {
		r.Expected("text in double quotes for %q", key)
	}
	return string(text)
}

func (r *jsonReader) number(key string) float64 {
	value, ok := r.Number()
	if !ok {
		r.ExpectedNumber("a number for %q", key)
	}
	return value
}

func (r *jsonReader) location() *instance.Point {
	r.Require('[')
	x := r.number("location")
	r.Require(',')
	y := r.number("location")
	r.Require(']')
	return &instance.Point{X: x, Y: y}
}
