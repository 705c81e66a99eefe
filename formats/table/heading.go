package table

import (
	"slices"
	"strings"
)

// This file decides what a heading means, by the words in heading_words.go.

// plainness says how plainly a heading means a field. The lower is the plainer,
// apart from unrelated.
type plainness int

const (
	unrelated plainness = 0
	ownName   plainness = 1
	synonym   plainness = 2  // for a name, its ending adds to this
	standIn   plainness = 3  // a distance for a cost or a preference, or a site's cost for its fixed cost
	anyName   plainness = 10 // "name" or "city" for a site or a customer; its place in placeNames adds to this
)

// meaning says how plainly a heading means a field in a table of this role.
func (role Role) meaning(field Field, heading string) plainness {
	parts, known := words(heading), field.vocabulary()
	whole := strings.Join(parts, "")
	switch own, _, _ := strings.Cut(string(known.synonyms), " "); {
	case whole == "":
		return unrelated
	case whole == own:
		return ownName
	case field == Site || field == Customer:
		return role.meaningAsName(known.synonyms, whole)
	case known.synonyms.has(whole):
		return synonym
	case field == FixedCost && role == Sites && whole == "cost":
		return standIn
	case wordList("id name").hasAny(parts):
	case known.telltales.hasAny(parts) && fieldCalled(whole) == "":
		return synonym
	case (field == Cost || field == Preference) && standInDistances.hasAny(parts):
		return standIn
	}
	return unrelated
}

func (role Role) meaningAsName(synonyms wordList, whole string) plainness {
	for k, ending := range append([]string{""}, strings.Fields(string(nameEndings))...) {
		if stem, ok := strings.CutSuffix(whole, ending); ok && synonyms.has(stem) {
			return synonym + plainness(k)
		}
	}
	if role != Links && placeNames.has(whole) {
		return anyName + plainness(placeNames.index(whole))
	}
	return unrelated
}

// means reports whether a heading is one of the field's synonyms.
func (f Field) means(heading string) bool { return f.vocabulary().synonyms.has(key(heading)) }

// mayMean reports whether a heading will do for a field that a table would lack otherwise.
func (f Field) mayMean(heading string) bool {
	return f.vocabulary().fallbacks.hasAny(stems(heading)) || f == Cost && isDistance(heading)
}

// isHinted reports whether the heading of an unused column suggests the field.
func (f Field) isHinted(heading string) bool {
	hints := f.vocabulary().hints
	return hints.hasAny(stems(heading)) || hints.has(key(heading))
}

// fieldCalled returns the field that a word means, or "".
func fieldCalled(word string) Field {
	whole := key(word)
	for _, field := range fieldsOf("") {
		if field.vocabulary().synonyms.has(whole) {
			return field
		}
	}
	return ""
}

// isID reports whether a heading speaks of names or numbers that tell things apart.
func isID(heading string) bool { return idWords.hasAny(stems(heading)) }

// isEnd reports whether a heading names the origins or the destinations of trips, as "from_id" does.
func isEnd(heading string, end wordList) bool {
	parts := slices.DeleteFunc(stems(heading), func(word string) bool {
		return idWords.has(word) || placeNames.has(word) || wordList("point zone address").has(word)
	})
	return len(parts) == 1 && (end.has(parts[0]) || end.has(strings.TrimSuffix(parts[0], "id")) || end.has(strings.TrimSuffix(parts[0], "name")))
}

// isDistance reports whether a heading speaks of a distance or a travel time.
func isDistance(heading string) bool {
	parts := stems(heading)
	return !notDistances.hasAny(parts) && (standInDistances.hasAny(parts) || otherDistances.hasAny(parts) || distanceUnit(heading) != "")
}

// distanceUnit returns the unit that a heading names, or "".
func distanceUnit(heading string) string {
	parts := stems(heading)
	for _, names := range []wordList{"km kilometers kilometres", "mi mile miles", "min mins minutes", "m meters metres", "h hours hrs", "s sec secs seconds"} {
		unit, _, _ := strings.Cut(string(names), " ")
		if slices.ContainsFunc(parts, func(word string) bool {
			return names.has(word) && (len(word) > 1 || len(parts) > 1 && speaksOfDistance(parts))
		}) {
			return unit
		}
	}
	return ""
}

func speaksOfDistance(parts []string) bool {
	return standInDistances.hasAny(parts) || otherDistances.hasAny(parts)
}

// isTitle reports whether the title of a sheet, or a word, names a role.
func (role Role) isTitle(title string) bool {
	singular := strings.TrimSuffix(key(title), "s")
	switch role {
	case Links:
		return wordList("link cost distance").has(singular)
	case Sites:
		return Site.means(singular) || singular == "facilitie"
	case Customers:
		return Customer.means(singular)
	}
	return singular+"s" == string(role)
}

// wordLeaning is 1 for a label that begins with a word for customers, as "Customer \ Site"
// does, -1 for one for sites, as "Depot 3", and otherwise 0.
func wordLeaning(label string) int {
	switch parts := stems(label); {
	case len(parts) == 0:
	case Customers.isTitle(parts[0]):
		return 1
	case Sites.isTitle(parts[0]):
		return -1
	}
	return 0
}

// marginField returns the field that a matrix's row or column of this name holds, or "".
func marginField(name string) Field {
	for _, field := range []Field{FixedCost, Demand, UnservedCost, Capacity} {
		if strings.TrimSuffix(key(name), "s") == key(string(field)) {
			return field
		}
	}
	return ""
}

// isCorner reports whether a label may stand above the names of a matrix's rows.
func isCorner(label string) bool {
	parts := stems(label)
	return len(parts) == 0 || strings.ContainsAny(label, `\/`) || wordLeaning(label) != 0 || isID(label) || isDistance(label) ||
		placeNames.hasAny(parts) || regionWords.hasAny(parts) || isEnd(label, originWords) || isEnd(label, destinationWords) ||
		Customer.mayMean(label) || Site.mayMean(label) || slices.ContainsFunc(parts, func(word string) bool { return fieldCalled(word) != "" })
}
