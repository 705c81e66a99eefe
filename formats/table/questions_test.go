package table_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"uflh/formats/table"
	"uflh/internal/ask"
	"uflh/internal/testkit"
)

// with returns the input with the flags of a choice.
func (c input) with(t *testing.T, args []string) input {
	t.Helper()
	for pair := range slices.Chunk(args, 2) {
		switch o, value := &c.options, pair[1]; pair[0] {
		case "--columns":
			c.columns = strings.TrimPrefix(c.columns+","+value, ",")
		case "--rows":
			o.Rows = table.Role(value)
		case "--row-names":
			o.RowNames = value
		case "--decimal":
			o.Decimal = map[string]byte{"point": '.', "comma": ','}[value]
		case "--sheet":
			sheets := map[table.Role]string{}
			for role, title := range o.Sheets {
				sheets[role] = title
			}
			for item := range strings.SplitSeq(value, ",") {
				role, title, _ := strings.Cut(item, "=")
				sheets[table.Role(role)] = title
			}
			o.Sheets = sheets
		case "--no-route":
			o.NoRoute = append(slices.Clip(o.NoRoute), value)
		case "--gaps":
			o.Gaps = value
		case "--formulas":
			o.TrustFormulas = true
		case "--competitors":
			o.IgnoreCompetitors = true
		case "--rate":
			o.Rate = new(testkit.Must(strconv.ParseFloat(value, 64)))
		case "--unserved-rate":
			o.UnservedRate = new(testkit.Must(strconv.ParseFloat(value, 64)))
		case "--unserved-cost":
			o.Later.Unserved = true
		default:
			t.Fatalf("unknown flag %s", pair[0])
		}
	}
	return c
}

// doubt is an input that raises so many questions, with instances that some of their choices give.
// The first choices together give the first.
type doubt struct {
	input
	questions int
	gives     []string
}

func asks(in input, gives ...string) doubt { return doubt{in, 1, gives} }

// followChoices pastes every choice of every question, with the first choice of each other question.
func followChoices(t *testing.T, doubts map[string]doubt) {
	t.Helper()
	for name, d := range doubts {
		t.Run(name, func(t *testing.T) {
			d.dir = t.TempDir()
			result, err := d.load(t)
			unsettled, ok := errors.AsType[*ask.Unsettled](err)
			if err == nil {
				t.Fatalf("read without a question, as %s", describe(result.Instance))
			}
			if !ok || len(unsettled.Questions) != d.questions || unsettled.Fault != nil {
				t.Fatalf("got %v\nwant %d questions", err, d.questions)
			}
			var got []string
			for q, question := range unsettled.Questions {
				for _, args := range question.Choices {
					for other, rest := range unsettled.Questions {
						if other != q {
							args = slices.Concat(args, rest.Choices[0])
						}
					}
					result, err := d.with(t, args).load(t)
					if err != nil {
						t.Fatalf("%v\n%q led to %v", unsettled, args, err)
					}
					got = append(got, describe(result.Instance))
				}
			}
			for k, want := range d.gives {
				if !slices.Contains(got, want) || k == 0 && got[0] != want {
					t.Errorf("%v\ngave %q\nwant %s", unsettled, got, want)
				}
			}
		})
	}
}

const (
	both    = "North=0 South=0; c: North=1 South=2"
	origin  = "name,x,y\nc,0,0\n"
	twoRows = "customer,site,cost\nc,A,1\nc,B,2\nd,A,4\nd,B,3\n"
	lists   = "; c: A=1 B=2; d: B=3 A=4"
)

func withSites(sites string) input { return input{links: twoRows, sites: sites} }

func withCustomers(customers string) input { return input{links: twoRows, customers: customers} }

