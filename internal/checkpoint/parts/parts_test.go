package parts

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/frontier"
	"uflh/internal/testkit"
	"uflh/internal/trace"
)

// inTwo returns a folder with a part for each branch on the first site.
func inTwo(tb testing.TB) *Folder {
	in, dir := testkit.Must(instance.PaperRecipe(6, 8, 1).Generate(tb.Context())), tb.TempDir()
	s, at := testkit.Must(Split(dir, in, 2, checkpoint.Aim{}, nil)), frontier.Whole()
	at.Open = []frontier.Subtree{{Path: []trace.Branch{{Open: true}}}, {Path: []trace.Branch{{}}}}
	testkit.Check(s.Save(at))
	testkit.Check(s.Deal())
	f := testkit.Must(Open(dir))
	testkit.Check(f.Bind(in))
	return f
}

func TestPartsShareTheirCheapestPlan(t *testing.T) {
	t.Parallel()
	f := inTwo(t)
	all, first, second := testkit.BruteForce(f.in), testkit.Must(f.Part(1, t.Fail)), testkit.Must(f.Part(2, t.Fail))
	for _, plan := range []*eval.Plan{all.Worst, all.Best} {
		first.Exchange(plan.Open)
	}
	testkit.Check(os.WriteFile(f.path(plansFolder, nameOf(-1)), []byte("damaged"), 0o666))
	if got := second.Exchange(all.RunnerUp.Open); !slices.Equal(got, all.Best.Open) {
		t.Errorf("got %v, want %v", got, all.Best.Open)
	}
	if first.From.NextTree == second.From.NextTree {
		t.Error("the parts number their trees alike")
	}
	var names []string
	for _, cost := range []float64{-1e9, -0.5, 0, 1e-9, 3, math.Inf(1)} {
		names = append(names, nameOf(cost))
	}
	if !slices.IsSorted(names) {
		t.Errorf("the names of rising costs are %v", names)
	}
}

func TestASlowerRunStopsAndDoesNotReopenAPart(t *testing.T) {
	t.Parallel()
	f, overtaken := inTwo(t), false
	fast, slow := testkit.Must(f.Part(2, t.Fail)), testkit.Must(f.Part(2, func() { overtaken = true }))
	fast.From.Open = nil
	testkit.Check(fast.Save(fast.From))
	slow.Exchange(nil)
	testkit.Check(slow.Save(slow.From))
	if _, missing, err := f.Merge(false); err != nil || !overtaken || !slices.Equal(missing, []int{1}) {
		t.Errorf("overtaken %v, missing %v, %v", overtaken, missing, err)
	}
}

func TestAMergeHasTheLeastPrunedBoundAndTheBestPlanOfItsParts(t *testing.T) {
	t.Parallel()
	f := inTwo(t)
	all := testkit.BruteForce(f.in)
	for k, plan := range []*eval.Plan{all.Best, all.Worst} {
		r := testkit.Must(f.Part(k+1, t.Fail))
		r.From.Open, r.From.Pruned, r.From.Plan = nil, float64(7-k), plan.Open
		testkit.Check(r.Save(r.From))
	}
	r, missing, err := f.Merge(false)
	if err != nil || missing != nil || r.From.Pruned != 6 || !slices.Equal(r.From.Plan, all.Best.Open) {
		t.Errorf("%+v, missing %v, %v", r.From, missing, err)
	}
}

func TestPartsThatDoNotCoverTheTreeAreRefused(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(parts [][]stored.Subtree){
		"left out":    func(parts [][]stored.Subtree) { parts[1] = nil },
		"dealt twice": func(parts [][]stored.Subtree) { parts[1] = parts[0] },
		"too deep":    func(parts [][]stored.Subtree) { parts[1][0].Path = append(parts[1][0].Path, 2) },
	} {
		f := inTwo(t)
		change(f.Parts)
		testkit.Check(stored.Write(f.path(splitFile), splitFile, f.digest, f.manifest))
		if err := testkit.Must(Open(f.dir)).Bind(f.in); err == nil || !strings.Contains(err.Error(), "may not cover") {
			t.Errorf("with a subtree %s: %v", name, err)
		}
	}
}

// FuzzFolder gives its inputs right checksums, as the bodies of a split and of a part.
func FuzzFolder(f *testing.F) {
	folder := inTwo(f)
	state, _, _ := folder.state(1)
	f.Add(testkit.Must(json.Marshal(folder.manifest)), testkit.Must(json.Marshal(partFile{folder.ID, 1, state})))
	f.Fuzz(func(t *testing.T, split, part []byte) {
		if !json.Valid(split) || !json.Valid(part) {
			return
		}
		testkit.Check(os.MkdirAll(folder.path(partsFolder), 0o777))
		testkit.Check(stored.Write(folder.path(splitFile), splitFile, folder.digest, json.RawMessage(split)))
		testkit.Check(stored.Write(folder.partPath(1, false), "part", folder.digest, json.RawMessage(part)))
		read, err := Open(folder.dir)
		if err != nil || read.Bind(folder.in) != nil {
			return
		}
		if r, missing, err := read.Merge(read.Proof); err == nil {
			outside := func(b trace.Branch) bool { return b.Site < 0 || int(b.Site) >= folder.in.Sites() }
			astray := func(s frontier.Subtree) bool { return slices.ContainsFunc(s.Path, outside) }
			if slices.ContainsFunc(r.From.Open, astray) || len(missing) != read.Count() {
				t.Errorf("of %d unfinished parts, %d are missing, with %v open", read.Count(), len(missing), r.From.Open)
			}
		}
	})
}
