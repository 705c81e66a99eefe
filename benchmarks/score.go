package benchmarks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"uflh/internal/stats"
	"uflh/run"
)

// score is a run measured against its instance's reference.
type score struct {
	*Run
	reference Reference
	horizon   float64 // the time limit or, without one, the longest run on the instance

	gap            float64 // NaN without a plan
	timeToTarget   float64 // +Inf where it did not reach the reference by the horizon
	primalIntegral float64 // of the primal gap from 0 to the horizon; NaN for a failed run
}

func newScore(record *Run, reference Reference, horizon float64) score {
	s := score{Run: record, reference: reference, horizon: horizon, gap: math.NaN(), timeToTarget: math.Inf(1)}
	if record.Status == failed {
		s.primalIntegral = math.NaN()
	}
	if record.Cost != nil {
		s.gap = reference.gap(*record.Cost)
	}
	since, gap := 0.0, 1.0
	for _, step := range record.History {
		if step.Seconds > horizon {
			break
		}
		s.primalIntegral += gap * (step.Seconds - since)
		since, gap = step.Seconds, reference.primalGap(step.Cost)
		if step.Cost <= reference.target() {
			s.timeToTarget = min(s.timeToTarget, step.Seconds)
		}
	}
	s.primalIntegral += gap * (horizon - since)
	return s
}

// Figures sum up the runs of one method, on one instance or on all. A figure that
// the runs do not define is NaN. Gaps and rates are fractions, and times are seconds.
type Figures struct {
	Method string

	Runs           int
	Failed, NoPlan int // runs that failed; other runs that found no plan
	Proved         int // runs that proved their plan optimal
	Hits           int // runs that reached the reference within the time limit

	// HitRate is Hits over all runs, failed ones included, with its 95% Wilson interval.
	HitRate, HitRateLow, HitRateHigh float64
	// The cost and the gap, over the runs that found a plan.
	BestCost, BestGap, MeanGap, MedianGap, WorstGap, GapStdDev float64
	// TimesToTarget holds the time of each run's hit, in rising order, and +Inf for each miss.
	TimesToTarget []float64
	// MedianTimeToTarget is the time by which half of all runs had hit.
	MedianTimeToTarget float64
	// ExpectedTimeToTarget is the time spent by all runs, each until it hit or
	// ended, over the hits: what restarting until the first hit would take.
	ExpectedTimeToTarget float64
	// Means over the runs that did not fail.
	PrimalIntegral, Seconds float64
	// FirstPlan is when the quickest run had a plan. Horizon is the time limit or,
	// without one, the time of the longest run of any method.
	FirstPlan, Horizon float64

	scores []score
}

func summarize(method string, scores []score) Figures {
	f := Figures{Method: method, Runs: len(scores), scores: scores}
	var costs, gaps, firsts, integrals, seconds []float64
	spent := 0.0
	for _, s := range scores {
		switch s.Status {
		case failed:
			f.Failed++
		case run.Optimal:
			f.Proved++
		case run.Infeasible, run.Unknown:
			f.NoPlan++
		}
		if s.Status != failed {
			integrals, seconds = append(integrals, s.primalIntegral), append(seconds, s.Seconds)
		}
		if s.Cost != nil {
			costs, gaps, firsts = append(costs, *s.Cost), append(gaps, s.gap), append(firsts, s.History[0].Seconds)
		}
		if s.timeToTarget <= s.horizon {
			f.Hits++
		}
		spent += min(s.timeToTarget, s.horizon, s.Seconds)
		f.TimesToTarget, f.Horizon = append(f.TimesToTarget, s.timeToTarget), max(f.Horizon, s.horizon)
	}
	slices.Sort(f.TimesToTarget)
	f.HitRate = float64(f.Hits) / float64(f.Runs)
	f.HitRateLow, f.HitRateHigh = stats.Wilson(f.Hits, f.Runs)
	gap := stats.Describe(gaps)
	f.BestGap, f.MeanGap, f.MedianGap, f.WorstGap, f.GapStdDev = gap.Min, gap.Mean, gap.Median, gap.Max, gap.StdDev
	f.BestCost, f.FirstPlan = stats.Describe(costs).Min, stats.Describe(firsts).Min
	f.PrimalIntegral, f.Seconds = stats.Describe(integrals).Mean, stats.Describe(seconds).Mean
	f.MedianTimeToTarget, f.ExpectedTimeToTarget = math.NaN(), math.NaN()
	if f.Hits > 0 {
		f.ExpectedTimeToTarget = spent / float64(f.Hits)
	}
	if f.HitRate >= 0.5 {
		f.MedianTimeToTarget = stat.Quantile(0.5, stat.Empirical, f.TimesToTarget, nil)
	}
	return f
}

// PrimalGapAt returns the mean primal gap at a time, over the runs that did not fail.
func (f Figures) PrimalGapAt(seconds float64) float64 {
	total := 0.0
	for _, s := range f.scores {
		if s.Status != failed {
			total += s.reference.primalGap(s.costAt(min(seconds, s.horizon)))
		}
	}
	return total / float64(f.Runs-f.Failed)
}
