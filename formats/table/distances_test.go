package table_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"uflh/eval"
	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/testkit"
)

// TestDistancesAndProfitsAgreeWithCounting prices every plan from the numbers that went
// into the tables, for each way of giving distances and profits.
func TestDistancesAndProfitsAgreeWithCounting(t *testing.T) {
	dir := t.TempDir()
	for seed := range uint64(300) {
		r, way := rand.New(rand.NewPCG(seed, 15)), seed%6
		m, n, most, rate := 1+r.IntN(5), 1+r.IntN(6), float64(r.IntN(12)), []float64{2, -3}[r.IntN(2)]
		in := input{dir: dir, sites: "name,easting,northing,fixed\n", customers: "name,easting,northing,demand,unserved\n", options: table.Options{MaxDistance: &most, Rate: &rate, NoRoute: []string{"none"}}}
		draw := func(count int, text *string, prefix, rest string) (rows [][3]float64) {
			for k := range count {
				rows = append(rows, [3]float64{float64(r.IntN(9)), float64(r.IntN(9)), float64(r.IntN(20))})
				*text += fmt.Sprintf("%s%d,%g,%g,%g%s\n", prefix, k, rows[k][0], rows[k][1], rows[k][2], rest)
			}
			return rows
		}
		sites, customers := draw(m, &in.sites, "s", ""), draw(n, &in.customers, "c", ",50")
		in.links = []string{"", "", "customer,site,km\n", "customer,site,profit,km\n", "customer,site,cost,rank,km\n", "customer,site,cost\n"}[way]
		type link struct{ distance, liking, cost float64 }
		pairs := make([][]link, n)
		for j, c := range customers {
			for i, s := range sites {
				d, value := math.Sqrt((c[0]-s[0])*(c[0]-s[0])+(c[1]-s[1])*(c[1]-s[1])), float64(r.IntN(30))
				l, cells := link{d, d, d * rate}, ""
				switch km := float64(r.IntN(15)); way {
				case 1:
					in.options.Nearest = max(1, m-1) // stores the lists
				case 2:
					l, cells = link{km, km, km * rate}, fmt.Sprint(km)
				case 3:
					rate = math.Abs(rate)
					l, cells, in.columns = link{km, km, -value * rate}, fmt.Sprint(value, ",", km), "profit=profit"
				case 4:
					rank := float64(r.IntN(4))
					l, cells = link{km, rank, value * rate}, fmt.Sprint(value, ",", rank, ",", km)
				case 5:
					l, cells = link{d, value * rate, value * rate}, fmt.Sprint(value)
				}
				pairs[j] = append(pairs[j], l)
				if cells != "" {
					in.links += fmt.Sprintf("c%d,s%d,%s\n", j, i, cells)
				}
			}
			if way == 1 && m > 1 { // the last of the farthest sites is left out
				last := 0
				for i, l := range pairs[j] {
					if l.distance >= pairs[j][last].distance {
						last = i
					}
				}
				pairs[j][last].distance = math.Inf(1)
			}
		}
		result, err := in.load(t)
		if err != nil || result.Profit != (rate < 0 || way == 3) {
			t.Fatalf("seed %d: %v, %+v", seed, err, result)
		}
		for open := range testkit.Subsets(m) {
			want := 0.0
			for _, i := range open {
				want += sites[i][2]
			}
			for j, c := range customers {
				best, paid := link{liking: math.Inf(1)}, 50.0
				for _, i := range open {
					l := pairs[j][i]
					if l.distance <= most && (l.liking < best.liking || l.liking == best.liking && l.cost < best.cost) {
						best, paid = l, l.cost*c[2]
					}
					if l.distance <= most && result.Distance(j, i) != l.distance {
						t.Fatalf("seed %d: distance %v, want %v", seed, result.Distance(j, i), l.distance)
					}
				}
				want += paid
			}
			if plan, err := eval.Recount(result.Instance, open); len(open) > 0 && (err != nil || math.Abs(plan.Cost-want) > 1e-9) {
				t.Fatalf("seed %d, open %v: got %+v, %v, want %v", seed, open, plan, err, want)
			}
		}
	}
}

