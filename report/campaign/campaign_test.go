package campaign

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"uflh/benchmarks"
	"uflh/internal/testkit"
	"uflh/run"
)

const hostile = `=1+1 <script>alert("x")</script> a|b_c [l](u) \input{x} 50% & $#~^`

// sample has methods a and b, and one seed. Both hit on the first instance, a after
// 1 s and b after 4 s. On the second, a ends 20% away and b hits after 2 s.
func sample(first, a string) *benchmarks.Results {
	r := &benchmarks.Results{Design: benchmarks.Design{
		Suite: first, Settings: benchmarks.Settings{TimeLimit: 10 * time.Second, Threads: 1},
		Methods: []string{a, "b"}, Seeds: []uint64{1},
		Instances: []benchmarks.Instance{{Name: first}, {Name: "second", Reference: &benchmarks.Reference{Cost: 100, Kind: "optimal"}}},
	}}
	for k, found := range []benchmarks.Improvement{{Seconds: 1, Cost: -5}, {Seconds: 4, Cost: -5}, {Seconds: 1, Cost: 125}, {Seconds: 2, Cost: 100}} {
		r.Runs = append(r.Runs, &benchmarks.Run{
			Instance: r.Instances[k/2].Name, Method: r.Methods[k%2], Seed: 1, Version: a,
			Status: run.Feasible, Cost: &found.Cost, Seconds: 10, History: []benchmarks.Improvement{found},
		})
	}
	return r
}

func written(t *testing.T, r *benchmarks.Results) (dir string, read func(name string) string) {
	t.Helper()
	dir = t.TempDir()
	if err := Write(dir, r.Analyze()); err != nil {
		t.Fatal(err)
	}
	return dir, func(name string) string { return string(testkit.Must(os.ReadFile(filepath.Join(dir, name)))) }
}

func wantPart(t *testing.T, content, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(strings.Fields(content), " "), part) {
		t.Errorf("no %q in\n%.2000s", part, content)
	}
}

func TestTablesHoldTheFigures(t *testing.T) {
	_, read := written(t, sample("first", "a"))
	wantPart(t, read("summary.md"), "| a | 1/2 | 50.0 | 9.5 to 90.5 | 0 | 10.0 | 10.0 | 14.1 | 1.00 | 1.90 | 10.0 |")
	wantPart(t, read("instances.tex"), `second & 100 & optimal & a & 0/1 & 20.0 & 20.0 & - & - & 2.80 & 10.0 \\`)
	wantPart(t, read("instances.csv"), "first,0,0,-5,best-found,b,-5,1,0,0,0,1,1,")
	wantPart(t, read("comparisons.csv"), "gap,a,b,0,1,1,1,1")
	wantPart(t, read(pageFile), `<tr class="missed"><td class="text" data-heading="instance">second</td>`)
}

func TestNamesStayText(t *testing.T) {
	results := sample(hostile, "<b>&"+hostile)
	results.Runs[3] = &benchmarks.Run{Instance: "second", Method: "b", Seed: 1, Status: "failed", Error: "<script>\x1b[2J"}
	dir, read := written(t, results)
	if page := read(pageFile); strings.Contains(page, "<script") || strings.Contains(page, "<b>&") || strings.Contains(page, "ZgotmplZ") {
		t.Error("the page holds markup from a name")
	}
	if rows := testkit.Must(csv.NewReader(strings.NewReader(read("instances.csv"))).ReadAll()); rows[1][0] != "'"+hostile || rows[1][3] != "-5" {
		t.Errorf("CSV row %q", rows[1])
	}
	wantPart(t, read("instances.md"), `=1+1 &#60;script&#62;alert("x")&#60;/script&#62; a\|b\_c \[l\](u) \\input{x} 50% &#38; \$#\~\^ |`)
	wantPart(t, read("instances.tex"), `a\textbar{}b\_c {[}l]{(}u) \textbackslash{}input\{x\} 50\% \& \$\#\textasciitilde{}\textasciicircum{} &`)

	plots := slices.Concat(testkit.Must(filepath.Glob(filepath.Join(dir, "*.svg"))), testkit.Must(filepath.Glob(filepath.Join(dir, instanceFolder, "*"))))
	if len(plots) != 8 {
		t.Errorf("plots %q", plots)
	}
	for _, plot := range plots {
		wantPart(t, svgText(t, plot), "{x} 50% & $#~^")
	}

	var text, data bytes.Buffer
	var object struct {
		Instances []struct{ Instance string }
		Warnings  []string
	}
	analysis := results.Analyze()
	analysis.Warnings = []string{hostile}
	err := errors.Join(Print(&text, analysis, false), Print(&data, analysis, true))
	if err := errors.Join(err, json.Unmarshal(data.Bytes(), &object)); err != nil || object.Instances[0].Instance != hostile || !slices.Equal(object.Warnings, analysis.Warnings) {
		t.Errorf("JSON %+v, error %v", object, err)
	}
	wantPart(t, text.String(), `error: b on second with seed 1 failed: "<script>\x1b[2J".`)
}

// svgText returns the words of a plot, which must be well-formed and hold only shapes and text.
func svgText(t *testing.T, path string) string {
	t.Helper()
	content := testkit.Must(os.ReadFile(path))
	if bytes.Contains(content, []byte("NaN")) || bytes.Contains(content, []byte("Inf")) {
		t.Errorf("%s has a point off the page", path)
	}
	var words strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return words.String()
		}
		switch token := testkit.Must(token, err).(type) {
		case xml.CharData:
			words.Write(token)
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "g", "path", "text"}, token.Name.Local) {
				t.Errorf("%s holds the element %s", path, token.Name.Local)
			}
		}
	}
}

