package vocab

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file holds the words by which headings are known. They only save questions: a
// column whose heading is not here is judged by its values, by package table.

// WordList is a set of words. In one that it is made from, * at either end stands for any letters.
// It is indexed when first used, which spares the start of a run that reads no table.
type WordList struct {
	index func() (places map[string]int, patterns []string)
}

func listOf(text string) WordList {
	return WordList{sync.OnceValues(func() (places map[string]int, patterns []string) {
		places = map[string]int{}
		for k, word := range strings.Fields(plain(text)) {
			if len(word) > 1 && strings.Contains(word, "*") {
				patterns = append(patterns, word)
			} else {
				places[word] = k
			}
		}
		return places, patterns
	})}
}

// Place returns where a whole word stands in the list.
func (l WordList) Place(word string) (place int, found bool) {
	places, _ := l.index()
	place, found = places[word]
	return place, found
}

// Has reports whether the list has a word. The zero list has none.
func (l WordList) Has(word string) bool {
	if l.index == nil {
		return false
	}
	places, patterns := l.index()
	_, found := places[word]
	return found || slices.ContainsFunc(patterns, func(pattern string) bool {
		stem := strings.Trim(pattern, "*")
		before, after := pattern[0] == '*', pattern[len(pattern)-1] == '*'
		return before && after && strings.Contains(word, stem) || before && strings.HasSuffix(word, stem) ||
			after && strings.HasPrefix(word, stem)
	})
}

// HasAny reports whether the list has any of some words.
func (l WordList) HasAny(words []string) bool { return slices.ContainsFunc(words, l.Has) }

// Vocabulary is the words by which headings speak of a field.
type Vocabulary struct {
	Synonyms  WordList // whole headings, as keys
	Telltales WordList // words that give a heading away, as in "Demand 2024"
	Hints     WordList // words that count only where a table would lack the field otherwise
}

func known(synonyms, telltales, hints string) Vocabulary {
	return Vocabulary{listOf(synonyms), listOf(telltales), listOf(hints)}
}

// Vocabularies holds the words of each field. Its own name needs no entry.
var Vocabularies = map[Field]Vocabulary{
	Customer: known("customer client user demandpoint tract zone", "",
		"customer cust client demand segment buyer shopper household kunde cliente klant"),
	Site: known("site facility store warehouse depot plant dc candidate", "",
		"site facility fac product item sku supplier hub standort"),
	Cost: known("costs servicecost unitcost transportcost shippingcost deliverycost", "cost", "costs impedance"),
	Profit: known("profits", "profit",
		"profit* margin* marge* revenue* markup contribution "+
			"*gewinn* deckungsbeitrag umsatz erlos benefic* ganancia lucro winst"),
	Preference: known("preferences pref rank ranking choice", "preference rank", "prefer* prafer* rang* priorit*"),
	Score:      known("utility rating preferencescore", "score", "score* utilit* utilidad* rating* nutzen*"),
	Demand: known("weight population quantity qty volume", "demand",
		"demand demands population pop totpop poptot residents inhabitants people persons households hh weight "+
			"weights wt wgt quantity qty volume orders units tons tonnes pallets visits trips patients students "+
			"einwohner* bevolkerung bedarf nachfrage gewicht menge demanda demande domanda poblacion populacao "+
			"popolazione habitants habitantes abitanti inwoners vraag poids peso ludnosc popyt befolkning "+
			"население спрос *人口* *需求* *需要*"),
	UnservedCost: known("unserved penalty lostsalescost", "unserved",
		"*penal* *straf* boete multa lost shortage unmet *штраф*"),
	UnservedRate: known("unservedcostperunit penaltyperunit unitpenalty", "", ""),
	OutsideScore: known("outsideoption outsideutility", "", "outside reservation threshold"),
	FixedCost: known("fixedcosts fixed openingcost opencost setupcost rent",
		"fixed *openingcost* *setupcost*", "fix* fijo* fisso"),
	UnitCost: known("variablecost variablecosts varcost costperunit", "*variablecost* *unitcost* *costperunit*",
		"variab* unit unitar* unitaire stuck* handling"),
	UnitProfit:     known("profitperunit unitmargin marginperunit", "*unitprofit*", ""),
	Capacity:       known("capacities cap", "capacity", "*capaci* *kapa* throughput max maximum *容量*"),
	MinLoad:        known("minimumload", "", "min minimum mindest*"),
	Attractiveness: known("attraction appeal", "attractiveness", "attra* atrac* atrat*"),
	Status:         known("facilitytype", "", "stat status statut estado forced force"),
	ForcedOpen: known("forceopen mustopen", "",
		"open opened existing exists current required mandatory must keep locked forced built"),
	ForcedClosed: known("forceclosed mustclose", "",
		"closed close exclude excluded forbidden banned blocked prohibited unavailable inactive"),
	Available: known("", "", "active available allowed eligible enabled feasible include* candidate usable"),
	Needs:     known("requires dependson", "", ""),
	Lat:       known("latitude", "lat latitude", "latitud* breite* intptlat"),
	Lon:       known("long lng longitude", "lon lng longitude", "long longitud* langengrad intptlon*"),
	X:         known("easting xcoord xcoordinate", "", "x east easting coordx xcor xpos"),
	Y:         known("northing ycoord ycoordinate", "", "y north northing coordy ycor ypos"),
}

