package explain

import (
	"fmt"
	"html"
	"strings"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestPagesInABrowser(t *testing.T) {
	t.Parallel()
	driver := newDriver(t)
	for name, test := range map[string]func(*testing.T, browser){
		"choice of count": chooseCounts, "today and the next best": stepThroughPlans, "zoom": zoomAndPan,
		"scrolling": scrollPastTheMap, "search": searchByKeyboard, "tips": tips, "phone": onAPhone,
		"notebook": inANotebook, "print": onPaper, "long names": longNames, "names stay text": namesStayText,
	} {
		t.Run(name, func(t *testing.T) { test(t, browser{driver, t}) })
	}
}

func streetPage(t *testing.T) string {
	return pageOf(t, solved(t, street(instance.Rules{}), uflh.Options{}))
}

// town has 24 open sites with long names that begin alike, and one closed, among 300 customers.
func town() Report {
	var b instance.Builder
	var open []int
	for i := range 25 {
		at := &instance.Point{X: float64(10 * (i % 5)), Y: float64(10 * (i / 5))}
		name := fmt.Sprint("Northern Regional Distribution Centre, unit ", i)
		testkit.Check(b.AddSite(instance.Site{Name: name, FixedCost: 12345, Location: at, Capacity: new(250_000.0)}))
		open = append(open, i)
	}
	testkit.Check(b.SetGeometry(instance.Geometry{}))
	for j := range 300 {
		at := &instance.Point{X: float64(2 * (j % 20)), Y: float64(3 * (j / 20))}
		customer := instance.Customer{Name: fmt.Sprint("Café ", j), Location: at, Demand: new(1234.0)}
		testkit.Check(b.AddLocatedCustomer(customer))
	}
	in := testkit.Must(b.Build())
	return reportOf(in, testkit.Must(eval.Recount(in, open[:24])))
}

func chooseCounts(t *testing.T, b browser) {
	input := street(instance.Rules{})
	input.Capacities = []float64{5, 5, 5}
	b.open(sweepOf(t, Report{Input: input}, 1, 3), 1200)
	b.want("#always p", "In every plan: West · East")
	b.want("#chosen .verdict", "Cost 452. Proved optimal: no plan with 2 sites that keeps the rules costs less.")
	b.want(".capacity p", "overloads 1 site")
	b.want(".map-status", "2 open sites")

	b.click(`circle[data-pick="3"]`)
	b.want("#chosen .verdict", "Cost 558.")
	b.want(".capacity p", "The plan fits")
	b.want(".customers p", "No. 40 · No. 50 · No. 60")
	b.visit(fmt.Sprint(b.ask("location.href")), 1200) // as a reload does
	b.want("#chosen .verdict", "Cost 558.")
	b.want(".map-status", "3 open sites")

	b.click(`tr[data-pick="1"]`)
	b.want("#chosen .verdict", "No feasible plan")
	b.want("canvas, .open", "")

	b.click(`[data-step="1"]`)
	b.want(".open .name", "West|East")
	b.want(".map-status", "2 open sites")
}

func stepThroughPlans(t *testing.T, b browser) {
	b.open(pageOf(t, withToday(solved(t, street(instance.Rules{}), uflh.Options{Alternatives: 1}))), 1200)
	b.want("#saving", "saves 52")
	b.want(".against dd", "504 → 452: saves 52|East|Middle|")
	b.want(".against details", "No. 60 · No. 70 · No. 80 · No. 90 · No. 100")
	b.want(".against .warning", "breaks: maximum distance")
	b.point(b.middle("canvas", "center"))
	b.want(".tip", "Middle (closed; today: open)\nNo. 50 goes to West (today: goes to Middle)")

	b.click(`[data-step="1"]`)
	b.want("#chosen .verdict", "Cost 558. Proved to be the next best.")
	b.want(".against dd", "452 → 558: costs 106 more|Middle|none|")
	b.want(".map-status", "3 open sites")
	b.want("#closed", "")
	b.click(`[data-step="1"]`)
	b.want("#chosen .verdict", "Cost 504. It does not keep the rules.")
	b.want(".open .name", "Middle|West")
}

func inANotebook(t *testing.T, b browser) {
	page := strings.Replace(sweepOf(t, Report{Input: street(instance.Rules{})}, 2, 3), "</head>", spy+"</head>", 1)
	b.open(`<head></head><iframe srcdoc="`+html.EscapeString(page)+`"></iframe>`, 1200)
	b.evaluate(`frames[0].document.querySelector('[data-step="1"]').click()`)
	b.holds(`frames[0].faults.join() || frames[0].location.hash === "#plan-3"`)
}

func zoomAndPan(t *testing.T, b browser) {
	b.open(streetPage(t), 1200)
	b.want(".map-status", "Zoom 1×: 11 customers and 2 open sites in view")
	middle := b.middle("canvas", "center")
	house := (b.number(`box("canvas").width`) - 68) / 10 // pixels from one to the next
	wantAt := func(at spot, name string) {
		t.Helper()
		b.point(at)
		b.want(".tip", name)
	}
	wantAt(middle.right(house), "No. 60 goes to East")
	for _, zoom := range []string{"Zoom 2×", "Zoom 4×: 3 customers and 0 open sites in view"} {
		b.wheel(middle.right(house), -200, true)
		b.want(".map-status", zoom)
	}
	wantAt(middle.right(house+1), "No. 60 goes to East")
	b.drag(middle.right(-4*house), middle.right(4*house))
	wantAt(middle.right(house), "No. 40 goes to West")

	b.click(`[aria-label="Zoom out"]`)
	b.want(".map-status", "Zoom 2×")
	b.click(`[aria-label="Show the whole map"]`)
	b.want(".map-status", "Zoom 1×: 11 customers")
}

func scrollPastTheMap(t *testing.T, b browser) {
	b.open(streetPage(t), 1200)
	b.click("canvas")
	for _, scroll := range []func(){
		func() { b.press(string(downKey)) },
		func() { b.wheel(b.middle("canvas", "center"), 100, false) },
	} {
		b.middle("canvas", "center")
		before := b.number("scrollY")
		scroll()
		b.holds(fmt.Sprint("scrollY > ", before))
		b.want(".map-status", "Zoom 1×")
	}
}

func searchByKeyboard(t *testing.T, b browser) {
	b.open(pageOf(t, town()), 1200)
	b.holds(`!written.includes("Café 147")`)
	b.click("#search")
	b.press("CAFE 147")
	b.want("#found", "Café 147 goes to Northern Regional Distribution Centre, unit 11")
	b.press(string(enterKey))
	b.want(".tip", "Café 147 goes to")
	b.holds(`written.includes("Café 147")`)

	b.holds(`all(".customers details").length === 20`)
	b.click(".customers .show-all")
	b.holds(`all(".customers details").length === 24`)
	b.holds(`all("main *").every(e => getComputedStyle(e).overflowY === "visible" ||
		e.scrollHeight <= e.clientHeight + 1)`)
}

func tips(t *testing.T, b browser) {
	b.open(streetPage(t), 390)
	middle := b.middle("canvas", "center")
	b.touch([]spot{middle}, []spot{middle.right(3)})
	b.want(".tip", "Middle (closed)\nNo. 50 goes to West")

	var crowd instance.Builder
	for i := range 900 {
		testkit.Check(crowd.AddSite(instance.Site{Location: &instance.Point{X: float64(i % 30), Y: float64(i / 30)}}))
	}
	testkit.Check(crowd.AddCustomer(instance.Customer{Location: &instance.Point{}}, []instance.Choice{{Site: 0}}))
	in := testkit.Must(crowd.Build())
	b.open(pageOf(t, reportOf(in, testkit.Must(eval.Recount(in, []int{0})))), 390)
	b.point(b.middle("canvas", "center"))
	b.want(".tip", "") // the closed sites are too many to draw
}

func onAPhone(t *testing.T, b browser) {
	const fits = "document.documentElement.scrollWidth <= innerWidth"
	b.open(pageOf(t, town()), 320)
	b.holds(fits)
	b.holds(`all(".capacity .track").length > 0 && all(".track").every(e => e.offsetWidth > 200)`)
	b.evaluate(`document.querySelector(".open .scroll").scrollLeft = 150`)
	b.holds(`box(".open .name").left >= box(".open .scroll").left && all(".open .scroll")[0].scrollLeft === 150`)

	b.open(sweepOf(t, Report{Input: street(instance.Rules{})}, 1, 3), 390)
	b.holds(fits)
	b.middle(".plot", "end")
	at := b.middle(`circle[data-pick="3"]`, "nearest")
	b.drag(at, at)
	b.want("#chosen .verdict", "Cost 558.")
	b.holds(`box("#chosen .verdict").bottom <= innerHeight && box(".chosen").top >= 0`)

	middle := b.middle("canvas", "center")
	b.touch([]spot{middle.right(-30), middle.right(30)}, []spot{middle.right(-90), middle.right(90)})
	b.want(".map-status", "Zoom 3×")
}

// onPaper lays the page out by its rules for print, as wide as A4 within its margins.
func onPaper(t *testing.T, b browser) {
	b.open(pageOf(t, town()), 1200)
	b.evaluate(`{
		for (const {media} of document.styleSheets[0].cssRules) {
			if (media) media.mediaText = media.mediaText.replace("screen", "speech").replace("print", "all");
		}
		document.body.style.width = "690px";
	}`)
	b.holds(`all("main *").find(e => e.getBoundingClientRect().right > box("body").right + 1)?.outerHTML ?? true`)
	b.holds(`all(".open tbody tr").length === 24`)
	b.holds(`all(".customers p").flatMap(e => e.innerText.split(" · ")).length === 300`)
	b.holds(`(({width, height}) => Math.abs(box("canvas").height * width / height - box("canvas").width) < 1)
		(all("canvas")[0])`)
}

func longNames(t *testing.T, b browser) {
	b.open(pageOf(t, town()), 1200)
	b.holds(`(labels => labels.length > 10 && new Set(labels).size === labels.length)
		(written.filter(t => t[0] === "N"))`)
	b.want(".open .with", "Centre, unit 24")
	b.holds(`all(".with").every(e => e.getBoundingClientRect().right <= e.parentNode.getBoundingClientRect().right)`)
}

func namesStayText(t *testing.T, b browser) {
	names := [2]string{
		`</script><script>document.body.remove()</script>`,
		`"></title></svg><img src=x onerror=document.body.remove()>=1+1`,
	}
	rule := instance.LinearRule{Name: names[1], Sites: []int{0}, Max: new(1.0)}
	in := twoSites(names, &instance.Point{X: 1, Y: 50}, &instance.Point{X: 2, Y: 51})
	in = testkit.Must(in.With(instance.Rules{ForceOpen: []int{1}, Linear: []instance.LinearRule{rule}}))
	report := solved(t, &formats.Input{Instance: in, Warnings: names[:], Capacities: []float64{0, 0}}, uflh.Options{})
	report.Title = names[0]
	report.Baseline = &result.Baseline{Plan: testkit.Must(uflh.NewBaseline(in, []int{0})).Plan, Broken: names[:]}
	for _, page := range []string{pageOf(t, report), sweepOf(t, report, 1, 2)} {
		b.open(page, 1200)
		b.want("h1", names[0])
		b.want("#rules", names[1])
		b.want(".against", names[0])
		b.want(".map-status", "2 customers")
		b.click("#search")
		b.press("<img s" + string(enterKey))
		b.want("#found", names[1])
		b.want(".tip", names[1])
		b.press(">")
		b.want("#found", "No name on this page holds “<img s>”")
		b.holds("document.images.length === 0")
	}
}
