package formats

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"uflh/instance"
)

const (
	nativeSample = "# A comment.\nsites 3\ncustomers 2\nfixed_costs\n4 6 5\ncosts # by site\n1 9 4\n7 2 3\norder\n2 1 3\n1 3 2\n"
	nativeHead   = "sites 3\ncustomers 2\nfixed_costs\n4 6 5\ncosts\n1 9 4\n7 2 3\n"
	jsonHead     = "{\"sites\": [{\"fixed_cost\": 4}, {\"fixed_cost\": 6}, {\"fixed_cost\": 5}],\n\"customers\": [\n"
	moselHead    = "nJ: 3\nnI: 2\nCostJ: [4 6 5]\n"
)

// sample is a text, and the native text of the instance that it holds.
type sample struct {
	format     Format
	text, want string
}

func samples() []sample {
	const preferring, classical = nativeSample, nativeHead
	return []sample{
		{Native, nativeSample, preferring},
		{Native, nativeHead + "preferences\n.5 -1 8\n1 1e3 2", preferring},
		{Native, "CUSTOMERS 2 Sites 3 order 2 1 3 1 3 2 costs 1 9 4 7 2 3 fixed_costs 4. +6 5.0", preferring},
		{Native, "sites\t3\ncustomers\t2\npreferences 2 1 2 1 3 2 costs 1 9 4 7 2 3 fixed_costs 4 6 5", preferring},
		{Native, strings.Repeat("# long, long\n", 2000) + nativeHead, classical},
		{JSON, jsonHead + `{"sites": [2, 1, 3], "costs": [9, 1, 4]}, {"costs": [7, 2, 3], "preferences": [1, 3, 2]}]}`, preferring},
		{JSON, jsonHead + `{"costs": [1, 9, 4], "demand": null}, {"costs": [7, 2, 3]}], "comment": "\u00e9", "schema": 1}`, classical},
		{JSON, `{"customers": [{"costs": [9, 1, 4], "sites": ["2", 1, "\u0033"]}, {"costs": [2, 7, 3], "preferences": [3, 1, 2], "sites": [2, 1, 3]}],
			"sites": [{"fixed_cost": 4, "state": "free"}, {"fixed_cost": 6}, {"fixed_cost": 5}]}`, preferring},
		{ORLibrary, " 3 2\n capacity 4.\n 10 6.\n 10 5.\n 1\n 1 9\n 4\n 1\n 7 2 3\n", classical},
		{UflLib, "FILE: my file.txt\n3 2 0\n1 4 1 7\n2 6 9 2\n3 5 4 3\n", classical},
		{UflLib, "3 2 0\n1 4 1 7\n2 6 9 2\n3 5 4 3\n", classical},
		{Mosel, "! rows are sites\n" + moselHead + "CostIJ:[1 7\n9 2\n4 3]\ndemand:[1 1]\nCapJ:[9 9 9]\nPref:[2 1\n1 3\n3 2\n]", preferring},
		{Mosel, "nI: 2\nnJ: 3\nCapsJ: 9\nnIns: 1\nCostIJJ: [(1) 4 (3) 5 (2) 6]\nCostIJ: [(2 1) 7 (2\n2) 2 (2 3) 3 (1 1) 1 9 4]\nPref: [(1 1) 2 1 3 1 3 2]", preferring},
		{Polynomial, "variables a, b c\nminimize: 23 - 4a - 14*b - 5 c\n - 4 a * \n c + 3 a b b + a c - 1e0 a + -1 a c - 3 a", ""},
		{Polynomial, "minimize 2 (1-x) \"y z\" - x allow_all_ones", ""},
		{Matrices, "rows 3\ncolumns 3 2\nA\n4 0 0\n0 6 0\n0 0 5\nB\n1 7\n9 2\n4 3\n", ""},
		{Matrices, "rows 1 columns 0 1 constant -2 A B 1", ""},
	}
}

func readText(tb testing.TB, text string, options Options) (*Input, error) {
	tb.Helper()
	return Read(tb.Context(), strings.NewReader(text), "f", options)
}

func mustRead(tb testing.TB, text string) *Input {
	tb.Helper()
	input, err := readText(tb, text, Options{})
	if err != nil {
		tb.Fatalf("%v, in %.300q", err, text)
	}
	return input
}

func written(tb testing.TB, in *instance.Instance, format Format) string {
	tb.Helper()
	var text strings.Builder
	if err := Write(&text, in, format); err != nil {
		tb.Fatal(err)
	}
	return text.String()
}

// gzipped packs a text. Writing to a buffer cannot fail.
func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}