// Words that belong to no one field.
var (
	PlaceNames = listOf("name label city town location place id code no number")
	IdWords    = listOf("id oid fid gid vid uid objectid geoid index idx key code no nr num number name label node " +
		"unnamed zip* postcode postal fips plz postleitzahl cp cep insee codigo codice *numero *nummer " +
		"*nr *code ref reference account pin ext statefp countyfp tractce *番号 *编号")
	countWords  = listOf("no num number nr numero")
	RegionWords = listOf("st state province region county country zip postcode district ward borough " +
		"territory municipality bundesland kreis bezirk gebiet departement provincia provincie regio regione")
	SizeWords   = listOf("size total count sum amount accounts")
	YearWords   = listOf("year yr *jahr annee ano anno jaar expiry since")
	remarkWords = listOf("remark remarks note notes comment comments description memo")
	// A heading with one of these is about a field, and does not hold it.
	AboutWords = listOf("id name pct percent* share ratio growth density utilization utilisation used " +
		"type class category")
	OtherWords = listOf("date *phone tel telef* fax mobile area elevation altitude z shape rank ranking cluster " +
		"group lat lon long x y accuracy confidence precision")
	// These head words that describe a site, and say nothing of whether it may open.
	traitWords = listOf("owner* tenure manager contact operator brand chain format size tier kind segment zone " +
		"zoning market address street source currency unit colour color typ stadt ort ville ciudad")
	// In a matrix, a column that is called just so is no site or customer.
	LabelColumns = listOf("id fid objectid geoid fips zip zipcode postcode postalcode plz year phone " +
		"lat latitude lon lng long longitude")
	// These measure something, but neither money nor a limit.
	measureWords = listOf("time hours sqft sqm sq acres age count employees parking floors income " +
		"temperature docks doors bays spaces rooms lanes tills headcount stars reviews rating level tier floor")
	MoneyWords = listOf("*cost* *kost* cout* custo custos koszt* price* preis* prix precio* preco prezzo " +
		"fee fees charge* tax* toll* rent* lease* *miete* loyer alquiler affitto huur capex opex " +
		"setup invest* overhead* " +
		"wage* salar* payroll expense* tarif* fare freight fracht* usd eur gbp chf *стоим* *затрат* *成本* *费* *費*")
	priceWords = listOf("price* preis* prix precio* preco prezzo revenue* sales umsatz erlos")
	// Places have all kinds of names, so in a matrix only whole words count.
	LineMoneyWords = listOf("cost costs fixed rent lease capex opex fixkosten kosten miete cout couts loyer " +
		"costo coste")
	ProductWords = listOf("product* produkt* produit* sku item items")
	CoverWords   = listOf("cover* benefit* likes liking satisfaction share probabilit* respondent* resp respid")

	// Routing programs name the ends of a trip, not who is the customer.
	originWords      = listOf("origin origins orig from source src start input in o")
	DestinationWords = listOf("destination destinations dest dst to target end near d")
	endFillers       = listOf("point zone address")

	StandInDistances = listOf("distance dist km miles minutes duration traveltime")
	otherDistances   = listOf("distan* length time drivetime entfernung* afstand* fahrzeit* dauer duree duracion " +
		"tiempo temps minuten minutos meter metros kilometer")
	notDistances = listOf("cost costs price per rank id shape lead start end departure arrival service wait opening")

	FreeWords = listOf("free optional candidat* kandida* potential possible proposed new chosen")
	openWords = listOf("open forcedopen forceopen mustopen required mandatory obligato* pflicht " +
		"erforderlich requis")
	existingWords = listOf("existing current fixed")
	closedWords   = listOf("closed close forcedclosed forceclosed mustclose excluded forbidden prohibited never")
	RivalWords    = listOf("competitor* competidor* competition rival* concurrent* concorrente konkurren* wettbewerb*")
	yesWords      = listOf("yes y true t 1 1.0 x ✓ ✔ ja j oui si sim tak ano evet да wahr vrai verdadero vero 是")
	noWords       = listOf("no n false f 0 0.0 - nein nee nej non nao nie ne hayır нет falsch faux falso 否")
)

// plain lowers a text and drops its accents.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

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
	var spaced strings.Builder
	var last rune
	for _, r := range norm.NFKC.String(heading[:min(len(heading), longest)]) {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(last):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	return strings.Fields(plain(spaced.String()))
}

// Stems returns a heading's words, those in brackets too, without final digits: POP2000 is "pop".
func Stems(heading string) []string {
	parts := allWords(heading)
	for k := range parts {
		parts[k] = strings.TrimRight(parts[k], "0123456789")
	}
	return parts
}
