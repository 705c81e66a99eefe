package formats

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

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
func readPMed(p *parser) {
	p.sites = p.Count("the number of nodes", 1, valid.MaxSites)
	p.customers = p.sites
	p.checkStoredPoints()
	edges := p.Count("the number of edges", 0, maxStoredPoints*maxStoredPoints)
	open := p.Count("p, the number of sites to open", 1, max(p.sites, 1))
	graph := readGraph(p, edges)
	p.requireEnd("%d edges", edges)
	p.addPoints(func(j int, distances []float64) {
		findPaths(graph, j, distances)
		if i := slices.Index(distances, math.Inf(1)); i >= 0 {
			p.Failf("no path leads from node %d to node %d", j+1, i+1)
		}
	})
	p.apply(instance.Rules{MaxOpen: &open})
	p.input.Distance = costsAsDistances(p.input.Instance)
}

// readGraph returns the arcs by node. Of two edges between the same nodes the
// last counts, as OR-Library prescribes.
func readGraph(p *parser, edges int) [][]arc {
	lengths := map[[2]int32]float64{}
	for k := 0; k < edges && p.OK(); k++ {
		from := p.Count(fmt.Sprintf("the first node of edge %d of %d", k+1, edges), 1, p.sites)
		line := p.Line()
		to := p.Count("the second node of an edge", 1, p.sites)
		length := p.readAmount("length of edge", k)
		p.EndLine(line, "two nodes and a length")
		p.admit(1)
		if p.OK() {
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

// findPaths fills in the distance to each node: +Inf where there is no path. A node joins a queue whenever its path
// gets shorter (Moore, 1959), which on OR-Library's graphs is quicker than Dijkstra's algorithm.
func findPaths(graph [][]arc, source int, distance []float64) {
	for i := range distance {
		distance[i] = math.Inf(1)
	}
	distance[source] = 0
	queued := make([]bool, len(graph))
	for queue := []int32{int32(source)}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		queued[from] = false
		for _, a := range graph[from] {
			if length := distance[from] + a.length; length < distance[a.to] {
				distance[a.to] = length
				if !queued[a.to] {
					queue, queued[a.to] = append(queue, a.to), true
				}
			}
		}
	}
}

// costsAsDistances looks distances up in the lists. It first tries the place after the last one found, as rules
// on distance go down one list after another.
func costsAsDistances(in *instance.Instance) func(customer, site int) float64 {
	var next atomic.Int64
	return func(customer, site int) float64 {
		sites, costs := in.List(customer)
		k := int(next.Load())
		if k >= len(sites) || sites[k] != int32(site) {
			k = slices.Index(sites, int32(site))
		}
		next.Store(int64(k + 1))
		if k < 0 {
			return math.NaN()
		}
		return costs[k]
	}
}
