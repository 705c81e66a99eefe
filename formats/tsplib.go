package formats

import (
	"cmp"
	"fmt"
	"strings"

	"uflh/formats/internal/scan"
	"uflh/instance"
	"uflh/internal/geo"
	"uflh/internal/valid"
)

// tsplib is what a TSPLIB file has said so far.
type tsplib struct {
	*parser
	kind         string       // TYPE
	rule, layout string       // EDGE_WEIGHT_TYPE and EDGE_WEIGHT_FORMAT
	points       [][3]float64 // by node
	weights      []float64    // in the file's order
	demandsLine  int
}

// isTSPLIBKey reports whether a word begins a line of a TSPLIB file's header.
func isTSPLIBKey(word string) bool {
	return isOneOf(word, "name", "type", "comment", "dimension", "capacity", "edge_weight_type", "edge_weight_format",
		"edge_data_format", "node_coord_type", "display_data_type")
}

// readTSPLIB reads lines of "KEY : value", then sections of numbers. Every node is
// a site without a fixed cost, and a customer.
func readTSPLIB(p *parser) {
	t := tsplib{parser: p}
	for p.More() && !p.Keyword("EOF") {
		key := strings.ToUpper(p.Word())
		p.Accept(':')
		if isOneOf(key, "dimension", "edge_weight_type", "edge_weight_format",
			"node_coord_section", "edge_weight_section", "demand_section") {
			p.begin(key)
		}
		if strings.HasSuffix(key, "_SECTION") {
			t.readSection(key)
		} else {
			t.readKey(key)
		}
	}
	p.requireEnd("EOF")
	t.chooseDemands()
	switch {
	case !p.OK():
	case t.rule == explicit && t.weights == nil:
		p.Failf("the file has no EDGE_WEIGHT_SECTION")
	case t.rule == explicit:
		t.addExplicit()
	case t.points == nil:
		p.Failf("the file has no NODE_COORD_SECTION")
	default:
		t.addFromCoordinates()
	}
	p.noteOnce("every point is a customer, and a site without a fixed cost; --max-open P makes it the p-median problem")
}

func (t *tsplib) readKey(key string) {
	switch {
	case !isTSPLIBKey(key):
		t.failAsOtherType(key)
		t.Failf("%s is no keyword of TSPLIB; does DIMENSION match the number of nodes?", scan.Quote([]byte(key)))
	case key == "DIMENSION":
		t.sites = t.Count("the DIMENSION", 1, valid.MaxSites)
		t.customers = t.sites
	case key == "EDGE_WEIGHT_TYPE":
		t.rule = strings.ToUpper(t.Word())
		if t.rule != explicit && metricOf(t.rule).distance == nil {
			t.Failf("the EDGE_WEIGHT_TYPE %s is not read: want %s", scan.Quote([]byte(t.rule)), tsplibRules)
		}
	case key == "EDGE_WEIGHT_FORMAT":
		t.layout = strings.ToUpper(t.Word())
	case key == "TYPE" && t.SameLine():
		t.kind = t.Word()
		t.SkipLine()
	case key == "CAPACITY":
		t.noteOnce(capacitiesIgnored)
		t.SkipLine()
	default:
		t.SkipLine()
	}
}

// failAsOtherType refuses the file of another problem that borrows TSPLIB's keywords, and adds its own.
func (t *tsplib) failAsOtherType(keyword string) {
	if t.kind != "" && !isOneOf(t.kind, "tsp", "atsp", "cvrp") {
		t.Failf("%s belongs to a file of the TYPE %s, which uflh does not read; write the costs as CSV, "+
			"with the columns customer, site and cost", scan.Quote([]byte(keyword)), scan.Quote([]byte(t.kind)))
	}
}

