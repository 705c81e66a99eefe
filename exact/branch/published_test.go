package branch

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// These LPs are nearly whole, so rough bounds need tens of thousands of nodes.
func TestPublishedMediansAreProvedInFewNodes(t *testing.T) {
	chosen := []string{"rl1304.tsp 500", "pmed10.txt 67", "pmed30.txt 200"}
	for _, folder := range []string{"tsplib/", "pmed/"} {
		for _, row := range testkit.DataRows(t, folder+"values.csv") {
			name := row[0] + " " + row[1]
			if !slices.Contains(chosen, name) {
				continue
			}
			chosen = slices.DeleteFunc(chosen, func(other string) bool { return other == name })
			var options formats.Options
			if strings.HasSuffix(row[0], ".tsp") {
				options.Rounding = instance.RoundDown
			}
			in := testkit.Must(formats.ReadFile(t.Context(), testkit.DataFile(t, folder+row[0]), options)).Instance
			in = testkit.Must(in.With(instance.Rules{MaxOpen: new(testkit.Must(strconv.Atoi(row[1])))}))
			r := testkit.Must(try(t.Context(), in, trial{Threads: 1}))
			if want := testkit.Must(strconv.ParseFloat(row[2], 64)); r.Status != run.Optimal || r.Plan.Cost != want || r.Nodes > 1000 {
				t.Errorf("%s: %s at %v after %d nodes, want %v", name, r.Status, r.Plan.Cost, r.Nodes, want)
			}
		}
	}
	if len(chosen) > 0 {
		t.Errorf("no value is published for %q", chosen)
	}
}
