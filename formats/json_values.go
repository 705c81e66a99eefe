package formats

import (
	"slices"

	"uflh/formats/internal/scan"
	"uflh/instance"
	"uflh/internal/valid"
)

// object calls field at the value of each key. A null counts as no key,
// but for a fixed cost: that is a missing value, which must not pass for 0.
func (r *jsonReader) object(what string, keys []string, field func(key string)) {
	seen := 0 // a bit for each key
	r.items("{}", what, func() {
		key, ok := r.Quoted()
		k := slices.IndexFunc(keys, func(known string) bool { return known == string(key) })
		switch {
		case !ok:
			r.Expected("a key in double quotes")
		case k < 0 && what == "the instance" && isOneOf(string(key), "status", "open", "assignment"):
			r.Failf("the key %q belongs to a result, but an instance is needed here", key)
		case k < 0:
			r.Failf("unknown key %s: %s has the keys %q", scan.Quote(key), what, keys)
		case seen>>k&1 == 1:
			r.Failf("the key %q comes twice", key)
		default:
			seen |= 1 << k
			r.Require(':')
			if keys[k] == "fixed_cost" || !r.At('n') || !r.Keyword("null") {
				field(keys[k])
			}
		}
	})
}

// items reads an array or an object, between its two brackets. It calls read for what stands between the commas.
func (r *jsonReader) items(brackets, what string, read func()) {
	if !r.Accept(brackets[0]) {
		r.Expected("%q, to begin %s", brackets[:1], what)
	}
	for first := true; r.OK() && !r.Accept(brackets[1]); first = false {
		if !first && !r.Accept(',') {
			r.Expected(`"," or %q`, brackets[1:])
		}
		read()
	}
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

// someNumbers reads the next few elements of a customer's array. They are valid until the next call.
func (r *jsonReader) someNumbers(key string) []float64 {
	n := r.Numbers(r.batch[:], ',')
	if n == 0 {
		r.ExpectedNumber("an element of %q of customer %d", key, r.customers+1)
	}
	return r.batch[:n]
}

func (r *jsonReader) checkLength(length int) {
	if length > valid.MaxSites {
		r.Failf("a list has more than %d entries", valid.MaxSites)
	}
}

// nameID returns the number that stands for a site's name until the sites are known, as they may come last.
func (r *jsonReader) nameID(name []byte) int32 {
	id, known := r.nameIDs[string(name)]
	if !known {
		id, r.names = int32(len(r.names)), append(r.names, siteName{text: string(name), site: -1})
		r.nameIDs[r.names[id].text] = id
		if len(r.names) > valid.MaxSites {
			r.Failf("the file names more than %d sites", valid.MaxSites)
		}
	}
	return id
}
