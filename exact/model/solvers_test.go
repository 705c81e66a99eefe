package model_test

import (
	"bytes"
	"cmp"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

// solver is another program that reads the exported files.
type solver struct {
	command             func(file string) []string
	optimum, infeasible *regexp.Regexp
}

// reportName is where glpsol writes, beside the model. It deletes its output
// first, so that must never be a device such as standard output.
const reportName = "report.txt"

func highsProgram() string { return cmp.Or(os.Getenv("UFLH_HIGHS_PROGRAM"), "highs") }

var solvers = []solver{
	{
		func(file string) []string { return []string{highsProgram(), file} },
		regexp.MustCompile(`Status +Optimal\s+Primal bound +(\S+)`), regexp.MustCompile(`Status +Infeasible`),
	},
	{
		func(file string) []string { return []string{"cbc", file, "solve"} },
		regexp.MustCompile(`Optimal solution found\s+Objective value: +(\S+)`), regexp.MustCompile(`infeasible`),
	},
	{
		func(file string) []string {
			format := map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(file)]
			return []string{"glpsol", format, file, "--output", reportName}
		},
		regexp.MustCompile(`INTEGER OPTIMAL\s+Objective: +cost = (\S+)`), regexp.MustCompile(`NO (PRIMAL |INTEGER )?FEASIBLE`),
	},
}

// awkward gives the sites and the rules names that would break a model file.
func awkward(in *instance.Instance) *instance.Instance {
	names := []string{"Saint-Étienne: gare", "a b", "End", "x\nENDATA\nEnd", "-1 <= 2 \\ *", strings.Repeat("長", 500)}
	var b instance.Builder
	for i := range in.Sites() {
		site := in.Site(i)
		site.Name = names[i]
		testkit.Check(b.AddSite(site))
	}
	for j := range in.Customers() {
		var list []instance.Choice
		for site, cost := range in.Choices(j) {
			list = append(list, instance.Choice{Site: int(site), Cost: min(cost, 1e9)})
		}
		testkit.Check(b.AddCustomer(in.Customer(j), list))
	}
	rules := in.RuleSet().Stated()
	rules.Linear = slices.Clone(rules.Linear)
	for r := range rules.Linear {
		rules.Linear[r].Name = names[3+r]
	}
	return testkit.Must(testkit.Must(b.Build()).With(rules))
}

func save(t *testing.T, name string, write func(io.Writer) error) string {
	t.Helper()
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), name)
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// output runs a solver beside its model file. The highs program exits with 1 after a mere warning.
func output(t *testing.T, file string, command ...string) string {
	t.Helper()
	process := exec.CommandContext(t.Context(), command[0], command[1:]...)
	process.Dir = filepath.Dir(file)
	text, err := process.CombinedOutput()
	if len(text) == 0 {
		t.Fatalf("%s: %v (scripts/test installs the solvers)", command[0], err)
	}
	if slices.Contains(command, reportName) {
		report, _ := os.ReadFile(filepath.Join(process.Dir, reportName)) // if it is missing, the log says why
		text = append(text, report...)
	}
	return string(text)
}

func TestOtherSolversFindTheOptimum(t *testing.T) {
	testkit.NeedHiGHS(t)
	shape := testkit.Shape{MinSites: 5, MaxSites: 6, Costs: []testkit.Costs{testkit.Integers, testkit.Cents}}
	for seed := range uint64(12) {
		shape.Rules = seed > 2
		in := awkward(testkit.Random(seed, shape))
		best := testkit.BruteForce(in).Best
		for kind, m := range models(t, in) {
			for _, file := range []string{save(t, "m.lp", m.WriteLP), save(t, "m.mps", m.WriteMPS)} {
				for _, s := range solvers {
					text := output(t, file, s.command(file)...)
					found := s.optimum.FindStringSubmatch(text)
					agrees := best == nil && found == nil && s.infeasible.MatchString(text)
					if best != nil && found != nil {
						agrees = math.Abs(testkit.Must(strconv.ParseFloat(found[1], 64))-best.Cost) < 1e-3
					}
					if !agrees {
						t.Fatalf("seed %d, model %s: the optimum is %v, but %v says\n%s", seed, kind, best, s.command(file), text)
					}
				}
			}
		}
	}
}
