package table_test

import (
	"fmt"
	"strings"
	"testing"

	"uflh/formats/table"
)

const fourSites = "customer,A,B,C,D\nc,1,2,3,4\n"

func TestQuestionsWhereHeadingsMislead(t *testing.T) {
	const weighted = "A=0 B=0; c: A=30 B=60; d: B=12 A=16"
	matrix := func(text string) input { return input{links: text, options: table.Options{Rows: table.Customers}} }
	costs := sheet{"Costs", [][]any{{"customer", "A", "B", "C", "D", "E"}, {"c", 11, 12, 13, 14, 15}}}
	followChoices(t, map[string]doubt{
		"a number that counts": asks(withCustomers("name,number\nc,30\nd,4\n"), weighted),
		"the size of a group":  asks(withCustomers("name,group size\nc,30\nd,4\n"), weighted),
		"rents like years":     asks(withSites("site,Vuokra\nA,1980\nB,2010\n"), "A=1980 B=2010"+lists),
		"an unknown currency":  asks(withSites("site,sewa\nA,Rp 5000\nB,Rp 7000\n"), "A=0 B=0"+lists),
		"thousands as k":       asks(withSites("site,rent,sewa\nA,1,5k\nB,2,7k\n"), "A=1 B=2"+lists),
		"one rent of two":      asks(withSites("site,Vuokra\nA,50\nB,\n"), "A=0[0..50] B=0"+lists),
		"small and whole":      asks(withSites("site,rent,käsittely\nA,900,2\nB,800,7\n"), "A=900 B=800; c: A=3 B=9; d: B=10 A=6"),
		"states in Finnish":    asks(input{links: fourSites, sites: "site,Tila\nA,Ehdokas\nB,Pakollinen\nC,Ehdokas\nD,Suljettu\n"}),
		"degrees near 0":       asks(input{sites: "name,x,y\nA,3.3792,6.5244\n", customers: "name,x,y\nc,13.1571,11.8311\nd,7.0498,4.8156\n"}),
		"a common noun":        asks(matrix(",Oak,Elm,Ash,väki\nc,1,2,3,2\n"), "Oak=0 Elm=0 Ash=0; c: Oak=2 Elm=4 Ash=6"),
		"ratings":              asks(matrix(",A,B,C\np,1,5,3\nq,2,4,4\nr,5,1,2\ns,3,3,1\nt,4,2,5\n")),
		"ones and gaps":        {matrix(",A,B\nc,1,\nd,,1\n"), 2, []string{"A=0 B=0; c: A=-1; d: B=-1"}},
		"the nearest":          asks(matrix("km,Oak,Elm,Lähin\nc,1,9,1\nd,8,3,3\ne,5,6,5\nf,7,2,2\n")),
		"a few zeros":          asks(matrix("km,A,B,C\nc,0,0,3\nd,0,4,5\ne,6,7,8\n")),
		"the largest number":   asks(links("customer,site,km\nc,A,1.7e308\nc,B,2\nd,A,4\nd,B,3\n"), "A=0 B=0; c: B=2; d: B=3 A=4"),
		"rents along a row":    asks(links(workbook(t, nil, costs, sheet{"Vuokrat", [][]any{{"", "A", "B", "C", "D", "E"}, {"vuokra", 50, 60, 70, 80, 90}}}))),
		"rents of some sites":  asks(links(workbook(t, nil, costs, sheet{"Leases", [][]any{{"name", "rent"}, {"A", 50}, {"B", 60}}}))),
	})
}

