package checkpoint

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"uflh/exact"
	"uflh/instance"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/digest"
	"uflh/internal/engine"
	"uflh/internal/frontier"
	"uflh/internal/testkit"
	"uflh/internal/trace"
)

func sample(tb testing.TB) (*instance.Instance, *frontier.Frontier) {
	return testkit.Must(instance.PaperRecipe(6, 8, 1).Generate(tb.Context())), &frontier.Frontier{
		Open: []frontier.Subtree{
			{Path: []trace.Branch{{Site: 5, Open: true}, {Site: 0}}, Bound: 0.1 + math.Pi},
			{Path: []trace.Branch{{Site: 5}}, Bound: math.Inf(-1)},
		},
		Pruned: 12.5, Bound: -1e-300, Plan: []int{1, 4},
		Nodes: 7, Work: 8, Remaining: 9, Passes: []frontier.Pass{{Cutoff: 2.5, Work: 3}}, NextTree: 4,
	}
}

func fileOf(tb testing.TB, in *instance.Instance, saved *frontier.Frontier) []byte {
	path := filepath.Join(tb.TempDir(), "c")
	testkit.Check(testkit.Must(Open(path, in, Aim{})).Save(saved))
	return testkit.Must(os.ReadFile(path))
}

func TestAStateThatLosesWhatAnOptimumRestsOnIsRefused(t *testing.T) {
	t.Parallel()
	in, saved := sample(t)
	for name, lose := range map[string]func(*stored.State){
		"the pruned bound":  func(s *stored.State) { s.Pruned = stored.Bound(math.Inf(1)) },
		"the bound":         func(s *stored.State) { s.Bound++ },
		"the plan":          func(s *stored.State) { s.Plan = nil },
		"a site":            func(s *stored.State) { s.Plan = []int{1} },
		"a subtree":         func(s *stored.State) { s.Open = s.Open[1:] },
		"a branch":          func(s *stored.State) { s.Open[0].Path[1] ^= 1 },
		"a subtree's bound": func(s *stored.State) { s.Open[0].Bound++ },
	} {
		path, state := filepath.Join(t.TempDir(), "c"), stored.StateOf(saved, nil)
		lose(&state)
		testkit.Check(stored.Write(path, kind, digest.Of(in), contents{[]effort{{Aim{}, state}}}))
		if _, err := Open(path, in, Aim{}); err == nil || !strings.Contains(err.Error(), "not those that were saved") {
			t.Errorf("without %s: %v", name, err)
		}
	}
}

// A field that the sample leaves zero could be lost unnoticed.
func TestEveryFieldOfAFrontierIsKept(t *testing.T) {
	t.Parallel()
	in, saved := sample(t)
	for field, value := range reflect.ValueOf(*saved).Fields() {
		if value.IsZero() {
			t.Errorf("the sample has no %s", field.Name)
		}
	}
	path := filepath.Join(t.TempDir(), "c")
	testkit.Check(testkit.Must(Open(path, in, Aim{})).Save(saved))
	if back := testkit.Must(Open(path, in, Aim{})).From; !reflect.DeepEqual(back, saved) {
		t.Errorf("saved %+v, and read %+v", saved, back)
	}
}

func TestWorkServesOnlyAimsThatAreNoStricter(t *testing.T) {
	t.Parallel()
	in, saved := sample(t)
	path, aim := filepath.Join(t.TempDir(), "c"), Aim{Gap: 0.1}
	testkit.Check(testkit.Must(Open(path, in, aim)).Save(saved))
	for _, stricter := range []Aim{{Gap: 0.1, Proof: true}, {Gap: 0.09}} {
		r := testkit.Must(Open(path, in, stricter))
		if r.Looser == nil || len(r.From.Open) != 1 || len(r.From.Open[0].Path) > 0 || len(r.From.Plan) != 2 {
			t.Errorf("%+v begins from %+v", stricter, r.From)
		}
		testkit.Check(r.Save(r.From))
	}
	for _, served := range []Aim{aim, {Gap: 0.2}} {
		if r := testkit.Must(Open(path, in, served)); r.Looser != nil || !reflect.DeepEqual(r.From, saved) {
			t.Errorf("%+v begins from %+v", served, r.From)
		}
	}
}

