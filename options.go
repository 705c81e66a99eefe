package uflh

import (
	"io"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/run"
)

// Method names a search.
type Method string

// The searches.
const (
	Both Method = "both" // VNS and tabu search in turn, sharing their best plans
	VNS  Method = "vns"
	Tabu Method = "tabu"
)

// Options control [Solve] and [Search]. The zero value works, and a call refuses any option
// that it would not use.
type Options struct {
	Method    Method        // default Both
	Seed      uint64        // 0 is a seed like any other
	Threads   int           // 0 for all cores
	TimeLimit time.Duration // 0 for none
	Start     []int         // a feasible plan to begin from; the result is never worse
	Progress  run.Observer

	NoConflict bool // leave [Result.Conflict] empty, and spare the solves that find it

	// For Search only. With neither TimeLimit nor Iterations, a search ends by itself.
	Iterations int64    // for each thread
	Target     *float64 // stop at a plan that costs this or less

	// For Solve only.
	Engine exact.Engine // default exact.Builtin
	Model  string       // the formulation that HiGHS solves; default "2"
	Gap    float64      // stop at this relative gap
	Cold   bool         // no search: the engine begins without a plan

	// Alternatives asks for so many next-best plans, up to 1,000. The built-in engine finds them,
	// and Proof and Checkpoint speak of the best plan alone.
	Alternatives int

	// WorstDistance seeks the plan whose longest trip is shortest, and of those the cheapest.
	// Distance measures the trips that [instance.Instance.Distance] does not know.
	WorstDistance bool
	Distance      func(customer, site int) float64

	// Proof, if set, receives a proof of the result for [Verify], as the built-in engine
	// works. If writing fails, Solve stops and returns its result with the error.
	Proof io.Writer
	// ProofRules may hold a result's rules, as JSON, for "uflh verify" to apply to the
	// instance's file. [Verify] takes the instance as it is given.
	ProofRules []byte

	// Checkpoint, if set, names a file in which the built-in engine saves its open work, at
	// intervals and however the solve ends. Where the file exists, Solve goes on from it. One
	// that is damaged, or for another instance or rules, is refused and left as it is. If
	// saving fails, Solve stops and returns its result with the error.
	Checkpoint      string
	CheckpointEvery time.Duration // default one minute
}

// Result is the outcome of [Solve] or [Search].
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status
	StopReason run.StopReason
	Obstacle   string // for an infeasible instance, what makes it so, where that is known
	Elapsed    time.Duration
	Iterations int64 // of the search, over all threads

	HeuristicCost float64 // of the search's best plan; +Inf where there was none
	LowerBound    float64 // no plan is cheaper; -Inf from Search
	RootBound     float64 // the model's LP bound, as far as it was computed; else -Inf
	Gap           float64 // see [run.Gap]
	Nodes         int64   // over all the runs of a checkpoint or a split
	Done          float64 // an estimate of the share of the proof that is made, from 0 to 1

	// Conflict names rules of an infeasible instance that cannot all hold. It is empty where
	// the lists alone leave no plan. ConflictMinimal says that none can be left out, which
	// is so unless the run was stopped first.
	Conflict        []string
	ConflictMinimal bool

	// Alternatives are the next-best plans, in rising cost. A plan with an idle site that
	// the rules would let close is none.
	Alternatives []Alternative

	// WorstDistance is the longest trip of a served customer, where the options ask for it, and
	// no plan's is shorter than WorstBound. Until the two meet, Gap is theirs and LowerBound is
	// -Inf. From then on, both speak of the plans with that longest trip.
	WorstDistance, WorstBound float64

	// From HiGHS only.
	SimplexIterations int64
	StartAccepted     bool // HiGHS held the search's plan as its incumbent
	// ConfirmedByBuiltin says that HiGHS's answer was no proof, as when the costs
	// are finer than its tolerances, and that the built-in engine took over.
	ConfirmedByBuiltin bool
}

// Alternative is one of the next-best plans.
type Alternative struct {
	Plan       *eval.Plan
	Status     run.Status // optimal: no plan is cheaper, but for those before it
	LowerBound float64    // on all plans but those before it
}
