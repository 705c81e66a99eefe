package result

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/xuri/excelize/v2"

	"uflh/internal/testkit"
	"uflh/run"
)

func TestWorkbookOfASweep(t *testing.T) {
	loads := &Capacity{Loads: []Load{{Site: "007", Load: 3, Capacity: new(2.0)}, {Site: "=1+1"}}}
	s := &Sweep{InEveryPlan: Texts{"007"}, Plans: []SweepPlan{
		{1, &Document{Status: run.Infeasible, Obstacle: "too few"}},
		{2, &Document{Status: run.Optimal, Cost: new(-1.5), Profit: new(1.5), Open: Texts{"007", "=1+1"}, Capacity: loads}},
	}}
	var file bytes.Buffer
	testkit.Check(WriteSweep(t.Context(), &file, XLSX, s))
	book := testkit.Must(excelize.OpenReader(&file))
	for sheet, want := range map[string][][]string{
		"Counts": {
			{"count", "status", "cost", "fixed_cost", "service_cost", "unserved_cost", "lower_bound", "gap", "open", "profit", "fits", "obstacle"},
			{"1", "infeasible", "", "", "", "", "", "", "", "", "", "too few"},
			{"2", "optimal", "-1.5", "", "", "", "", "", "007,=1+1", "1.5", "no"},
		},
		"Open sites": {{"count", "site", "in_every_plan", "load", "capacity"}, {"2", "007", "yes", "3", "2"}, {"2", "=1+1", "no", "0"}},
	} {
		if got := testkit.Must(book.GetRows(sheet)); !reflect.DeepEqual(got, want) {
			t.Errorf("sheet %s holds %q", sheet, got)
		}
	}
}
