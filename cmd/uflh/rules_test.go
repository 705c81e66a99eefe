package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

// county is a small map with rules, priced here from the definitions in docs/commands.md alone.
// A plan is a set of bits. An infinite limit is none.
type county struct {
	sites, customers []place

	rival                         bool // the last site is a competitor's
	minOpen, perRegion, changes   int
	today                         uint
	budget, capacity, minLoad     float64
	farthest, unserved, minServed float64
	flags                         []string
}

type place struct{ x, y, amount, attractiveness float64 } // the amount is a fixed cost or a demand

func drawCounty(rng *rand.Rand) *county {
	none := math.Inf(1)
	c := &county{minOpen: rng.IntN(2), perRegion: 9, changes: 9, budget: none, capacity: none, farthest: none, unserved: none}
	for range 7 {
		c.sites = append(c.sites, place{30 * rng.Float64(), 30 * rng.Float64(), float64(rng.IntN(60)), 1 + 2*rng.Float64()})
	}
	for range 12 {
		c.customers = append(c.customers, place{30 * rng.Float64(), 30 * rng.Float64(), float64(1 + rng.IntN(5)), 0})
	}
	c.flags = []string{"--sites=sites.csv", "--customers=customers.csv", fmt.Sprint("--min-open=", c.minOpen)}
	sometimes := func(flag string, value int, set func(x float64)) {
		if rng.IntN(3) == 0 {
			set(float64(value))
			c.flags = append(c.flags, fmt.Sprint(flag, value))
		}
	}
	sometimes("--max-distance=", 12+rng.IntN(12), func(x float64) { c.farthest = x })
	sometimes("--unserved-cost=", 20+rng.IntN(60), func(x float64) { c.unserved, c.rival = x, rng.IntN(2) == 0 })
	sometimes("--max-total=fixed_cost=", 30+rng.IntN(80), func(x float64) { c.budget = x })
	sometimes("--max-per=region=", 1+rng.IntN(2), func(x float64) { c.perRegion = int(x) })
	sometimes("--capacity=", 12+rng.IntN(16), func(x float64) { c.capacity = x })
	sometimes("--min-load=", 2+rng.IntN(8), func(x float64) { c.minLoad = x })
	sometimes("--min-served=0.", 5+rng.IntN(5), func(x float64) {
		c.minServed = x / 10
		if math.IsInf(c.unserved, 1) {
			c.unserved = 0
		}
	})
	sometimes("--max-changes=", rng.IntN(4), func(x float64) { c.changes = int(x) })
	c.today = 1 + rng.UintN(63)
	var names []string
	for i := range c.sites {
		if c.today>>i&1 == 1 {
			names = append(names, fmt.Sprint("s", i))
		}
	}
	c.flags = append(c.flags, "--baseline="+strings.Join(names, ","))
	return c
}

