package vocab

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file holds the words by which headings are known. They only save questions: a
// column whose heading is not here is judged by its values, by package table.

// WordList is some words in lower case and without accents, with a space between them. A * at
// either end of one stands for any letters.
type WordList string

// Has reports whether the list has a word.
func (l WordList) Has(word string) bool {
	for listed := range strings.SplitSeq(string(l), " ") {
		stem, before := strings.CutPrefix(listed, "*")
		stem, after := strings.CutSuffix(stem, "*")
		if stem != "" && (word == stem || before && after && strings.Contains(word, stem) ||
			before && strings.HasSuffix(word, stem) || after && strings.HasPrefix(word, stem)) {
			return true
		}
	}
	return false
}

// HasAny reports whether the list has any of some words.
func (l WordList) HasAny(words []string) bool { return slices.ContainsFunc(words, l.Has) }

// Is reports whether a whole text, as a [Key], is in the list.
func (l WordList) Is(text string) bool { return l.Has(Key(text)) }

// In reports whether a heading has a word of the list.
func (l WordList) In(heading string) bool { return l.HasAny(Stems(heading)) }

// InTitle is [WordList.In] for the words as they stand, outside brackets. So it finds no
// coordinate in "Waste (t/y)" or "Y2025". A list that excuses a column from a question must use it.
func (l WordList) InTitle(heading string) bool { return l.HasAny(Words(heading)) }

// End reports whether a heading's last word, which says what it holds, is in the list. In "orders
// per year" that word says something else.
func (l WordList) End(heading string) bool {
	parts := Stems(heading)
	return len(parts) > 0 && l.Has(parts[len(parts)-1]) && !WordList("per by").HasAny(parts)
}

// Vocabulary is the words by which headings speak of a field.
type Vocabulary struct {
	Synonyms  WordList // whole headings, as keys
	Telltales WordList // words that give a heading away, as in "Demand 2024"
	Hints     WordList // words that count only where a table would lack the field otherwise
}

// Vocabularies holds the words of each field. Its own name needs no entry.
var Vocabularies = map[Field]Vocabulary{
	Customer: {"customer client user demandpoint tract zone", "",
		"customer cust client demand segment buyer shopper household kunde cliente klant"},
	Site: {"site facility store warehouse depot plant dc candidate", "",
		"site facility fac product item sku supplier hub standort"},
	Name: {"", "", "name"},
	Cost: {"costs servicecost unitcost transportcost shippingcost deliverycost", "cost", "costs impedance"},
	Profit: {"profits", "profit",
		"profit* margin* marge* revenue* markup contribution " +
			"*gewinn* deckungsbeitrag umsatz erlos benefic* ganancia lucro winst"},
	Preference: {"preferences pref rank ranking choice", "preference rank", "prefer* prafer* rang* priorit*"},
	Score:      {"utility rating preferencescore", "score", "score* utilit* utilidad* rating* nutzen*"},
	Demand: {"weight population quantity qty volume", "demand",
		"demand demands population pop totpop poptot residents inhabitants people persons households hh weight " +
			"weights wt wgt quantity qty volume orders units tons tonnes pallets visits trips patients students " +
			"einwohner* bevolkerung bedarf nachfrage gewicht menge demanda demande domanda poblacion populacao " +
			"popolazione habitants habitantes abitanti inwoners vraag poids peso ludnosc popyt befolkning " +
			"население спрос *人口* *需求* *需要*"},
	UnservedCost: {"unserved penalty lostsalescost", "unserved",
		"*penal* *straf* boete multa lost shortage unmet *штраф*"},
	UnservedRate: {"unservedcostperunit penaltyperunit unitpenalty", "", ""},
	OutsideScore: {"outsideoption outsideutility", "", "outside reservation threshold"},
	FixedCost: {"fixedcosts fixed openingcost opencost setupcost rent",
		"fixed *openingcost* *setupcost*", "fix* fijo* fisso"},
	UnitCost: {"variablecost variablecosts varcost costperunit", "*variablecost* *unitcost* *costperunit*",
		"variab* unit unitar* unitaire stuck* handling"},
	UnitProfit:     {"profitperunit unitmargin marginperunit", "*unitprofit*", ""},
	Capacity:       {"capacities cap", "capacity", "*capaci* *kapa* throughput max maximum *容量*"},
	MinLoad:        {"minimumload", "", "min minimum mindest*"},
	Attractiveness: {"attraction appeal", "attractiveness", "attra* atrac* atrat*"},
	Status:         {"facilitytype", "", "stat status statut estado forced force"},
	ForcedOpen: {"forceopen mustopen", "",
		"open opened existing exists current required mandatory must keep locked forced built"},
	ForcedClosed: {"forceclosed mustclose", "",
		"closed close exclude excluded forbidden banned blocked prohibited unavailable inactive"},
	Available: {"", "", "active available allowed eligible enabled feasible include* candidate usable"},
	Needs:     {"requires dependson", "", ""},
	Lat:       {"latitude", "lat latitude", "latitud* breite* intptlat"},
	Lon:       {"long lng longitude", "lon lng longitude", "long longitud* langengrad intptlon*"},
	X:         {"easting xcoord xcoordinate pointx", "", "x east easting coordx xcor xpos"},
	Y:         {"northing ycoord ycoordinate pointy", "", "y north northing coordy ycor ypos"},
}

