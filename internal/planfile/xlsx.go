package planfile

import (
	"cmp"
	"context"
	"io"

	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile/workbook"
)

// writeXLSX leaves out the sheets that would be empty.
func writeXLSX(ctx context.Context, w io.Writer, doc *result.Document, in *instance.Instance, plan *eval.Plan) error {
	today := cmp.Or(doc.Baseline, &result.Baseline{}).Plan
	sheets := []workbook.Sheet{customersSheet(in, plan, today, nil), sitesSheet(doc, in, plan)}
	for _, t := range []*grid{summaryGrid(doc), rulesGrid(doc), alternativesGrid(doc)} {
		if t.rows != nil {
			sheets = append(sheets, t.sheet())
		}
	}
	return workbook.Write(ctx, w, sheets...)
}

func sitesSheet(doc *result.Document, in *instance.Instance, plan *eval.Plan) workbook.Sheet {
	capacities, changes := map[string]any{}, map[string]any{}
	if doc.Capacity != nil {
		for _, l := range doc.Capacity.Loads {
			capacities[l.Site] = optional(l.Capacity)
		}
	}
	if b := doc.Baseline; b != nil {
		for k, names := range []result.Texts{b.Open, b.Opened, b.Closed} {
			for _, name := range names {
				changes[name] = []string{"stays", "opens", "closes"}[k]
			}
		}
	}
	t := &grid{name: "Sites", always: 6, headings: []string{
		"site", "open", "fixed_cost", "customers", "demand", "service_cost",
		"capacity", "min_load", "change", "competitor",
	}}
	for i, f := range describeSites(in, plan) {
		site := in.Site(i)
		var competitor any
		if site.Competitor {
			competitor = "yes"
		}
		capacity := cmp.Or(optional(site.Capacity), capacities[site.Name]) // or else one that was ignored
		t.add(site.Name, yesOrNo(*f.Open), site.FixedCost, *f.Customers, f.Demand, f.Cost,
			capacity, nonZero(site.MinLoad), changes[site.Name], competitor)
	}
	return t.sheet()
}

func summaryGrid(doc *result.Document) *grid {
	t := &grid{name: "Summary", headings: []string{"figure", "value"}}
	figure := func(name string, value any) {
		if value != nil {
			t.add(name, value)
		}
	}
	figure("status", string(doc.Status))
	figure("obstacle", nonZero(doc.Obstacle))
	for _, rule := range doc.Conflict {
		figure("conflict", rule)
	}
	figure("objective", nonZero(doc.Objective))
	figure("worst_distance", optional(doc.WorstDistance))
	figure("worst_bound", optional(doc.WorstBound))
	figure("profit", optional(doc.Profit))
	figure("cost", optional(doc.Cost))
	figure("fixed_cost", optional(doc.FixedCost))
	figure("service_cost", optional(doc.ServiceCost))
	figure("unserved_cost", optional(doc.UnservedCost))
	if doc.Proof != nil {
		figure("lower_bound", optional(doc.LowerBound))
		figure("gap", optional(doc.Gap))
	}
	if doc.Objective != "" && doc.Travel != nil {
		figure("farthest_customer", doc.Travel.Farthest)
	}
	if b := doc.Baseline; b != nil {
		figure("baseline_cost", optional(b.Cost))
		figure("saving", optional(b.Saving))
		figure("customers_moved", optional(b.CustomersMoved))
		for _, broken := range b.Broken {
			figure("baseline_broken", broken)
		}
	}
	return t
}

func rulesGrid(doc *result.Document) *grid {
	t := &grid{name: "Rules", always: 4, headings: []string{"rule", "value", "min", "max"}}
	for _, v := range doc.RuleValues[:min(len(doc.RuleValues), workbook.MaxRows)] {
		t.add(v.Name, v.Value, optional(v.Min), optional(v.Max))
	}
	return t
}

func alternativesGrid(doc *result.Document) *grid {
	t := &grid{name: "Alternatives",
		headings: []string{"alternative", "status", "cost", "extra_cost", "lower_bound", "open"}}
	for k, other := range doc.Alternatives {
		t.add(k+1, string(other.Status), other.Cost, other.Cost-*doc.Cost,
			optional(other.LowerBound), nameList(other.Open))
	}
	return t
}
