package benchmarks

import (
	"math"

	"uflh/internal/stats"
	"uflh/run"
)

// Score is a run measured against its instance's reference.
type Score struct {
	Run       *Run
	Reference Reference
	// Horizon is the time limit or, without one, the longest run on the instance.
	Horizon float64

	Gap float64 // see [Reference.Gap]; NaN without a plan
	Hit bool    // it reached the reference within the time limit
	// Wait is the time to target of a hit. For a miss it is the time at which the
	// run is censored: its end where its iterations ran out, or else the horizon.
	Wait float64
	// PrimalIntegral is the integral of [Reference.PrimalGap] from 0 to the horizon,
	// in seconds. It is NaN for a failed run.
	PrimalIntegral float64
}

func score(record *Run, reference Reference, horizon float64) Score {
	s := Score{Run: record, Reference: reference, Horizon: horizon, Gap: math.NaN(), Wait: horizon}
	if record.Status == Failed {
		s.PrimalIntegral = math.NaN()
		return s
	}
	if record.Cost != nil {
		s.Gap = reference.Gap(*record.Cost)
	}
	if record.StopReason == run.IterationLimit {
		s.Wait = min(record.Seconds, horizon)
	}
	since, gap := 0.0, 1.0
	for _, step := range record.History {
		if step.Seconds > horizon || s.Hit {
			break
		}
		s.PrimalIntegral += gap * (step.Seconds - since)
		since, gap = step.Seconds, reference.PrimalGap(step.Cost)
		if step.Cost <= reference.Target() {
			s.Hit, s.Wait = true, step.Seconds
		}
	}
	s.PrimalIntegral += gap * (horizon - since)
	return s
}

// Figures sum up the runs of one method, on one instance or on all. A figure that
// the runs do not define is NaN. Gaps and rates are fractions, and times are seconds.
type Figures struct {
	Method string
	Scores []Score

	Failed, NoPlan int // runs that failed; other runs that found no plan
	Proved         int // runs that proved their plan optimal
	Hits           int

	// HitRate is Hits over all runs, failed ones included, with its 95% Wilson interval.
	HitRate, HitRateLow, HitRateHigh float64
	// The gap, over the runs that found a plan.
	BestGap, MeanGap, MedianGap, WorstGap, GapStdDev float64
	// MedianTimeToTarget is the Kaplan–Meier median, with misses censored.
	MedianTimeToTarget float64
	// ExpectedTimeToTarget is the time spent by all runs, each until it hit or
	// ended, over the hits: what restarting until the first hit would take.
	ExpectedTimeToTarget float64
	// Means over the runs that did not fail.
	PrimalIntegral, Seconds float64
}

func summarize(method string, scores []Score) Figures {
	f := Figures{Method: method, Scores: scores, ExpectedTimeToTarget: math.NaN()}
	var gaps, integrals, seconds []float64
	var waits []stats.Wait
	spent := 0.0
	for _, s := range scores {
		switch s.Run.Status {
		case Failed:
			f.Failed++
		case run.Optimal:
			f.Proved++
		case run.Infeasible, run.Unknown:
			f.NoPlan++
		}
		if s.Run.Status != Failed {
			integrals, seconds = append(integrals, s.PrimalIntegral), append(seconds, s.Run.Seconds)
		}
		if s.Run.Cost != nil {
			gaps = append(gaps, s.Gap)
		}
		if s.Hit {
			f.Hits++
		}
		spent += min(s.Wait, s.Run.Seconds)
		waits = append(waits, stats.Wait{Time: s.Wait, Censored: !s.Hit})
	}
	f.HitRate = float64(f.Hits) / float64(len(scores))
	f.HitRateLow, f.HitRateHigh = stats.Wilson(f.Hits, len(scores))
	gap := stats.Describe(gaps)
	f.BestGap, f.MeanGap, f.MedianGap, f.WorstGap, f.GapStdDev = gap.Min, gap.Mean, gap.Median, gap.Max, gap.StdDev
	f.MedianTimeToTarget = stats.MedianWait(waits)
	if f.Hits > 0 {
		f.ExpectedTimeToTarget = spent / float64(f.Hits)
	}
	f.PrimalIntegral, f.Seconds = stats.Describe(integrals).Mean, stats.Describe(seconds).Mean
	return f
}