func TestQuestionsAboutLayout(t *testing.T) {
	const (
		trips  = "1,7,4\n1,8,6\n2,7,9\n2,8,2\n3,7,1\n3,8,5\n"
		routed = "7=0 8=0; 1: 7=4 8=6; 2: 8=2 7=9; 3: 7=1 8=5"
	)
	limited := table.Options{Later: table.Later{Distances: true}}
	followChoices(t, map[string]doubt{
		"which end":        asks(links("from_id,to_id,travel_time\n"+trips), routed, "1=0 2=0 3=0; 7: 3=1 1=4 2=9; 8: 2=2 3=5 1=6"),
		"QGIS":             asks(links("InputID,TargetID,Distance\n"+trips), routed),
		"pgRouting":        asks(links("start_vid,end_vid,agg_cost\n"+trips), routed),
		"no known heading": {links("wer,wo,preis\n" + trips), 2, []string{routed}},
		"ArcGIS": asks(links("OID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Shape_Length\n"+
			"1,x,A,c,1,5,9\n2,y,A,d,2,6,9\n3,z,A,e,3,7,9\n4,w,B,c,3,1,9\n"), "A=0 B=0; c: B=1 A=5; d: A=6; e: A=7"),
		"two costs":       asks(links("customer,site,toll cost,fuel cost\nc,A,2,5\n"), "A=0; c: A=2", "A=0; c: A=5", "A=0; c: A=7"),
		"odd headings":    asks(links("customer,site,$ a,b\nc,A,3,x\n"), "A=0; c: A=3", "A=0; c: A=-3"),
		"a heading twice": asks(links("customer,site,cost,cost\nc,A,1,2\n"), "A=0; c: A=1", "A=0; c: A=2"),
		"rank and score":  asks(links("customer,site,cost,rank,score\nc,A,4,2,1\nc,B,5,1,0\n"), "A=0 B=0; c: B=5 A=4", "A=0 B=0; c: A=4 B=5"),
		"three tables": {
			input{links: "wer;lager;preis\nc;A;1.200\nd;A;950\n", sites: "id,Miete\nA,3\nB,9\n", customers: "name,Demand 1,Demand 2\nc,2,3\nd,1,1\n"},
			4, []string{"A=3 B=9; c: A=2400; d: A=950"},
		},
		"decimals like the rest": asks(input{links: "customer;site;cost\nc;A;1.200\n", sites: "site,fixed\nA,2.5\n"}, "A=2.5; c: A=1.2"),
		"two IDs":                asks(input{links: twoLinks, sites: "a,b\nNorth,South\nSouth,North\n"}, both),
		"one name twice":         asks(input{sites: "city,state,x,y\nA,OR,3,4\nA,ME,6,8\n", customers: origin}, "A OR=0 A ME=0; c: A OR=5 A ME=10"),
		"rows":                   asks(links(",A,B\nc,1,2\nd,4,3\n"), "A=0 B=0"+lists),
		"row names":              {links("north,south\n7,2\n3,9\n5,4\n"), 2, []string{"north=0 south=0; 1: south=2 north=7; 2: north=3 south=9; 3: south=4 north=5"}},
		"which distance":         {input{links: "customer,site,cost,km,travel_time\nc,A,1,3,9\nc,B,2,9,3\n", options: limited}, 1, []string{"A=0 B=0; c: A=1 B=2"}},
		"costs as distances":     asks(input{links: "customer,A,B\nc,1,9\n", options: table.Options{MaxDistance: new(5.0)}}, "A=0 B=0; c: A=1"),
	})
}

func TestQuestionsAboutCoordinates(t *testing.T) {
	const degree = "A=0; c: A=111.1950802"
	followChoices(t, map[string]doubt{
		"unknown headings":  asks(input{sites: "name,rechts,hoch\nA,300,400\n", customers: origin}, "A=0; c: A=500"),
		"metres as degrees": asks(input{sites: "name,lat,lon\nA,3000,4000\n", customers: origin}, "A=0; c: A=5000"),
		"mixed":             asks(input{sites: "name,lat,lon\nA,0,90\n", customers: origin}, "A=0; c: A=10007.55722"),
		"a bare pair":       asks(input{sites: "name,where\nA,\"51.5, 10\"\n", customers: "name,lat,lon\nc,50.5,10\n"}, degree),
		"swapped":           asks(input{sites: "name,lat,lon\nA,180,0\n", customers: "name,lat,lon\nc,0,90\n"}, "A=0; c: A=10007.55722"),
		"degrees":           asks(input{sites: "name,X,Y\nA,10.5,51\n", customers: "name,xcoord,ycoord\nc,10.5,50\n"}, degree, "A=0; c: A=1"),
		"whole degrees":     asks(input{sites: "name,x,y\nA,-3,51\n", customers: "name,x,y\nc,-3,50\n"}, degree),
	})
}

