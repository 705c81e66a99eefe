// Package result describes plans, and reads saved ones back.
//
// A [Document] is the JSON object that "uflh solve", "search" and "eval" print.
// It names sites and customers, so it stays readable without its instance.
// [Describe] makes one, for encoding/json to write. [Read] parses one, and
// [Document.Check] recounts it from scratch and lists whatever does not match.
// [ReadOpen] gets the open sites from any file that "--output" saves.
package result

import (
	"fmt"

	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/run"
)

// Schema is the version of the JSON keys. Keys may be added without changing it.
const Schema = 1

// Document is a result. A nil number is null in JSON: unknown, or not finite.
type Document struct {
	Count      *int            `json:"count,omitempty"` // in a sweep only: the number of sites to open
	Schema     int             `json:"schema"`
	Status     run.Status      `json:"status"`
	StopReason *run.StopReason `json:"stop_reason"`        // nil for a recount
	Obstacle   string          `json:"obstacle,omitempty"` // what makes the instance or the plan infeasible

	// Conflict names rules of an infeasible instance that cannot all hold. Where ConflictMinimal is true, none of
	// them can be left out.
	Conflict        Texts `json:"conflict,omitzero"`
	ConflictMinimal *bool `json:"conflict_minimal,omitempty"`

	Cost         *float64 `json:"cost"` // the total of the three below; nil where there is no plan
	FixedCost    *float64 `json:"fixed_cost"`
	ServiceCost  *float64 `json:"service_cost"`
	UnservedCost *float64 `json:"unserved_cost"`
	Profit       *float64 `json:"profit,omitempty"` // minus Cost, where the input gave profits

	// Objective is "worst-distance" where the plan is the cheapest of those whose longest trip is shortest,
	// and "" where it is the cheapest of all. No plan's longest trip is shorter than WorstBound.
	Objective     string   `json:"objective,omitempty"`
	WorstDistance *float64 `json:"worst_distance,omitempty"`
	WorstBound    *float64 `json:"worst_bound,omitempty"`

	*Proof // nil unless an exact engine was asked for

	MissingParts []int `json:"missing_parts,omitzero"` // from a merge only: the parts that are not finished

	Seconds    float64 `json:"seconds"`
	Seed       *uint64 `json:"seed"` // nil for a recount
	Threads    int     `json:"threads,omitempty"`
	Method     string  `json:"method,omitempty"`
	Iterations *int64  `json:"iterations,omitempty"`

	Sites         int   `json:"sites"`
	Competitors   int   `json:"competitors,omitempty"` // among those sites
	Customers     int   `json:"customers"`
	TiedCustomers int   `json:"tied_customers"`
	Rules         Rules `json:"rules"`
	Notes         Texts `json:"notes"`               // how the input was read
	Warnings      Texts `json:"warnings"`            // what may come as a surprise
	Mismatches    Texts `json:"mismatches,omitzero"` // what a check found; nil where none was made

	Rate       *float64             `json:"rate,omitempty"`       // see [formats.Input.Rate]
	RuleValues []instance.RuleValue `json:"rule_values,omitzero"` // nil where there is no plan

	// These are nil unless they were asked for.
	PriceOfIgnoring *Price        `json:"price_of_ignoring,omitempty"`
	Baseline        *Baseline     `json:"baseline,omitempty"`
	Alternatives    []Alternative `json:"alternatives,omitzero"` // in rising cost

	Unserved *Unserved `json:"unserved,omitempty"` // nil where everyone is served
	Travel   *Travel   `json:"travel,omitempty"`   // nil where distances are not known
	Capacity *Capacity `json:"capacity,omitempty"` // nil without capacities and minimum loads

	// Variables is for an instance made from a polynomial, whose sites are its
	// variables: 0 for an open site, and 1 for a closed one.
	Variables map[string]int `json:"variables,omitempty"`

	Open       Texts      `json:"open"`
	Assignment Assignment `json:"assignment"`
}

