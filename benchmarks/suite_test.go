package benchmarks

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
)

func describeEntries(entries []Entry) string {
	var parts []string
	for _, entry := range entries {
		if parts = append(parts, entry.Name); entry.Reference != nil {
			parts = append(parts, fmt.Sprint(*entry.Reference))
		}
	}
	return strings.Join(parts, " ")
}

const cleanSuite = "file,cost,kind\nsets/é.txt,1234.5,optimal\nb,70,best-known\nc,,\n"

func suiteVariants() []string {
	return []string{
		cleanSuite,
		strings.ReplaceAll(cleanSuite, "\n", "\r"),
		"\ufeff" + strings.ReplaceAll(cleanSuite, "\n", "\r\n"),
		testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(cleanSuite, ",", "\t"))),
		"My \"suite\";;\n\nKind ; FILE;Cost;source\nOptimal;sets\\é.txt;1234,5;x\n;;\nBest known;./b;70\n;c\n",
		"file, cost, kind\nsets/é.txt, \"1234,5\", optimal\nb, 70\nc",
	}
}

func TestSuiteAsPeopleSaveIt(t *testing.T) {
	for _, content := range suiteVariants() {
		entries, err := parseSuite([]byte(content))
		if got := describeEntries(entries); err != nil || got != "sets/é.txt {1234.5 optimal 0.05} b {70 best-known 0.5} c" {
			t.Errorf("%q: %s, error %v", content, got, err)
		}
	}
}

func TestBadSuites(t *testing.T) {
	for content, cause := range map[string]string{
		"":                                  `no column is called "file"`,
		strings.Repeat(",", maxSuiteFile+1): "larger than the limit of 4 MiB",
		"file,cost\n":                       "holds no instances",
		"file,cost,Cost\na,1,2":             `two columns are called "cost"`,
		"file,cost\na,1\nb,NaN":             `line 3: the cost "NaN" is not a plain number`,
		"file,cost\na,1e31":                 "line 2: the reference cost",
		"file,cost\na,1,234":                "line 2: 3 cells under 2 headings",
		"file;cost\na;23.468":               "line 2: the cost \"23.468\" is ambiguous",
		"file,cost\na,\"23,468\"":           "ambiguous",
		"file,cost\n,5":                     "line 2: no file",
		"file,cost,kind\na,5,proven":        `line 2: the kind "proven"`,
		"file,cost,kind\na,,optimal":        "has no cost",
		"file,cost,kind\na,5,best-found":    "neither",
		"file\na\n./a":                      "line 3: a is already on line 2",
		"file,open\na,5\na,5":               "line 3: a open=5 is already on line 2",
		"file,name\na,x\nb,x":               "line 3: x is already on line 2",
		"file,open\na,2.5":                  `line 2: the number of open sites "2.5"`,
		"file,max_open\na,-1":               "0 or more",
		"file,open,min_open\na,2,1":         "line 2: open sets both limits",
		"file,open,p\na,2,1":                `two columns are called "open"`,
		"file,rounding\na,floor":            `line 2: the rounding "floor"`,
		"file\n\xe9":                        "not in UTF-8",
		"file\n\"a":                         "line 2",
	} {
		_, err := OpenSuite(writeFile(t, t.TempDir(), "suite.csv", content), nil)
		wantError(t, err, cause)
		wantError(t, err, "suite.csv")
	}
}

func TestSuitesOnDisk(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"b.uflp", "deep/a", ".hidden", ".git/x", "README", "notes.md", "out/" + designFile, "out/summary.csv"} {
		writeFile(t, dir, filepath.Join("set", name), "sites 1 customers 1 fixed_costs 2 costs 3")
	}
	list := writeFile(t, dir, "suite.csv", "file\nset/deep/a\n")
	for path, want := range map[string]string{
		filepath.Join(dir, "set"): "b.uflp deep/a", list: "set/deep/a", filepath.Join(dir, "set", "b.uflp"): "b.uflp",
	} {
		suite := testkit.Must(OpenSuite(path, nil))
		if in, err := suite.Entries[0].Load(t.Context()); err != nil || in.Sites() != 1 || describeEntries(suite.Entries) != want {
			t.Errorf("%s: %s, error %v", path, describeEntries(suite.Entries), err)
		}
	}
}

func TestEachRowHasItsOwnLimitsAndRounding(t *testing.T) {
	dir := t.TempDir()
	const points = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.6 0\n3 9 0\nEOF\n"
	writeFile(t, dir, "a.tsp", points)
	writeFile(t, dir, "b.tsp", points)
	list := writeFile(t, dir, "suite.csv",
		"file,Name,p,Min open,max-open,rounding\na.tsp,,2,,,down\na.tsp,,,2.0,,\na.tsp,wide,,0,3,None\nb.tsp,,,,1,\n")
	reading := &Reading{Options: formats.Options{Rounding: instance.RoundUp}, Prepare: func(input *formats.Input) (err error) {
		input.Instance, err = input.Instance.With(instance.Rules{MaxOpen: new(2)})
		return err
	}}
	var got []string
	for _, entry := range testkit.Must(OpenSuite(list, reading)).Entries {
		in := testkit.Must(entry.Load(t.Context()))
		least, most := in.RuleSet().Size()
		_, costs := in.List(0)
		got = append(got, fmt.Sprintf("%s: %d to %d, %v", entry.Name, least, most, costs[1]))
	}
	want := []string{
		"a.tsp open=2 rounding=down: 2 to 2, 1", "a.tsp min_open=2.0: 2 to 2, 2", "wide: 0 to 3, 1.6", "b.tsp: 1 to 1, 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestBuiltInSuites(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(generatedSuites())) {
		entries := testkit.Must(OpenSuite(name, nil)).Entries
		in := testkit.Must(entries[0].Load(t.Context()))
		kind := cmp.Or(map[string]string{"regions": "region"}[name], "paper")
		if want := fmt.Sprintf("%s-%dx%d-1", kind, in.Sites(), in.Customers()); entries[0].Name != want {
			t.Errorf("%s begins with %s, want %s", name, entries[0].Name, want)
		}
	}
	_, err := OpenSuite("huge", nil)
	wantError(t, err, "no such built-in suite (large, medium, paper, regions, small)")
}

func TestReferenceSuite(t *testing.T) {
	want := testkit.References(t)
	entries := testkit.Must(OpenSuite(testkit.DataFile(t, "reference.csv"), nil)).Entries
	if len(entries) != len(want) {
		t.Fatalf("%d entries, want %d", len(entries), len(want))
	}
	for k, entry := range entries {
		r := entry.Reference
		if entry.Name != want[k].File || r.Cost != want[k].Cost || (r.Kind == optimal) != want[k].Optimal || r.Cost+1 <= r.target() {
			t.Errorf("%s: %+v", entry.Name, r)
		}
	}
}

func FuzzSuite(f *testing.F) {
	for _, content := range append(suiteVariants(), "file;cost\na;-1.5e-400\n", "file\n\"a") {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		entries, err := parseSuite(data)
		if err != nil || len(entries) == 0 {
			return
		}
		c := Campaign{Suite: Suite{Entries: entries}, Methods: []Method{{name: "m"}}}
		if err := c.design().check(); err != nil {
			t.Fatalf("accepted a suite that no campaign takes: %v", err)
		}
		for _, entry := range entries {
			if r := entry.Reference; r != nil && r.gap(r.Cost) != 0 {
				t.Fatalf("%+v misses itself", r)
			}
		}
	})
}