func TestLabelsRaiseNoQuestion(t *testing.T) {
	const plain = "A=0 B=0" + lists
	places := func(title, name string) sheet {
		return sheet{title, [][]any{{"name", "x", "y"}, {name + "1", 0, 0}, {name + "2", 0, 0}}}
	}
	mercator := `{"crs":{"properties":{"name":"EPSG:3395"}},` + points("", "0,8362698.548")[1:]
	runChecks(t, map[string]check{
		"regions and phones":        {input: withSites("site,Sales Region,Puhelin,lease year\nA,3,358401234567,2030\nB,7,358407654321,2020\n"), want: plain},
		"a customer's zip":          {input: withCustomers("name,customer_zip\nc,80331\nd,10115\n"), want: plain},
		"a zip's population":        {input: withCustomers("name,zip_population\nc,2\nd,1\n"), want: "A=0 B=0; c: A=2 B=4; d: B=3 A=4"},
		"states of the union":       {input: input{links: fourSites, sites: "site,state\nA,Ohio\nB,Iowa\nC,Ohio\nD,Utah\n"}, want: "A=0 B=0 C=0 D=0; c: A=1 B=2 C=3 D=4"},
		"beside a matrix":           {input: input{links: "customer,id,lat,lon,A,B\nc,1,51.5,-0.1,1,2\nd,2,52.5,-1.9,4,3\n", options: table.Options{Rows: table.Customers}}, want: plain, note: `"lon" is not used`},
		"R's short header":          {input: input{links: "A,B\nc,1,2\nd,4,3\n", options: table.Options{Rows: table.Customers}}, want: plain},
		"a header too short":        {input: links("customer,A\nc,1,2\nd,4,3\n"), fails: "row 2"},
		"customers' numbers":        {input: withCustomers("name,Kundennr,郵便番号\nc,803,1000001\nd,101,5300047\n"), want: plain},
		"demands first, names last": {input: links("demand,A,B,customer\n30,1,2,c\n4,4,3,d\n"), want: "A=0 B=0; c: A=30 B=60; d: B=12 A=16"},
		"a script without capitals": {input: links("customer,Oak,Elm,Ash,東京\nc,1,2,3,4\n"), want: "Oak=0 Elm=0 Ash=0 東京=0; c: Oak=1 Elm=2 Ash=3 東京=4"},
		"an empty first cell":       {input: links("demand,A,B,customer\n30,1,2,c\n4,4,3,d\n,5,6,rent\n"), want: "A=5 B=6; c: A=30 B=60; d: B=12 A=16"},
		"Idaho":                     {input: links("customer,ID,OR\nc,1,2\n"), want: "ID=0 OR=0; c: ID=1 OR=2"},
		"symmetric":                 {input: links(",P,Q\nP,0,12\nQ,12,0\n"), want: "P=0 Q=0; P: P=0 Q=12; Q: Q=0 P=12"},
		"World Mercator":            {input: input{sites: mercator, customers: "lat,lon\n0,0\n", options: table.Options{Rounding: "nearest"}}, want: "1=0; 1: 1=6672"},
		"contacts": {
			input: links(workbook(t, nil, places("Sites", "S"), places("Customers", "c"),
				sheet{"Contacts", [][]any{{"who", "phone"}, {"S1", 5551234}, {"S2", 5559876}}})),
			want: "S1=0 S2=0; c1: S1=0 S2=0; c2: S1=0 S2=0",
		},
	})
}

func TestWhatCouldBeAMissingFieldIsAQuestion(t *testing.T) {
	const weighted = "A=0 B=0; c: A=30 B=60; d: B=12 A=16"
	matrix := func(text string) input { return input{links: text, options: table.Options{Rows: table.Customers}} }
	states := func(a, b string) input {
		return input{links: fourSites, sites: fmt.Sprintf("site,Tila\nA,%s\nB,%s\nC,%[1]s\nD,%[2]s\n", a, b)}
	}
	nigeria := input{sites: "name,x,y\nA,3.38,6.52\nB,7.01,4.42\n", customers: "name,x,y\nc,13.16,11.83\nd,5.24,13.86\n"}
	world := input{sites: "name,x,y\nA,-122.42,37.77\n", customers: "name,x,y\nc,151.21,-33.87\nd,2.35,48.86\n"}
	followChoices(t, map[string]doubt{
		"hours as the demand":        asks(withCustomers("name,hours\nc,30\nd,4\n"), weighted),
		"a unit that holds a y":      asks(withCustomers("name,Waste (t/y)\nc,30\nd,4\n"), weighted),
		"a year after a Y":           asks(withCustomers("name,Y2025\nc,30\nd,4\n"), weighted),
		"a limit beside a unit cost": asks(withSites("site,fixed_cost,variable_cost,Max handling\nA,5,1,2\nB,5,1,2\n")),
		"two kinds of people":        asks(withCustomers("name,households,employees\nc,30,7\nd,4,90\n"), weighted),
		"an area as the demand":      asks(withCustomers("name,area\nc,30\nd,4\n"), weighted),
		"hours among links":          asks(links("customer,site,cost,hours\nc,A,1,30\nc,B,2,30\nd,A,4,4\nd,B,3,4\n"), weighted),
		"hours as the fixed cost":    asks(withSites("site,hours\nA,50\nB,60\n"), "A=50 B=60"+lists),
		"a loss of income":           asks(withSites("site,income_loss\nA,50\nB,60\n"), "A=50 B=60"+lists),
		"1, 2, 3 beside a rent": asks(input{links: fourSites, sites: "site,rent,Luokka\nA,900,2\nB,800,1\nC,700,3\nD,900,1\n"},
			"A=900 B=800 C=700 D=900; c: A=3 B=3 C=6 D=5"),
		"demands like a remote site": asks(matrix(",Oak,Elm,Asukkaat\nc,1,9,40\nd,8,3,45\n"), "Oak=0 Elm=0; c: Oak=40 Elm=360; d: Elm=135 Oak=360"),
		"rents like a remote town":   asks(matrix(",A,B\nc,1,2\nd,4,3\nVuokra,20,22\n"), "A=20 B=22"+lists),
		"scores up to 100":           asks(matrix(",A,B,C\np,41,95,63\nq,72,44,58\nr,85,31,62\ns,53,77,61\nt,64,52,98\n")),
		"a sheet for rows without names": asks(input{options: table.Options{Rows: table.Customers}, links: workbook(t, nil,
			sheet{"Costs", [][]any{{"A", "B"}, {1, 2}, {4, 3}}}, sheet{"More", [][]any{{"name", "weight"}, {"c", 30}, {"d", 4}}})}, weighted),
		"two states":              asks(states("Avoin", "Suljettu")),
		"states of several words": asks(states("do wyboru", "już otwarty")),
		"states in Chinese":       asks(states("候选", "必选")),
		"degrees of two places":   asks(nigeria),
		"around the world":        asks(world),
	})
}

