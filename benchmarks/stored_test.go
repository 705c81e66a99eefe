package benchmarks

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"uflh/formats"
	"uflh/internal/testkit"
)

// storedCampaign was written by the first release, and must never be written anew:
//
//	uflh bench suite.csv --methods greedy,tabu,builtin --seeds 2 --iterations 20 --output campaign
const storedCampaign = "testdata/schema-1/campaign"

func TestStoredCampaignOpens(t *testing.T) {
	results := testkit.Must(Open(storedCampaign))
	a := results.Analyze()
	if len(results.Runs) != 12 || results.Settings != (Settings{Iterations: 20, Threads: 1}) || len(a.Errors) > 0 {
		t.Fatalf("%d runs, %v, errors %q", len(results.Runs), results.Settings, a.Errors)
	}
	for _, in := range a.Instances {
		data := testkit.Must(formats.ReadFile(t.Context(), filepath.Join(storedCampaign, "..", in.Instance.Name), formats.Options{})).Instance
		if best := testkit.BruteForce(data).Best.Cost; in.Reference.Cost != best || in.Methods[2].Proved != 2 || in.Methods[2].Hits != 2 {
			t.Errorf("%s: reference %v, optimum %v, %+v", in.Instance.Name, in.Reference, best, in.Methods[2])
		}
	}
}

func TestStoredCampaignResumes(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(storedCampaign)); err != nil {
		t.Fatal(err)
	}
	made := 0
	results := mustRun(t, Campaign{
		Suite:   testkit.Must(OpenSuite(filepath.Join(storedCampaign, "..", "suite.csv"), nil)),
		Methods: testkit.Must(Methods("greedy", "tabu", "builtin")), Seeds: []uint64{1, 2, 3}, Settings: Settings{Iterations: 20},
		Progress: func(p Progress) {
			if p.Run != nil {
				made++
			}
		},
	}, dir)
	if made != 6 || results.Missing != 0 {
		t.Errorf("%d runs made, %d missing", made, results.Missing)
	}
}

func FuzzJournal(f *testing.F) {
	lines := bytes.SplitAfter([]byte(readRuns(storedCampaign)), []byte("\n"))
	f.Add(lines[0])
	f.Add(bytes.Join([][]byte{lines[1], lines[2], lines[3][:40]}, nil))
	f.Add([]byte(`{"schema":1,"instance":"second.uflp","method":"tabu","seed":1,"status":"failed","error":"x"}`))
	design := testkit.Must(readDesign(storedCampaign))
	f.Fuzz(func(t *testing.T, data []byte) {
		j, err := parseJournal(bytes.NewReader(data))
		if err != nil {
			return
		}
		var written bytes.Buffer
		if err := writeRuns(&written, j.runs...); err != nil {
			return // a time zone that JSON can read but not write
		}
		again, err := parseJournal(&written)
		if err != nil || again.ragged || costs(design.results(again.runs)) != costs(design.results(j.runs)) {
			t.Fatalf("the runs changed when written and read again; error %v", err)
		}
		for _, figures := range design.results(j.runs).Analyze().Methods {
			if figures.HitRate > 1 || figures.PrimalIntegral < 0 {
				t.Fatalf("%+v", figures)
			}
		}
	})
}

func FuzzDesign(f *testing.F) {
	f.Add(testkit.Must(os.ReadFile(filepath.Join(storedCampaign, designFile))))
	f.Add([]byte(`{"schema":2}`))
	runs := testkit.Must(Open(storedCampaign)).Runs
	f.Fuzz(func(t *testing.T, data []byte) {
		if design, err := parseDesign(data); err == nil {
			if a := design.results(runs).Analyze(); a.Results.Missing < 0 || len(a.Methods) != len(design.Methods) {
				t.Fatalf("%d runs missing, %d methods", a.Results.Missing, len(a.Methods))
			}
		}
	})
}
