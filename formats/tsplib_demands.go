package formats

import (
	"fmt"
	"strings"

	"uflh/instance"
	"uflh/internal/ask"
)

// The demands of a vehicle routing file fill its vehicles. Whether they also weigh the distances
// is for the user to say, with one of these values of --columns.
const (
	weighByDemands = "demand=DEMAND_SECTION"
	ignoreDemands  = "demand=none"
)

// readDemands reads a node and its demand on each line.
func (t *tsplib) readDemands() {
	t.demands, t.demandsLine = map[int]float64{}, t.Line()
	for len(t.demands) < t.sites && t.OK() {
		node := t.Count(fmt.Sprintf("the node of demand %d of %d", len(t.demands)+1, t.sites), 1, t.sites)
		if _, repeated := t.demands[node-1]; repeated {
			t.Failf("the demand of node %d is given twice", node)
		}
		t.demands[node-1] = t.readDemand(node - 1)
		t.anyWeight = t.anyWeight || t.demands[node-1] != 1
	}
}

// chooseDemands keeps the demands only if they are to weigh the distances.
func (t *tsplib) chooseDemands() {
	answer := t.options.Table.Columns
	switch {
	case strings.EqualFold(answer, weighByDemands) && t.demands == nil:
		t.Failf("the file has no DEMAND_SECTION")
	case strings.EqualFold(answer, weighByDemands):
		t.noteOnce("a cost is a distance times the customer's demand")
	case t.demands == nil:
	case answer == "" && t.anyWeight:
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

func (t *tsplib) customer(j int) instance.Customer {
	if t.demands == nil {
		return instance.Customer{}
	}
	return withDemand(t.demands[j])
}
