package result_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
	"uflh/internal/testkit"
)

var (
	allFormats = []planfile.Format{planfile.JSON, planfile.CSV, planfile.XLSX, planfile.GeoJSON}
)

func written(tb testing.TB, format planfile.Format, in *instance.Instance, plan *eval.Plan) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := planfile.Write(tb.Context(), &out, format, result.Describe(&formats.Input{Instance: in}, plan), in, plan); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func TestEveryFormatGivesItsPlanBack(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	for _, format := range allFormats {
		names, err := result.ReadOpen(bytes.NewReader(written(t, format, in, plan)), "plan")
		if err != nil || !slices.Equal(names, testkit.OddNames) {
			t.Errorf("%s: %q, error %v", format, names, err)
		}
	}
}

func TestRandomPlansPassTheirCheck(t *testing.T) {
	checked := 0
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{})
		var open []int
		for i := range in.Sites() {
			if seed>>i&1 == 0 {
				open = append(open, i)
			}
		}
		plan, err := eval.Recount(in, open)
		if err != nil {
			continue
		}
		checked++
		doc := testkit.Must(result.Read(bytes.NewReader(written(t, planfile.JSON, in, plan)), "plan"))
		if again, found := doc.Check(in); len(found) > 0 || !reflect.DeepEqual(again, plan) {
			t.Fatalf("seed %d: %q", seed, found)
		}
		names := testkit.Must(result.ReadOpen(bytes.NewReader(written(t, planfile.CSV, in, plan)), "plan"))
		if !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(doc.Open))) {
			t.Fatalf("seed %d: CSV gives %v, want %v", seed, names, doc.Open)
		}
	}
	if checked < 50 {
		t.Errorf("only %d plans were feasible", checked)
	}
}

func TestEditedWorkbookIsAStart(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	edited := func(cell, text string) (result.Texts, error) {
		book := testkit.Must(excelize.OpenReader(bytes.NewReader(written(t, planfile.XLSX, in, plan))))
		testkit.Check(book.SetCellStr("Sites", cell, text))
		return result.ReadOpen(testkit.Must(book.WriteToBuffer()), "plan")
	}
	if names, err := edited("B2", "no"); err != nil || !slices.Equal(names, testkit.OddNames[1:]) {
		t.Errorf("with the first site closed: %q, error %v", names, err)
	}
	for cell, want := range map[string]string{"B3": `row 3: "open" must be yes or no`, "A1": "not a result"} {
		if _, err := edited(cell, "maybe"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %s changed: error %v, want %q", cell, err, want)
		}
	}
}

func TestCheckNamesEachFault(t *testing.T) {
	in, plan := testkit.OddlyNamed()
	optimal := func(bound float64) func(*result.Document) {
		return func(d *result.Document) { d.Status, d.Proof = "optimal", &result.Proof{LowerBound: &bound} }
	}
	for want, spoil := range map[string]func(*result.Document){
		"cost: it says 1,":                    func(d *result.Document) { d.Cost = new(1.0) },
		"cost: it says 277.000001":            func(d *result.Document) { d.Cost = new(277.000001) },
		"cost: it gives none":                 func(d *result.Document) { d.Cost = nil },
		"variables":                           func(d *result.Document) { d.Variables = map[string]int{"7": 1} },
		"fixed_cost":                          func(d *result.Document) { *d.FixedCost++ },
		`open: the instance has no site "x"`:  func(d *result.Document) { d.Open[0] = "x" },
		"open: the plan opens site \"7\" twi": func(d *result.Document) { d.Open[0] = "7" },
		"open: the plan is infeasible":        func(d *result.Document) { d.Open = d.Open[1:] },
		"open: there is no plan":              func(d *result.Document) { d.Open, d.Status = nil, "infeasible" },
		"status: it says infeasible":          func(d *result.Document) { d.Status = "infeasible" },
		`assignment: it sends customer "007"`: func(d *result.Document) { d.Assignment[2].Site = "7" },
		`assignment: customer "=1+1" is miss`: func(d *result.Document) { d.Assignment = d.Assignment[1:] },
		"assignment: the instance has no cus": func(d *result.Document) { d.Assignment = append(d.Assignment, result.Visit{Customer: "x"}) },
		"status: it says optimal, but gives":  func(d *result.Document) { d.Status = "optimal" },
		"status: it says optimal, but leaves": optimal(plan.Cost * (1 - 1e-9)),
		"lower_bound: 278 is above":           optimal(plan.Cost + 1),
		"root_bound":                          func(d *result.Document) { d.Proof = &result.Proof{RootBound: new(300.0)} },
		"heuristic_cost":                      func(d *result.Document) { d.Proof = &result.Proof{HeuristicCost: new(1.0)} },
		"gap: it says 0,":                     func(d *result.Document) { d.Proof = &result.Proof{LowerBound: new(1.0), Gap: new(0.0)} },
	} {
		doc := result.Describe(&formats.Input{Instance: in}, plan)
		spoil(doc)
		if _, found := doc.Check(in); len(found) != 1 || !strings.HasPrefix(found[0], want) {
			t.Errorf("found %q, want %q", found, want)
		}
	}
	doc := result.Describe(&formats.Input{Instance: in}, plan)
	optimal(plan.Cost)(doc)
	*doc.Cost = math.Nextafter(plan.Cost, 0)
	_, found := doc.Check(in, plan)
	if _, refuted := doc.Check(in, &eval.Plan{Cost: plan.Cost - 1}); len(found) > 0 || len(refuted) != 1 {
		t.Errorf("a sound proof gives %q, and a cheaper rival %q", found, refuted)
	}
}

