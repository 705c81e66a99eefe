package formats_test

import (
	"strings"
	"testing"

	"uflh/formats"
	"uflh/internal/testkit"
)

func TestReferenceFilesAreToldApart(t *testing.T) {
	for _, reference := range testkit.References(t) {
		folder, _, _ := strings.Cut(reference.File, "/")
		want := map[string]formats.Format{"orlib": formats.ORLibrary, "ufllib": formats.UflLib, "mosel": formats.Mosel, "preferences": formats.Native}[folder]
		if strings.Contains(reference.File, "mstar") {
			want = formats.ORLibrary
		}
		input, err := formats.ReadFile(t.Context(), testkit.DataFile(t, reference.File), formats.Options{})
		if err != nil {
			t.Error(err)
			continue
		}
		if input.Format != want {
			t.Errorf("%s was read as %s, want %s", reference.File, input.Format, want)
		}
		if noted := strings.Contains(strings.Join(input.Notes, ""), "capacities"); noted != (folder == "orlib" || folder == "mosel") {
			t.Errorf("%s has the notes %q", reference.File, input.Notes)
		}
		// Where all plans can be tried, the optimum shows that the layout was read the right way round.
		if in := input.Instance; in.Sites() <= 10 {
			if cost := testkit.BruteForce(in).Best.Cost; cost != reference.Cost {
				t.Errorf("%s has the optimum %g, want %g", reference.File, cost, reference.Cost)
			}
		}
	}
}
