package classical

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"

	"uflh/eval"
	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/testkit"
)

// randomInstance has whole costs that are random or distances, and by its seed fixed
// costs, a maximum, or an exact number to open.
func randomInstance(seed uint64, sites, customers int) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 0))
	var b instance.Builder
	places := make([]complex128, sites)
	for i := range places {
		places[i] = complex(random.Float64(), random.Float64())
		testkit.Check(b.AddSite(instance.Site{FixedCost: []float64{600, 0, 300}[seed%3] * (1 + float64(i%3)/10)}))
	}
	for range customers {
		home, links := complex(random.Float64(), random.Float64()), make([]instance.Link, sites)
		for i, place := range places {
			cost := math.Floor(1000 * []float64{math.Hypot(real(place-home), imag(place-home)), random.Float64()}[seed%2])
			links[i] = instance.Link{Site: i, Cost: cost, Preference: cost}
		}
		testkit.Check(b.AddRankedCustomer(instance.Customer{}, links))
	}
	open := 2 + random.IntN(sites/4)
	rules := []instance.Rules{{}, {MaxOpen: &open}, {MinOpen: &open, MaxOpen: &open}}[seed%3]
	return testkit.Must(testkit.Must(b.Build()).With(rules))
}

// host keeps the cost of the best plan, and a cutoff that stays out of reach.
type host struct {
	in    *instance.Instance
	node  *problem.Node
	state ascent.State

	mu   sync.Mutex
	best float64
}

func newHost(in *instance.Instance, layout problem.Layout) *host {
	h := &host{in: in, node: testkit.Must(new(problem.Builder).Root(context.Background(), problem.New(in), layout, 1)), best: math.Inf(1)}
	h.state.Reset(h.node)
	return h
}

func (h *host) Cutoff() float64  { return 2000 * float64(h.in.Customers()+h.in.Sites()) }
func (h *host) Stopped() bool    { return false }
func (h *host) Certify() float64 { return new(problem.Certifier).Bound(h.node, &h.state.Multipliers) }

func (h *host) Offer(sites []int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.best = min(h.best, testkit.Must(eval.Recount(h.in, h.node.Plan(sites))).Cost)
}

func (h *host) job(threads int) ascent.Job {
	return ascent.Job{Node: h.node, State: &h.state, Host: h, Inherited: h.Certify(), Threads: threads}
}

// child returns the host of a part of the node.
func (h *host) child(part problem.Restriction) *host {
	child := &host{in: h.in, node: new(problem.Node), best: math.Inf(1)}
	if !new(problem.Builder).Build(child.node, &child.state.Multipliers, part, &h.state.Multipliers, h.state.Lengthen) {
		return nil
	}
	child.state.Inherit(child.node, h.node, &h.state)
	return child
}

// solvedRoot runs the stages up to the LP's optimum, and lengthens the rows that they name.
func solvedRoot(s *Method, in *instance.Instance, layout problem.Layout) *host {
	for h := newHost(in, layout); ; h = h.child(h.node.All()) {
		job := h.job(1)
		if job.Thorough = true; s.Stage(job) == ascent.Finished {
			return h
		}
	}
}

// primal is the LP's cost at the state's openings, on the instance's whole lists. Where
// that equals a certified bound, both are optimal.
func (h *host) primal() (cost float64) {
	relaxedY := make([]float64, h.in.Sites())
	for _, id := range h.node.Plan(nil) {
		relaxedY[id] = 1
	}
	for i, y := range h.state.RelaxedY {
		relaxedY[h.node.ID(i)] = float64(y)
	}
	var count float64
	for i, y := range relaxedY {
		cost, count = cost+y*h.in.Site(i).FixedCost, count+y
	}
	for j := range h.in.Customers() {
		left := 1.0
		for site, price := range h.in.Choices(j) {
			share := min(left, relaxedY[site])
			cost, left = cost+share*price, left-share
		}
		if left > 1e-5 {
			return math.Inf(1)
		}
	}
	if count > float64(testkit.MaxOpen(h.in))+1e-5 || count < float64(testkit.MinOpen(h.in))-1e-5 {
		return math.Inf(1)
	}
	return cost
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*math.Abs(b) && !math.IsInf(b, 0) }