func TestQuestionsAboutColumnsLeftOver(t *testing.T) {
	const weighted = "A=0 B=0; c: A=30 B=60; d: B=12 A=16"
	followChoices(t, map[string]doubt{
		"a demand in Finnish":  asks(withCustomers("name,zip,Asukkaat\nc,901,30\nd,807,4\n"), weighted, "A=0 B=0"+lists),
		"a demand among links": asks(links("customer,site,cost,Kisten\nc,A,1,30\nc,B,2,30\nd,A,4,4\nd,B,3,4\n"), weighted),
		"two demands":          asks(withCustomers("name,Kisten,POP2000\nc,5,30\nd,7,4\n"), weighted),
		"a rent in Finnish":    asks(withSites("site,Vuokra\nA,50\nB,60\n"), "A=50 B=60"+lists, "A=0[0..50] B=0[0..60]"+lists),
		"two unknown amounts":  {withSites("site,Vuokra,Palkat\nA,50,7\nB,60,8\n"), 2, []string{"A=57 B=68" + lists, "A=50[0..7] B=60[0..8]" + lists}},
		"a second cost":        asks(withSites("site,rent,Personalkosten\nA,500,1\nB,600,2\n"), "A=501 B=602"+lists, "A=500 B=600"+lists),
		"one of like size":     asks(withSites("site,rent,security\nA,500,80\nB,600,90\n"), "A=580 B=690"+lists),
		"a cost for each unit": asks(withSites("site,rent,Stückkosten\nA,5,10\nB,6,20\n"), "A=5 B=6; c: A=11 B=22; d: B=23 A=14"),
		"a capacity in Polish": asks(input{links: twoRows, sites: "site,rent,Pojemność\nA,9000,30\nB,9000,20\n", customers: "name,demand\nc,30\nd,4\n"},
			"A=9000[0..30] B=9000[0..20]; c: A=30 B=60; d: B=12 A=16"),
		"several capacities": asks(withSites("site,capacity low,capacity high\nA,1,5\nB,2,6\n"), "A=0[0..1] B=0[0..2]"+lists, "A=0 B=0"+lists),
		"one file for both": {input{sites: "name,x,y,Paino\nA,0,0,7\nB,3,4,9\n", customers: "name,x,y,Paino\nA,0,0,7\nB,3,4,9\n"}, 2,
			[]string{"A=7 B=9; A: A=0 B=35; B: B=0 A=45", "A=0 B=0; A: A=0 B=35; B: B=0 A=45"}},
		"existing":          asks(withSites("site,status\nA,existing\nB,new\n"), "A=0(open) B=0"+lists, "A=0 B=0"+lists),
		"odd status":        asks(withSites("site,status\nA,leased\nB,owned\n"), "A=0 B=0"+lists),
		"ones and zeros":    asks(withSites("site,avoinna\nA,1\nB,0\n"), "A=0(open) B=0"+lists, "A=0 B=0(closed)"+lists),
		"yes in French":     asks(withSites("site,ouvert\nA,\nB,oui\n"), "A=0 B=0(open)"+lists),
		"ticked in Finnish": asks(withSites("site,nykyinen\nA,kyllä\nB,\n"), "A=0(open) B=0"+lists),
		"codes":             asks(withSites("site,Tipo\nA,0\nB,2\n"), "A=0 B=0(closed)"+lists),
		"shares of demand":  asks(withCustomers("name,share\nc,0.75\nd,0.25\n"), "A=0 B=0; c: A=0.75 B=1.5; d: B=0.75 A=1"),
		"excluded":          asks(withSites("site,exclude\nA,TRUE\nB,\n"), "A=0(closed) B=0"+lists),
		"ticked as usable":  asks(withSites("site,eligible\nA,x\nB,\n"), "A=0 B=0(closed)"+lists),
		"ranks in Dutch":    asks(links("customer,site,cost,Keuze\nc,A,1,2\nc,B,2,1\nd,A,4,1\nd,B,3,2\n"), "A=0 B=0; c: B=2 A=1; d: A=4 B=3"),
		"two rankings": asks(links("customer,site,cost,Keuze,Sterren\nc,A,1,2,7.5\nc,B,2,1,3\nd,A,4,1,2\nd,B,3,2,8\n"),
			"A=0 B=0; c: B=2 A=1; d: A=4 B=3", "A=0 B=0"+lists),
		"a toll": asks(links("customer,site,cost,toll\nc,A,1,5\nc,B,2,1\nd,A,4,0\nd,B,3,9\n"), "A=0 B=0; c: B=3 A=6; d: A=4 B=12"),
		"a penalty in German": asks(withCustomers("name,demand,Strafe\nc,30,2\nd,4,5\n"),
			"A=0 B=0; c: A=30 B=60 else 60; d: B=12 A=16 else 20", "A=0 B=0; c: A=30 B=60 else 2; d: B=12 A=16 else 5"),
	})
}

