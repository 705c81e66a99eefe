package formats

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/ask"
	"uflh/internal/testkit"
)

func FuzzTSPLIB(f *testing.F) {
	f.Add(tsplibText("GEO", "1 10.30 20.15\n2 -3.5 7\n"))
	f.Add(tsplibText("EUC_2D", "2 0 0\n1 3e2 4\n"))
	f.Add(matrixText("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"))
	fuzz(f, TSPLIB)
}

func FuzzPMed(f *testing.F) {
	f.Add("3 3 2\n1 2 5\n2 3 1\n2 1 7\n")
	fuzz(f, PMed)
}

func tsplibText(rule, nodes string) string {
	return fmt.Sprintf("NAME : a, b; c\nCOMMENT: #1: two\nTYPE: TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE:%s\nNODE_COORD_SECTION\n%sEOF\n", strings.Count(nodes, "\n"), rule, nodes)
}

func matrixText(layout, weights string) string {
	return "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + weights + "\nDISPLAY_DATA_SECTION\n1 0 0\n"
}

// costMatrix returns the costs by customer, then by site.
func costMatrix(in *instance.Instance) (costs []float64) {
	for j := range in.Customers() {
		for i := range in.Sites() {
			_, cost := in.Rank(j, i)
			costs = append(costs, cost)
		}
	}
	return costs
}

func TestTSPLIBDistances(t *testing.T) {
	for _, c := range []struct {
		rule, second string
		rounding     instance.Rounding
		want         float64
	}{
		{"EUC_2D", "2 3", "", 4},
		{"EUC_2D", "2.5 0", "", 3},
		{"EUC_2D", "2 3", instance.RoundDown, 3},
		{"EUC_2D", "2 3", instance.RoundNone, math.Sqrt(13)},
		{"CEIL_2D", "1 1", "", 2},
		{"CEIL_2D", "1 1", instance.RoundNearest, 1},
		{"EUC_3D", "2 3 6", "", 7},
		{"MAN_2D", "2.2 -3.4", "", 6},
		{"MAX_3D", "2 -3 -8.4", "", 8},
		{"ATT", "10 0", "", 4},
		{"ATT", "30 10", "", 10},
		{"GEO", "0 1.30", "", 167}, // a degree and a half of the equator is 166.99 km
		{"GEO", "-1.30 0", instance.RoundDown, 166},
	} {
		origin := strings.Repeat(" 0", len(strings.Fields(c.second)))
		input, err := readText(t, tsplibText(c.rule, "2 "+c.second+"\n1"+origin+"\n"), Options{Rounding: c.rounding})
		if err != nil {
			t.Fatal(err)
		}
		if got := costMatrix(input.Instance); input.Format != TSPLIB || !slices.Equal(got, []float64{0, c.want, c.want, 0}) {
			t.Errorf("%+v: got %v as %s", c, got, input.Format)
		}
	}
}

func TestTSPLIBMatrices(t *testing.T) {
	want := []float64{0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0}
	for layouts, weights := range map[string]string{
		"FULL_MATRIX":                   "99 1 2 3 1 99 4 5 2 4 99 6 3 5 6 99",
		"UPPER_ROW LOWER_COL":           "1 2 3 4 5 6",
		"LOWER_ROW UPPER_COL":           "1 2 4 3 5 6",
		"UPPER_DIAG_ROW LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		for layout := range strings.FieldsSeq(layouts) {
			if got := costMatrix(mustRead(t, matrixText(layout, weights)).Instance); !slices.Equal(got, want) {
				t.Errorf("%s: got %v", layout, got)
			}
		}
	}
}

