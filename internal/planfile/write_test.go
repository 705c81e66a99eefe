package planfile

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/testkit"
)

func written(tb testing.TB, format Format, in *instance.Instance, plan *eval.Plan) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := Write(tb.Context(), &out, format, result.Describe(&formats.Input{Instance: in}, plan), in, plan); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func TestCSVHoldsNoFormula(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	rows := testkit.Must(csv.NewReader(bytes.NewReader(written(t, CSV, in, plan))).ReadAll())
	total := 0.0
	for _, row := range rows[1:] {
		for _, cell := range row[:2] {
			if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
				t.Errorf("a spreadsheet would run %q", cell)
			}
		}
		total += testkit.Must(strconv.ParseFloat(row[3], 64))
	}
	if total != plan.ServiceCost+plan.UnservedCost {
		t.Errorf("the costs add up to %v", total)
	}
	for number, want := range map[int]string{1: "'=1+1|'=1+1|2|-1.5|2", 3: "007|007|2|0.5|2", 13: "far|||99|1", 14: "|idle||0|0"} {
		if got := strings.Join(rows[number], "|"); got != want {
			t.Errorf("row %d is %s, want %s", number, got, want)
		}
	}
}

func TestWorkbookHoldsNamesAsText(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	book := testkit.Must(excelize.OpenReader(bytes.NewReader(written(t, XLSX, in, plan))))
	for k, name := range testkit.OddNames[:len(testkit.OddNames)-1] {
		for _, at := range [][2]string{{"Customers", "A"}, {"Customers", "B"}, {"Sites", "A"}} {
			sheet, cell := at[0], fmt.Sprint(at[1], k+2)
			value, kind := testkit.Must(book.GetCellValue(sheet, cell)), testkit.Must(book.GetCellType(sheet, cell))
			if value != name || kind != excelize.CellTypeInlineString || testkit.Must(book.GetCellFormula(sheet, cell)) != "" {
				t.Errorf("%s!%s holds %q of type %v, want the text %q", sheet, cell, value, kind, name)
			}
		}
	}
	if got := testkit.Must(book.GetCellValue("Summary", "B3")); got != fmt.Sprint(plan.Cost) {
		t.Errorf("the summary's cost is %s, want %v", got, plan.Cost)
	}
}

func TestGeoJSON(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	data := written(t, GeoJSON, in, plan)
	var file struct {
		Type     string
		Features []struct {
			Geometry struct {
				Type        string
				Coordinates json.RawMessage
			}
			Properties struct{ Kind string }
		}
	}
	if err := json.Unmarshal(data, &file); err != nil || file.Type != "FeatureCollection" || bytes.Contains(data, []byte("<script")) {
		t.Fatalf("error %v in %s", err, data)
	}
	count := map[string]int{}
	for _, feature := range file.Features {
		count[feature.Properties.Kind+" "+feature.Geometry.Type]++
	}
	want := map[string]int{"link LineString": 12, "customer Point": 12, "customer ": 1, "site Point": 13, "site ": 1}
	if first := string(file.Features[0].Geometry.Coordinates); !reflect.DeepEqual(count, want) || first != "[[0,51],[0,50]]" {
		t.Errorf("features %v, the first at %s", count, first)
	}
	if _, err := GeoJSON.Holds(testkit.Random(1, testkit.Shape{})); err == nil {
		t.Error("GeoJSON takes an instance without coordinates")
	}
}

func TestLinksAreCutAtTheAntimeridian(t *testing.T) {
	for _, c := range []struct {
		from, to   instance.Point
		geographic bool
		want       string
	}{
		{instance.Point{X: -170, Y: 0}, instance.Point{X: 175, Y: 30}, true, `{"type":"MultiLineString","coordinates":[[[-170,0],[-180,20]],[[180,20],[175,30]]]}`},
		{instance.Point{X: 175, Y: 30}, instance.Point{X: -170, Y: 0}, true, `{"type":"MultiLineString","coordinates":[[[175,30],[180,20]],[[-180,20],[-170,0]]]}`},
		{instance.Point{X: -170, Y: 0}, instance.Point{X: 175, Y: 30}, false, `{"type":"LineString","coordinates":[[-170,0],[175,30]]}`},
		{instance.Point{X: 180, Y: 1}, instance.Point{X: -179, Y: 2}, true, `{"type":"LineString","coordinates":[[-180,1],[-179,2]]}`},
		{instance.Point{X: 180, Y: 1}, instance.Point{X: -180, Y: 1}, true, `null`},
		{instance.Point{X: 3, Y: 4}, instance.Point{X: 3, Y: 4}, false, `null`},
	} {
		if got := testkit.Must(json.Marshal(link(c.from, c.to, c.geographic))); string(got) != c.want {
			t.Errorf("from %v to %v: %s", c.from, c.to, got)
		}
	}
}
