package instance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/internal/geo"
)

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// randomMap returns an instance whose lists are worked out when read, however few
// they are, and the same one made by sorting every pair.
func randomMap(t *testing.T, r *rand.Rand) (located, stored *Instance) {
	t.Helper()
	g := Geometry{
		Radius: pick(r, 0, 0, 6371.0088, 3), Rounding: pick(r, "", RoundNone, RoundNearest, RoundDown, RoundUp),
		Rate: pick(r, nil, nil, new(0.37), new(3.0), new(-2.0), new(0.0), new(1e-320)),
	}
	size, steps := pick(r, 1e-160, 1e-3, 4, 90, 90, 90, 1e9), pick(r, 2, 7, 30, 1<<30) // few steps make ties and duplicates
	if g.Radius > 0 {
		size = min(size, 90)
	}
	point := func() *Point {
		coordinate := func() float64 { return size * (2*float64(r.IntN(steps+1))/float64(steps) - 1) / pick(r, 1.0, 1, 16) }
		return &Point{2 * coordinate(), coordinate()}
	}
	if r.IntN(3) == 0 {
		g.MaxDistance = new(g.Distance(*point(), *point()))
	}
	appeals := pick(r, nil, nil, []float64{3}, []float64{1, 2, 4}, []float64{0.3, 0.71, 1, 1.1, 2.9}, []float64{1e-9, 1, 1e9}, []float64{1e-320, 1, 1e300})
	ties := pick(r, Optimistic, Pessimistic)
	a, b := Builder{Ties: ties}, Builder{Ties: ties}
	for range 1 + r.IntN(pick(r, 5, 60, 300)) {
		site := Site{Location: point()}
		must(t, a.AddSite(site))
		must(t, b.AddSite(site))
		if appeals != nil {
			g.Attractiveness = append(g.Attractiveness, pick(r, appeals...))
		}
	}
	must(t, a.SetGeometry(g))
	for range 8 {
		customer := Customer{Location: point(), Demand: pick(r, nil, new(0.0), new(7.0), new(0.1))}
		var links []Link
		for i, site := range b.in.sites {
			d := g.Distance(*customer.Location, *site.Location)
			link := Link{i, d, d}
			if surface := geo.Surface(g.Radius); g.Rounding == "" || g.Rounding == RoundNone {
				from, to := surface.Vector(customer.Location.X, customer.Location.Y), surface.Vector(site.Location.X, site.Location.Y)
				link.Cost = surface.Distance(from.Squared(to))
				link.Preference = link.Cost
			}
			if appeals != nil {
				link.Preference /= g.Attractiveness[i]
			}
			if v := a.in.index.viewOf(&customer); v.scale != 0 {
				written := v.entry(int32(i), link.Cost).preference
				if math.Abs(written-link.Preference) > v.doubt(d)/g.Attractiveness[i] {
					t.Fatalf("a preference of %v is %v as written", link.Preference, written)
				}
				link.Preference = written
			}
			for _, factor := range []*float64{g.Rate, customer.Demand} {
				if factor != nil {
					link.Cost *= *factor
				}
			}
			if g.MaxDistance == nil || d <= *g.MaxDistance {
				links = append(links, link)
			}
		}
		must(t, a.AddLocatedCustomer(customer))
		must(t, b.AddRankedCustomer(customer, links))
	}
	return &a.in, &b.in
}

// shortened is the definition of [Subset.Shorten].
func shortened(sites []int32, costs []float64, kept []bool, head int, below float64) ShortList {
	short := ShortList{Floor: math.Inf(1)}
	for k, i := range sites {
		if !kept[i] {
			continue
		}
		if len(short.Sites) < head || costs[k] < below {
			short.add(i, costs[k])
		} else {
			short.Floor = min(short.Floor, costs[k])
		}
	}
	short.Head = min(head, len(short.Sites))
	return short
}

func (s *ShortList) equal(o ShortList) bool {
	return slices.Equal(s.Sites, o.Sites) && slices.Equal(s.Costs, o.Costs) && s.Head == o.Head && s.Floor == o.Floor
}

func TestLocatedListsAreThoseOfASort(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 1))
		located, stored := randomMap(t, r)
		if ties := located.countLocatedTies(); ties != stored.tied || located.Entries() != stored.Entries() {
			t.Fatalf("seed %d: %d ties and %d entries, want %d and %d", seed, ties, located.Entries(), stored.tied, stored.Entries())
		}
		for j := range stored.Customers() {
			sites, costs := stored.List(j)
			var read ShortList
			for site, cost := range located.Choices(j) {
				read.add(site, cost)
			}
			gotSites, gotCosts := located.List(j)
			if !slices.Equal(gotSites, sites) || !slices.Equal(gotCosts, costs) || !read.equal(ShortList{Sites: sites, Costs: costs}) {
				t.Fatalf("seed %d: customer %d lists %v and yields %v, want %v", seed, j, gotSites, read.Sites, sites)
			}
			least, most, step, _ := located.Outline(j)
			if slices.ContainsFunc(costs, func(c float64) bool {
				return c < least || c > most || step > 0 && math.Mod(c, step) != 0
			}) {
				t.Fatalf("seed %d: %+v does not hold %v", seed, []float64{least, most, step}, costs)
			}
			site := r.IntN(stored.Sites())
			gotRank, gotCost := located.Rank(j, site)
			if rank, cost := stored.Rank(j, site); gotRank != rank || gotCost != cost || rank != slices.Index(sites, int32(site)) {
				t.Fatalf("seed %d: rank %d at %v, want %d at %v", seed, gotRank, gotCost, rank, cost)
			}
		}
	}
}

