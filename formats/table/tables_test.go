package table_test

import (
	"strings"
	"testing"

	"uflh/formats/table"
)

const twoLinks = "customer,site,cost\nc,North,1\nc,South,2\n"

func TestLinks(t *testing.T) {
	const twoDemands = "customer,site,cost,First Demand,Second Demand\nc,A,1,2,3\n"
	runChecks(t, map[string]check{
		"all columns": {
			input: links("customer,site,cost,preference,demand,fixed_cost,unserved_cost,colour\nc,A,1,2,10,5,99,red\nc,B,2,1,,6,,\nd,B,3,1,2,6,,\n"),
			want:  "A=5 B=6; c: B=20 A=10 else 99; d: B=6", note: `fixed_cost="fixed_cost", unserved_cost="unserved_cost", cost="cost", preference="preference", demand="demand"; not used: "colour"`,
		},
		"score":             {input: links("customer,site,cost,score\nc,A,1,2\nc,B,2,7\n"), want: "A=0 B=0; c: B=2 A=1"},
		"distance as cost":  {input: links("customer,site,km\nc,A,4\nc,B,2\n"), want: "A=0 B=0; c: B=2 A=4"},
		"distance and cost": {input: links("customer,site,cost,distance\nc,A,1,9\nc,B,2,3\n"), want: "A=0 B=0; c: B=2 A=1", note: `lowest value in column "distance"`},
		"no demand at all":  {input: links("customer,site,cost,demand\nc,A,4,0\nc,B,2,0\n"), want: "A=0 B=0; c: B=0 A=0"},
		"mapped": {
			input: input{links: "distance,name,DestinationName,demand\n2.5,S,060.10,4\n", columns: "site=name,customer=DestinationName,cost=distance"},
			want:  "S=0; 060.10: S=10",
		},
		"not mapped":     {input: links("distance,name,DestinationName,demand\n2.5,S,060.10,4\n"), fails: "--columns customer=DestinationName,site=name"},
		"numbers only":   {input: links("from,to,price\n1,1,5\n1,2,6\n"), fails: "--columns customer="},
		"mapped in vain": {input: input{links: twoLinks, columns: "demand=cots"}, fails: `nearest match is "cost"`},
		"two candidates": {input: links(twoDemands), fails: `--columns "demand=First Demand"`},
		"one chosen":     {input: input{links: twoDemands, columns: "demand=second demand"}, want: "A=0; c: A=3"},
		"none chosen":    {input: input{links: twoDemands, columns: "demand=none"}, want: "A=0; c: A=1"},
		"options":        {input: input{links: twoLinks, options: table.Options{FixedCost: new(7.0), Rate: new(3.0), Nearest: 1}}, want: "North=7 South=7; c: North=3"},
		"pair twice":     {input: links(twoLinks + "c,North,5\n"), fails: `row 4: customer "c" and site "North" are given twice: the cost is 5 here, but 1 in row 2`},
		"two demands":    {input: links("customer,site,cost,demand\nc,A,1,2\nc,B,1,3\n"), fails: `row 3: the demand of customer "c" is 3, but 2 in row 2`},
		"no demand":      {input: links("customer,site,cost,demand\nc,A,1,2\nd,A,1,\n"), fails: `row 3: customer "d" has no demand`},
		"negative":       {input: links("customer,site,cost,fixed\nc,A,1,-2\n"), fails: `row 2: the fixed cost -2 of site "A" is negative`},
		"lookalikes":     {input: links(twoLinks + "d,north,1\n"), fails: `row 4: site "north" differs from "North" in row 2`},
		"exact names":    {input: input{links: twoLinks + "d,north,1\n", options: table.Options{ExactNames: true}}, want: "North=0 South=0 north=0; c: North=1 South=2; d: north=1"},
		"called Total":   {input: links("site,customer,cost\nTotal,c,1\n"), want: "Total=0; c: Total=1"},
		"header only":    {input: links("customer,site,cost\n"), fails: "no rows below the header"},
		"places as FILE": {input: links("name,lat,lon\nA,1,2\n"), fails: "give it as --sites"},
	})
}

