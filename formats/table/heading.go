package table

import (
	"slices"
	"strings"
	"unicode"
)

// This file decides what a heading means, by the words in heading_words.go.

// plainness says how plainly a heading means a field. The lower is the plainer, apart from unrelated.
type plainness int

const (
	unrelated plainness = 0
	ownName   plainness = 1
	synonym   plainness = 2  // for a name, its ending adds to this
	standIn   plainness = 3  // a distance for a cost, or a site's cost for its fixed cost
	anyName   plainness = 10 // "name" or "city" for a site or a customer; its place in placeNames adds to this
)

// meaning says how plainly a heading means a field in a table of this role.
func (role Role) meaning(field fieldID, heading string) plainness {
	parts, known := words(heading), vocabularies[field]
	whole := strings.Join(parts, "")
	switch {
	case whole == "", role == Links && !field.isHeadedInLinks():
	case whole == field.key():
		return ownName
	case field.in(siteField, customerField):
		return role.meaningAsName(known.synonyms, whole)
	case known.synonyms.has(whole):
		return synonym
	case field == fixedCostField && role == Sites && whole == "cost":
		return standIn
	case aboutWords.hasAny(parts), field == capacityField && minLoadField.hinted(heading),
		field.in(capacityField, demandField) && moneyWords.hasAny(parts),
		field == costField && slices.Contains(parts, "per") && distanceUnit(heading) != "" && !strings.Contains(heading, "("):
	case known.telltales.hasAny(append(parts, whole)) && fieldCalled(whole) == "":
		return synonym
	case field == costField && standInDistances.hasAny(parts):
		return standIn
	}
	return unrelated
}

// isHeadedInLinks reports whether a heading can give links the field. There, a "unit cost" or
// a "status" is the link's own, and not its site's.
func (f fieldID) isHeadedInLinks() bool {
	return !f.in(unitCostField, unitProfitField, appealField) && !f.in(siteLabels...)
}

func (role Role) meaningAsName(synonyms wordList, whole string) plainness {
	for k, ending := range []string{"", "s", "name", "id", "code", "no", "number"} {
		if stem, ok := strings.CutSuffix(whole, ending); ok && synonyms.has(stem) {
			return synonym + plainness(k)
		}
	}
	if place, found := placeNames.places[whole]; found && role != Links {
		return anyName + plainness(place)
	}
	return unrelated
}

func (f fieldID) key() string { return strings.ReplaceAll(string(f), "_", "") }

// means reports whether a heading is the field's name, or a synonym.
func (f fieldID) means(heading string) bool { return f.isCalled(key(heading)) }

func (f fieldID) isCalled(whole string) bool {
	return whole == f.key() || vocabularies[f].synonyms.has(whole)
}

// hinted reports whether a heading has a word that suggests the field.
func (f fieldID) hinted(heading string) bool {
	parts := stems(heading)
	return vocabularies[f].hints.hasAny(parts) || vocabularies[f].telltales.hasAny(parts) || f.means(heading)
}

// fieldCalled returns the field that a word means, or "".
func fieldCalled(word string) fieldID {
	whole, all := key(word), fieldsOf[""]
	at := slices.IndexFunc(all, func(f fieldID) bool { return f.key() == whole })
	if at < 0 {
		at = slices.IndexFunc(all, func(f fieldID) bool { return vocabularies[f].synonyms.has(whole) })
	}
	if at < 0 {
		return ""
	}
	return all[at]
}

// isID reports whether a heading speaks of names or numbers that tell things apart, and not of a "number of" things.
func isID(heading string) bool {
	parts := stems(heading)
	counts := len(parts) > 1 && slices.Contains([]string{"no", "num", "number", "nr", "numero"}, parts[0])
	return idWords.hasAny(parts) && !counts
}

// isMoney reports whether a heading speaks of a sum of money.
func isMoney(heading string) bool {
	return moneyWords.hasAny(stems(heading)) || strings.ContainsFunc(heading, func(r rune) bool {
		return unicode.Is(unicode.Sc, r)
	})
}

// isEnd reports whether a heading names the origins or the destinations of trips, as "from_id" does.
func isEnd(heading string, end wordList) bool {
	parts := slices.DeleteFunc(stems(heading), func(word string) bool {
		return idWords.has(word) || placeNames.has(word) || endFillers.has(word)
	})
	return len(parts) == 1 && end.has(strings.TrimSuffix(strings.TrimSuffix(parts[0], "id"), "name"))
}

func isOrigin(heading string) bool { return isEnd(heading, originWords) }

func isDestination(heading string) bool { return isEnd(heading, destinationWords) }

// isDistance reports whether a heading speaks of a distance or a travel time.
func isDistance(heading string) bool {
	parts := stems(heading)
	return !notDistances.hasAny(parts) && (speaksOfDistance(parts) || distanceUnit(heading) != "")
}

func speaksOfDistance(parts []string) bool {
	return standInDistances.hasAny(parts) || otherDistances.hasAny(parts)
}

var unitNames = [][]string{
	{"km", "kilometers", "kilometres"}, {"mi", "mile", "miles"}, {"min", "mins", "minutes"},
	{"m", "meters", "metres"}, {"h", "hours", "hrs"}, {"s", "sec", "secs", "seconds"},
}

// distanceUnit returns the unit that a heading names, or "".
func distanceUnit(heading string) string {
	parts := stems(heading)
	for _, names := range unitNames {
		for _, word := range parts {
			if slices.Contains(names, word) && (len(word) > 1 || speaksOfDistance(parts)) {
				return names[0]
			}
		}
	}
	return ""
}

// isTitle reports whether the title of a sheet, or a word, names a role.
func (role Role) isTitle(title string) bool {
	singular := strings.TrimSuffix(key(title), "s")
	switch role {
	case Links:
		return singular == "link" || singular == "cost" || singular == "distance"
	case Sites, Customers:
		return role.subject().isCalled(singular) || role == Sites && singular == "facilitie"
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

// isCorner reports whether a label may stand above the names of a matrix's rows.
func isCorner(label string) bool {
	parts := stems(label)
	return len(parts) == 0 || strings.ContainsAny(label, `\/`) || wordLeaning(label) != 0 || isID(label) ||
		isDistance(label) || placeNames.hasAny(parts) || regionWords.hasAny(parts) || isOrigin(label) ||
		isDestination(label) || customerField.hinted(label) || siteField.hinted(label) ||
		slices.ContainsFunc(parts, func(word string) bool { return fieldCalled(word) != "" })
}