func TestPMedCostsAreShortestPaths(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 1))
		n := 2 + r.IntN(25)
		edges, want := n+r.IntN(3*n), slices.Repeat([]float64{math.Inf(1)}, n*n)
		text := fmt.Sprintf(" %d %d 2 \r\n", n, edges)
		for k := range edges {
			a, b, length := r.IntN(n), r.IntN(n), float64(r.IntN(30))
			if k < n {
				a, b = k, (k+1)%n
			}
			text += fmt.Sprintf(" %d %d %v \r\n", a+1, b+1, length)
			want[a*n+b], want[b*n+a] = length, length
		}
		for via := range n {
			want[via*n+via] = 0
			for k := range want {
				want[k] = min(want[k], want[k/n*n+via]+want[via*n+k%n])
			}
		}
		input := mustRead(t, text)
		if got := costMatrix(input.Instance); input.Format != PMed || testkit.MaxOpen(input.Instance) != 2 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v as %s, want %v", seed, got, input.Format, want)
		}
	}
}

func TestFaultsInFilesOfPoints(t *testing.T) {
	two := tsplibText("EUC_2D", "1 0 0\n2 1 1\n")
	for text, want := range map[string]string{
		strings.Replace(two, "DIMENSION : 2", "DIMENSION : 3", 1): "line 9: expected the number of a node (2 of 3 are read)",
		strings.Replace(two, "DIMENSION : 2", "DIMENSION : 1", 1): `line 8: "2" is no keyword`,
		strings.Replace(two, "DIMENSION : 2", "", 1):              "must come before",
		strings.Replace(two, "EOF", "EOF\n3 1 1", 1):              "line 10: expected the end",
		tsplibText("EUC_2D", "1 0 0\n1 1 1\n"):                    "line 8: node 1 is given twice",
		tsplibText("EUC_2D", "1 0\n2 1 1\n"):                      "line 7: the line must hold a node and 2 coordinates",
		tsplibText("EUC_2D", "1 0 0 0\n2 1 1 1\n"):                "line 7: the line must hold a node and 2 coordinates",
		tsplibText("XRAY1", "1 0 0\n"):                            `line 5: the EDGE_WEIGHT_TYPE "XRAY1" is not read`,
		matrixText("UPPER_ROW", "1 2 3"):                          "expected distance 4 of 6",
		matrixText("FUNCTION", "1"):                               "neither FULL_MATRIX nor",
		"3 1 1\n1 2 5\n":                                          "no path leads from node 1 to node 3",
		"2 2 1\n1 2 5\n":                                          "ends early: expected the first node of edge 2 of 2",
		"2 1 1\n1 2 5\n2 1 4\n":                                   "line 3: expected the end of the file after 1 edges",
		"2 1 1\n1 2 -5\n":                                         "line 2: the length of edge 1 is negative",
		"2 2 1\n1 2 5\n1 3 5\n":                                   "line 3: ",
		"20000 1 1\n1 2 5\n":                                      "above the limit of 15000",
	} {
		_, err := readText(t, text, Options{})
		wantError(t, text, err, want)
	}
	for _, text := range []string{"2 1 1\n1 2 5\n", matrixText("UPPER_ROW", "1 2 3 4 5 6"), "site,customer,cost\nA,b,1\n"} {
		_, err := readText(t, text, Options{Rounding: instance.RoundDown})
		wantError(t, text, err, "--rounding is for distances between coordinates")
	}
}

func TestTSPLIBDemandsAreAskedAbout(t *testing.T) {
	for _, rule := range []string{"EUC_2D", "MAN_2D"} {
		text := strings.Replace(tsplibText(rule, "1 0 0\n2 3 0\n"), "EOF", "DEMAND_SECTION\n1 0\n2 5\nEOF", 1)
		_, err := readText(t, text, Options{})
		asked, ok := errors.AsType[*ask.Unsettled](err)
		if !ok {
			t.Fatalf("%s: no question, but %v", rule, err)
		}
		for k, want := range [][]float64{{0, 0, 15, 0}, {0, 3, 3, 0}} {
			input, err := readText(t, text, Options{Table: table.Options{Columns: asked.Questions[0].Choices[k][1]}})
			if err != nil || !slices.Equal(costMatrix(input.Instance), want) || input.Distance(1, 0) != 3 {
				t.Errorf("%s, choice %d: %v, or other costs than %v", rule, k, err, want)
			}
		}
	}
}
