package table_test

import (
	"regexp"
	"strings"
	"testing"

	"uflh/formats/table"
)

// follow returns the input with the flags that a message suggests: all of its last line, or else the first.
func (c input) follow(t *testing.T, message string) input {
	t.Helper()
	_, all, several := strings.Cut(message, "for the first choice in each, add:")
	pattern := regexp.MustCompile(`--(columns|rows|row-names|decimal|sheet) ("[^"]*"|'[^']*'|[^\s;]*[^\s;,])`)
	flags := pattern.FindAllStringSubmatch(message, 1)
	if several {
		flags = pattern.FindAllStringSubmatch(all, -1)
	}
	if flags == nil {
		t.Fatalf("no flag in %q", message)
	}
	for _, flag := range flags {
		switch value := strings.Trim(flag[2], `"'`); flag[1] {
		case "columns":
			c.columns = strings.TrimPrefix(c.columns+","+value, ",")
		case "rows":
			c.options.Rows = table.Role(value)
		case "row-names":
			c.options.RowNames = table.RowNames(value)
		case "decimal":
			c.options.Decimal = map[string]byte{"point": '.', "comma": ','}[value]
		case "sheet":
			role, title, _ := strings.Cut(value, "=")
			c.options.Sheets = map[table.Role]string{table.Role(role): title}
		}
	}
	return c
}

