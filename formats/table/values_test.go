package table_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/formats/table"
	"uflh/internal/testkit"
)

func TestWhatIsPlainRaisesNoQuestion(t *testing.T) {
	const weighted = "A=0 B=0; c: A=30 B=60; d: B=12 A=16"
	runChecks(t, map[string]check{
		"codes and years":   {input: withSites("site,OBJECTID,PLZ,Baujahr,ref,share %\nA,7,80331,1987,0042,3\nB,9,10115,2004,0007,4\n"), want: "A=0 B=0" + lists},
		"beside a rent":     {input: withSites("site,rent,sqft,docks,has_ramp,phone\nA,900,4000,3,yes,5551234\nB,800,2500,4,no,5559876\n"), want: "A=900 B=800" + lists},
		"beside a demand":   {input: withCustomers("name,demand,households,Kisten,income\nc,30,9,5,700\nd,4,2,6,900\n"), want: weighted},
		"a population":      {input: withCustomers("name,est. population,density\nc,30,1.5\nd,4,2.5\n"), want: weighted},
		"set aside":         {input: input{links: twoRows, sites: "site,Vuokra,Palkat\nA,5,7\nB,6,8\n", columns: "ignore=Vuokra+Palkat"}, want: "A=0 B=0" + lists},
		"settled":           {input: input{links: twoRows, sites: "site,rent,staff_cost\nA,5,7\nB,6,8\n", columns: "fixed_cost=rent"}, want: "A=5 B=6" + lists},
		"two measures":      {input: input{links: "customer,site,hours,km\nc,A,1,9\nc,B,2,3\n", columns: "cost=hours"}, want: "A=0 B=0; c: A=1 B=2"},
		"a remote site":     {input: links("customer,Oak,Elm,Isle,demand\nc,1,9,40,1\nd,8,3,45,1\n"), want: "Oak=0 Elm=0 Isle=0; c: Oak=1 Elm=9 Isle=40; d: Elm=3 Oak=8 Isle=45"},
		"all buy":           {input: links("customer,site,profit\nc,A,5\nc,B,7\n"), want: "A=0 B=0; c: B=-7 A=-5"},
		"names in capitals": {input: withSites("site,rent\na,5\nb,6\n"), want: "a=5 b=6; c: a=1 b=2; d: b=3 a=4"},
		"ends by tables": {
			input: input{links: "a,b,km\n1,1,4\n1,2,5\n2,1,6\n2,2,7\n3,1,8\n", sites: "id\n1\n2\n", customers: "id\n1\n2\n3\n"},
			want:  "1=0 2=0; 1: 1=4 2=5; 2: 1=6 2=7; 3: 1=8",
		},
	})
}

func TestSquareTables(t *testing.T) {
	const want = "P=0 Q=0 R=0; P: P=0 Q=2 R=5; Q: Q=0 P=2 R=4; R: R=0 Q=4 P=5"
	checks := map[string]check{
		"kept":       {input: input{links: "customer,P,Q\nP,,2\nQ,2,\n", options: table.Options{Gaps: "keep"}}, want: "P=0 Q=0; P: Q=2; Q: P=2"},
		"by chance":  {input: links("customer,site,cost\n1,2,5\n2,1,6\n2,3,7\n"), want: "2=0 1=0 3=0; 1: 2=5; 2: 1=6 3=7"},
		"dash named": {input: input{links: "customer,A,B\nc,-,2\n", options: table.Options{NoRoute: []string{"-"}}}, want: "A=0 B=0; c: B=2"},
		"negative":   {input: links("customer,site,km\nc,A,-2\nc,B,-3\nd,A,4\n"), fails: "row 2: the distance -2"},
	}
	for name, text := range map[string]string{
		"upper":      "customer,P,Q,R\nP,0,2,5\nQ,,0,4\nR,,,0\n",
		"ragged":     "customer,P,Q,R\nP,0\nQ,2,0\nR,5,4,0\n",
		"zeros":      "customer,P,Q,R\nP,0,2,5\nQ,0,0,4\nR,0,0,0\n",
		"dashes":     "customer,P,Q,R\nP,–,2,5\nQ,–,–,4\nR,–,–,–\n",
		"no selves":  "customer,P,Q,R\nP,,2,5\nQ,2,x,4\nR,5,4,\n",
		"half links": "customer,site,cost\nP,P,0\nP,Q,2\nP,R,5\nQ,R,4\n",
	} {
		checks[name] = check{input: links(text), want: want}
	}
	runChecks(t, checks)
}

