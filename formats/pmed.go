package formats

import (
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/valid"
)

// arc is an edge of a graph, as one of its ends sees it.
type arc struct {
	to     int32
	length float64
}

// readPMed reads "nodes edges p", then "from to length" for each edge. Every node
// is a site without a fixed cost and a customer, and costs are shortest paths.
func readPMed(p *parser) *instance.Instance {
	p.sites = p.Count("the number of nodes", 1, valid.MaxSites)
	p.customers = p.sites
	p.checkStoredPoints()
	edges := p.Count("the number of edges", 0, maxStoredPoints*maxStoredPoints)
	open := p.Count("p, the number of sites to open", 1, max(p.sites, 1))
	paths := pathFinder{graph: readGraph(p, edges)}
	if p.More() {
		p.Expected("the end of the file after %d edges", edges)
	}
	p.addPoints(func(int) instance.Customer { return instance.Customer{} }, func(j int, row []float64) {
		paths.from(j, row)
		if i := slices.Index(row, math.Inf(1)); i >= 0 {
			p.Failf("no path leads from node %d to node %d", j+1, i+1)
		}
	})
	return p.buildWith(instance.Rules{MaxOpen: &open})
}

// readGraph returns the arcs by node. Of two edges between the same nodes the
// last counts, as OR-Library prescribes.
func readGraph(p *parser, edges int) [][]arc {
	if !p.OK() {
		return nil
	}
	lengths := map[[2]int32]float64{}
	for k := 0; k < edges && p.OK(); k++ {
		from := p.Count(fmt.Sprintf("the first node of edge %d of %d", k+1, edges), 1, p.sites)
		line := p.Line()
		to := p.Count("the second node of an edge", 1, p.sites)
		switch length, ok := p.Number(); {
		case !ok:
			p.ExpectedNumber("the length of edge %d of %d", k+1, edges)
		case p.Line() != line || p.SameLine():
			p.FailAt(line, fmt.Errorf("edge %d must be a line of two nodes and a length", k+1))
		case length < 0 || length > valid.MaxCost:
			p.Failf("the length %g is not between 0 and %g", length, valid.MaxCost)
		default:
			p.admit(1)
			lengths[[2]int32{int32(min(from, to) - 1), int32(max(from, to) - 1)}] = length
		}
	}
	graph := make([][]arc, p.sites)
	for ends, length := range lengths {
		graph[ends[0]] = append(graph[ends[0]], arc{ends[1], length})
		graph[ends[1]] = append(graph[ends[1]], arc{ends[0], length})
	}
	return graph
}

// pathFinder is Dijkstra's algorithm.
type pathFinder struct {
	graph [][]arc
	heap  []arc // nodes with the length of a path to them, the shortest on top
}

// from fills in the distance to each node: +Inf where there is no path.
func (f *pathFinder) from(source int, distance []float64) {
	for i := range distance {
		distance[i] = math.Inf(1)
	}
	distance[source] = 0
	for f.push(arc{to: int32(source)}); len(f.heap) > 0; {
		reached := f.pop()
		if reached.length > distance[reached.to] {
			continue
		}
		for _, next := range f.graph[reached.to] {
			next.length += reached.length
			if next.length < distance[next.to] {
				distance[next.to] = next.length
				f.push(next)
			}
		}
	}
}

func (f *pathFinder) push(a arc) {
	f.heap = append(f.heap, a)
	f.raise(len(f.heap)-1, a)
}

func (f *pathFinder) raise(at int, a arc) {
	for ; at > 0 && a.length < f.heap[(at-1)/2].length; at = (at - 1) / 2 {
		f.heap[at] = f.heap[(at-1)/2]
	}
	f.heap[at] = a
}

// pop moves the gap at the top down to a leaf, and fills it with the last arc.
func (f *pathFinder) pop() arc {
	top, last, at := f.heap[0], len(f.heap)-1, 0
	for child := 1; child < last; at, child = child, 2*child+1 {
		if f.heap[child+1].length < f.heap[child].length {
			child++
		}
		f.heap[at] = f.heap[child]
	}
	f.raise(at, f.heap[last])
	f.heap = f.heap[:last]
	return top
}