func TestShortListsFollowTheirDefinition(t *testing.T) {
	var got ShortList
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 2))
		located, stored := randomMap(t, r)
		all, kept, share := slices.Repeat([]bool{true}, stored.Sites()), make([]bool, stored.Sites()), r.Float64()
		for i := range kept {
			kept[i] = r.Float64() < share
		}
		for _, in := range []*Instance{located, stored} {
			subset := in.Among(kept)
			for j := range in.Customers() {
				sites, costs := stored.List(j)
				head, below := r.IntN(pick(r, 3, 20, len(sites)+2)), pick(r, append([]float64{math.Inf(-1), math.Inf(1)}, costs...)...)
				below = pick(r, below, math.Nextafter(below, math.Inf(1)), math.Inf(-1))
				if in.Among(nil).Shorten(&got, j, head, below); !got.equal(shortened(sites, costs, all, head, below)) {
					t.Fatalf("seed %d: got %+v, want %+v", seed, got, shortened(sites, costs, all, head, below))
				}
				if subset.Shorten(&got, j, head, below); !got.equal(shortened(sites, costs, kept, head, below)) {
					t.Fatalf("seed %d: the subset gives %+v, want %+v", seed, got, shortened(sites, costs, kept, head, below))
				}
				want := shortened(sites, costs, kept, 1, math.Inf(-1))
				want.add(-1, 0)
				if site, cost := subset.First(j); site != int(want.Sites[0]) || cost != want.Costs[0] {
					t.Fatalf("seed %d: the first is %d at %v, want %+v", seed, site, cost, want)
				}
			}
		}
	}
}

// clusteredMap has 5,000 sites that differ in attractiveness.
func clusteredMap(tb testing.TB, customers int) *Instance {
	tb.Helper()
	r := rand.New(rand.NewPCG(1, 1))
	point := func() *Point {
		town := rand.New(rand.NewPCG(uint64(r.ExpFloat64()*15), 0))
		spread := pick(r, 3.0, 5, 8, 100)
		return &Point{400*town.Float64() + spread*r.NormFloat64(), 300*town.Float64() + spread*r.NormFloat64()}
	}
	var b Builder
	var g Geometry
	for range 5000 {
		must(tb, b.AddSite(Site{Location: point()}))
		g.Attractiveness = append(g.Attractiveness, math.Exp(0.35*r.NormFloat64()))
	}
	must(tb, b.SetGeometry(g))
	for range customers {
		must(tb, b.AddLocatedCustomer(Customer{Location: point()}))
	}
	in, err := b.Build()
	must(tb, err)
	return in
}

func BenchmarkShorten40Of5000(b *testing.B) {
	in, list := clusteredMap(b, 10_000), ShortList{}
	for j := 0; b.Loop(); j++ {
		in.Among(nil).Shorten(&list, j%in.Customers(), 40, 3)
	}
}

func BenchmarkFirstOf100Open(b *testing.B) {
	in := clusteredMap(b, 10_000)
	open := in.Among(append(slices.Repeat([]bool{true}, 100), make([]bool, 4900)...))
	for j := 0; b.Loop(); j++ {
		open.First(j % in.Customers())
	}
}

func BenchmarkRank(b *testing.B) {
	for name, draw := range map[string]func(r *rand.Rand, cost float64) float64{
		"classical":   func(_ *rand.Rand, cost float64) float64 { return cost },
		"noisy":       func(r *rand.Rand, cost float64) float64 { return cost + 1000*r.Float64() },
		"five-levels": func(r *rand.Rand, _ float64) float64 { return float64(r.IntN(5)) },
	} {
		b.Run(name, func(b *testing.B) {
			const length, lists = 1000, 100
			r := rand.New(rand.NewPCG(1, 1))
			var sites []int32
			var costs, preferences []float64
			for k := range length * lists {
				sites, costs = append(sites, int32(k%length)), append(costs, float64(r.IntN(1000)))
				preferences = append(preferences, draw(r, costs[k]))
			}
			var ranker ranker
			for j := 0; b.Loop(); j++ {
				from, to := j%lists*length, (j%lists+1)*length
				ranker.rank(slices.Clone(sites[from:to]), slices.Clone(costs[from:to]), preferences[from:to], Optimistic)
			}
		})
	}
}

func BenchmarkLimitDistance(b *testing.B) {
	in := clusteredMap(b, 3000)
	for name, rules := range map[string]Rules{"rule": {MaxDistance: new(10.0)}, "cover": {Cover: new(10.0)}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := in.With(rules)
				must(b, err)
			}
		})
	}
}

func BenchmarkLengthWithin(b *testing.B) {
	in := clusteredMap(b, 3000)
	in.considerWithin(20)
	for j := 0; b.Loop(); j++ {
		v := in.view(j % in.Customers())
		v.length()
	}
}
