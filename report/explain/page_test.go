package explain

import (
	"html"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
	"uflh/sweep"
)

func reportOf(in *instance.Instance, plan *eval.Plan) Report {
	return Report{
		Title: "test", Input: &formats.Input{Instance: in},
		Result: uflh.Result{Plan: plan, Status: run.Feasible, LowerBound: math.Inf(-1)},
		History: []run.Progress{
			{Cost: math.Inf(1), LowerBound: math.Inf(-1)},
			{Elapsed: time.Second, Cost: plan.Cost, LowerBound: plan.Cost - 1},
		},
	}
}

// solved returns a report with all that the program would work out.
func solved(t *testing.T, input *formats.Input, options uflh.Options) Report {
	options.Threads = 1
	r := Report{Title: "test", Input: input, WorstDistance: options.WorstDistance}
	r.Result = testkit.Must(uflh.Solve(t.Context(), input.Instance, options))
	if r.Result.Plan != nil {
		options.Alternatives = 0
		r.Price, _ = PriceOfIgnoring(t.Context(), input.Instance, r.Result.Plan, uflh.Options{Threads: 1})
		r.Relaxed = WithoutEachRule(t.Context(), input.Instance, r.Result, options)
	}
	return r
}

func pageOf(t *testing.T, report Report) string {
	t.Helper()
	var page strings.Builder
	testkit.Check(WriteHTML(&page, report))
	return sound(t, page.String())
}

func sweepOf(t *testing.T, report Report, from, to int) string {
	t.Helper()
	var page strings.Builder
	options := sweep.Options{From: from, To: to, Solve: uflh.Options{Threads: 1}}
	testkit.Check(WriteSweepHTML(&page, report, testkit.Must(sweep.Solve(t.Context(), report.Input.Instance, options))))
	return sound(t, page.String())
}

// sound returns a page that has no broken number and needs no network.
func sound(t *testing.T, page string) string {
	t.Helper()
	shown, _, _ := strings.Cut(page, "<script") // base64 can spell anything
	for _, fault := range []string{"NaN", "Inf", "ZgotmplZ", "%!", " src=", " href=\"http"} {
		if at := strings.Index(shown, fault); at >= 0 && !strings.Contains(shown[:at], "&lt;") {
			t.Fatalf("the page holds %q", shown[max(at-40, 0):at+len(fault)])
		}
	}
	return page
}

var markup = regexp.MustCompile(`(?s)<style>.*?</style>|<script.*?</script>|<[^>]*>`)

// textOf returns a page's words, with one blank for any run of markup and blanks.
func textOf(page string) string {
	return html.UnescapeString(strings.Join(strings.Fields(markup.ReplaceAllString(page, " ")), " "))
}

func wantText(t *testing.T, page string, parts ...string) {
	t.Helper()
	text := textOf(page)
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in: %.3000s", part, text)
		}
	}
}

// street has a site at each end and in the middle, and 11 customers who go at most 30.
// So no plan has one site, the best has two, and a third adds to the cost.
func street(rules instance.Rules) *formats.Input {
	var b instance.Builder
	for k, name := range []string{"West", "Middle", "East"} {
		at := &instance.Point{X: 22 + 28*float64(k)}
		testkit.Check(b.AddSite(instance.Site{Name: name, FixedCost: 150, Location: at}))
	}
	testkit.Check(b.SetGeometry(instance.Geometry{}))
	for x := 0; x <= 100; x += 10 {
		at := &instance.Point{X: float64(x)}
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Name: "No. " + count(x), Location: at}))
	}
	in := testkit.Must(testkit.Must(testkit.Must(b.Build()).With(instance.Rules{MaxDistance: new(30.0)})).With(rules))
	distance := func(j, i int) float64 { return math.Abs(in.Customer(j).Location.X - in.Site(i).Location.X) }
	return &formats.Input{Instance: in, Distance: distance, DistanceUnit: "km", Rate: new(1.0)}
}

// withToday adds the baseline that has West and Middle, and so trips that are too long.
func withToday(report Report) Report {
	today := testkit.Must(uflh.NewBaseline(report.Input.Instance, []int{0, 1}))
	report.Baseline = &result.Baseline{Plan: today.Plan, Broken: today.Broken}
	return report
}

