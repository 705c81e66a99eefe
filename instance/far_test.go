package instance_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/testkit"
)

func costOf(in *instance.Instance, open []int) float64 {
	plan, err := eval.Recount(in, open)
	if err != nil {
		return math.Inf(1)
	}
	return plan.Cost
}

func TestALimitAndCompetitorsPriceAsTheyAreDefined(t *testing.T) {
	for seed := range uint64(300) {
		sites, customers := 7, 6
		if seed%25 == 0 { // lists that are worked out when read
			sites, customers = 60, 1700
		}
		grid, random := testkit.RandomGrid(seed, sites, customers), rand.New(rand.NewPCG(seed, 1))
		unit := []float64{1, 10, 1000}[seed%3]
		free, limit := grid.Instance(unit), float64(grid.Limit)/unit
		limited := testkit.Must(free.With(instance.Rules{MaxDistance: &limit}))
		covering := testkit.Must(free.With(instance.Rules{Cover: &limit}))
		for range 6 {
			open := random.Perm(sites)[:1+random.IntN(sites)]
			open = slices.DeleteFunc(open, func(i int) bool { return free.Site(i).Competitor })
			if len(open) == 0 {
				continue
			}
			cost, served := grid.Price(open)
			if got := costOf(limited, open); got != cost && !(math.Abs(got-cost) < 1e-6) {
				t.Fatalf("seed %d: %v costs %v, want %v", seed, open, got, cost)
			}
			if got := costOf(covering, open); got != -served {
				t.Fatalf("seed %d: %v covers %v, want %v", seed, open, -got, served)
			}
		}
		if lifted := testkit.Must(limited.With(instance.Rules{Drop: []string{"maximum distance"}})); digest.Of(lifted) != digest.Of(free) {
			t.Fatalf("seed %d: lifting the limit does not give the instance back", seed)
		}
	}
}

func TestADistanceCountsAsWritten(t *testing.T) {
	for _, c := range []struct {
		from, to float64
		rounding instance.Rounding
		want     float64
	}{{1.4, 4.4, instance.RoundUp, 3}, {1.1, 4.1, instance.RoundDown, 3}, {1.6, 4.1, instance.RoundNearest, 3}, {1.4, 4.4, "", 3}} {
		var b instance.Builder
		g := instance.Geometry{Rounding: c.rounding, MaxDistance: &c.want}
		site, customer := instance.Point{X: c.from}, instance.Point{X: c.to}
		testkit.Check(b.AddSite(instance.Site{Location: &site}))
		testkit.Check(b.SetGeometry(g))
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &customer}))
		cost := costOf(testkit.Must(b.Build()), []int{0})
		if distance := g.Distance(site, customer); distance != c.want || math.Abs(cost-c.want) > 1e-15 {
			t.Errorf("%+v: distance %v, cost %v", c, distance, cost)
		}
	}
}

func TestDroppingARuleLeavesTheOthers(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Rules: true})
		free := testkit.Must(in.With(instance.Rules{Drop: in.RuleNames()}))
		if least, most := free.RuleSet().Size(); free.RuleNames() != nil || !free.RuleSet().CountsOnly() || least != 0 || most < in.Sites()-1 { // one may be a rival
			t.Fatalf("seed %d: %v are left", seed, free.RuleNames())
		}
		for _, name := range in.RuleNames() {
			without := testkit.Must(in.With(instance.Rules{Drop: []string{name}}))
			if want := slices.DeleteFunc(in.RuleNames(), func(n string) bool { return n == name }); !slices.Equal(without.RuleNames(), want) {
				t.Fatalf("seed %d: without %q, the rules are %q", seed, name, without.RuleNames())
			}
		}
	}
	if _, err := testkit.Shops().With(instance.Rules{Drop: []string{"budget"}}); err == nil {
		t.Error("a rule that is not there was dropped")
	}
}
