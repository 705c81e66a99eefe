package result

import (
	"uflh/eval"
	"uflh/run"
)

// Baseline sets today's plan beside a result's. Today's plan may break rules.
type Baseline struct {
	Open   Texts    `json:"open"`
	Cost   *float64 `json:"cost"`   // nil where a customer who must be served has no site
	Broken Texts    `json:"broken"` // the names of the rules that it breaks
	Travel *Travel  `json:"travel,omitempty"`

	// The way from it to the result's plan. These are nil where the result has none.
	Saving         *float64 `json:"saving"`
	Opened         Texts    `json:"opened"`
	Closed         Texts    `json:"closed"`
	CustomersMoved *int     `json:"customers_moved"`

	// Plan has the customers' sites, for tables and pages. Its cost is +Inf where Cost is nil.
	Plan *eval.Plan `json:"-"`
}

// Alternative is one of the next-best plans.
type Alternative struct {
	Open       Texts      `json:"open"`
	Cost       float64    `json:"cost"`
	Status     run.Status `json:"status"`      // optimal: no plan is cheaper, but for those before it
	LowerBound *float64   `json:"lower_bound"` // on all plans but those before it
}
