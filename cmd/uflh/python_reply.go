package main

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"sync/atomic"

	"uflh/cmd/uflh/internal/screen"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
)

// pythonWriter is the standard output of a command that the Python package runs.
type pythonWriter struct {
	io.Writer
	siteRows []string                      // the values of --site-rows
	input    atomic.Pointer[formats.Input] // a reading that was left behind may still set it
}

// pythonReply is printed as JSON, after some blocks and a zero byte. The blocks hold what is said of each
// customer as little-endian numbers, which NumPy takes as they are: a million cost it no time.
type pythonReply struct {
	Document      any               `json:"document"` // what --json prints, less the assignments
	Summary       string            `json:"summary"`
	PlanSummaries []string          `json:"plan_summaries"`
	Sites         []string          `json:"sites"`
	Geographic    bool              `json:"geographic"`
	Blocks        map[string][2]int `json:"blocks"` // by name: where it begins and ends

	out  io.Writer // whose errors main reports
	size int       // of the blocks so far
}

// PrintResult stands in for the JSON of a result.
func (w *pythonWriter) PrintResult(value any) error {
	reply := pythonReply{Document: value, Blocks: map[string][2]int{}, out: w}
	var plans []*result.Document
	switch doc := value.(type) {
	case *result.Document:
		plans = append(plans, doc)
	case *planfile.Sweep:
		reply.Summary, plans = screen.Sweep(doc), doc.Plans
	case screen.Verification:
		reply.Summary = doc.Summary()
	}
	input := w.input.Load()
	if input != nil {
		reply.addPlaces(input.Instance)
	}
	for k, doc := range plans {
		reply.PlanSummaries = append(reply.PlanSummaries, screen.Summary(doc))
		if doc.Cost != nil {
			reply.addPlan(k, input, doc)
		}
		doc.Assignment = nil // printing is the last that happens to a result
	}
	reply.add("end", []byte{0})
	return json.NewEncoder(w).Encode(reply)
}

func (r *pythonReply) add(name string, block []byte) {
	_, _ = r.out.Write(block)
	r.Blocks[name] = [2]int{r.size, r.size + len(block)}
	r.size += len(block)
}

func (r *pythonReply) addNumbers(name string, count int, number func(k int) float64) {
	block := make([]byte, 8*count)
	for k := range count {
		binary.LittleEndian.PutUint64(block[8*k:], math.Float64bits(number(k)))
	}
	r.add(name, block)
}

// addPoints adds x and y of each place in turn, which are NaN where it has no location.
func (r *pythonReply) addPoints(name string, count int, location func(k int) *instance.Point) {
	r.addNumbers(name, 2*count, func(k int) float64 {
		if point := location(k / 2); point != nil {
			return [2]float64{point.X, point.Y}[k%2]
		}
		return math.NaN()
	})
}

// addPlaces adds what is the same in every plan.
func (r *pythonReply) addPlaces(in *instance.Instance) {
	r.Geographic = in.Geographic()
	for i := range in.Sites() {
		r.Sites = append(r.Sites, in.Site(i).Name)
	}
	r.addPoints("site points", in.Sites(), func(i int) *instance.Point { return in.Site(i).Location })
	r.addPoints("customer points", in.Customers(), func(j int) *instance.Point { return in.Customer(j).Location })
	r.addNumbers("demand", in.Customers(), in.Demand)

	names := make([]string, in.Customers())
	for j := range names {
		names[j] = in.Customer(j).Name
	}
	list, _ := json.Marshal(names) // any strings will do
	r.add("customer names", list)
}

// addPlan adds each customer's site by its number, its cost, and its distance where the input gives any.
func (r *pythonReply) addPlan(plan int, input *formats.Input, doc *result.Document) {
	in := input.Instance
	isOpen, siteOf := make([]bool, in.Sites()), map[string]int{"": eval.Unserved}
	for _, name := range doc.Open {
		site, _ := in.SiteNamed(name)
		isOpen[site], siteOf[name] = true, site
	}
	open, sites := in.Among(isOpen), make([]int, in.Customers())
	for j, visit := range doc.Assignment {
		sites[j] = siteOf[visit.Site]
	}
	r.addNumbers(fmt.Sprint("site ", plan), len(sites), func(j int) float64 { return float64(sites[j]) })
	r.addNumbers(fmt.Sprint("cost ", plan), len(sites), func(j int) float64 {
		if sites[j] == eval.Unserved {
			return in.UnservedCost(j)
		}
		_, cost := open.First(j)
		return cost
	})
	if input.Distance == nil {
		return
	}
	r.addNumbers(fmt.Sprint("distance ", plan), len(sites), func(j int) float64 {
		if sites[j] == eval.Unserved {
			return math.NaN()
		}
		return input.Distance(j, sites[j])
	})
}