func TestEveryChangedOrMissingByteIsNoticed(t *testing.T) {
	t.Parallel()
	in, saved := sample(t)
	whole := fileOf(t, in, saved)
	testkit.Must(stored.Decode(whole, kind, new(contents)))
	for at := range whole {
		changed := bytes.Clone(whole)
		changed[at] ^= 1
		for _, damaged := range [][]byte{changed, whole[:at], append(bytes.Clone(whole), whole[at])} {
			if _, err := stored.Decode(damaged, kind, new(contents)); err == nil {
				t.Fatalf("%q was read", damaged)
			}
		}
	}
}

func TestRecordsAfterTheLastSaveAreLeftOutAndDamagedOnesNoticed(t *testing.T) {
	t.Parallel()
	in, saved := sample(t)
	path := filepath.Join(t.TempDir(), "c")
	for _, kept := range []string{"first ", "second"} {
		r := testkit.Must(Open(path, in, Aim{Proof: true}))
		testkit.Must(io.WriteString(r.Log, kept))
		testkit.Check(r.Save(saved))
		testkit.Must(io.WriteString(r.Log, "lost"))
		r.Log.Close()
	}
	var all bytes.Buffer
	log := testkit.Must(Open(path, in, Aim{Proof: true})).Log
	if err := log.Replay(&all); err != nil || all.String() != "first second" {
		t.Errorf("the records are %q, %v", &all, err)
	}
	testkit.Check(os.WriteFile(testkit.Must(filepath.Glob(path + ".records/*"))[0], []byte("something else"), 0o666))
	if log.Replay(&all) == nil {
		t.Error("damaged records were passed on")
	}
}

// FuzzCheckpoint takes its input as a whole file, and as the body of one with a right
// checksum. Whatever is accepted, the engine must be able to go on from.
func FuzzCheckpoint(f *testing.F) {
	in, saved := sample(f)
	body := contents{[]effort{{Aim{}, stored.StateOf(saved, nil)}}}
	f.Add(testkit.Must(json.Marshal(body)))
	f.Add(fileOf(f, in, saved))
	f.Add([]byte(`{"efforts":[{"open":[{"path":[12]}],"next_tree":1}]}`))
	f.Add([]byte(`{"efforts":[{"open":[{"path":[2,3]}],"given_up":"inf","plan":[0],"next_tree":1}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		var c contents
		if _, err := stored.Decode(data, kind, &c); err != nil && json.Unmarshal(data, &c) != nil ||
			c.check(in, digest.Of(in)) != nil {
			return
		}
		from, _ := c.resume(in, Aim{})
		r := testkit.Must(NewRun(frontier.Finish, from, Aim{}, "", nil))
		settings := exact.Settings{Threads: 1}
		engine.HooksOf(&settings).Keeper = &r.Keeper
		testkit.Must(exact.Solve(t.Context(), in, settings))
	})
}

// On a grid of tenths, plain arithmetic puts some sites beyond a limit that they equal as written.
func TestAStateOfTheFirstReleaseIsRefusedWhereAMapsListsHaveChanged(t *testing.T) {
	t.Parallel()
	for step, refused := range map[float64]bool{1: false, 10: true} {
		var b instance.Builder
		at := func(k int) *instance.Point { return &instance.Point{X: float64(k%20) / step, Y: float64(k/20) / step} }
		for i := range 400 {
			testkit.Check(b.AddSite(instance.Site{Location: at(i)}))
		}
		testkit.Check(b.SetGeometry(instance.Geometry{MaxDistance: new(15 / step)}))
		for j := range 400 {
			testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: at(j)}))
		}
		in, path, state := testkit.Must(b.Build()), filepath.Join(t.TempDir(), "c"), stored.StateOf(frontier.Whole(), nil)
		state.Fingerprint = ""
		testkit.Check(stored.Write(path, kind, digest.Of(in), contents{[]effort{{Aim{}, state}}}))
		if _, err := Open(path, in, Aim{}); (err != nil) != refused {
			t.Errorf("in steps of 1/%v: %v", step, err)
		}
	}
}
