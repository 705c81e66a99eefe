package benchmarks

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"uflh/run"
)

// schema is the version of campaign.json and of each line of runs.jsonl. Adding a
// key keeps it; changing a key's meaning raises it.
const schema = 1

// maxTotal is above any plan's cost and any run's seconds, and keeps sums finite.
const maxTotal = 1e30

// failed is the status of a run that returned an error, crashed, or was wrong about a plan.
const failed run.Status = "failed"

// Settings are the limits that all runs of a campaign share. With neither a time
// limit nor iterations, each method ends by itself.
type Settings struct {
	TimeLimit  time.Duration `json:"time_limit_ns"`
	Iterations int64         `json:"iterations"` // for each thread of a search; exact engines have no such limit
	Threads    int           `json:"threads"`    // of one run; default 1
	// StopAtReference ends each run when it reaches the reference that the suite gives.
	StopAtReference bool `json:"stop_at_reference"`
}

func (s Settings) describe() string {
	var limits string
	if s.TimeLimit > 0 {
		limits = fmt.Sprintf("time limit %v, ", s.TimeLimit)
	}
	if s.Iterations > 0 {
		limits += fmt.Sprintf("iteration limit %d, ", s.Iterations)
	}
	words := fmt.Sprintf("%sthreads per run %d", cmp.Or(limits, "no limit, "), s.Threads)
	if s.StopAtReference {
		words += ", stopping at the reference"
	}
	return words
}

// Run is one method on one instance with one seed, and one line of runs.jsonl.
type Run struct {
	Schema   int      `json:"schema"`
	Instance string   `json:"instance"`
	Method   string   `json:"method"`
	Command  string   `json:"command,omitempty"` // of a method from [NewCommand]
	Seed     uint64   `json:"seed"`
	Settings Settings `json:"settings"`
	Target   *float64 `json:"target,omitempty"` // under StopAtReference, the cost that ends the run
	Checksum string   `json:"checksum"`         // see [Instance]

	Status     run.Status     `json:"status"`          // or "failed"
	Error      string         `json:"error,omitempty"` // why it failed; empty for any other run
	StopReason run.StopReason `json:"stop_reason,omitempty"`
	Cost       *float64       `json:"cost"` // recounted; nil without a plan
	LowerBound *float64       `json:"lower_bound,omitempty"`
	Seconds    float64        `json:"seconds"`
	Iterations int64          `json:"iterations"`
	Nodes      int64          `json:"nodes"`

	Version string    `json:"version"`
	Machine Machine   `json:"machine"`
	Jobs    int       `json:"jobs"` // runs that its process had going at once, at most
	Started time.Time `json:"started"`

	Open    []string      `json:"open"`    // the plan's sites, by name
	History []Improvement `json:"history"` // ends with the plan's cost
}

// Improvement is the moment at which a run found a better plan.
type Improvement struct {
	Seconds float64 `json:"seconds"`
	Cost    float64 `json:"cost"`
}

func (r *Run) name() string {
	return fmt.Sprintf("%s on %s with seed %d", r.Method, r.Instance, r.Seed)
}

// costAt returns the best cost that the run had at a time: +Inf before its first plan.
func (r *Run) costAt(seconds float64) float64 {
	cost := math.Inf(1)
	for _, step := range r.History {
		if step.Seconds > seconds {
			break
		}
		cost = step.Cost
	}
	return cost
}

// runKey is what a campaign holds exactly once.
type runKey struct {
	instance, method string
	seed             uint64
}

func (r *Run) key() runKey { return runKey{r.Instance, r.Method, r.Seed} }

func byKey(runs []*Run) map[runKey]*Run {
	held := make(map[runKey]*Run, len(runs))
	for _, record := range runs {
		held[record.key()] = record
	}
	return held
}

// check holds a stored run to what the analysis relies on.
func (r *Run) check() error {
	if err := errors.Join(checkName(r.Instance), checkName(r.Method)); err != nil {
		return err
	}
	hasPlan := r.Status == run.Optimal || r.Status == run.Feasible
	if !hasPlan && r.Status != run.Infeasible && r.Status != run.Unknown && r.Status != failed {
		return fmt.Errorf("unknown status %q", r.Status)
	}
	if hasPlan != (r.Cost != nil) || hasPlan != (len(r.History) > 0) {
		return fmt.Errorf("the cost and the history do not fit the status %s", r.Status)
	}
	last := Improvement{Cost: maxTotal}
	for _, step := range r.History {
		if step.Seconds < last.Seconds || step.Cost >= last.Cost || step.Cost < -maxTotal {
			return errors.New("the history does not improve as time goes on")
		}
		last = step
	}
	if r.Seconds < last.Seconds || r.Seconds > maxTotal || hasPlan && *r.Cost != last.Cost {
		return errors.New("the history does not end with the run's cost and within its time")
	}
	return nil
}