var refused = map[string]string{
	"":                             "not a",
	"sites 3":                      "not a",
	"{}":                           `no list "open"`,
	"{\n\"open\": [\"1\",":         "line 2: unexpected end",
	`{"open": [1]}`:                "names go in quotes",
	`{"open": "1"}`:                "list of strings",
	`{"open": []} {}`:              "line 1",
	`{"open": [], "schema": 2}`:    "schema is 2",
	`{"open": [], "schema": "1"}`:  `"schema" cannot be this string`,
	`{"open": [], "status": "ok"}`: "unknown status",
}

func TestReadRefuses(t *testing.T) {
	check := func(text, want string, err error) {
		t.Helper()
		if err == nil || !strings.HasPrefix(err.Error(), "r.json: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: error %v, want %q", text, err, want)
		}
	}
	both := func(text, want string) {
		t.Helper()
		_, err := result.Read(strings.NewReader(text), "r.json")
		check(text, want, err)
		_, err = result.ReadOpen(strings.NewReader(text), "r.json")
		check(text, want, err)
	}
	for text, want := range refused {
		both(text, want)
	}
	both(`{"open":`+strings.Repeat("[", 1<<20), "exceeded max depth")
	for text, want := range map[string]string{
		`{"open": [], "assignment": {"a": "1", "a": "2"}}`: "twice",
		`{"open": [], "assignment": {"a": 1}}`:             "neither",
		`{"open": [], "cost": 1e999}`:                      `"cost" cannot be`,
	} {
		_, err := result.Read(strings.NewReader(text), "r.json")
		check(text, want, err)
	}
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	testkit.Must(archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 1 << 28}))
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		bomb.String():                            "expands too far",
		`{"open": [], "status": "infeasible"}`:   "holds no plan",
		"customer,site,cost\na,b,1\n":            "not a result",
		"customer,site,choice,cost,demand\na,\n": "line 2",
		"PK\x03\x04":                             "damaged",
	} {
		_, err := result.ReadOpen(strings.NewReader(text), "r.json")
		check(text, want, err)
	}
}

func TestReadTakesWhatWindowsSaves(t *testing.T) {
	const text = "{\"open\": [\"Zürich\"],\r\n \"later\": {}}\r\n"
	utf16 := testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	for _, saved := range []string{"\ufeff" + text, utf16} {
		if doc, err := result.Read(strings.NewReader(saved), "r"); err != nil || doc.Open[0] != "Zürich" {
			t.Errorf("%q: error %v", saved, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	in, plan := testkit.OddlyNamed()
	for _, format := range allFormats {
		f.Add(written(f, format, in, plan))
	}
	for text := range refused {
		f.Add([]byte(text))
	}
	f.Add([]byte(`{"status":"optimal","open":["7"],"cost":1,"lower_bound":0,"gap":1,"rules":{"max_open":1}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		open, errOpen := result.ReadOpen(bytes.NewReader(data), "r")
		doc, err := result.Read(bytes.NewReader(data), "r")
		if err != nil {
			return
		}
		if recount, found := doc.Check(in); recount == nil && len(found) == 0 {
			t.Error("a check without a plan found nothing")
		}
		again, err := result.Read(bytes.NewReader(testkit.Must(json.Marshal(doc))), "r")
		if err != nil || !slices.Equal(again.Open, doc.Open) || !slices.Equal(again.Assignment, doc.Assignment) {
			t.Errorf("the result changes when it is written again: error %v", err)
		}
		if errOpen == nil && !bytes.Contains(bytes.ToLower(data), []byte("feature")) && !slices.Equal(open, doc.Open) {
			t.Errorf("ReadOpen gives %q, and Read %q", open, doc.Open)
		}
	})
}
