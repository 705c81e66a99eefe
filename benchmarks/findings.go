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
		found := fmt.Sprintf("%s found a plan that costs %s, below", in.Best.name(), plain(*in.Best.Cost))
		if in.Reference.Kind == optimal {
			a.Errors = append(a.Errors, fmt.Sprintf("%s the claimed optimum %s.", found, plain(in.Reference.Cost)))
		} else {
			a.Records = append(a.Records, fmt.Sprintf("%s the best known value %s.", found, plain(in.Reference.Cost)))
		}
	}
	for _, record := range runs {
		if record.Status == failed {
			a.Errors = append(a.Errors, fmt.Sprintf("%s failed: %q.", record.name(), record.Error))
		} else if wrong := contradiction(in, record); wrong != "" {
			a.Errors = append(a.Errors, fmt.Sprintf("%s %s.", record.name(), wrong))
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
		return fmt.Sprintf("%s, but %s with seed %d found a plan that costs %s",
			claim, best.Method, best.Seed, plain(*best.Cost))
	}
	if floor > in.Reference.Cost+in.Reference.margin() {
		return fmt.Sprintf("%s, but the reference is %s", claim, plain(in.Reference.Cost))
	}
	return ""
}

// annotate says how the runs were made, and notes all that would otherwise be mixed into the figures in silence.
func (a *Analysis) annotate() {
	r := a.Results
	var unreferenced, late, crowded, silent int
	for _, in := range r.Instances {
		if in.Reference == nil {
			unreferenced++
		}
	}
	versions, machines, limit := map[string]bool{}, map[string]bool{}, r.Settings.TimeLimit.Seconds()
	for _, record := range r.Runs {
		versions[record.Version], machines[record.Machine.describe()] = true, true
		if limit > 0 && record.Cost != nil && record.costAt(limit) > *record.Cost {
			late++
		}
		if record.Jobs*record.Settings.Threads > record.Machine.Cores {
			crowded++
		}
		if record.Command != "" && record.Status == run.Unknown && record.StopReason == run.TimeLimit {
			silent++
		}
	}
	a.Versions, a.Machines = slices.Sorted(maps.Keys(versions)), slices.Sorted(maps.Keys(machines))
	a.Protocol = fmt.Sprintf("Instances %d, methods %d, seeds %d; %s.",
		len(r.Instances), len(r.Methods), len(r.Seeds), r.Settings.describe())

	note := func(count, of int, text string) {
		if count > 0 {
			a.Notes = append(a.Notes, fmt.Sprintf("%d of %d %s.", count, of, text))
		}
	}
	note(r.Missing, r.size(), "runs are missing: the figures cover only the rest")
	note(r.Others, r.Others+len(r.Runs), "stored runs are of other instances, methods or seeds, and are left out")
	note(unreferenced, len(r.Instances),
		"instances have no given reference, and are measured against the best cost that any run found (best-found)")
	note(late, len(r.Runs), "runs found their last plan after the time limit: it counts for the gap, but not as a hit")
	note(crowded, len(r.Runs), "runs were made with more threads at work than cores, which stretches their times")
	note(silent, len(r.Runs), "runs are of a command that printed no plan by the time limit; does it flush its output?")
	if len(versions) > 1 {
		a.Notes = append(a.Notes, fmt.Sprintf("The runs come from %d versions of uflh: %q.", len(versions), a.Versions))
	}
	if len(machines) > 1 {
		a.Notes = append(a.Notes, fmt.Sprintf(
			"The runs come from %d kinds of machine, so their times do not compare: %q.", len(machines), a.Machines))
	}
}

func plain(cost float64) string { return strconv.FormatFloat(cost, 'f', -1, 64) }