func TestEveryVariantHasAPage(t *testing.T) {
	t.Parallel()
	for seed := range uint64(30) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Rules: true})
		if seed%2 == 1 {
			in = randomMap(seed / 2)
		}
		plans := feasiblePlans(in)
		if len(plans) == 0 {
			continue
		}
		plan := plans[int(seed)%len(plans)]
		report := reportOf(in, plan)
		report.Input.Profit, report.Input.Products = seed%3 == 0, seed%5 == 0
		report.Price, _ = PriceOfIgnoring(t.Context(), in, plan, uflh.Options{Threads: 1})
		if page := pageOf(t, report); strings.Count(page, "<tr><th><i ") != len(plan.Open) {
			t.Fatalf("seed %d: the page does not list %d open sites", seed, len(plan.Open))
		}
		report.Baseline = &result.Baseline{Plan: plans[0]}
		if page := sweepOf(t, report, 0, in.Sites()); strings.Count(page, "<option") != in.Sites()+2 {
			t.Fatalf("seed %d: the sweep's page lacks a plan", seed)
		}
	}
}

func TestPageStatesItsRulesAndWhichBind(t *testing.T) {
	t.Parallel()
	budget := instance.LinearRule{Name: "budget", Sites: []int{0, 1, 2}, Amounts: []float64{1, 2, 3}, Max: new(6.5)}
	input := street(instance.Rules{ForceOpen: []int{1}, Linear: []instance.LinearRule{budget}, Capacity: new(9.0)})
	wantText(t, pageOf(t, solved(t, input, uflh.Options{})),
		"test: rate 1, Middle forced open, budget, maximum distance of 30 km, capacity of 9 for each site",
		"Proved optimal: no plan that keeps the rules costs less.",
		"Middle forced open keeps it Yes: without it, a plan costs 452, which saves 106",
		"budget 6 (at most 6.5) No: lifting it alone gains nothing",
		"maximum distance of 30 km worst trip 22 km Yes",
		"tightest: West has 4 (at most 9) No",
		"The rate is 1 per km for each unit of demand.",
		"saves 106 but a rule keeps it", "The plan fits",
	)
}

func TestPageStatesARateThatIsNotOfDistance(t *testing.T) {
	t.Parallel()
	options := formats.Options{Table: table.Options{Rate: new(2.5)}}
	input := testkit.Must(formats.ReadFile(t.Context(), "../../examples/links.csv", options))
	wantText(t, pageOf(t, solved(t, input, uflh.Options{})), "test: rate 2.5", "service cost = the table's cost × 2.5")
}

func TestPageOfAConflict(t *testing.T) {
	t.Parallel()
	report := solved(t, street(instance.Rules{MaxOpen: new(1)}), uflh.Options{})
	wantText(t, pageOf(t, report), "No feasible plan",
		"These rules cannot all hold maximum of 1 open site maximum distance Each is needed")
}

func TestPageOfTheWorstDistance(t *testing.T) {
	t.Parallel()
	input := street(instance.Rules{})
	report := reportOf(input.Instance, testkit.Must(eval.Recount(input.Instance, []int{0, 1, 2})))
	report.Input, report.WorstDistance = input, true
	report.Result.WorstDistance, report.Result.WorstBound = 22, 12
	wantText(t, pageOf(t, report), "No plan that keeps the rules has a worst trip under 12 km", "Worst trip 22 km",
		"from No. 0 to West", "saves 106 but the worst trip would be longer")
	input = street(instance.Rules{MaxOpen: new(2)})
	wantText(t, pageOf(t, solved(t, input, uflh.Options{WorstDistance: true})),
		"has a shorter worst trip, and none with this one costs less",
		"2 sites Yes: without it, the worst trip could be 22 km")
}

func TestSweepNamesItsRangeAndItsEdge(t *testing.T) {
	t.Parallel()
	report := Report{Input: street(instance.Rules{})}
	wantText(t, sweepOf(t, report, 1, 2), "Cheapest of 1 to 2 2 sites", "edge of the range. More sites were not tried")
	wantText(t, sweepOf(t, report, 2, 3), "Cheapest of 2 to 3 2 sites", "edge of the range. Fewer sites were not tried")
	if strings.Contains(sweepOf(t, report, 1, 3), "edge of the range") {
		t.Error("the best count lies within the range")
	}
}

// twoSites returns an instance with a customer at each site that prefers the other.
// Places may be left out.
func twoSites(names [2]string, at ...*instance.Point) *instance.Instance {
	b := instance.Builder{Geographic: true}
	at = append(at, nil, nil)
	for i, name := range names {
		testkit.Check(b.AddSite(instance.Site{Name: name, FixedCost: 2, Location: at[i]}))
	}
	for j, name := range names {
		list := []instance.Choice{{Site: 1 - j, Cost: 9}, {Site: j, Cost: float64(j)}}
		testkit.Check(b.AddCustomer(instance.Customer{Name: name, Location: at[j]}, list))
	}
	return testkit.Must(b.Build())
}

