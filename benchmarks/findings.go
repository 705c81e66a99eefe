package benchmarks

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"uflh/run"
)

// audit holds the runs on one instance against its reference and each other.
func (a *Analysis) audit(in InstanceFigures, runs []*Run) {
	if in.Best != nil && in.Reference.beatenBy(*in.Best.Cost) {
		found := fmt.Sprintf("%v found a plan that costs %s, below", in.Best, plain(*in.Best.Cost))
		if in.Reference.Kind == Optimal {
			a.Errors = append(a.Errors, fmt.Sprintf("%s the claimed optimum %s.", found, plain(in.Reference.Cost)))
		} else {
			a.Records = append(a.Records, fmt.Sprintf("%s the best known value %s.", found, plain(in.Reference.Cost)))
		}
	}
	for _, record := range runs {
		if record.Status == Failed {
			a.Errors = append(a.Errors, fmt.Sprintf("%v failed: %q.", record, record.Error))
		} else if wrong := contradiction(in, record); wrong != "" {
			a.Errors = append(a.Errors, fmt.Sprintf("%v %s.", record, wrong))
		}
	}
}

// contradiction says what speaks against a run's proof or bound, if anything does.
func contradiction(in InstanceFigures, record *Run) string {
	var floor float64 // the run says that no plan is cheaper
	var claim string
	switch {
	case record.Status == run.Infeasible:
		floor, claim = math.Inf(1), "calls the instance infeasible"
	case record.Status == run.Optimal:
		floor, claim = *record.Cost, "calls "+plain(*record.Cost)+" optimal"
	case record.LowerBound != nil:
		floor, claim = *record.LowerBound, "gives the lower bound "+plain(*record.LowerBound)
	default:
		return ""
	}
	if best := in.Best; best != nil && floor > *best.Cost+binaryNoise*math.Abs(*best.Cost) {
		return fmt.Sprintf("%s, but %s with seed %d found a plan that costs %s", claim, best.Method, best.Seed, plain(*best.Cost))
	}
	if floor > in.Reference.Cost+in.Reference.margin() {
		return fmt.Sprintf("%s, but the reference is %s", claim, plain(in.Reference.Cost))
	}
	return ""
}

// annotate notes all that would otherwise be mixed into the figures in silence.
func (a *Analysis) annotate() {
	r := a.Results
	var unreferenced, late, crowded int
	for _, in := range r.Instances {
		if in.Reference == nil {
			unreferenced++
		}
	}
	for _, record := range r.Runs {
		if limit := r.Settings.TimeLimit.Seconds(); limit > 0 && record.Cost != nil && record.CostAt(limit) > *record.Cost {
			late++
		}
		if record.Jobs*record.Settings.Threads > record.Machine.Cores {
			crowded++
		}
	}
	note := func(count, of int, text string) {
		if count > 0 {
			a.Notes = append(a.Notes, fmt.Sprintf("%d of %d %s.", count, of, text))
		}
	}
	note(r.Missing(), r.size(), "runs are missing: the figures cover only the rest")
	note(r.Others, r.Others+len(r.Runs), "stored runs are of other instances, methods or seeds, and are left out")
	note(unreferenced, len(r.Instances), "instances have no given reference, and are measured against the best cost that any run found (best-found)")
	note(late, len(r.Runs), "runs found their last plan after the time limit: it counts for the gap, but not as a hit")
	note(crowded, len(r.Runs), "runs were made with more threads at work than cores, which stretches their times")
	if versions := r.Versions(); len(versions) > 1 {
		a.Notes = append(a.Notes, fmt.Sprintf("The runs come from %d versions of uflh: %q.", len(versions), versions))
	}
	if machines := r.Machines(); len(machines) > 1 {
		a.Notes = append(a.Notes, fmt.Sprintf("The runs come from %d kinds of machine, so their times do not compare: %q.", len(machines), machines))
	}
}

// Versions returns the distinct versions of uflh that made the runs.
func (r *Results) Versions() []string {
	return r.distinct(func(record *Run) string { return record.Version })
}

// Machines describes the distinct kinds of machine that made the runs.
func (r *Results) Machines() []string {
	return r.distinct(func(record *Run) string { return record.Machine.String() })
}

func (r *Results) distinct(describe func(*Run) string) []string {
	seen := map[string]bool{}
	for _, record := range r.Runs {
		seen[describe(record)] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func plain(cost float64) string { return strconv.FormatFloat(cost, 'f', -1, 64) }
