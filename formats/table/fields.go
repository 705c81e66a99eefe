package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Field says what a column holds.
type Field string

// The fields.
const (
	Customer       Field = "customer"
	Site           Field = "site"
	Name           Field = "name" // Site in a table of sites, Customer in one of customers
	Cost           Field = "cost"
	Profit         Field = "profit"     // in place of Cost
	Distance       Field = "distance"   // for Options.MaxDistance and reports; it may be the cost or the preference too
	Capacity       Field = "capacity"   // for reports alone
	Preference     Field = "preference" // lower is better
	Score          Field = "score"      // higher is better
	Demand         Field = "demand"
	FixedCost      Field = "fixed_cost"
	UnservedCost   Field = "unserved_cost"
	Attractiveness Field = "attractiveness"
	Status         Field = "status" // open, closed or free
	ForcedOpen     Field = "forced_open"
	ForcedClosed   Field = "forced_closed"
	Latitude       Field = "lat"
	Longitude      Field = "lon"
	X              Field = "x"
	Y              Field = "y"
)

// fieldsOf returns the fields that a table can hold, in the order in which
// they claim columns, and for "" those of all tables.
func fieldsOf(role Role) []Field {
	switch role {
	case Links:
		return []Field{Customer, Site, FixedCost, UnservedCost, Cost, Profit, Score, Preference, Demand, Capacity, Distance}
	case Sites:
		return []Field{Site, Name, FixedCost, Attractiveness, Status, ForcedOpen, ForcedClosed, Latitude, Longitude, X, Y, Capacity}
	case Customers:
		return []Field{Customer, Name, UnservedCost, Demand, Latitude, Longitude, X, Y}
	case "":
		return []Field{
			Customer, Site, Name, Cost, Profit, Distance, Preference, Score, Demand, FixedCost, UnservedCost, Capacity,
			Attractiveness, Status, ForcedOpen, ForcedClosed, Latitude, Longitude, X, Y,
		}
	}
	return nil
}

// synonyms returns the keys of the headings that plainly mean a field.
func (f Field) synonyms() []string {
	switch f {
	case Customer:
		return []string{"customer", "client", "user", "demandpoint", "tract", "zone"}
	case Site:
		return []string{"site", "facility", "store", "warehouse", "depot", "plant", "dc", "candidate"}
	case Cost:
		return []string{"cost", "costs", "servicecost", "unitcost", "transportcost", "shippingcost", "deliverycost"}
	case Preference:
		return []string{"preference", "preferences", "pref", "rank", "ranking", "choice"}
	case Score:
		return []string{"score", "utility", "rating", "preferencescore"}
	case Demand:
		return []string{"demand", "weight", "population", "quantity", "qty", "volume"}
	case FixedCost:
		return []string{"fixedcost", "fixedcosts", "fixed", "openingcost", "opencost", "setupcost", "rent"}
	case UnservedCost:
		return []string{"unservedcost", "unserved", "penalty", "lostsalescost"}
	case Attractiveness:
		return []string{"attractiveness", "attraction", "appeal"}
	case Status:
		return []string{"status", "forced", "force"}
	case ForcedOpen:
		return []string{"forcedopen", "forceopen", "mustopen"}
	case ForcedClosed:
		return []string{"forcedclosed", "forceclosed", "mustclose"}
	case Latitude:
		return []string{"lat", "latitude"}
	case Longitude:
		return []string{"lon", "long", "lng", "longitude"}
	case X:
		return []string{"x", "easting", "xcoord", "xcoordinate"}
	case Y:
		return []string{"y", "northing", "ycoord", "ycoordinate"}
	}
	return []string{string(f)}
}

func (f Field) means(heading string) bool { return slices.Contains(f.synonyms(), key(heading)) }

func (f Field) words() string { return strings.ReplaceAll(string(f), "_", " ") }

// fieldCalled returns the field that a word means, or else the word.
func fieldCalled(word string) Field {
	for _, field := range fieldsOf("") {
		if field.means(word) {
			return field
		}
	}
	return Field(word)
}

// key reduces a heading to its words: "Fixed cost (€)" becomes "fixedcost".
func key(heading string) string { return strings.Join(words(heading), "") }

// words splits a heading at punctuation and inner capitals, and lowers the
// words. What stands in brackets is left out.
func words(heading string) []string {
	const longest = 400 // bytes; a cell may hold megabytes, and is asked for many fields
	heading = heading[:min(len(heading), longest)]
	if at := strings.IndexAny(heading, "(["); at > 0 {
		heading = heading[:at]
	}
	var spaced strings.Builder
	var last rune
	for _, r := range norm.NFKC.String(heading) {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(last):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.Fields(spaced.String())
}
