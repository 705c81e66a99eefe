package formats

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestSamplesInEveryEncoding(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string { return testkit.Must(unicode.UTF16(order, mark).NewEncoder().String(text)) }
	}
	encodings := map[string]func(string) string{
		"plain":         strings.Clone,
		"gzip":          gzipped,
		"two gzips":     func(text string) string { return gzipped(text[:9]) + gzipped(text[9:]) },
		"BOM":           func(text string) string { return "\ufeff" + text },
		"CRLF":          strings.NewReplacer("\n", "\r\n").Replace,
		"CR":            strings.NewReplacer("\n", "\r").Replace,
		"blank lines":   func(text string) string { return "\n \n" + text + "\n\n\x1a" },
		"UTF-16":        utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":     utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 no BOM": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
	}
	for _, s := range samples() {
		if s.want == "" {
			s.want = s.text
		}
		want := written(t, mustRead(t, s.want).Instance, JSON)
		for name, encode := range encodings {
			input := mustRead(t, encode(s.text))
			if got := written(t, input.Instance, JSON); got != want || input.Format != s.format {
				t.Errorf("%s: %.200q was read as %s:\n%s\nwant %s:\n%s", name, s.text, input.Format, got, s.format, want)
			}
		}
	}
}

func TestOptima(t *testing.T) {
	for text, want := range map[string]float64{
		nativeSample:                                  12,
		"minimize 3 + 2x - 4 x y":                     3,
		"minimize 3 + 2x - 4 x y allow_all_ones":      1,
		"allow_all_ones minimize 2e1x - 30 x + 2 e":   -10,
		"minimize -5 (1-x) y (1 - z) + .5 y - x*x":    -4.5,
		"rows 2 columns 1 1 constant 1 A 1 5 B 9 2":   8,
		"rows 2 columns 1 2 A -1 -2 B 9 0 0 9":        -1,
		"variables x\nminimize 7":                     7,
		"variables z1z2 y\nminimize z1z2 - z1z2 - y ": -1,
	} {
		if got := testkit.BruteForce(mustRead(t, text).Instance).Best.Cost; got != want {
			t.Errorf("%q has the optimum %g, want %g", text, got, want)
		}
	}
}

func TestJSONHoldsTheWholeModel(t *testing.T) {
	in := mustRead(t, `{"schema": 1, "min_open": 0, "max_open": 1, "geographic": true,
		"sites": [{"name": "Nørd \"1\"", "fixed_cost": 2.5, "state": "open", "location": [-1.5, 52]}, {"name": "007", "state": "closed"}],
		"customers": [{"name": "x", "sites": ["007"], "costs": [-3], "unserved_cost": 8, "demand": 2, "location": [3, 4]}]}`).Instance
	for _, in := range []*instance.Instance{in, mustRead(t, written(t, in, JSON)).Instance} {
		site, customer := in.Site(0), in.Customer(0)
		sites, costs := in.List(0)
		if testkit.MinOpen(in) != 0 || testkit.MaxOpen(in) != 1 || !in.Geographic() || in.Site(1).State != instance.ForcedClosed ||
			site.Name != `Nørd "1"` || site.FixedCost != 2.5 || site.State != instance.ForcedOpen || *site.Location != (instance.Point{X: -1.5, Y: 52}) ||
			customer.Name != "x" || in.UnservedCost(0) != 8 || *customer.Demand != 2 || *customer.Location != (instance.Point{X: 3, Y: 4}) ||
			!slices.Equal(sites, []int32{1}) || !slices.Equal(costs, []float64{-3}) {
			t.Errorf("read as\n%s", written(t, in, JSON))
		}
	}
}

func TestTies(t *testing.T) {
	for _, text := range []string{
		nativeHead + "preferences 1 1 1 1 2 3",
		jsonHead + `{"costs": [1, 9, 4], "preferences": [1, 1, 1]}]}`,
		moselHead + "CostIJ: [1 7 9 2 4 3] Pref: [1 1 1 2 1 3]",
	} {
		for ties, want := range map[instance.Ties][]float64{instance.Optimistic: {1, 4, 9}, instance.Pessimistic: {9, 4, 1}} {
			in := testkit.Must(readText(t, text, Options{Ties: ties})).Instance
			if _, costs := in.List(0); !slices.Equal(costs, want) || in.TiedCustomers() != 1 || !math.IsInf(in.UnservedCost(0), 1) {
				t.Errorf("%q: costs %v and %d tied customers, want %v and 1", text, costs, in.TiedCustomers(), want)
			}
		}
	}
}

func TestTablesAreNotMistakenForOtherFormats(t *testing.T) {
	for _, text := range []string{
		"sites,customers,cost\nA,x,1\n",
		"sites\tcustomers\tcost\nA\tx\t1\n",
		"customers\tsites\tcost\n1\t2\t3\n",
		"\t1\t2\n1\t5\t6\n2\t7\t8\n",
		"File: costs of 2024\ncustomer,site,cost\n1,2,3\n",
		"Sites 2024\ncustomer,site,cost\n1,2,3\n",
		"Demand: 2024\ncustomer,site,cost\n1,2,3\n",
		"Minimize cost\ncustomer,site,cost\n1,2,3\n",
		"2024 2025\ncustomer,site,cost\n1,2,3\n",
		"[site],[customer],[cost]\nA,x,1\n",
	} {
		if format, err := detect(testkit.Must(openSource(t.Context(), strings.NewReader(text)))); format != Table {
			t.Errorf("%q was taken for %q, with the error %v", text, format, err)
		}
	}
}

func TestOptionsThatCannotApplyAreRefused(t *testing.T) {
	for part, options := range map[string]Options{
		"unknown format":     {Format: "xml"},
		"options for tables": {Table: table.Options{Nearest: 3}},
		"line 2: expected":   {Format: ORLibrary},
	} {
		_, err := readText(t, nativeSample, options)
		wantError(t, nativeSample, err, part)
	}
}

func TestAFailedReadIsNoEndOfFile(t *testing.T) {
	broken := errors.New("the disk is broken")
	for _, padding := range []int{0, 2 * headSize} {
		r := io.MultiReader(strings.NewReader(nativeHead+strings.Repeat(" ", padding)), iotest.ErrReader(broken))
		if _, err := Read(t.Context(), r, "f", Options{}); !errors.Is(err, broken) {
			t.Errorf("got the error %v", err)
		}
	}
}

func TestCancellingEndsABlockedRead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, w := io.Pipe()
	defer func() { _ = w.Close() }()
	go func() {
		_, _ = io.WriteString(w, nativeHead) // returns once it has been read
		cancel()
	}()
	if _, err := Read(ctx, r, "f", Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}