func TestQuestionsAboutDirection(t *testing.T) {
	rows := table.Options{Rows: table.Customers}
	followChoices(t, map[string]doubt{
		"a profit beside km": asks(links("customer,site,km,profit\nc,A,1,5\nc,B,2,7\n"), "A=0 B=0; c: A=-5 B=-7", "A=0 B=0; c: A=1 B=2"),
		"price and cost":     asks(links("customer,site,rank,price,cost\nc,A,1,9,2\nc,B,2,7,3\n"), "A=0 B=0; c: A=-9 B=-7", "A=0 B=0; c: A=-7 B=-4", "A=0 B=0; c: A=2 B=3"),
		"a margin in Finnish": asks(links("customer,site,rank,cost,kate\nc,A,1,2,7\nc,B,2,3,4\nd,A,2,2,7\nd,B,1,3,4\n"),
			"A=7 B=4; c: A=2 B=3; d: B=3 A=2", "A=0 B=0; c: A=-7 B=-4; d: B=-4 A=-7"),
		"a total":             asks(links("customer,site,total cost,demand\nc,A,4,2\n"), "A=0; c: A=4", "A=0; c: A=8"),
		"a penalty":           asks(links("customer,site,cost,demand,penalty\nc,A,4,2,9\n"), "A=0; c: A=8 else 18", "A=0; c: A=8 else 9"),
		"stars as preference": asks(links("customer,site,cost,preference\nc,A,1,3\nc,B,2,5\n"), "A=0 B=0; c: B=2 A=1", "A=0 B=0; c: A=1 B=2"),
		"utilities":           asks(input{links: ",A,B\nc,-0.5,2\nd,1.5,-3\n", options: rows}, "A=0 B=0; c: B=-2 A=0.5; d: A=-1.5 B=3"),
		"shares":              asks(input{links: ",A,B\nc,0.5,0.25\n", options: rows}, "A=0 B=0; c: A=-0.5 B=-0.25"),
		"called profits":      asks(input{links: "profit,A\nc,2\n", options: rows}, "A=0; c: A=-2", "A=0; c: A=2"),
		"coverage":            asks(input{links: ",A,B\nc,0,1\nd,1,0\n", options: rows}, "A=0 B=0; c: B=-1 A=0; d: A=-1 B=0"),
		"buying nothing":      asks(links("customer,site,profit\nc,A,5\nd,B,7\n"), "A=0 B=0; c: A=-5; d: B=-7"),
		"a launch at a loss":  asks(links("customer,site,profit,fixed\nc,A,5,9\n"), "A=9; c: A=-5"),
		"a competitor":        asks(withSites("site,Art\nA,Kandidat\nB,Wettbewerber\n"), "A=0 B(rival); c: A=1 else 10; d: else 10", "A=0 B=0(closed)"+lists),
		"an unknown measure":  asks(input{links: "customer,site,Kesto,km\nc,A,1,9\nc,B,2,3\n", columns: "cost=Kesto"}, "A=0 B=0; c: B=2 A=1", "A=0 B=0; c: A=1 B=2"),
	})
}

