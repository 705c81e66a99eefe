package job

import (
	"slices"
	"testing"

	"uflh/formats"
)

func TestResultKeepsTheWarningsOfReading(t *testing.T) {
	t.Parallel()
	input := &formats.Input{Warnings: []string{"x and y look like degrees"}}
	if doc := DescribePlan(input, nil); !slices.Equal(doc.Warnings, input.Warnings) {
		t.Errorf("warnings %q", doc.Warnings)
	}
}