// TestALimitOnDistanceChangesNoChoice holds the rule against a count in which everyone goes to their favourite.
func TestALimitOnDistanceChangesNoChoice(t *testing.T) {
	dir := t.TempDir()
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 26))
		m, n, most, unserved := 2+r.IntN(4), 1+r.IntN(6), float64(3+r.IntN(30)), []float64{math.Inf(1), 40}[seed%2]
		in := input{dir: dir, sites: "name,easting,northing,attractiveness\n", customers: "name,easting,northing,unserved\n"}
		in.options.Later.Distances = true
		var sites, customers [][3]float64
		for i := range m {
			sites = append(sites, [3]float64{40 * r.Float64(), 40 * r.Float64(), 1 + 4*r.Float64()})
			in.sites += fmt.Sprintf("s%d,%v,%v,%v\n", i, sites[i][0], sites[i][1], sites[i][2])
		}
		for j := range n {
			customers = append(customers, [3]float64{40 * r.Float64(), 40 * r.Float64()})
			in.customers += fmt.Sprintf("c%d,%v,%v,%v\n", j, customers[j][0], customers[j][1], unserved)
		}
		trip := func(j, i int) float64 { return math.Hypot(customers[j][0]-sites[i][0], customers[j][1]-sites[i][1]) }
		if seed%4 >= 2 {
			in.links = "customer,site,km\n"
			for k := range m * n {
				in.links += fmt.Sprintf("c%d,s%d,%v\n", k/m, k%m, trip(k/m, k%m))
			}
		}
		result := testkit.Must(in.load(t))
		limited := testkit.Must(result.Instance.With(instance.Rules{MaxDistance: &most, Distance: result.Distance}))
		for open := range testkit.Subsets(m) {
			want := 0.0
			for j := range n {
				liking, paid := math.Inf(1), unserved
				for _, i := range open {
					if d := trip(j, i); d/sites[i][2] < liking {
						liking, paid = d/sites[i][2], map[bool]float64{true: d, false: unserved}[d <= most]
					}
				}
				want += paid
			}
			plan, err := eval.Recount(limited, open)
			if (err != nil) != math.IsInf(want, 1) || err == nil && math.Abs(plan.Cost-want) > 1e-6 {
				t.Fatalf("seed %d, open %v: got %+v, %v, want %v", seed, open, plan, err, want)
			}
		}
	}
}

func TestListsWithinADistanceStayUnstored(t *testing.T) {
	places := "x,y\n"
	for k := range 1000 {
		places += fmt.Sprintf("%d,0\n", k)
	}
	result, err := input{sites: places, customers: places, options: table.Options{MaxDistance: new(100.0)}}.load(t)
	if err != nil || result.Instance.StoredEntries() != 0 || result.Instance.ListLength(500) != 201 {
		t.Fatalf("%v, %+v", err, result)
	}
}

func TestUnitsAndRates(t *testing.T) {
	for text, want := range map[string]string{
		"customer,site,Distance (miles)\nc,A,1\n":  "mi true",
		"customer \\ minutes,A,B\nc,1,2\n":         "min true",
		"customer,site,cost,distance_m\nc,A,1,4\n": "m false",
	} {
		result := testkit.Must(links(text).load(t))
		if got := fmt.Sprint(result.DistanceUnit, " ", result.Rate != nil); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestReachGoesByTheRoundedDistance(t *testing.T) {
	within := func(rounding instance.Rounding) input {
		return input{sites: "name,x,y,unit_cost\nA,0,3,0\nB,0,3.9,0\nC,0,4,0\n", customers: origin,
			options: table.Options{MaxDistance: new(3.0), Rounding: rounding}}
	}
	runChecks(t, map[string]check{
		"as it is": {input: within(""), want: "A=0 B=0 C=0; c: A=3"},
		"down":     {input: within("down"), want: "A=0 B=0 C=0; c: A=3 B=3"},
	})
}
