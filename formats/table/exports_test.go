package table_test

import (
	"fmt"
	"strings"
	"testing"

	"uflh/formats/table"
)

func TestRoutingTables(t *testing.T) {
	const want = "A=0 B=0; c: A=4; d: B=2 A=9"
	checks := map[string]check{
		"told by the sites": {input: input{links: "origin,destination,travel_time\nA,c,4\nA,d,9\nB,d,2\n", sites: "id\nA\nB\n"}, want: want},
		"told by a demand":  {input: links("from,to,km,demand\nA,c,4,1\nA,d,3,3\n"), want: "A=0; c: A=4; d: A=9"},
		"told by the names": {input: links("source,target,time\nDepot 1,x,4\n"), want: "Depot 1=0; x: Depot 1=4"},
		"one end is known":  {input: links("origin_id,store,Total_Length\nc,A,4\n"), want: "A=0; c: A=4"},
		"a route's parts": {
			input: input{links: "origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost\nc,A,1,2,1,4\nc,B,NULL,NULL,NULL,NULL\n", columns: "customer=origin_id"},
			want:  "A=0 B=0; c: A=4",
		},
		"cut short":    {input: links("customer,site,cost\nc,A,1\nc,B"), fails: "row 3: the row ends before its cost"},
		"no header":    {input: links("c,A,4\nc,B,2\nd,A,1\n"), fails: "row 1: the table seems to have no header"},
		"side by side": {input: links("site,customer,km,,customer,km\nA,c,1,,c,2\n"), fails: "two tables stood side by side"},
	}
	for _, mark := range []string{"", "NaN", "nan", "NA", "NULL", "<Null>", "#N/A", "None", "Inf"} {
		checks["links "+mark] = check{input: links("customer,site,cost\nc,A,4\nc,B," + mark + "\nd,A,9\nd,B,2\n"), want: want, note: "1 of its rows hold no number"}
		checks["matrix "+mark] = check{input: links("customer,A,B\nc,4," + mark + "\nd,9,2\n"), want: want, note: "1 of its cells hold no number"}
	}
	runChecks(t, checks)
}

func TestNamesAndStatuses(t *testing.T) {
	const origin = "name,x,y\nc,0,0\n"
	runChecks(t, map[string]check{
		"a lone ID":        {input: input{sites: "x,y,ID_Base\n3,4,17\n0,8,12\n", customers: origin}, want: "17=0 12=0; c: 17=5 12=8"},
		"a blank heading":  {input: input{sites: ",x,y\nA,3,4\n", customers: origin}, want: "A=0; c: A=5"},
		"ID beside a city": {input: input{links: twoLinks, sites: "Ref,City\nNorth,Ely\nSouth,Ely\n"}, want: "North=0 South=0; c: North=1 South=2"},
		"required":         {input: input{links: twoLinks, sites: "site,status\nNorth,Candidate\nSouth,Required\n"}, want: "North=0 South=0(open); c: North=1 South=2"},
		"an error":         {input: links("customer,site,cost\n#REF!,A,1\n"), fails: "row 2: the customer is the error #REF!"},
		"plane near 0":     {input: input{sites: "name,POINT_X,POINT_Y\nA,1.5,2\n", customers: origin}, want: "A=0; c: A=2.5"},
	})
}

