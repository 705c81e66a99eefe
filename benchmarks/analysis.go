package benchmarks

import "math"

// Analysis holds all the figures of a campaign.
type Analysis struct {
	Results     *Results
	Methods     []Figures // over all instances, in the design's order
	Instances   []InstanceFigures
	Comparisons []Comparison

	Protocol           string   // the campaign's size and settings, as a sentence
	Versions, Machines []string // of uflh, and the kinds of machine, that made the runs

	// Errors are failed runs and contradictions, such as a plan that beats a claimed
	// optimum. Records are best known values that were beaten. Notes are what else
	// a reader of the figures must know. Each is one sentence.
	Errors, Records, Notes []string
	// Warnings are those of reading the suite's files, for the caller to fill in.
	Warnings []string
}

// InstanceFigures are the figures of one instance.
type InstanceFigures struct {
	Instance Instance
	// Reference is the suite's, or else of the kind "best-found". Its cost is NaN where
	// none was given and no run found a plan.
	Reference Reference
	Best      *Run      // the cheapest run; nil where none found a plan
	Methods   []Figures // in the design's order
}

// Analyze works out the campaign's figures from the runs that it has.
func (r *Results) Analyze() *Analysis {
	a := &Analysis{Results: r}
	runsOn := map[string][]*Run{}
	for _, record := range r.Runs {
		runsOn[record.Instance] = append(runsOn[record.Instance], record)
	}
	for _, in := range r.Instances {
		figures := r.analyzeInstance(in, runsOn[in.Name])
		a.Instances = append(a.Instances, figures)
		a.audit(figures, runsOn[in.Name])
	}
	for m, method := range r.Methods {
		var scores []score
		for _, in := range a.Instances {
			scores = append(scores, in.Methods[m].scores...)
		}
		a.Methods = append(a.Methods, summarize(method, scores))
	}
	a.Comparisons = append(a.compare("gap", func(s score) float64 { return s.gap }),
		a.compare("primal integral", func(s score) float64 { return s.primalIntegral })...)
	a.annotate()
	return a
}

func (r *Results) analyzeInstance(in Instance, runs []*Run) InstanceFigures {
	f := InstanceFigures{Instance: in, Reference: Reference{Cost: math.NaN(), Kind: bestFound}}
	horizon := r.Settings.TimeLimit.Seconds()
	for _, record := range runs {
		if record.Cost != nil && (f.Best == nil || *record.Cost < *f.Best.Cost) {
			f.Best, f.Reference.Cost = record, *record.Cost
		}
		if r.Settings.TimeLimit == 0 {
			horizon = max(horizon, record.Seconds)
		}
	}
	if in.Reference != nil {
		f.Reference = *in.Reference
	}
	for _, method := range r.Methods {
		var scores []score
		for _, record := range runs {
			if record.Method == method {
				scores = append(scores, newScore(record, f.Reference, horizon))
			}
		}
		f.Methods = append(f.Methods, summarize(method, scores))
	}
	return f
}