func TestMatrixMargins(t *testing.T) {
	const want = "A=0 B=0" + lists
	runChecks(t, map[string]check{
		"a population":  {input: links("town,A,B,Einwohner\nc,1,2,2\nd,4,3,1\n"), want: "A=0 B=0; c: A=2 B=4; d: B=3 A=4"},
		"turned down":   {input: input{links: "customer,A,B,weight\nc,1,2,2\nd,4,3,1\n", columns: "demand=none"}, want: want},
		"two rents":     {input: input{links: ",A,B\nc,1,2\nd,4,3\nrent,5,6\nstaff,1,1\n", columns: "fixed_cost=rent+staff"}, want: "A=6 B=7" + lists},
		"a site's name": {input: input{links: "customer,A,Volume\nc,1,2\n", sites: "name\nA\nVolume\n"}, want: "A=0 Volume=0; c: A=1 Volume=2"},
		"names last":    {input: links("A,B,customer\n1,2,c\n4,3,d\n"), want: want},
		"a side label":  {input: links("Tariff,,Customer,\n,,c,d\nSite,A,1,4\nSite,B,2,3\n"), want: want},
		"it once":       {input: links(",,c,d\nSites,A,1,4\n,B,2,3\n"), want: want},
		"a sheet of its own": {
			input: links(workbook(t, nil, sheet{"Lager", [][]any{{"Ort", "rent"}, {"A", 5}, {"B", 6}}},
				sheet{"Wege", [][]any{{"", "A", "B"}, {"c", 1, 2}, {"d", 4, 3}}})),
			want: "A=5 B=6" + lists,
		},
	})
}

func TestPlannersFields(t *testing.T) {
	const scores = "customer,A,B\nc,5,8\nd,3,1\n"
	rate := table.Options{UnservedRate: new(3.0)}
	runChecks(t, map[string]check{
		"loads":          {input: withSites("site,Capacity (t),min_load\nA,7,\nB,,2\n"), want: "A=0[0..7] B=0[2..+Inf]" + lists},
		"a bad capacity": {input: withSites("site,capacity\nA,large\nB,3\n"), fails: `row 2: the capacity "large"`},
		"ignored":        {input: input{links: twoRows, sites: "site,capacity\nA,large\nB,3\n", options: table.Options{Later: table.Later{Capacities: true}}}, want: "A=0 B=0" + lists},
		"of lanes":       {input: links("customer,site,km,capacity\nc,A,1,4\nd,A,2,5\n"), fails: `the capacity of site "A" is 5, but 4 in row 2`},
		"a unit cost":    {input: input{sites: "name,x,y,variable cost\nA,3,4,10\nB,6,8,1\n", customers: "name,x,y,demand\nc,0,0,2\n"}, want: "A=0 B=0; c: A=30 B=22"},
		"a unit profit":  {input: input{scores: scores, sites: "name,unit_profit\nA,10\nB,4\n"}, want: "A=0 B=0; c: B=-4 A=-10; d: A=-10 B=-4"},
		"outside": {
			input: input{scores: scores, sites: "name,unit_profit\nA,10\nB,4\n", customers: "name,outside_score,unserved\nc,5,0\nd,,0\n"},
			want:  "A=0 B=0; c: B=-4 else 0; d: A=-10 B=-4 else 0",
		},
		"outside, no scores": {input: withCustomers("name,outside_score\nc,1\nd,2\n"), fails: "needs scores"},
		"unserved rates": {
			input: input{links: twoRows, customers: "name,demand,unserved_rate\nc,2,5\nd,1,\n", options: rate},
			want:  "A=0 B=0; c: A=2 B=4 else 10; d: B=3 A=4 else 3",
		},
		"an empty part": {input: input{links: twoRows, sites: "site,a,b\nA,1,2\nB,3,\n", columns: "fixed_cost=a+b"}, fails: `row 3: site "B" has no fixed cost`},
		"codes": {
			input: input{sites: "name,FacilityType,rent,x,y\nA,1,5,0,3\nB,2,,0,4\nC,0,6,0,4\n", customers: origin, options: rate},
			want:  "A=5(open) B(rival) C=6; c: A=3 else 3",
		},
		"appeal with links": {input: input{links: "customer,site,minutes\nc,A,10\nc,B,20\n", sites: "name,attractiveness\nA,1\nB,5\n"}, want: "A=0 B=0; c: B=20 A=10"},
		"needs nobody":      {input: withSites("site,needs\nA,Bee\nB,\n"), fails: `row 2: "Bee" in column "needs" is no site`},
	})
}