func TestNoRowIsTakenForTheHeader(t *testing.T) {
	rows := table.Options{Rows: table.Customers}
	book := func(cells ...[]any) input {
		return input{links: workbook(t, nil, sheet{"Costs", cells}), options: rows}
	}
	runChecks(t, map[string]check{
		"no corner in a workbook": {input: book([]any{"A", "B"}, []any{"c", 1, 2}, []any{"d", 4, 3}), want: "A=0 B=0" + lists},
		"nor over numbered sites": {input: book([]any{"S1", "S2"}, []any{"c", 1, 2}), want: "S1=0 S2=0; c: S1=1 S2=2"},
		"or else no last heading": {input: book([]any{"Kunta", "A"}, []any{"c", 1, 2}, []any{"d", 4, 3}), fails: "one cell shorter"},
		"a note beside a row":     {input: book([]any{"Kunta", "A", "B"}, []any{"c", 1, 2, "check"}, []any{"d", 4, 3}), fails: "check"},
		"a note beside a later row": {
			input: book([]any{"Kunta", "A", "B"}, []any{"c", 1, 2}, []any{"d", 4, 3, "check"}, []any{"e", 5, 6}), fails: "check",
		},
		"a wide title": {input: withSites("Prepared by,J. Smith\nsite,Tila\nA,closed\nB,candidate\n"), want: "A=0(closed) B=0" + lists},
		"numbered depots": {
			input: links("Customer,Depot1,Depot2\nc,1,2\nd,4,3\n"), want: "Depot1=0 Depot2=0; c: Depot1=1 Depot2=2; d: Depot2=3 Depot1=4",
		},
		"no corner, rents first":      {input: links("A,B\nfixed cost,5,6\nc,1,2\nd,4,3\n"), want: "A=5 B=6" + lists},
		"no corner, demands first":    {input: links("demand,A,B\nc,1,1,2\nd,1,4,3\n"), want: "A=0 B=0" + lists},
		"no corner, a year's demands": {input: links("c,d\nDemand 2024,7,9\nA,1,4\nB,2,3\n"), fails: `"Demand 2024" is unlike`},
		"a value like a heading":      {input: withSites("Nimi,Type\nA,Required\nB,Candidate\n"), want: "A=0(open) B=0" + lists},
		"numbered links with an index": {
			input: links(",cust_id,facility_id,travel_time\n0,1,7,4\n1,1,8,6\n2,2,7,9\n3,2,8,2\n"), want: "7=0 8=0; 1: 7=4 8=6; 2: 8=2 7=9",
		},
		"numbered links, cost first": {
			input: links("cost,cust_id,facility_id\n4,1,7\n6,1,8\n9,2,7\n2,2,8\n"), want: "7=0 8=0; 1: 7=4 8=6; 2: 8=2 7=9",
		},
	})
}

func TestAFixedCostInDoubtSpeaksAgainstScores(t *testing.T) {
	in := input{links: ",A,B,C\np,41,95,63\nq,72,44,58\nr,85,31,62\ns,53,77,61\nt,64,52,98\n", sites: "site,capex\nA,5\nB,7\nC,6\n"}
	if _, err := in.load(t); err == nil || strings.Contains(err.Error(), "--rate") {
		t.Errorf("got %v, want only a question about the column", err)
	}
}

func TestNothingThatATableSaysIsDropped(t *testing.T) {
	twoDemands := "customer,site,cost,demand\nc,A,1.5,\"1,200\"\nc,B,2,1200\n"
	runChecks(t, map[string]check{
		"a rank with its range": {
			input: links("origin,destination,cost,Rank (1 to 2)\nDepot A,Customer 1,1,2\nDepot B,Customer 1,5,1\n"),
			want:  "Depot A=0 Depot B=0; Customer 1: Depot B=5 Depot A=1",
		},
		"a pair with two distances":   {input: links("customer,site,cost,rank,km\nc,A,1,1,5\nc,A,1,1,50\n"), fails: "given twice"},
		"an emoji tick":               {input: withSites("site,must open\nA,✔\ufe0f\nB,no\n"), want: "A=0(open) B=0" + lists},
		"one demand in two spellings": {input: links(twoDemands), want: "A=0 B=0; c: A=1800 B=2400"},
		"which a decimal comma makes two": {
			input: input{links: strings.Replace(twoDemands, "1.5", "1", 1), options: table.Options{Decimal: ','}}, fails: "1200",
		},
		"two unserved costs beside a default": {
			input: input{links: "customer,A,B,unserved cost,unserved\nc,4,17,2,2\nd,21,13,5,5\n", options: table.Options{Later: table.Later{Unserved: true}}},
			fails: "both",
		},
	})
}