func (t *tsplib) readSection(name string) {
	switch {
	case t.sites == 0 || t.rule == "":
		t.failAsOtherType(name)
		t.Failf("DIMENSION and EDGE_WEIGHT_TYPE must come before the %s", name)
	case name == "NODE_COORD_SECTION" && t.rule != explicit:
		t.readPoints(metricOf(t.rule).dimensions)
	case name == "EDGE_WEIGHT_SECTION" && t.rule == explicit:
		t.readWeights()
	case name == "DEMAND_SECTION":
		t.demandsLine = t.Line()
		t.demands = readByNode(t.parser, func(j int) float64 { return t.readAmount("demand of node", j) })
	case isOneOf(name, "node_coord_section", "display_data_section", "fixed_edges_section", "depot_section"):
		t.noteOnce(fmt.Sprintf("the %s is ignored", name))
		for _, ok := t.Number(); ok; _, ok = t.Number() {
		}
	default:
		t.failAsOtherType(name)
		t.Failf("the section %s is not read with the EDGE_WEIGHT_TYPE %s", scan.Quote([]byte(name)), t.rule)
	}
}

// readByNode reads, for each node in any order, its number and then its value.
func readByNode[T any](p *parser, readValue func(index int) T) (values []T) {
	byNode := map[int]T{} // grows with the file, whatever the header claims
	for len(byNode) < p.sites && p.OK() {
		p.admit(1)
		node := p.Count(fmt.Sprintf("the number of a node (%d of %d are read)", len(byNode), p.sites), 1, p.sites)
		if _, repeated := byNode[node]; repeated {
			p.Failf("node %d is given twice", node)
		}
		byNode[node] = readValue(node - 1)
	}
	for node := 1; node <= p.sites && p.OK(); node++ {
		values = append(values, byNode[node])
	}
	return values
}

func (t *tsplib) readPoints(dimensions int) {
	content := fmt.Sprintf("a node and %d coordinates, as the EDGE_WEIGHT_TYPE is %s", dimensions, t.rule)
	t.points = readByNode(t.parser, func(index int) (point [3]float64) {
		line := t.Line()
		if t.Fill(point[:dimensions]) < dimensions {
			t.ExpectedNumber("a coordinate of node %d", index+1)
		}
		t.EndLine(line, content)
		return point
	})
}

func (t *tsplib) addFromCoordinates() {
	metric := metricOf(t.rule)
	rounding := cmp.Or(t.options.Rounding, metric.rounding)
	if t.options.Rounding == "" {
		t.noteOnce(fmt.Sprintf("distances follow TSPLIB's rule for %s; "+
			"published p-median optima mostly need --rounding down", t.rule))
	}
	if t.rule != "EUC_2D" && t.rule != "CEIL_2D" {
		t.addMeasured(func(j, i int) float64 {
			distance := geo.Round(rounding, metric.distance(t.points[j], t.points[i]))
			if i != j && t.rule == "GEO" && t.options.Rounding == "" {
				return distance + 1 // TSPLIB adds 1 and rounds down
			}
			return distance
		})
		return
	}
	for _, at := range t.points {
		t.Check(t.builder.AddSite(instance.Site{Location: &instance.Point{X: at[0], Y: at[1]}}))
	}
	t.Check(t.builder.SetGeometry(instance.Geometry{Rounding: rounding, MaxDistance: t.options.MaxDistance}))
	for j := 0; j < t.sites && t.OK(); j++ {
		customer := t.customer(j)
		customer.Location = &instance.Point{X: t.points[j][0], Y: t.points[j][1]}
		t.Check(cmp.Or(t.ctx.Err(), t.builder.AddLocatedCustomer(customer)))
	}
	t.keep(t.builder.Build())
	t.input.Distance = t.input.Instance.Distance
}

// addMeasured stores the distance between every two points.
func (t *tsplib) addMeasured(distance func(customer, site int) float64) {
	t.input.Distance = distance
	t.addPoints(func(j int, row []float64) {
		for i := range row {
			row[i] = distance(j, i)
		}
	})
}
