package formats

import (
	"slices"
	"strings"

	"uflh/internal/ask"
)

// The demands of a vehicle routing file fill its vehicles. Whether they also weigh the distances
// is for the user to say, with one of these values of --columns.
const (
	weighByDemands = "demand=DEMAND_SECTION"
	ignoreDemands  = "demand=none"
)

// chooseDemands keeps the demands only if they are to weigh the distances.
func (t *tsplib) chooseDemands() {
	answer := t.options.Table.Columns
	switch {
	case strings.EqualFold(answer, weighByDemands) && t.demands == nil:
		t.Failf("the file has no DEMAND_SECTION")
	case strings.EqualFold(answer, weighByDemands):
		t.noteOnce("a cost is a distance times the customer's demand")
	case t.demands == nil:
	case answer == "" && slices.ContainsFunc(t.demands, func(demand float64) bool { return demand != 1 }):
		t.FailAt(t.demandsLine, &ask.Unsettled{Questions: []ask.Question{ask.New(
			"the DEMAND_SECTION may weigh the distances",
			ask.Choice{Meaning: "a cost is distance × demand", Args: []string{"--columns", weighByDemands}},
			ask.Choice{Meaning: "every node counts the same", Args: []string{"--columns", ignoreDemands}},
		)}})
	default:
		t.demands = nil
		t.noteOnce("the DEMAND_SECTION is ignored")
	}
}
