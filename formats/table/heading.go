package table

import (
	"slices"
	"strings"
)

// fit says how plainly a heading means a field in a table of this role: 0 for
// not at all, and otherwise the lower the plainer.
func (role Role) fit(field Field, heading string) int {
	parts := words(heading)
	whole := strings.Join(parts, "")
	has := func(these ...string) bool {
		return slices.ContainsFunc(parts, func(word string) bool { return slices.Contains(these, word) })
	}
	synonyms := field.synonyms()
	switch {
	case whole == "":
		return 0
	case whole == synonyms[0]:
		return 1
	case field == Site || field == Customer:
		return role.fitAsName(field, whole)
	case slices.Contains(synonyms, whole):
		return 2
	case field == FixedCost && role == Sites && whole == "cost":
		return 3
	case has("id", "name") || slices.ContainsFunc(fieldsOf(""), func(f Field) bool { return f != Distance && slices.Contains(f.synonyms(), whole) }):
		return 0
	case has(field.telltales()...):
		return 2
	case (field == Cost || field == Preference) && has("distance", "dist", "km", "miles", "minutes", "duration", "traveltime"):
		return 3
	}
	return 0
}

func (role Role) fitAsName(field Field, whole string) int {
	for k, ending := range []string{"", "s", "name", "id", "code", "no", "number"} {
		if stem, ok := strings.CutSuffix(whole, ending); ok && slices.Contains(field.synonyms(), stem) {
			return 2 + k
		}
	}
	if k := slices.Index([]string{"name", "label", "city", "town", "location", "place", "id", "code", "no", "number"}, whole); k >= 0 && role != Links {
		return 10 + k
	}
	return 0
}

// telltales are words that give a heading away, as in "Demand 2024".
func (f Field) telltales() []string {
	switch f {
	case Cost, Profit, Capacity, Demand, Score, Attractiveness:
		return []string{string(f)}
	case Preference:
		return []string{"preference", "rank"}
	case FixedCost:
		return []string{"fixed", "opening"}
	case UnservedCost:
		return []string{"unserved"}
	case Latitude:
		return []string{"lat", "latitude"}
	case Longitude:
		return []string{"lon", "lng", "longitude"}
	}
	return nil
}

// isDistance reports whether a heading speaks of a distance or a travel time.
func isDistance(heading string) bool {
	parts := words(unbracket(heading))
	has := func(these ...string) bool {
		return slices.ContainsFunc(parts, func(word string) bool { return slices.Contains(these, word) })
	}
	return !has("cost", "costs", "price", "per", "rank", "id") && (has("distance", "distances", "dist", "duration", "time", "length") || distanceUnit(heading) != "")
}

func unbracket(heading string) string {
	return strings.NewReplacer("(", " ", "[", " ").Replace(heading)
}

// distanceUnit returns the unit that a heading names, or "".
func distanceUnit(heading string) string {
	for _, word := range words(unbracket(heading)) {
		switch word {
		case "km", "kilometers", "kilometres":
			return "km"
		case "mi", "mile", "miles":
			return "mi"
		case "meters", "metres":
			return "m"
		case "min", "mins", "minutes":
			return "min"
		case "hours":
			return "h"
		case "seconds":
			return "s"
		}
	}
	return ""
}
