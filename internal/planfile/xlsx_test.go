package planfile

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestWorkbookOfASweep(t *testing.T) {
	loads := &result.Capacity{Loads: []result.Load{{Site: "007", Load: 3, Capacity: new(2.0)}, {Site: "=1+1"}}}
	s := &Sweep{InEveryPlan: result.Texts{"007"}, Plans: []*result.Document{
		{Count: new(1), Status: run.Infeasible, Obstacle: "too few", Conflict: result.Texts{"a", "b"}},
		{Count: new(2), Status: run.Optimal, Cost: new(-1.5), Profit: new(1.5), Open: result.Texts{"007", "=1+1"}, Capacity: loads},
	}}
	var file bytes.Buffer
	testkit.Check(WriteSweep(t.Context(), &file, XLSX, s))
	book := testkit.Must(excelize.OpenReader(&file))
	for sheet, want := range map[string][][]string{
		"Counts": {
			{"count", "status", "cost", "fixed_cost", "service_cost", "unserved_cost", "lower_bound", "gap", "open", "profit", "fits", "obstacle", "conflict"},
			{"1", "infeasible", "", "", "", "", "", "", "", "", "", "too few", "a; b"},
			{"2", "optimal", "-1.5", "", "", "", "", "", "007,=1+1", "1.5", "no"},
		},
		"Open sites": {{"count", "site", "in_every_plan", "load", "capacity"}, {"2", "007", "yes", "3", "2"}, {"2", "=1+1", "no", "0"}},
	} {
		if got := testkit.Must(book.GetRows(sheet)); !reflect.DeepEqual(got, want) {
			t.Errorf("sheet %s holds %q", sheet, got)
		}
	}
}

func TestWorkbookHoldsRulesAndOtherPlans(t *testing.T) {
	const text = `{"sites": [{"name": "A", "capacity": 2}, {"name": "B"}, {"name": "R", "state": "competitor"}],
		"rules": [{"name": "=one", "sites": {"A": 1, "B": 1}, "max": 1}], "customers": [{"costs": [1, 4, 9]}]}`
	input := testkit.Must(formats.Read(t.Context(), strings.NewReader(text), "in", formats.Options{}))
	in := input.Instance
	plan, today := testkit.Must(eval.Recount(in, []int{0})), testkit.Must(eval.Recount(in, []int{1}))
	doc := result.Describe(input, plan)
	doc.Alternatives = []result.Alternative{{Open: result.Texts{"B"}, Cost: 4, Status: run.Optimal}}
	doc.Baseline = &result.Baseline{
		Open: result.Texts{"B"}, Opened: result.Texts{"A"}, Closed: result.Texts{"B"}, Saving: new(3.0), Broken: result.Texts{"budget"}, Plan: today,
	}
	var file bytes.Buffer
	testkit.Check(Write(t.Context(), &file, XLSX, doc, in, plan))
	book := testkit.Must(excelize.OpenReader(&file))
	for sheet, want := range map[string]string{
		"Customers": "customer,site,choice,cost,demand,baseline_site,moved|1,A,1,1,1,B,yes",
		"Sites": "site,open,fixed_cost,customers,demand,service_cost,capacity,change,competitor|" +
			"A,yes,0,1,1,1,2,opens|B,no,0,0,0,0,,closes|R,no,0,0,0,0,,,yes",
		"Summary": "figure,value|status,feasible|cost,1|fixed_cost,0|service_cost,1|unserved_cost,0|" +
			"saving,3|baseline_broken,budget",
		"Rules":        "rule,value,min,max|=one,1,,1|capacity of A,1,,2",
		"Alternatives": "alternative,status,cost,extra_cost,open|1,optimal,4,3,B",
	} {
		var rows []string
		for _, row := range testkit.Must(book.GetRows(sheet)) {
			rows = append(rows, strings.Join(row, ","))
		}
		if got := strings.Join(rows, "|"); got != want {
			t.Errorf("sheet %s holds %s", sheet, got)
		}
	}
}
