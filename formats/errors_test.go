package formats

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

func wantError(t *testing.T, text string, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("%.200q:\ngot the error %v\nwant one with %s", text, err, part)
	}
}

func faults() [][2]string {
	native := func(old, replacement string) string { return strings.Replace(nativeSample, old, replacement, 1) }
	return [][2]string{
		{" \n", "f: line 1: the file is empty"},
		{"hello world", `f: line 1: no known format begins with "hello world"`},
		{native("1 3 2\n", "1 3\n\n"), "f: line 11: the file ends early: expected choice 3 of 3 in the order of customer 2"},
		{native("7 2 3", "7 x 3"), `f: line 8: expected the cost of customer 2 of 2 for site 2 of 3, but found "x", which is not a number`},
		{native("7 2 3", "7 NaN 3"), `line 8: expected the cost of customer 2 of 2 for site 2 of 3, but found "NaN", which is not a number`},
		{native("7 2 3", "7 2,5 3"), "write decimals with a point"},
		{native("7 2 3", "7 1e19 3"), "beyond the limit"},
		{native("7 2 3", "7 2 3 4"), `line 8: expected the end of the section "costs"`},
		{native("4 6 5", "4\n-6\n5"), `f: line 6: the fixed cost of site 2 is negative: -6`},
		{native("2 1 3", "2 2\n3"), "f: line 10: the order of customer 1 repeats site 2"},
		{native("2 1 3", "1 0 2"), "line 10: the order of customer 1 holds 0, but sites are numbered from 1 to 3"},
		{native("2 1 3", "1 2.5 2"), "holds 2.5"},
		{native("sites 3", "sites 0"), "line 2: the number of sites is 0"},
		{native("sites 3", "sites three"), `line 2: expected the number of sites, but found "three"`},
		{native("order", "ordre"), "line 9: expected a section"},
		{nativeSample + "preferences", `line 12: a file has "order" or "preferences", not both`},
		{nativeSample + "costs", `line 12: the section "costs" comes twice`},
		{"sites 1 customers 1 costs 1", `expected the section "fixed_costs"`},
		{"sites 1000000000\ncustomers 1", "line 1: the number of sites is 1000000000, but must be a whole number from 1 to 1000000"},
		{"1000000 1000000\n", "line 1: 1000000 customers with lists of 1000000 sites are above the limit"},
		{"2 1\n0 4\n0 -1\n1 2 3", `line 3: the fixed cost of site 2 is negative: -1`},
		{"2 1\n0 4\n0 1\n1 2 3\n4", "line 5: expected the end of the file after 2 sites and 1 customers"},
		{"2 1\n0 4\n0 1\n-1\n2 3", "line 4: the demand of customer 1 is negative: -1"},
		{"FILE: x\n2 2 0\n1 4 1\n2 6 9 2\n", "line 4: expected the row of site 2, but found the number 6"},
		{moselHead + "CostIJ: [1 7 9 2 4]", `line 4: expected row 3, column 2 of CostIJ, but found "]"`},
		{moselHead + "CostIJ: [1 7 9 2 4 3]", `line 4: the file ends early: expected the section "Pref"`},
		{moselHead + "CostIJ: [(1 1) 1 7 9 2 4\n(1 2) 3\n]", "line 5: CostIJ repeats an index"},
		{moselHead + "CostIJ: [(3 1) 1]", "a customer's index is 3"},
		{moselHead + "CostIJ: [(2 3) 1 2]", "after its last index"},
		{moselHead + "Prefs: [1]", `line 4: unknown label "Prefs"`},
		{"nJ: 2 nI: 1\nCostJ: [1\n-1\n]", "line 3: value 2 of CostJ is negative: -1"},
		{moselHead + "CapJ: [(1) 8]", "line 4: expected value 2 of the 3 of CapJ"},
		{moselHead + "CapJ: [8 9 7 6]", `line 4: expected "]" after the 3 values of CapJ`},
		{jsonHead + "{\"sites\": [1, 1], \"costs\": [1, 2]\n}]}", `line 3: customer "1": its list repeats site "1"`},
		{jsonHead + `{"sites": ["A"], "costs": [1]}]}`, `line 3: customer "1": its list holds "A", but no site has that name`},
		{jsonHead + `{"sites": [0], "costs": [1]}]}`, "they count from 1"},
		{jsonHead + `{"sites": [4], "costs": [1]}]}`, "holds site 4, but there are 3 sites"},
		{jsonHead + `{"sites": [1], "costs": [1, 2]}]}`, "2 costs for 1 sites"},
		{jsonHead + `{"sites": [1]}]}`, `it has no "costs"`},
		{jsonHead + `{"costs": [1, NaN, 3]}]}`, `line 3: expected an element of "costs" of customer 1, but found "NaN", which is not a number`},
		{jsonHead + `{"costs": [1, 2, 3,]}]}` + strings.Repeat(" ", 50), `but found "]"`},
		{jsonHead + `{"costs": [1 2 3]}]}` + strings.Repeat(" ", 50), `expected "," or "]"`},
		{jsonHead + `{"cost": [1]}]}`, `line 3: unknown key "cost"`},
		{jsonHead + `{"demand": 1, "demand": 2}]}`, `the key "demand" comes twice`},
		{jsonHead + "{\"name\": \"caf\xe9\"}]}", "save the file as UTF-8"},
		{jsonHead + `{"costs": [1, 2, 3]}]} {}`, "expected the end of the file"},
		{`{"sites": [{"fixed_cost": -1}]}`, `line 1: the "fixed_cost" of site 1 is negative: -1`},
		{`{"sites": [{"state": "maybe"}]}`, `"closed" or "competitor"`},
		{`{"sites": [{"fixed_cost": null}]}`, `expected the "fixed_cost" of site 1, but found "null"`},
		{`{"sites": [{"fixed_cost": "4"}]}`, "found text in quotes, which is not a number"},
		{"// exported, today\n{}", `line 1: expected "{", to begin the instance, but found "//"`},
		{`{"sites": [{"name": "0"}, {"name": "1"}], "customers": [{"sites": [1], "costs": [1]}]}`, "write names, in quotes"},
		{`{"schema": 2}`, "reads up to 1"},
		{`{"schema": 1, "status": "optimal"}`, "belongs to a result"},
		{`{}`, "no sites"},
		{"minimize x\ny", `line 2: expected "+", "-" or the end of the file, but found "y"`},
		{"minimize x^2", "line 1: expected a term"},
		{"minimize x +", "ends early"},
		{"minimize NaN x", "expected a term"},
		{"minimize 2 z1z2", "looks like a product"},
		{"minimize 2 (x + y)", "brackets may only hold"},
		{"minimize 3", "no variables"},
		{"maximize x", "change the sign"},
		{"variables x\nminimize y", `line 2: "y" is not among the variables`},
		{"rows 2\ncolumns 1 1\nA 1\nB 1 2", `line 4: expected row 2, column 1 of A, but found "B"`},
		{gzipped(nativeSample)[:40], "the file is truncated"},
		{gzipped(nativeSample) + "trailing bytes", "cannot be unpacked"},
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for _, fault := range faults() {
		_, err := readText(t, fault[0], Options{})
		wantError(t, fault[0], err, fault[1])
	}
}

// A cut is harmless only where what is left is a whole file.
func TestEveryTruncationIsRefused(t *testing.T) {
	for _, s := range samples() {
		whole := strings.TrimSpace(s.text)
		for cut := 0; cut < len(whole) && len(whole) < 1000 && s.format != Polynomial; cut++ {
			text := whole[:cut]
			if _, err := readText(t, text, Options{Format: s.format}); err != nil {
				wantError(t, text, err, "f: line ")
			} else if rest := strings.TrimSpace(whole[cut:]); !strings.HasPrefix(rest, "order") && !strings.HasPrefix(rest, "preferences") && strings.Trim(rest, ".0") != "" {
				t.Errorf("%q was read", text)
			}
		}
	}
}

// endless repeats a text.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	const big = "sites 1000 customers 1500000 fixed_costs "
	for _, c := range []struct {
		head, repeated string
		packed         bool
		want           string
	}{
		{big, "# comment\n", false, "blanks and comments"},
		{big, "1", false, "bytes long"},
		{"", "\x00", true, "no known format"},
		{"", "[", false, `expected "{"`},
		{"", `{"sites":`, false, `expected "["`},
		{`{"comment": "`, "a", false, "no closing quote"},
		{"minimize x", "+x", true, "customers, terms or rows"},
		{"customer,site,cost\n", "a,b,$1\n", true, "customers, terms or rows"},
		{strings.Repeat("a,", 20_000) + "\n", "a,b\n", false, "the header has 20000 columns"},
		{big, " ", true, "gzip expands"},
		{big + strings.Repeat("0 ", 1000) + "costs ", "100 ", true, "gzip expands"},
	} {
		head, repeated := c.head, strings.Repeat(c.repeated, 1<<18)
		if c.packed {
			head, repeated = gzipped(head), gzipped(repeated)
		}
		_, err := Read(t.Context(), io.MultiReader(strings.NewReader(head), &endless{text: repeated}), "f", Options{})
		wantError(t, fmt.Sprintf("%.60s%s", c.head, c.repeated), err, c.want)
	}
}

func TestAHeaderAloneTakesLittleMemory(t *testing.T) {
	for _, text := range []string{
		"sites 30 customers 50000000 costs 1",
		"sites 1000000 customers 1500 order 1",
		"30 50000000\n0 1",
		"FILE: x\n30 50000000 0\n1 1 1",
		"nI: 50000000 nJ: 30 CostIJ: [(50000000 30) 1",
		"rows 30 columns 25000000 25000000 A 1",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readText(t, text, Options{})
		runtime.ReadMemStats(&after)
		wantError(t, text, err, "ends early")
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 20 {
			t.Errorf("%q took %d MB", text, megabytes)
		}
	}
}