func TestQuestionsAboutPairs(t *testing.T) {
	rows := table.Options{Rows: table.Customers}
	matrix := func(text string) input { return input{links: text, options: rows} }
	followChoices(t, map[string]doubt{
		"minus one":  asks(links("customer,site,minutes\nc,A,-1\nc,B,2\n"), "A=0 B=0; c: B=2", "A=0 B=0; c: A=-1 B=2"),
		"nines":      asks(matrix(",A,B\nc,999,20\nd,40,30\n"), "A=0 B=0; c: B=20; d: B=30 A=40"),
		"huge twice": asks(links("customer,site,cost\nc,A,86400\nc,B,2\nd,A,4\nd,B,86400\n"), "A=0 B=0; c: B=2; d: A=4"),
		"zeros":      asks(matrix("km,A,B,C\nc,0,0,3\nd,0,4,0\n"), "A=0 B=0 C=0; c: C=3; d: B=4"),
		"neighbours": asks(links("customer,site,km\nP,Q,2\nQ,P,2\nQ,R,3\nR,Q,3\n"),
			"Q=0 P=0 R=0; P: P=0 Q=2; Q: Q=0 P=2 R=3; R: R=0 Q=3", "Q=0 P=0 R=0; P: Q=2; Q: P=2 R=3; R: Q=3"),
		"large last column": asks(matrix(",Oak,Elm,Asukkaat\nc,1,2,300\nd,4,3,40\n"), "Oak=0 Elm=0; c: Oak=300 Elm=600; d: Elm=120 Oak=160"),
		"weights among 0 and 1": asks(input{links: ",paino,oat,rye\nc,1.5,1,0\nd,0.5,0,1\n", options: table.Options{Rows: table.Customers, Rate: new(-1.0)}},
			"oat=0 rye=0; c: oat=-1.5 rye=0; d: rye=-0.5 oat=0"),
		"outside a series": asks(matrix(",S1,S2,S3,Kisten\nc,1,2,3,2\n"), "S1=0 S2=0 S3=0; c: S1=2 S2=4 S3=6"),
		"beside a square":  asks(matrix(",P,Q,Kisten\nP,0,3,2\nQ,3,0,4\n"), "P=0 Q=0; P: P=0 Q=6; Q: Q=0 P=12"),
		"and what follows": {input{links: ",P,Q,R,Asukkaat\nP,0,3,4,200\nQ,,0,5,900\nR,,,0,100\nrent,1,2,3,4\n", options: table.Options{MaxDistance: new(9.0)}}, 2,
			[]string{"P=1 Q=2 R=3; P: P=0 Q=600 R=800; Q: Q=0 P=2700 R=4500; R: R=0 P=400 Q=500"}},
		"large last row": asks(matrix(",A,B\nc,1,2\nd,4,3\nVuokra,500,700\n"), "A=500 B=700"+lists),
		"a row of sums":  asks(matrix(",A,B,C\nc,1,2,3\nd,4,3,5\nYhteensä,5,5,8\n"), "A=5 B=5 C=8; c: A=1 B=2 C=3; d: B=3 A=4 C=5"),
	})
}

func TestQuestionsAboutSheets(t *testing.T) {
	costs := [][]any{{"customer", "A", "B"}, {"c", 1, 2}, {"d", 4, 3}}
	stars := [][]any{{"customer", "A", "B"}, {"c", 3, 5}, {"d", 5, 4}}
	book := func(sheets ...sheet) input { return links(workbook(t, nil, sheets...)) }
	const liked = "A=0 B=0; c: B=2 A=1; d: A=4 B=3"
	followChoices(t, map[string]doubt{
		"two matrices":    asks(book(sheet{"Q 1", costs}, sheet{"Q 2", stars}), "A=0 B=0"+lists, liked),
		"a second matrix": asks(book(sheet{"Costs", costs}, sheet{"Tähdet", stars}), "A=0 B=0"+lists, liked),
		"more links": asks(book(sheet{"Links", [][]any{{"customer", "site", "cost"}, {"c", "A", 1}}},
			sheet{"Next year", [][]any{{"customer", "site", "cost"}, {"c", "A", 2}}}), "A=0; c: A=2", "A=0; c: A=1"),
		"no ranks": asks(book(sheet{"Costs", costs}, sheet{"Preferences", stars}), liked),
		"its columns": asks(book(sheet{"Varastot", [][]any{{"Nimi", "Vuokra"}, {"A", 50}, {"B", 60}}}, sheet{"Matkat", costs}),
			"A=50 B=60"+lists),
		"some of the names": asks(book(sheet{"Costs", costs}, sheet{"More", [][]any{{"Who", "demand"}, {"c", 2}, {"d", 1}}},
			sheet{"Customers", [][]any{{"name", "demand"}, {"c", 1}, {"d", 1}}}), "A=0 B=0; c: A=2 B=4; d: B=3 A=4", "A=0 B=0"+lists),
	})
}