func TestCurvesByHand(t *testing.T) {
	charts := overallCharts(sample("first", "a").Analyze())
	at := func(c curve, x float64) (y float64) {
		for _, step := range c.steps {
			if step.x <= x {
				y = step.y
			}
		}
		return y
	}
	for k, want := range [][2][]point{
		{{{x: 1.5, y: 10}}, {{x: 1.5, y: 100}, {x: 3, y: 50}, {x: 5, y: 0}}},                 // convergence
		{{{x: 0.9, y: 0}, {x: 10, y: 50}}, {{x: 1, y: 0}, {x: 2, y: 50}, {x: 4, y: 100}}},    // time to target
		{{{x: 1, y: 50}, {x: 1e9, y: 50}}, {{x: 1, y: 50}, {x: 3.9, y: 50}, {x: 4, y: 100}}}, // performance
		{{{x: 0, y: 50}, {x: 19.9, y: 50}, {x: 20, y: 100}}, {{x: 0, y: 100}}},               // quality
	} {
		for m, points := range want {
			for _, p := range points {
				if got := at(charts[k].curves[m], p.x); math.Abs(got-p.y) > 1e-9 {
					t.Errorf("%s, method %d, at %v: %v, want %v", charts[k].Title, m, p.x, got, p.y)
				}
			}
		}
	}
}

func TestCampaignWithoutRuns(t *testing.T) {
	results := sample("first", "a")
	results.Runs, results.Missing = nil, 4
	dir, read := written(t, results)
	wantPart(t, read("summary.md"), "| a | 0/0 | - | - |")
	wantPart(t, read(pageFile), "4 of 4 runs are missing")
	wantPart(t, svgText(t, filepath.Join(dir, "convergence.svg")), "time (s, log scale)")
}

func TestLongTablesBreakOverPages(t *testing.T) {
	long := table{Rows: slices.Repeat([][]cell{{count("n", "n", 7)}}, pageRows+1)}
	long.Rows = append(newTable("", "", []cell{count("n", "n", 0)}).Rows, long.Rows...)
	wantPart(t, long.latex(), `\begin{longtable}{r} \toprule n \\ \midrule \endhead 7 \\`)
}

func TestRoundingHidesNoMiss(t *testing.T) {
	if got := []string{rate(2199.0 / 2200), rate(1), percent(1 / 3e6), percent(1e-12), percent(0)}; !slices.Equal(got, []string{"99.9", "100.0", "0.0000333", "1.0e-10", "0"}) {
		t.Error(got)
	}
}

// A run that ended by itself, or at its iteration limit, before another's hit is still a miss.
func TestTimeToTargetEndsAtTheHitRate(t *testing.T) {
	results := sample("first", "a")
	results.Settings.TimeLimit = 0
	results.Runs[0].History[0].Seconds = 3
	results.Runs[2].Seconds, results.Runs[2].StopReason = 1.5, run.IterationLimit
	a := results.Analyze()
	for m, want := range []float64{50, 100} {
		steps := timeToTarget(a.Methods).curves[m].steps
		if got := steps[len(steps)-1].y; got != want || got != 100*a.Methods[m].HitRate {
			t.Errorf("method %d: the curve ends at %v, and the hit rate is %v", m, got, a.Methods[m].HitRate)
		}
	}
}

func TestConclusions(t *testing.T) {
	// Each instance has a run of a and one of b. A cost of 0 stands for a failed run.
	conclude := func(pairs ...[2]benchmarks.Improvement) string {
		r := &benchmarks.Results{Design: benchmarks.Design{Methods: []string{"a", "b"}, Seeds: []uint64{1}}}
		for k, pair := range pairs {
			name := strconv.Itoa(k)
			r.Instances = append(r.Instances, benchmarks.Instance{Name: name})
			for m, found := range pair {
				record := &benchmarks.Run{Instance: name, Method: r.Methods[m], Seed: 1, Status: "failed", Seconds: 10}
				if found.Cost > 0 {
					record.Status, record.Cost, record.History = run.Feasible, &found.Cost, []benchmarks.Improvement{found}
				}
				r.Runs = append(r.Runs, record)
			}
		}
		return conclusion(r.Analyze())
	}
	type pair = [2]benchmarks.Improvement
	best, late := benchmarks.Improvement{Seconds: 1, Cost: 80}, benchmarks.Improvement{Seconds: 2, Cost: 80}
	poor, none := benchmarks.Improvement{Seconds: 1, Cost: 100}, benchmarks.Improvement{}
	for want, pairs := range map[string][]pair{
		"b is ahead of a: its mean gap is 0%, against 20.0%. It hit the reference in 6 of 6 runs, against 0 of 6. " +
			"The lead is significant at the 5% level: it is better on 6 of 6 instances and worse on 0 " +
			"(Holm's p = 0.0312).": slices.Repeat([]pair{{poor, best}}, 6),
		"not significant at the 5% level: it is better on 2 of 3 instances and worse on 1": {{best, poor}, {best, poor}, {poor, best}},
		"b is ahead of a, in speed alone":                                                  {{late, best}},
		"b is ahead of a: 0 of its 2 runs failed or found no plan, against 1 of 2":         {{best, poor}, {none, poor}},
		"No method is ahead":      {{best, best}},
		"No run has found a plan": {{none, none}},
	} {
		wantPart(t, conclude(pairs...), want)
	}
	_, read := written(t, sample("first", "a"))
	wantPart(t, read(pageFile), `</h1> <p class="conclusion">b is ahead of a`)
}