func TestRulesOfATable(t *testing.T) {
	in := withSites("site,needs,staff,cold,Region\nA,B,4,yes,North\nB,,2.5,,north\nC,A; B,1,no,\n")
	in.options.Later = table.Later{Totals: []string{"staff", "cold"}, Groups: []string{"region"}}
	result := testkit.Must(in.load(t))
	const want = "map[cold:[1 0 0] staff:[4 2.5 1]] map[region:[North North ]]"
	if got := fmt.Sprint(result.Totals, result.Groups); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for plan, feasible := range map[string]bool{"A": false, "B": true, "AB": true, "BC": false, "ABC": true} {
		var open []int
		for _, letter := range plan {
			open = append(open, int(letter-'A'))
		}
		if _, err := eval.Recount(result.Instance, open); (err == nil) != feasible {
			t.Errorf("%s: %v", plan, err)
		}
	}
	for sites, want := range map[string]string{
		"site,staf,cold,region\nA,1,y,N\nB,1,y,N\n":    `row 1: a rule names the column "staff", which is not there; the nearest match is "staf"`,
		"site,staff,cold,region\nA,7,y,N\nB,few,y,N\n": `row 3: the total of staff "few" in column "staff" is not a number`,
		"site,staff,cold,region\nA,7,y,N\nB,,y,N\n":    `row 3: site "B" has no total of staff`,
	} {
		in.sites = sites
		if _, err := in.load(t); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNothingNeedOpenWhereAllMayGoUnserved(t *testing.T) {
	for customers, want := range map[string]int{"name,unserved\nc,5\nd,0\n": 0, "name,unserved\nc,5\nd,\n": 1} {
		if got := testkit.MinOpen(testkit.Must(withCustomers(customers).load(t)).Instance); got != want {
			t.Errorf("%q: at least %d must open, want %d", customers, got, want)
		}
	}
}

func TestCoordinateSystems(t *testing.T) {
	in := func(system string, parts ...string) string {
		return strings.Replace(points(parts...), "{", `{"crs":{"properties":{"name":"`+system+`"}},`, 1)
	}
	oneDegree := fmt.Sprint(6378137*math.Pi/180, ",0")
	runChecks(t, map[string]check{
		"small plane": {input: input{sites: in("EPSG:2154", "", "33.5,44"), customers: in("urn:ogc:def:crs:EPSG::2154", "", "30.5,40")}, want: "1=0; 1: 1=5"},
		"mercator":    {input: input{sites: in("EPSG:900913", "", oneDegree), customers: in("EPSG:4269", "", "0,0")}, want: "1=0; 1: 1=111.1950802"},
		"two systems": {input: input{sites: in("EPSG:2154", "", "1,2"), customers: in("EPSG:25832", "", "1,2")}, fails: "in EPSG:25832, but"},
		"and degrees": {input: input{sites: in("EPSG:2154", "", "1,2"), customers: points("", "1,2")}, fails: "in EPSG:2154;"},
	})
}