func TestPlaces(t *testing.T) {
	const plane, cities = "name,x,y\nc,0,0\n", "No.,City,ST,Lat.,Long.\n1,Portland,OR,0,0\n2,Portland,ME,0,90\n"
	runChecks(t, map[string]check{
		"with links": {
			input: input{links: twoLinks, sites: "name,cost,status\nSouth,5,Open\nNorth,6,\nWest,7,closed\nTotal,18,\n", customers: "name,demand,unserved\nc,2,\nd,1,9\n"},
			want:  "South=5(open) North=6 West=7(closed); c: North=2 South=4; d: else 9", note: `row 3: customer "d" is not in links.csv`,
		},
		"forced columns": {input: input{links: twoLinks, sites: "site,forced open,forced_closed,state\nNorth,yes,,Ohio\nSouth,0,x,Utah\n"}, want: "North=0(open) South=0(closed); c: North=1 South=2"},
		"state":          {input: input{links: twoLinks, sites: "site,state\nNorth,closed\nSouth,free\n"}, want: "North=0(closed) South=0; c: North=1 South=2"},
		"odd status":     {input: input{links: twoLinks, sites: "site,status\nNorth,maybe\nSouth,open\n"}, fails: `row 2: the status "maybe"`},
		"linked by ID":   {input: input{links: twoLinks, customers: "name,id\nThe Café,c\n"}, want: "North=0 South=0; c: North=1 South=2"},
		"lacking name":   {input: input{links: twoLinks, sites: "name\nNorth\nWest\nSuoth\n"}, fails: `sites.csv; the nearest match is "Suoth"`},
		"lost zeros":     {input: input{links: "customer,site,cost\nc,007,1\n", sites: "name\n008\n7\n"}, fails: `nearest match is "7"`},
		"two opinions":   {input: input{links: "customer,site,cost,demand\nc,A,1,2\n", customers: "name,population\nc,3\n"}, fails: "customers.demand=none"},
		"plane": {
			input: input{sites: "name,x,y\nA,3,4\nB,0,8\n", customers: "x,y,demand\n0,0,2\n", options: table.Options{Rate: new(10.0)}},
			want:  "A=0 B=0; 1: A=100 B=160",
		},
		"decimal commas": {input: input{sites: "name;lat;lon\nA;52,309;1,5\n", customers: "name;lat;lon\nc;51,309;1,5\n"}, want: "A=0; c: A=111.1950802"},
		"attractiveness": {input: input{sites: "name,x,y,attractiveness\nA,3,4,1\nB,0,8,2\n", customers: plane}, want: "A=0 B=0; c: B=8 A=5"},
		"unattractive":   {input: input{sites: "name,x,y,attractiveness\nA,3,4,0\n", customers: plane}, fails: "is not above 0"},
		"repeated name":  {input: input{sites: cities, customers: cities}, fails: "name=City+ST"},
		"quarter of the equator": {
			input: input{sites: cities, customers: "name;lat;lon\nc;0,000;90° W\n", columns: "name=City+ST"},
			want:  "Portland OR=0 Portland ME=0; c: Portland OR=10007.55722 Portland ME=20015.11444",
		},
		"miles, westwards": {
			input: input{sites: "name,lat,lon\nA,0,1.000\n", customers: "name,lat,lon\nc,0,2W\n", options: table.Options{Unit: "mi", WestPositive: true}},
			want:  "A=0; c: A=69.09341958",
		},
		"swapped":          {input: input{sites: "name,lat,lon\nA,-122,37\n", customers: cities, columns: "customer=No."}, fails: "not between -90 and 90"},
		"mixed":            {input: input{sites: "name,lat,lon\nA,1,2\n", customers: plane}, fails: "--columns lon=x,lat=y"},
		"no coordinates":   {input: input{sites: "name\nA\n", customers: plane}, fails: "costs come from coordinates"},
		"empty coordinate": {input: input{sites: "name,x,y\nA,1,\n", customers: plane}, fails: `row 2: site "A" has no y`},
		"sites alone":      {input: input{sites: plane}, fails: "both --sites and --customers"},
		"idle unit":        {input: input{links: twoLinks, options: table.Options{Unit: "mi"}}, fails: "--unit is for"},
	})
}