func TestMatrixLayouts(t *testing.T) {
	const want = "A=0 B=0; c: A=1 B=2; d: B=3 A=4"
	rows := table.Options{Rows: table.Customers}
	runChecks(t, map[string]check{
		"no row names":        {input: input{links: "A,B\n1.5,2\n4,3\n", options: rows}, want: "A=0 B=0; 1: A=1.5 B=2; 2: B=3 A=4", note: "the rows have no names"},
		"a series":            {input: links("Site 1,Site 2\n1,9\n2,8\n"), want: "Site 1=0 Site 2=0; 1: Site 1=1 Site 2=9; 2: Site 1=2 Site 2=8"},
		"named by tables":     {input: input{links: "A,B\n1,2\n4,3\n", sites: "name\nA\nB\n", customers: "name\nc\nd\n"}, want: want, note: "in the order of"},
		"postcodes":           {input: input{links: "PLZ,A\n80331,1\n10115,4\n", options: rows}, want: "A=0; 80331: A=1; 10115: A=4"},
		"numbered customers":  {input: links("customer,A\n7,5\n3,4\n"), want: "A=0; 7: A=5; 3: A=4"},
		"an index":            {input: links(",customer,A,B\n0,7,1,2\n1,5,4,3\n"), want: "A=0 B=0; 7: A=1 B=2; 5: B=3 A=4"},
		"a pivot":             {input: links(",cost,cost\nsite,A,B\ncustomer,,\nc,1,2\nd,4,3\n"), want: want},
		"a group header":      {input: links("customer,Sites,,demand\n,A,B,\nc,1,2,1\nd,4,3,1\n"), want: want},
		"remarks":             {input: links("customer,A,B,Remarks\nc,1,2,gate 4\nd,4,3\n"), want: want, note: `"Remarks" holds no numbers`},
		"a text column":       {input: links("customer,A,B,Region\nc,1,2,east\nd,4,3,west\n"), want: want},
		"a gap in the header": {input: input{links: "customer,A,,C\nc,1,2,3\nd,4,5,6\n", options: rows}, fails: "row 1: the row or column has no name"},
		"dashes":              {input: links("customer,A,B\nc,1,-\nd,4,3\ne,5,6\n"), fails: "is not a number"},
	})
}

// points returns GeoJSON for pairs of properties and coordinates.
func points(parts ...string) string {
	var features []string
	for k := 0; k < len(parts); k += 2 {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Point","coordinates":[%s]}}`, parts[k], parts[k+1]))
	}
	return `{"type": "FeatureCollection", "features": [` + strings.Join(features, ",\n") + "]}"
}

func TestPoints(t *testing.T) {
	const degree, customer = "A=0; c: A=111.1950802", "name,lat,lon\nc,50,10.125\n"
	projected := func(text string) string {
		return strings.Replace(text, "{", `{"crs":{"properties":{"name":"EPSG:27700"}},`, 1)
	}
	checks := map[string]check{
		"properties":    {input: input{sites: points(`"name":"A","lat":0,"fixed cost":1.234`, "10.125,51,7"), customers: customer}, want: "A=1.234; c: A=111.1950802"},
		"one file":      {input: links(points(`"name":"A"`, "0,0", `"name":"B"`, "0,1")), want: "A=0 B=0; A: A=0 B=111.1950802; B: B=0 A=111.1950802"},
		"of two kinds":  {input: links(points(`"name":"A","role":"Depot","demand":null`, "0,0", `"name":"c","role":"customer","demand":1`, "0,1")), want: degree},
		"no properties": {input: input{sites: points("", "10.125,51"), customers: customer}, want: "1=0; c: 1=111.1950802"},
		"projected":     {input: input{sites: projected(points("", "300,400")), customers: "x,y\n0,0\n"}, want: "1=0; 1: 1=500", note: "EPSG:27700"},
		"a polygon":     {input: links(strings.Replace(points("", "[[0,0]]"), "Point", "Polygon", 1)), fails: "feature 1: a Polygon is no single point"},
		"half a point":  {input: links(points("", "0,0", "", "1,null")), fails: "feature 2: its point is not two numbers"},
		"cut short":     {input: links(points("", "0,0")[:90]), fails: "cut short"},
	}
	for _, column := range []string{
		"lat_long\n\"(51, 10.125)\"", "Latitude/Longitude\n\"51.0,10.125\"", "lng lat\n\"[10.125, 51]\"", "geometry\nPOINT (10.125 51)",
		"where\n51°N 10.125°E", "latlon\n\"51,0; 10,125\"",
	} {
		checks[column] = check{input: input{sites: "name," + strings.Replace(column, "\n", "\nA,", 1), customers: customer}, want: degree}
	}
	runChecks(t, checks)
}