func (c *county) write(t *testing.T) (folder string) {
	sites, customers := "name,x,y,fixed_cost,attractiveness,region,status\n", "name,x,y,demand\n"
	for i, s := range c.sites {
		status := "candidate"
		if c.rival && i == len(c.sites)-1 {
			status = "competitor"
		}
		sites += fmt.Sprintf("s%d,%v,%v,%v,%v,r%d,%s\n", i, 1000+s.x, 1000+s.y, s.amount, s.attractiveness, i%2, status)
	}
	for j, u := range c.customers {
		customers += fmt.Sprintf("c%d,%v,%v,%v\n", j, 1000+u.x, 1000+u.y, u.amount)
	}
	folder = t.TempDir()
	for name, text := range map[string]string{"sites.csv": sites, "customers.csv": customers} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

type pricedPlan struct {
	cost, worst float64
	feasible    bool
	idle        uint // the open sites that nobody chooses
}

func (c *county) price(open uint) pricedPlan {
	const evenSites = 0b1010101
	count := bits.OnesCount
	p := pricedPlan{idle: open, feasible: count(open) >= c.minOpen && count(open^c.today) <= c.changes &&
		max(count(open&evenSites), count(open&^evenSites)) <= c.perRegion}
	there, loads := open, make([]float64, len(c.sites))
	if c.rival {
		there |= 1 << (len(c.sites) - 1)
	}
	var served, all, rent float64
	for _, u := range c.customers {
		best, trip := -1, math.Inf(1)
		for i, s := range c.sites {
			d := math.Hypot(s.x-u.x, s.y-u.y)
			if there>>i&1 == 1 && (best < 0 || d/s.attractiveness < trip/c.sites[best].attractiveness) {
				best, trip = i, d
			}
		}
		all += u.amount
		ours := best >= 0 && open>>best&1 == 1
		if ours && trip > c.farthest && math.IsInf(c.unserved, 1) {
			p.feasible = false
		} else if !ours || trip > c.farthest {
			p.cost += c.unserved
			continue
		}
		p.cost, p.worst, p.idle = p.cost+trip*u.amount, max(p.worst, trip), p.idle&^(1<<best)
		loads[best] += u.amount
		served += u.amount
	}
	for i, s := range c.sites {
		if open>>i&1 == 1 {
			rent += s.amount
			p.feasible = p.feasible && loads[i] <= c.capacity && loads[i] >= c.minLoad
		}
	}
	p.cost += rent
	p.feasible = p.feasible && rent <= c.budget && served >= c.minServed*all-1e-9 && !math.IsInf(p.cost, 1)
	return p
}

// plans returns the feasible plans in rising cost, without those that could close an idle site.
func (c *county) plans() (plans []pricedPlan) {
	own := len(c.sites)
	if c.rival {
		own--
	}
	for open := range uint(1) << own {
		p := c.price(open)
		for i := range own {
			if p.idle>>i&1 == 1 && c.price(open&^(1<<i)).feasible {
				p.feasible = false
			}
		}
		if p.feasible {
			plans = append(plans, p)
		}
	}
	slices.SortFunc(plans, func(a, b pricedPlan) int { return cmp.Compare(a.cost, b.cost) })
	return plans
}

// TestRulesAgreeWithBruteForce goes from tables and flags to a result, and back through eval.
// UFLH_SOAK sets the number of maps.
func TestRulesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	maps, _ := strconv.Atoi(os.Getenv("UFLH_SOAK"))
	for seed := range uint64(max(maps, 24)) {
		c := drawCounty(rand.New(rand.NewPCG(seed, 0)))
		folder, plans := c.write(t), c.plans()
		solve := func(flags ...string) *result.Document {
			cmd := program(t, slices.Concat([]string{"solve", "--json", "--threads=1", "-o=plan.json"}, c.flags, flags)...)
			cmd.Dir = folder
			output, _ := cmd.Output() // exit code 1 is for no plan
			doc, err := result.Read(bytes.NewReader(output), "result")
			if err != nil {
				t.Fatalf("seed %d, %q: %v\n%s", seed, cmd.Args, err, output)
			}
			return doc
		}
		same := func(what string, got *float64, want float64) {
			if got == nil || math.Abs(*got-want) > 1e-9*max(1, want) {
				t.Fatalf("seed %d, %q: the %s is %v, want %v", seed, c.flags, what, *cmp.Or(got, new(math.NaN())), want)
			}
		}
		doc := solve()
		today := c.price(c.today)
		same("baseline's cost", doc.Baseline.Cost, today.cost)
		if today.feasible != (len(doc.Baseline.Broken) == 0) {
			t.Fatalf("seed %d, %q: the baseline breaks %q", seed, c.flags, doc.Baseline.Broken)
		}
		if plans == nil {
			if doc.Status != run.Infeasible || len(doc.Conflict) == 0 {
				t.Fatalf("seed %d, %q: %s with the conflict %q, but there is no plan", seed, c.flags, doc.Status, doc.Conflict)
			}
			continue
		}
		same("cost", doc.Cost, plans[0].cost)
		check := program(t, "eval", c.flags[0], c.flags[1], "--solution=plan.json")
		check.Dir = folder
		testkit.Must(check.Output())

		// Under a limit on distance, a site that serves nobody may still keep customers from another.
		if math.IsInf(c.farthest, 1) {
			others := solve("--alternatives=3").Alternatives
			same("number of alternatives", new(float64(len(others))), float64(min(3, len(plans)-1)))
			for k, other := range others {
				same("cost of an alternative", &other.Cost, plans[k+1].cost)
			}
		}
		if math.IsInf(c.unserved, 1) {
			want := slices.MinFunc(plans, func(a, b pricedPlan) int { return cmp.Compare(a.worst, b.worst) })
			doc = solve("--objective=worst-distance")
			same("worst distance", doc.WorstDistance, want.worst)
			same("cost at the worst distance", doc.Cost, want.cost)
		}
	}
}