func TestMatrices(t *testing.T) {
	const bare, want = ",A,B\nc,1,2\nd,,3\n", "A=0 B=0; c: A=1 B=2; d: B=3"
	runChecks(t, map[string]check{
		"no clue":          {input: links(bare), fails: "--rows sites"},
		"told":             {input: input{links: bare, options: table.Options{Rows: table.Sites}}, want: "c=0 d=0; A: c=1; B: c=2 d=3"},
		"odd site":         {input: input{links: ",A,Cost Plus\nc,1,2\n", options: table.Options{Rows: table.Customers}}, want: "A=0 Cost Plus=0; c: A=1 Cost Plus=2"},
		"far to the right": {input: links(strings.Repeat(",", 300) + "customer,A\n" + strings.Repeat(",", 300) + "c,1\n"), want: "A=0; c: A=1"},
		"by the corner":    {input: links("Costs\n\nCustomer \\ Site" + bare), want: want, note: "1 of its cells hold no number"},
		"sites as rows":    {input: links("depot,c,d\nA,1,n/a\nB,2,3\n"), want: want},
		"by other tables":  {input: input{links: bare, sites: "name\nA\nB\n"}, want: want},
		"by the names":     {input: links(",1,2\nStore_1,5,6\n"), want: "Store_1=0; 1: Store_1=5; 2: Store_1=6"},
		"margins":          {input: links(",,A,B,Demand,Total\n,c,1,2,10,3\n,Fixed cost,5,6,,\n,Total,6,8,,\n"), want: "A=5 B=6; c: A=10 B=20"},
		"preferences":      {input: input{links: bare, preferences: "site,d,c\nB,1,1\nA,2,2\n"}, want: "A=0 B=0; c: B=2 A=1; d: B=3"},
		"scores":           {input: input{links: twoLinks, scores: ",North,South\nc,1,9\n"}, want: "North=0 South=0; c: South=2 North=1"},
		"never":            {input: input{links: twoLinks, scores: ",North,South\nc,x,9\n"}, want: "North=0 South=0; c: South=2", note: "1 pairs have a cost but no preference"},
		"with distances":   {input: input{sites: "name,x,y\nA,0,1\nB,0,2\n", customers: "name,x,y\nc,0,0\n", preferences: ",A,B\nc,2,1\n"}, want: "A=0 B=0; c: B=2 A=1"},
		"lacking site":     {input: input{links: twoLinks, scores: ",North\nc,1\n"}, fails: `row 3: site "South" is not in`},
		"short row":        {input: links("customer,A,B\nc,1,2\nd,3"), fails: "row 3: the row does not line up"},
		"dash":             {input: links("customer,A,B\nc,1,2\nd,-,3"), fails: `row 3: the cost "-" is not a number`},
		"column twice":     {input: links("customer,A,A\nc,1,2\n"), fails: `two columns are called "A"`},
		"no names":         {input: links("1,2,3\n4,5,6\n"), fails: "needs names"},
	})
}

func TestBadColumns(t *testing.T) {
	for list, want := range map[string]string{
		"site": "FIELD=HEADING", "site=": "FIELD=HEADING", "colour=x": "is not one of", "shops.site=x": "is not one of",
		"sites.demand=x": "is not one of", "site=a,store=b": "site twice",
	} {
		if _, err := (input{links: "a,b,customer,cost\nA,B,c,1\n", columns: list}).load(t); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", list, err, want)
		}
	}
}
