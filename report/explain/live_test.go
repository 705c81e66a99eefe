package explain_test

import (
	"fmt"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/report/explain"
	"uflh/sweep"
)

// street has a site at each end and in the middle, and 11 customers who go at most 30.
// So no plan has one site, the best has two, and a third adds to the cost.
func street() *instance.Instance {
	var b instance.Builder
	for k, name := range []string{"West", "Middle", "East"} {
		testkit.Check(b.AddSite(instance.Site{Name: name, FixedCost: 150, Location: &instance.Point{X: 22 + 28*float64(k)}}))
	}
	testkit.Check(b.SetGeometry(instance.Geometry{MaxDistance: new(30.0)}))
	for x := 0; x <= 100; x += 10 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Name: fmt.Sprint("No. ", x), Location: &instance.Point{X: float64(x)}}))
	}
	return testkit.Must(b.Build())
}

func renderSweep(t *testing.T, title string, input *formats.Input) string {
	var page strings.Builder
	rows := testkit.Must(sweep.Solve(t.Context(), input.Instance, sweep.Options{}))
	testkit.Check(explain.WriteSweepHTML(&page, explain.SweepReport{Title: title, Input: input, Rows: rows}))
	return sound(t, page.String())
}

func (b *browser) want(selector, part string) {
	b.t.Helper()
	if got := b.text(selector); !strings.Contains(got, part) || part == "" && got != "" {
		b.t.Errorf("%s shows %q, want %q", selector, got, part)
	}
}

func TestPagesInABrowser(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	for name, test := range map[string]func(*testing.T, *browser){
		"choice of count": chooseCounts, "zoom": zoomAndPan, "pinch": pinchOnAPhone, "names stay text": namesStayText,
	} {
		t.Run(name, func(t *testing.T) { b.t = t; test(t, b) })
	}
}

func chooseCounts(t *testing.T, b *browser) {
	b.open(renderSweep(t, "street", &formats.Input{Instance: street(), Capacities: []float64{5, 5, 5}}), 1200)
	b.want("#always p", "In every plan: West · East")
	b.want("#chosen .verdict", "Cost 452. Proved optimal: no plan with 2 sites costs less.")
	b.want(".capacity p", "overloads 1 site")
	b.want(".map-status", "2 open sites")

	b.click(`circle[data-count="3"]`)
	b.want("#chosen .verdict", "Cost 558.")
	b.want(".pair .name", "Middle")
	b.want(".capacity p", "The plan fits")
	b.want(".map-status", "3 open sites")

	b.click(`tr[data-count="1"]`)
	b.want("#chosen .verdict", "No feasible plan")
	b.want("canvas, .pair", "")

	b.click(`[data-step="1"]`)
	b.want(".pair .name", "West|East")
	b.want(".map-status", "2 open sites")
}

func zoomAndPan(t *testing.T, b *browser) {
	in := street()
	b.open(render(t, "street", in, testkit.Must(eval.Recount(in, []int{0, 2}))), 1200)
	b.want(".map-status", "Zoom 1×: 11 customers and 2 open sites in view")
	x, y := b.middle("canvas")
	width, _ := b.ask(`document.querySelector("canvas").clientWidth`).(float64)
	house := (width - 68) / 10 // pixels from one to the next
	wantAt := func(x float64, name string) {
		t.Helper()
		b.mouse("Moved", x, y, "none")
		b.want(".tip", name)
	}
	wantAt(x, "Middle (closed)")
	wantAt(x+house, "No. 60 goes to East")

	for range 2 {
		b.call("Input.dispatchMouseEvent", object{"type": "mouseWheel", "x": x + house, "y": y, "deltaX": 0, "deltaY": -200})
		b.ask("0")
	}
	b.want(".map-status", "Zoom 4×: 3 customers and 0 open sites in view")
	wantAt(x+house, "No. 60 goes to East")
	b.drag(x-4*house, y, 8*house, 0)
	wantAt(x+house, "No. 40 goes to West")

	b.click(`[aria-label="Zoom out"]`)
	b.want(".map-status", "Zoom 2×")
	b.click(`[aria-label="Show the whole map"]`)
	b.want(".map-status", "Zoom 1×: 11 customers")
}

func pinchOnAPhone(t *testing.T, b *browser) {
	b.open(renderSweep(t, "street", &formats.Input{Instance: street()}), 390)
	if b.ask("document.documentElement.scrollWidth <= innerWidth") != true {
		t.Error("the page is wider than a phone")
	}
	x, y := b.middle("canvas")
	fingers := func(kind string, apart float64) {
		b.call("Input.dispatchTouchEvent", object{"type": kind, "touchPoints": []object{{"x": x - apart, "y": y, "id": 1}, {"x": x + apart, "y": y, "id": 2}}})
	}
	fingers("touchStart", 30)
	fingers("touchMove", 90)
	b.call("Input.dispatchTouchEvent", object{"type": "touchEnd", "touchPoints": []object{}})
	b.want(".map-status", "Zoom 3×")
}

func namesStayText(t *testing.T, b *browser) {
	names := [2]string{`</script><script>document.body.remove()</script>`, `"></title></svg><img src=x onerror=document.body.remove()>=1+1`}
	in := twoSites(names, [2]instance.Point{{X: 1, Y: 50}, {X: 2, Y: 51}})
	for _, page := range []string{
		render(t, names[0], in, testkit.Must(eval.Recount(in, []int{1}))),
		renderSweep(t, names[0], &formats.Input{Instance: in, Warnings: names[:], Capacities: []float64{0, 0}}),
	} {
		b.open(page, 1200)
		b.want("h1", names[0])
		b.want("main", names[0])
		b.want("main", names[1])
		b.want(".map-status", "2 customers")
		if images := b.ask("document.images.length"); images != 0.0 {
			t.Errorf("names became %v images", images)
		}
	}
}