func TestALossReadsAsALossOnEveryPage(t *testing.T) {
	t.Parallel()
	input := &formats.Input{Instance: twoSites([2]string{"A", "B"})}
	wantText(t, pageOf(t, solved(t, input, uflh.Options{})), "Ignoring preferences costs 11 more")
	input.Profit = true
	wantText(t, pageOf(t, solved(t, input, uflh.Options{})), "Ignoring preferences loses 11")
}

func TestProductsAreNotCalledSites(t *testing.T) {
	t.Parallel()
	rules := instance.Rules{ForceOpen: []int{0}, MaxOpen: new(1), Capacity: new(5.0)}
	in := testkit.Must(twoSites([2]string{"A", "B"}).With(rules))
	report := withToday(solved(t, &formats.Input{Instance: in, Products: true, Profit: true}, uflh.Options{}))
	for _, page := range []string{pageOf(t, report), sweepOf(t, report, 1, 2)} {
		wantText(t, page, "Products offered", "A always offered")
		if word := regexp.MustCompile(`(?i).{20}\b(site|open|clos).{20}`).FindString(textOf(page)); word != "" {
			t.Errorf("a page of products says %q", word)
		}
	}
}

func TestCoverAndCompetitors(t *testing.T) {
	t.Parallel()
	report := solved(t, &formats.Input{Instance: randomMap(4)}, uflh.Options{})
	report.Rules.Cover = new(4.0)
	page := pageOf(t, report)
	wantText(t, page, "cover within 4, 1 competitor", "covers more", "Demand covered "+number(-report.Result.Plan.Cost),
		"1 (competitor)", "Diamonds are competitors", "of 5 Customers", "Customers who are not covered")
	if text := textOf(page); strings.Contains(text, "Fixed cost") || strings.Contains(text, "maximum distance") {
		t.Errorf("a page of cover speaks of costs, or of a rule on distance: %s", text)
	}
}

func TestMapsOfOddPlaces(t *testing.T) {
	t.Parallel()
	for want, at := range map[string][]*instance.Point{
		"translate(500 170)": {{X: 5, Y: 90}, {X: 5, Y: 90}},    // in one place
		"translate(46 170)":  {{X: 179, Y: 0}, {X: -179, Y: 0}}, // west of the other, across the date line
		">178°W<":            {{X: 176, Y: 0}, {X: -176, Y: 0}},
	} {
		in := twoSites([2]string{"A", "B"}, at...)
		if page := pageOf(t, reportOf(in, testkit.Must(eval.Recount(in, []int{0})))); !strings.Contains(page, want) {
			t.Errorf("the map of %v and %v lacks %s", at[0], at[1], want)
		}
	}
}

func TestLabelsTellNamesApart(t *testing.T) {
	t.Parallel()
	const start = "Northern Regional Distribution Centre "
	names := []string{
		start + "East", start + "West", start + "West, annex", "Short", "A long name that is like no other name here",
		start + strings.Repeat("x", 40) + "1", start + strings.Repeat("x", 40) + "2",
	}
	shown, labels := slices.Clone(names), shortLabels(names)
	for k, label := range labels {
		shown[k] = label
	}
	if len(slices.Compact(slices.Sorted(slices.Values(shown)))) != len(names) || labels[0] != "Northern R…East" {
		t.Errorf("the labels are %q", shown)
	}
}

// A and B each cost 0.3, but A's 0.1 and 0.2 add up to a little more in binary. C only makes the preferences matter.
func TestPlansThatTieAsDecimalsAreNoBetterThanEachOther(t *testing.T) {
	t.Parallel()
	var b instance.Builder
	for i, fixedCost := range []float64{0.1, 0.3, 5} {
		testkit.Check(b.AddSite(instance.Site{Name: string(rune('A' + i)), FixedCost: fixedCost}))
	}
	list := []instance.Choice{{Site: 2, Cost: 9}, {Site: 0, Cost: 0.2}, {Site: 1}}
	testkit.Check(b.AddCustomer(instance.Customer{}, list))
	in := testkit.Must(b.Build())
	for site := range 2 {
		report := reportOf(in, testkit.Must(eval.Recount(in, []int{site})))
		report.Result.Status = run.Optimal
		report.Baseline = &result.Baseline{Plan: testkit.Must(eval.Recount(in, []int{1 - site}))}
		report.Price = testkit.Must(PriceOfIgnoring(t.Context(), in, report.Result.Plan, uflh.Options{Threads: 1}))
		page := pageOf(t, report)
		wantText(t, page, "Against today no change", "Ignoring preferences no change", "no change 1 0.")
		if noise := regexp.MustCompile(`.{30}(e-1|not optimal)`).FindString(textOf(page)); noise != "" {
			t.Errorf("with site %d open, the page says %q", site, noise)
		}
	}
}