// Proof is what an exact solve adds to a [Document].
type Proof struct {
	LowerBound    *float64 `json:"lower_bound"`
	Gap           *float64 `json:"gap"` // see [run.Gap]
	HeuristicCost *float64 `json:"heuristic_cost"`
	RootBound     *float64 `json:"root_bound"`
	Nodes         int64    `json:"nodes"`
	Done          float64  `json:"done"` // an estimate of the share of the proof that is made, from 0 to 1
	Engine        string   `json:"engine"`
	Kernel        string   `json:"kernel,omitempty"` // the built-in engine's bound kernel

	// From HiGHS only.
	Model              string `json:"model,omitempty"`
	SimplexIterations  *int64 `json:"simplex_iterations,omitempty"`
	StartAccepted      *bool  `json:"start_accepted,omitempty"`
	ConfirmedByBuiltin *bool  `json:"confirmed_by_builtin,omitempty"`
}

// Price describes the classical plan, which is chosen as if each customer went to
// the open site that costs the company least.
type Price struct {
	PromisedCost float64 `json:"promised_cost"` // if customers did so
	RealCost     float64 `json:"real_cost"`     // once they choose for themselves
	Extra        float64 `json:"extra"`         // RealCost less the document's cost
	Proved       bool    `json:"proved"`        // no classical plan promises less
	Open         Texts   `json:"open"`
	Broken       Texts   `json:"broken,omitempty"` // the rules that it breaks once they do; RealCost then heeds none
}

// Describe describes a plan of an input's instance, with the status [run.Feasible]. Where plan
// is nil the status is [run.Unknown], and then the instance may be nil too.
func Describe(input *formats.Input, plan *eval.Plan) *Document {
	in := input.Instance
	doc := &Document{
		Schema: Schema, Status: run.Unknown, Rate: input.Rate, Open: Texts{},
		Notes: append(Texts{}, input.Notes...), Warnings: append(Texts{}, input.Warnings...),
	}
	if in != nil {
		doc.Sites, doc.Customers, doc.TiedCustomers = in.Sites(), in.Customers(), in.TiedCustomers()
	}
	for i := range doc.Sites {
		if in.Site(i).Competitor {
			doc.Competitors++
		}
	}
	if plan != nil {
		doc.addPlan(input, plan)
	}
	return doc
}

func (d *Document) addPlan(input *formats.Input, plan *eval.Plan) {
	in := input.Instance
	d.Status, d.Cost, d.FixedCost = run.Feasible, new(plan.Cost), new(plan.FixedCost)
	d.ServiceCost, d.UnservedCost = new(plan.ServiceCost), new(plan.UnservedCost)
	if input.Profit {
		d.Profit = new(0 - plan.Cost) // never -0
	}
	for _, i := range plan.Open {
		d.Open = append(d.Open, in.Site(i).Name)
	}
	d.Assignment = make(Assignment, len(plan.Assignment))
	for j, i := range plan.Assignment {
		d.Assignment[j] = Visit{Customer: in.Customer(j).Name, Site: siteName(in, i)}
	}
	if input.Format == formats.Polynomial {
		d.Variables = variablesOf(in, plan)
	}
	d.Unserved, d.Travel = unservedOf(in, plan), travelOf(in, plan, input.Distance, input.DistanceUnit)
	d.RuleValues = ruleValuesOf(in, plan, d.Travel)
	d.addCapacity(in, plan, input.Capacities)
}

// variablesOf returns a plan as [Document.Variables] holds it.
func variablesOf(in *instance.Instance, plan *eval.Plan) map[string]int {
	values := make(map[string]int, in.Sites())
	for i := range in.Sites() {
		values[in.Site(i).Name] = 1
	}
	for _, i := range plan.Open {
		values[in.Site(i).Name] = 0
	}
	return values
}

// hasPlan tells a plan that opens nothing from no plan.
func (d *Document) hasPlan() bool {
	return len(d.Open) > 0 || d.Status != run.Infeasible && d.Status != run.Unknown
}

func siteName(in *instance.Instance, site int) string {
	if site == eval.Unserved {
		return ""
	}
	return in.Site(site).Name
}

// sites returns the numbers of the sites with these names.
func (t Texts) sites(in *instance.Instance) ([]int, error) {
	sites := make([]int, len(t))
	for k, name := range t {
		var known bool
		if sites[k], known = in.SiteNamed(name); !known {
			return nil, fmt.Errorf("the instance has no site %.80q", name)
		}
	}
	return sites, nil
}