// Words that belong to no one field.
const (
	PlaceNames = WordList("name label city town location place id code no number")
	IDWords    = WordList("id oid fid gid vid uid objectid geoid index idx key code no nr num number name label node " +
		"unnamed zip* postcode postal fips plz postleitzahl cp cep insee codigo codice *numero *nummer " +
		"*nr *code ref reference account pin ext statefp countyfp tractce *番号 *编号")
	CountWords  = WordList("no num number nr numero")
	RegionWords = WordList("st state province region county country zip postcode district ward borough " +
		"territory municipality bundesland kreis bezirk gebiet departement provincia provincie regio regione")
	SizeWords   = WordList("size total count sum amount accounts")
	YearWords   = WordList("year yr *jahr annee ano anno jaar expiry since")
	RemarkWords = WordList("remark remarks note notes comment comments description memo")
	// A heading with one of these is about a field, and does not hold it.
	AboutWords = WordList("id name pct percent* share ratio growth density utilization utilisation used " +
		"type class category")
	OtherWords = WordList("date *phone tel telef* fax mobile elevation altitude rank ranking cluster " +
		"group lat lon long x y accuracy confidence precision")
	// These head words that describe a site, and say nothing of whether it may open.
	traitWords = WordList("owner* tenure manager contact operator brand chain format size tier kind segment zone " +
		"zoning market address street source currency unit colour color typ stadt ort ville ciudad")
	// In a matrix, a column that is called just so is no site or customer.
	LabelColumns = WordList("id fid objectid geoid fips zip zipcode postcode postalcode plz year phone " +
		"lat latitude lon lng long longitude")
	// These measure something, but neither money nor a limit.
	MeasureWords = WordList("time hours sqft sqm sq acres age count employees parking floors income " +
		"temperature docks doors bays spaces rooms lanes tills headcount stars reviews rating level tier floor " +
		"area z shape")
	// These measures count people, so they may be the demand even beside a column of households.
	StaffWords = WordList("employees headcount")
	MoneyWords = WordList("*cost* *kost* cout* custo custos koszt* price* preis* prix precio* preco prezzo " +
		"fee fees charge* tax* toll* rent* lease* *miete* loyer alquiler affitto huur capex opex " +
		"setup invest* overhead* " +
		"wage* salar* payroll expense* tarif* fare freight fracht* usd eur gbp chf *стоим* *затрат* *成本* *费* *費*")
	PriceWords = WordList("price* preis* prix precio* preco prezzo revenue* sales umsatz erlos")
	// Places have all kinds of names, so in a matrix only whole words count.
	LineMoneyWords = WordList("cost costs fixed rent lease capex opex fixkosten kosten miete cout couts loyer " +
		"costo coste")
	ProductWords = WordList("product* produkt* produit* sku item items")
	CoverWords   = WordList("cover* benefit* likes liking satisfaction share probabilit* respondent* resp respid")

	// Routing programs name the ends of a trip, not who is the customer.
	originWords      = WordList("origin origins orig from source src start input in o")
	DestinationWords = WordList("destination destinations dest dst to target end near d")
	endFillers       = WordList("point zone address")

	StandInDistances = WordList("distance dist km miles minutes duration traveltime")
	otherDistances   = WordList("distan* length time drivetime entfernung* afstand* fahrzeit* dauer duree duracion " +
		"tiempo temps minuten minutos meter metros kilometer")
	RouteCosts   = WordList("totalcost aggcost") // where a table has origins and destinations
	notDistances = WordList("cost costs price per rank id shape lead start end departure arrival service wait opening")

	FreeWords = WordList("free optional candidat* kandida* potential possible proposed new chosen")
	openWords = WordList("open forcedopen forceopen mustopen required mandatory obligato* pflicht " +
		"erforderlich requis")
	ExistingWords = WordList("existing current fixed")
	closedWords   = WordList("closed close forcedclosed forceclosed mustclose excluded forbidden prohibited never")
	RivalWords    = WordList("competitor* competidor* competition rival* concurrent* concorrente " +
		"konkurren* wettbewerb*")
	yesWords = WordList("yes y true t 1 1.0 x ✓ ✔ ja j oui si sim tak ano evet да wahr vrai verdadero vero 是")
	noWords  = WordList("no n false f 0 0.0 - nein nee nej non nao nie ne hayır нет falsch faux falso 否")
)

// Key reduces a heading to its words: "Fixed cost (€)" becomes "fixedcost".
func Key(heading string) string { return strings.Join(Words(heading), "") }

// Words splits a heading at punctuation and inner capitals. What stands in brackets is left out.
func Words(heading string) []string {
	if at := strings.IndexAny(heading, "(["); at > 0 {
		heading = heading[:at]
	}
	return allWords(heading)
}

func allWords(heading string) []string {
	const longest = 400 // bytes; a cell may hold megabytes, and is asked for many fields
	spaced, last := make([]byte, 0, 64), ' '
	for _, r := range norm.NFKD.String(heading[:min(len(heading), longest)]) {
		switch {
		case isAccent(r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(last):
			spaced = append(spaced, ' ')
		}
		spaced, last = utf8.AppendRune(spaced, unicode.ToLower(r)), r
	}
	return strings.Fields(string(spaced))
}

func isAccent(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r) }

// Stems returns a heading's words, those in brackets too, without final digits: POP2000 is "pop".
func Stems(heading string) []string {
	parts := allWords(heading)
	for k := range parts {
		parts[k] = strings.TrimRight(parts[k], "0123456789")
	}
	return parts
}
