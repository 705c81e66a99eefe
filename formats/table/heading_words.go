package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// wordList is some words with a blank between them.
type wordList string

func (l wordList) index(word string) int { return slices.Index(strings.Fields(string(l)), word) }

func (l wordList) has(word string) bool {
	return word != "" && strings.Contains(" "+string(l)+" ", " "+word+" ")
}

func (l wordList) hasAny(words []string) bool { return slices.ContainsFunc(words, l.has) }

// vocabulary is the words by which headings speak of a field. A new word belongs
// among the last two kinds, as the first two would change how some file is read.
type vocabulary struct {
	synonyms  wordList // whole headings, as keys; the first is the field's own name
	telltales wordList // words that give a heading away, as in "Demand 2024"
	fallbacks wordList // words that count only where a table would lack the field otherwise
	hints     wordList // words that make an unused column worth a warning
}

func (f Field) vocabulary() vocabulary {
	switch f {
	case Customer:
		return vocabulary{synonyms: "customer client user demandpoint tract zone", fallbacks: "customer cust client demand segment buyer shopper household"}
	case Site:
		return vocabulary{synonyms: "site facility store warehouse depot plant dc candidate", fallbacks: "site facility fac product item sku supplier hub"}
	case Cost:
		return vocabulary{synonyms: "cost costs servicecost unitcost transportcost shippingcost deliverycost", telltales: "cost", fallbacks: "costs impedance"}
	case Profit:
		return vocabulary{synonyms: "profit profits", telltales: "profit", fallbacks: "margin revenue"}
	case Preference:
		return vocabulary{synonyms: "preference preferences pref rank ranking choice", telltales: "preference rank"}
	case Score:
		return vocabulary{synonyms: "score utility rating preferencescore", telltales: "score"}
	case Demand:
		return vocabulary{synonyms: "demand weight population quantity qty volume", telltales: "demand",
			hints: "population pop totpop poptot residents inhabitants people persons households hh weight weights wt demands quantity qty volume " +
				"orders units tons tonnes pallets visits trips patients students einwohner bedarf demanda poblacion"}
	case FixedCost:
		return vocabulary{synonyms: "fixedcost fixedcosts fixed openingcost opencost setupcost rent", telltales: "fixed opening",
			hints: "cost costs fixcost fixkosten price rent lease capex setup investment overhead"}
	case UnservedCost:
		return vocabulary{synonyms: "unservedcost unserved penalty lostsalescost", telltales: "unserved"}
	case Capacity:
		return vocabulary{synonyms: "capacity capacities cap", telltales: "capacity"}
	case Attractiveness:
		return vocabulary{synonyms: "attractiveness attraction appeal", telltales: "attractiveness"}
	case Status:
		return vocabulary{synonyms: "status forced force", hints: "active available allowed eligible enabled feasible include included candidate usable"}
	case ForcedOpen:
		return vocabulary{synonyms: "forcedopen forceopen mustopen",
			hints: "open opened existing exists current required mandatory must keep locked forced predefined preselected built facilitytype"}
	case ForcedClosed:
		return vocabulary{synonyms: "forcedclosed forceclosed mustclose", hints: "closed close exclude excluded forbidden banned blocked prohibited unavailable inactive"}
	case Latitude:
		return vocabulary{synonyms: "lat latitude", telltales: "lat latitude", fallbacks: "latitud latitudine breitengrad intptlat"}
	case Longitude:
		return vocabulary{synonyms: "lon long lng longitude", telltales: "lon lng longitude", fallbacks: "long longitud longitudine längengrad intptlon intptlong"}
	case X:
		return vocabulary{synonyms: "x easting xcoord xcoordinate", fallbacks: "x east easting coordx xcor xpos"}
	case Y:
		return vocabulary{synonyms: "y northing ycoord ycoordinate", fallbacks: "y north northing coordy ycor ypos"}
	}
	return vocabulary{synonyms: wordList(key(string(f)))}
}

// Words that belong to no one field.
const (
	nameEndings wordList = "s name id code no number"
	placeNames  wordList = "name label city town location place id code no number"
	idWords     wordList = "id oid fid gid vid uid objectid geoid index idx key code no nr num number name label zip zipcode postcode fips node unnamed"
	regionWords wordList = "st state province region county country zip postcode"
	otherWords  wordList = "year date time phone area elevation altitude z shape rank cluster group type class category age rate percent pct lat lon long x y"
	remarkWords wordList = "remark remarks note notes comment comments description memo"

	// Routing programs name the ends of a trip, not who is the customer.
	originWords      wordList = "origin origins orig from source src start input in o"
	destinationWords wordList = "destination destinations dest dst to target end near d"

	standInDistances wordList = "distance dist km miles minutes duration traveltime"
	otherDistances   wordList = "distances length time drivetime"
	notDistances     wordList = "cost costs price per rank id shape lead start end departure arrival service wait opening"
)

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

// stems returns a heading's words, those in brackets too, without final digits: POP2000 is "pop".
func stems(heading string) []string {
	parts := words(strings.Map(func(r rune) rune {
		if r == '(' || r == '[' {
			return ' '
		}
		return r
	}, heading[:min(len(heading), 400)]))
	for k := range parts {
		parts[k] = strings.TrimRight(parts[k], "0123456789")
	}
	return parts
}