func TestSuggestedFlagsWork(t *testing.T) {
	const (
		trips  = "1,7,4\n1,8,6\n2,7,9\n2,8,2\n3,7,1\n3,8,5\n"
		routed = "7=0 8=0; 1: 7=4 8=6; 2: 8=2 7=9; 3: 7=1 8=5"
		both   = "North=0 South=0; c: North=1 South=2"
		origin = "name,x,y\nc,0,0\n"
	)
	costs := sheet{rows: [][]any{{"customer", "site", "cost"}, {"c", "A", 1}}}
	for name, c := range map[string]check{
		"which end":        {input: links("from_id,to_id,travel_time\n" + trips), want: routed},
		"QGIS":             {input: links("InputID,TargetID,Distance\n" + trips), want: routed},
		"pgRouting":        {input: links("start_vid,end_vid,agg_cost\n" + trips), want: routed},
		"no known heading": {input: links("wer,wo,preis\n" + trips), want: routed, fails: "2 things"},
		"ArcGIS, from the sites": {
			input: links("OID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Shape_Length\n1,x,A,c,1,5,9\n2,y,A,d,2,6,9\n3,z,A,e,3,7,9\n4,w,B,c,3,1,9\n"),
			want:  "A=0 B=0; c: B=1 A=5; d: A=6; e: A=7",
		},
		"a total among costs": {input: links("customer,site,toll cost,total cost\nc,A,1,5\n"), want: "A=0; c: A=5"},
		"odd headings":        {input: links("customer,site,$ a,b\nc,A,1,x\n"), want: "A=0; c: A=1"},
		"a heading twice":     {input: links("customer,site,cost,cost\nc,A,1,2\n"), want: "A=0; c: A=1", fails: "links.cost=#3"},
		"rank and score":      {input: links("customer,site,cost,rank,score\nc,A,4,2,1\nc,B,5,1,0\n"), want: "A=0 B=0; c: B=5 A=4"},
		"total and demand":    {input: links("customer,site,total cost,demand\nc,A,4,2\n"), want: "A=0; c: A=4"},
		"three tables": {
			input: input{links: "kunde;lager;preis\nc;A;1.200\nd;A;950\n", sites: ",Small,Large\nA,3,30\nB,9,40\n", customers: "name,Demand 1,Demand 2\nc,2,3\nd,1,1\n"},
			want:  "A=3 B=9; c: A=2400; d: A=950", fails: "5 things",
		},
		"decimals like the rest": {input: input{links: "customer;site;cost\nc;A;1.200\n", sites: "site,fixed\nA,2.5\n"}, want: "A=2.5; c: A=1.2"},
		"existing sites":         {input: input{links: twoLinks, sites: "site,status\nNorth,existing\nSouth,new\n"}, want: "North=0(open) South=0; c: North=1 South=2"},
		"odd status":             {input: input{links: twoLinks, sites: "site,status\nNorth,leased\nSouth,owned\n"}, want: both},
		"two IDs":                {input: input{links: twoLinks, sites: "a,b\nNorth,South\nSouth,North\n"}, want: both},
		"one name twice":         {input: input{sites: "city,state,x,y\nA,OR,3,4\nA,ME,6,8\n", customers: origin}, want: "A OR=0 A ME=0; c: A OR=5 A ME=10"},
		"unknown coordinates":    {input: input{sites: "name,rechts,hoch\nA,3,4\n", customers: "name,u,v\nc,0,0\n"}, want: "A=0; c: A=5"},
		"metres as degrees":      {input: input{sites: "name,lat,lon\nA,3000,4000\n", customers: origin}, want: "A=0; c: A=5000"},
		"swapped":                {input: input{sites: "name,lat,lon\nA,180,0\n", customers: "name,lat,lon\nc,0,90\n"}, want: "A=0; c: A=10007.55722"},
		"mixed":                  {input: input{sites: "name,lat,lon\nA,0,90\n", customers: origin}, want: "A=0; c: A=10007.55722"},
		"a bare pair":            {input: input{sites: "name,where\nA,\"3, 4\"\n", customers: origin}, want: "A=0; c: A=5"},
		"rows and their names":   {input: links("north,south\n7,2\n3,9\n5,4\n"), want: "north=0 south=0; 1: south=2 north=7; 2: north=3 south=9; 3: south=4 north=5"},
		"sheets":                 {input: links(workbook(t, nil, sheet{"Q 1", costs.rows}, sheet{"Q 2", costs.rows})), want: "A=0; c: A=1"},
		"which distance":         {input: input{links: "customer,site,cost,km,travel_time\nc,A,1,3,9\nc,B,1,9,3\n", options: table.Options{MaxDistance: new(5.0)}}, want: "A=0 B=0; c: A=1"},
		"costs as distances":     {input: input{links: "customer,A,B\nc,1,9\n", options: table.Options{MaxDistance: new(5.0)}}, want: "A=0 B=0; c: A=1"},

		"a population": {input: input{links: twoLinks, customers: "name,POP2000\nc,3\n"}, warns: "demand=POP2000", want: "North=0 South=0; c: North=3 South=6"},
		"amounts":      {input: input{links: "customer,site,cost\nc,A,1\nd,A,1\n", customers: "name,zip,Kisten\nc,901,30\nd,807,4\n"}, warns: "demand=Kisten", want: "A=0; c: A=30; d: A=4"},
		"in the links": {input: links("customer,site,cost,households\nc,A,2,3\n"), warns: "demand=households", want: "A=0; c: A=6"},
		"a lease":      {input: input{links: twoLinks, sites: "site,Lease\nNorth,5\nSouth,6\n"}, warns: "fixed_cost=Lease", want: "North=5 South=6; c: North=1 South=2"},
		"existing":     {input: input{links: twoLinks, sites: "site,is_existing\nNorth,1\nSouth,0\n"}, warns: "forced_open=", want: "North=0(open) South=0; c: North=1 South=2"},
		"excluded":     {input: input{links: twoLinks, sites: "site,exclude\nNorth,TRUE\nSouth,\n"}, warns: "forced_closed=", want: "North=0(closed) South=0; c: North=1 South=2"},
		"by values":    {input: input{links: twoLinks, sites: "site,Art\nNorth,Candidate\nSouth,Required\n"}, warns: "status=Art", want: "North=0 South=0(open); c: North=1 South=2"},
		"a profit":     {input: links("customer,site,km,profit\nc,A,1,5\nc,B,2,7\n"), warns: "profit=profit", want: "A=0 B=0; c: A=-5 B=-7"},
		"degrees":      {input: input{sites: "name,X,Y\nA,10.5,51\n", customers: "name,xcoord,ycoord\nc,10.5,50\n"}, warns: "look like degrees", want: "A=0; c: A=111.1950802"},
	} {
		t.Run(name, func(t *testing.T) {
			var message string
			result, err := c.load(t)
			switch {
			case err != nil && c.warns == "":
				message = err.Error()
			case err == nil && c.warns != "":
				message = strings.Join(result.Warnings, "\n")
			default:
				t.Fatalf("the error is %v", err)
			}
			if !strings.Contains(message, c.fails+c.warns) {
				t.Fatalf("got %s\nwant %s", message, c.fails+c.warns)
			}
			if result, err = c.follow(t, message).load(t); err != nil || result.Warnings != nil {
				t.Fatalf("%s\nled to %v %v", message, err, result)
			}
			if got := describe(result.Instance); got != c.want {
				t.Errorf("%s\ngot  %s\nwant %s", message, got, c.want)
			}
		})
	}
}
