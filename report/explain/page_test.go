package explain_test

import (
	"bytes"
	"context"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/report/explain"
	"uflh/run"
)

func render(t *testing.T, title string, in *instance.Instance, plan *eval.Plan) string {
	t.Helper()
	report := explain.Report{
		Title: title, Instance: in, Result: uflh.Result{Plan: plan, Status: run.Feasible, LowerBound: math.Inf(-1)},
		History: []run.Progress{{Cost: math.Inf(1), LowerBound: math.Inf(-1)}, {Elapsed: time.Second, Cost: plan.Cost, LowerBound: plan.Cost - 1}},
		Price:   testkit.Must(explain.PriceOfIgnoring(t.Context(), in, plan, uflh.Options{Threads: 1})),
	}
	var page strings.Builder
	if err := explain.WriteHTML(&page, report); err != nil {
		t.Fatal(err)
	}
	if broken := regexp.MustCompile(`.{0,40}(NaN|Inf|ZgotmplZ|https?://[^w]).{0,40}`).FindString(page.String()); broken != "" {
		t.Fatalf("the page holds %q", broken)
	}
	return page.String()
}

func TestEveryVariantHasAPage(t *testing.T) {
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5})
		if plans := feasiblePlans(in); len(plans) > 0 {
			plan := plans[int(seed)%len(plans)]
			if page := render(t, "random", in, plan); strings.Count(page, "<summary><i") != len(plan.Open) {
				t.Fatalf("seed %d: the page does not list %d open sites", seed, len(plan.Open))
			}
		}
	}
}

// twoSites returns an instance with a customer at each site that prefers the other.
func twoSites(names [2]string, at [2]instance.Point) *instance.Instance {
	b := instance.Builder{Geographic: true}
	for i, name := range names {
		testkit.Must(0, b.AddSite(instance.Site{Name: name, FixedCost: 1234, Location: &at[i]}))
	}
	for j, name := range names {
		testkit.Must(0, b.AddCustomer(instance.Customer{Name: name, Location: &at[j]}, []instance.Choice{{Site: 1 - j, Cost: 9}, {Site: j, Cost: float64(j)}}))
	}
	return testkit.Must(b.Build())
}

func TestMapsOfOddPlaces(t *testing.T) {
	for want, at := range map[string][2]instance.Point{
		"translate(500 170)": {{X: 5, Y: 90}, {X: 5, Y: 90}},    // in one place
		"translate(46 170)":  {{X: 179, Y: 0}, {X: -179, Y: 0}}, // west of the other, across the date line
	} {
		in := twoSites([2]string{"A", "B"}, at)
		if page := render(t, "odd", in, testkit.Must(eval.Recount(in, []int{0}))); !strings.Contains(page, want) {
			t.Errorf("site A at %v is not drawn with %s", at[0], want)
		}
	}
}

func TestNamesStayTextInABrowser(t *testing.T) {
	names := [2]string{`<script>document.body.remove()</script>`, `"></title></svg><img src=x onerror=document.body.remove()>=1+1`}
	in := twoSites(names, [2]instance.Point{{X: 1, Y: 50}, {X: 2, Y: 51}})
	dom := openInChromium(t, render(t, names[0], in, testkit.Must(eval.Recount(in, []int{1}))))
	if strings.Contains(dom, "<script") || strings.Contains(dom, "<img") {
		t.Errorf("a name became an element:\n%s", dom)
	}
	text := html.UnescapeString(dom)
	for _, want := range []string{
		"<h1>" + names[0] + "</h1>", `<dd id="cost" title="1244">1,244</dd>`, "<title>" + names[1] + "</title>",
		`<span class="name">` + names[0] + "</span>", `<span class="name">` + names[1] + "</span>",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the browser's document lacks %s", want)
		}
	}
}

// openInChromium returns the document that the browser makes of a page.
func openInChromium(t *testing.T, page string) string {
	t.Helper()
	browser, err := exec.LookPath("chromium")
	for _, other := range []string{"chromium-browser", "google-chrome"} { // as scripts/install-test-tools accepts
		if err != nil {
			browser, err = exec.LookPath(other)
		}
	}
	if err != nil && os.Getenv("UFLH_TEST_TOOLS") == "required" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("chromium is not on PATH")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "plan.html")
	testkit.Must(0, os.WriteFile(path, []byte(page), 0o600))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom", path,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it does not start as root
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var log bytes.Buffer
	command := exec.CommandContext(ctx, browser, args...)
	command.Stderr = &log
	dom, err := command.Output()
	if err != nil {
		t.Fatalf("chromium: %v\n%s", err, &log)
	}
	return string(dom)
}
