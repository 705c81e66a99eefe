package solverfile

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"uflh/exact/model"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/safefile"
	"uflh/internal/testkit"
)

func shops(t *testing.T) *instance.Instance {
	return testkit.Must(formats.ReadFile(t.Context(), "testdata/shops.json", formats.Options{})).Instance
}

func read(t *testing.T, content string) (*Solution, error) {
	t.Helper()
	text := bufio.NewReader(strings.NewReader(content))
	if !Recognizes(text) {
		t.Errorf("not recognized: %.80q", content)
	}
	return Read(text, "file")
}

func readFile(path string) string { return string(testkit.Must(os.ReadFile(path))) }

// The solvers wrote these files for an export of shops.json: HiGHS 1.15.1, CBC 2.10.8, SCIP 10.1.0,
// GLPK 5.0, Gurobi 14.0.0 and CPLEX 22.2.0.
func TestFilesThatSolversWrote(t *testing.T) {
	in, paths := shops(t), testkit.Must(filepath.Glob("testdata/optimal/*"))
	best := testkit.BruteForce(in).Best
	for _, path := range paths {
		for _, content := range []string{readFile(path), strings.ReplaceAll(readFile(path), "\n", "\r\n")} {
			plan, mismatches := testkit.Must(read(t, content)).Check(in)
			if len(mismatches) > 0 || !slices.Equal(plan.Open, best.Open) {
				t.Errorf("%s: %v, %q", path, plan, mismatches)
			}
		}
	}
	if len(paths) != 10 {
		t.Errorf("%d files", len(paths))
	}
	for name, cause := range map[string]string{
		"cbc.sol": "has no plan", "highs.sol": "has no plan", "scip.sol": "has no plan", "cbc-relaxed.sol": "line 5: y4 is 0.33",
	} {
		if _, err := read(t, readFile("testdata/none/"+name)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for content, cause := range map[string]string{
		"=obj= 29\ny1 1\ny4 1\n":              "its objective is 29, but its open sites cost 29.5",
		"=obj= 29.5\ny1 1\ny4 1\nx1_9 1\n":    "it solves another model",
		"=obj= 1\ny2 1\ny3 1\n":               "one by the river",
		"=obj= 1\ny1 1\ny1 0\n":               "line 3: y1 is given twice",
		"=obj= 1\ny1 1 y4 1\n":                "line 2: it names several columns",
		"=obj= 1\ry1 1\ry4 1\r":               "line 1: it names several columns",
		"=obj= 1\ny0 1\n":                     "counted from 1",
		"=obj= 1\ny1 nan\n":                   "needs 0 or 1",
		"=obj= 1\ny1\n":                       "not by its value",
		"=obj= 1\nopen[1] 1\n":                "gives no value to a column",
		`<CPLEXSolution><variables><variable`: "no whole CPLEXSolution",
		`{"SolutionInfo": {"Status": 3}}`:     "gives no value to a column",
	} {
		var got string
		if solution, err := read(t, content); err != nil {
			got = err.Error()
		} else if _, mismatches := solution.Check(shops(t)); len(mismatches) > 0 {
			got = mismatches[0]
		}
		if !strings.Contains(got, cause) {
			t.Errorf("%q: %q, want %q", content, got, cause)
		}
	}
}

func TestEveryStartReadsBack(t *testing.T) {
	in := shops(t)
	plan := testkit.BruteForce(in).Worst
	for _, kind := range []model.Kind{model.Two, model.Compact, model.PairOfMatrices} {
		for format := range layouts {
			var text bytes.Buffer
			testkit.Check(WriteStart(&text, format, testkit.Must(model.Build(t.Context(), in, kind)), plan))
			back, mismatches := testkit.Must(read(t, text.String())).Check(in)
			if len(mismatches) > 0 || !slices.Equal(back.Open, plan.Open) {
				t.Errorf("model %s, %s: %v, %q", kind, format, back, mismatches)
			}
		}
	}
}

// Each solver is given a poor start. Its log must say that it took it, and its solution must be optimal.
func TestRoundTrips(t *testing.T) {
	testkit.NeedHiGHS(t)
	in := testkit.Must(testkit.Must(instance.PaperRecipe(7, 14, 3).Generate(t.Context())).With(
		instance.Rules{Capacity: new(6.0), MaxOpen: new(4)}))
	all, m := testkit.BruteForce(in), testkit.Must(model.Build(t.Context(), in, model.Compact))
	for format, solver := range map[string]struct {
		command  []string
		accepted string
	}{
		"highs": {
			[]string{cmp.Or(os.Getenv("UFLH_HIGHS_PROGRAM"), "highs"), "m.mps", "--read_solution_file", "s.sol", "--solution_file", "out"},
			"MIP start solution is feasible",
		},
		"cbc":    {strings.Fields("cbc m.mps mipstart s.sol solve solution out"), "MIPStart provided solution"},
		"miplib": {[]string{"scip", "-c", "read m.mps read s.sol optimize write solution out quit"}, "1/1 feasible solution given"},
	} {
		t.Run(format, func(t *testing.T) {
			if _, err := exec.LookPath("scip"); err != nil && format == "miplib" {
				t.Skip("SCIP is not installed")
			}
			dir := t.TempDir()
			writeStart := func(w io.Writer) error { return WriteStart(w, format, m, all.Worst) }
			testkit.Check(safefile.Write(filepath.Join(dir, "m.mps"), m.WriteMPS))
			testkit.Check(safefile.Write(filepath.Join(dir, "s.sol"), writeStart))
			process := exec.CommandContext(t.Context(), solver.command[0], solver.command[1:]...)
			process.Dir = dir
			if log, err := process.CombinedOutput(); !bytes.Contains(log, []byte(solver.accepted)) {
				t.Fatalf("error %v, log\n%s", err, log)
			}
			plan, mismatches := testkit.Must(read(t, readFile(filepath.Join(dir, "out")))).Check(in)
			if len(mismatches) > 0 || plan.Cost != all.Best.Cost {
				t.Errorf("%v, %q; the optimum is %v", plan, mismatches, all.Best.Cost)
			}
		})
	}
}
