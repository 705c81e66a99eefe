package formats

import (
	"archive/zip"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// TestBareNumbersAreNeverMisread writes one instance in the layouts of several collections.
// Each is read rightly or refused, and those that their lines tell apart are read.
func TestBareNumbersAreNeverMisread(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 12))
		m, n, wrap := 2+r.IntN(12), 2+r.IntN(25), []int{7, 10, 99}[r.IntN(3)]
		lines := func(numbers []int) (text string) {
			for line := range slices.Chunk(numbers, wrap) {
				text += strings.Trim(fmt.Sprint(line), "[]") + "\n"
			}
			return text
		}
		head, demands, costs := fmt.Sprintln(m, n), r.Perm(n), r.Perm(m*n) // a row for each customer
		for range m {
			head += fmt.Sprintln(100+r.IntN(100), r.IntN(100))
		}
		orLibrary, holmberg, byCustomer := head, head+lines(demands), head+lines(demands)
		for j := range n {
			orLibrary += lines(demands[j:j+1]) + lines(costs[j*m:][:m])
			byCustomer += lines(costs[j*m:][:m])
		}
		for i := range m {
			var row []int
			for j := range n {
				row = append(row, costs[j*m+i])
			}
			holmberg += lines(row)
		}
		want := written(t, mustRead(t, orLibrary).Instance, JSON)
		if told, err := readText(t, holmberg+"\x00\x00\r\n\x00", Options{Format: Holmberg}); err != nil || written(t, told.Instance, JSON) != want {
			t.Fatalf("%s: %v", holmberg, err)
		}
		for k, text := range []string{holmberg, holmberg + "\x00\x00", byCustomer} {
			input, err := readText(t, text, Options{})
			switch {
			case k == 2 && m%wrap == 0 && n%wrap == 0: // line for line as in Holmberg's own files
			case err == nil && written(t, input.Instance, JSON) != want:
				t.Errorf("%d×%d in layout %d, %d a line, was misread as %s", m, n, k, wrap, input.Format)
			case err != nil && k < 2 && (!strings.Contains(err.Error(), "--format") || n > m+1 && wrap != 7 && m > 2):
				t.Errorf("%d×%d in layout %d, %d a line: %v", m, n, k, wrap, err)
			}
		}
	}
}

func TestLinesOverruleANamedLayout(t *testing.T) {
	for _, text := range []string{
		"3 2\n9 8 9\n5 6 7\n1 2\n11 12 13\n21 22 23\n",                    // capacities, fixed costs, demands, costs
		"3 3\n9 8 9\n5 6 7\n1 2 3\n11 12 13\n21 22 23\n31 32 33\n",        // all lines equally long
		"3 4\n1 2 3 4\n9 8 9\n5 6 7\n11 12 13 14\n21 22 23 24\n1 2 3 4\n", // the demands first
		"2 3\n9 5\n8 6\n1 2 3\n11 12\n21 22\n31 32\n",                     // pairs, demands, a row for each customer
	} {
		for _, format := range []Format{"", ORLibrary, Holmberg} {
			_, err := readText(t, text, Options{Format: format})
			if err == nil || format == "" && strings.Contains(err.Error(), "--format") {
				t.Errorf("%q as %q: got %v, want a refusal that offers no format", text, format, err)
			}
		}
	}
}

func TestValuesTellLayoutsThatLinesDoNot(t *testing.T) {
	for text, want := range map[string]Format{
		"2 3 9 5 8 6 1 70 80 2 90 60 3 50 40": ORLibrary,
		"2 3 9 5 8 6 1 2 3 70 90 50 80 60 40": Holmberg,
		"2 3 99 5 98 6 1 2 3 7 9 5 8 6 4":     "",
	} {
		input, err := readText(t, text, Options{})
		switch {
		case want == "":
			wantError(t, text, err, "--format")
		case want == Holmberg && err != nil: // whose rows may still be the customers'
			wantError(t, text, err, "Holmberg")
		case err != nil || input.Format != want:
			t.Errorf("%q: got %v, %v, want %s", text, input, err, want)
		}
	}
}

func TestForeignFormatsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"# depots\nset I := a b;\nparam f := a 1, b 2;":               "AMPL",
		"\x00\x00\x27\x0a\x00\x00\x00,\x01":                           "a shapefile",
		"PAR1\x15\x04,\x15":                                           "Parquet",
		"\xd0\xcf\x11\xe0\xa1":                                        "an old .xls",
		"\x01\x02\x03,\x04\x05\x06":                                   "binary data",
		zipOf("mimetype", "content.xml"):                              ".ods",
		zipOf("xl/workbook.bin"):                                      ".xlsb",
		zipOf("sites.shp", "sites.dbf"):                               "shapefile",
		`{"code":"Ok","distances":[[0,1]]}`:                           "routing server",
		`{"sources_to_targets":[[{"time":1}]]}`:                       "routing server",
		"NAME: a\nDIMENSION: 1\nCOST_SECTION\n0\nLAMBDA_SECTION\n1\n": "ordered median",
		"NAME: a, b\nTYPE: HUB\nDIMENSION: 1\nFLOW_SECTION\n0\n":      `the TYPE "HUB"`,
		"2;2\nD;1;0;0;9\nD;2;5;5;9\nK;1;1;1;2\nK;2;4;4;2\n":           "a tag on each line",
		"Minimize\n obj: x + y\nSubject To\n c: x >= 1\nEnd\n":        "the LP format",
		"c a graph\np edge 2 1\ne 1 2\n":                              "DIMACS",
		"1 2\n5.5 9 1 1\n3 0 0\n4 2 2\n":                              "Coursera",
	} {
		if _, err := readText(t, text, Options{}); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), `\x`) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func zipOf(parts ...string) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, name := range parts {
		_, _ = archive.Create(name) // a Builder takes all
	}
	_ = archive.Close()
	return out.String()
}

func TestConsiderWithin(t *testing.T) {
	const nodes = "\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 0 4\n3 0 9\n"
	for _, text := range []string{
		"EDGE_WEIGHT_TYPE: EUC_2D" + nodes, "EDGE_WEIGHT_TYPE: MAN_2D" + nodes, "3 2 1\n1 2 4\n2 3 5\n",
		`{"sites":[{"location":[0,0]},{"location":[0,4]},{"location":[0,9]}],"customers":[{"location":[0,0],"costs":[7,8,1]}]}`,
	} {
		input, err := readText(t, text, Options{MaxDistance: new(4.0)})
		if err != nil {
			t.Fatal(err)
		}
		if sites, _ := input.Instance.List(0); !slices.Equal(sites, []int32{0, 1}) || input.Distance(0, 1) != 4 {
			t.Errorf("%s: the list is %v", text, sites)
		}
	}
	for _, text := range []string{"1 1\n0 1\n1\n1\n", `{"sites":[{}],"customers":[{"costs":[1]}]}`} {
		_, err := readText(t, text, Options{MaxDistance: new(4.0)})
		wantError(t, text, err, "--consider-within needs coordinates")
	}
}
