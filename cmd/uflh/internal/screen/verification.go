package screen

import (
	"encoding/json"
	"fmt"

	"uflh/formats/result"
	"uflh/internal/spell"
	"uflh/run"
)

// Verification is the outcome of checking a proof. A nil number is null in JSON.
type Verification struct {
	Schema     int          `json:"schema"`
	Verified   bool         `json:"verified"`
	Reason     string       `json:"reason,omitempty"` // for a refusal
	Status     run.Status   `json:"status"`
	Cost       *float64     `json:"cost"`
	LowerBound *float64     `json:"lower_bound"`
	Tolerance  *float64     `json:"tolerance"`
	Leaves     int64        `json:"leaves"`
	Rules      result.Rules `json:"rules"`
	Notes      result.Texts `json:"notes"`
	Warnings   result.Texts `json:"warnings"`
	Open       result.Texts `json:"open"`
	Sites      int          `json:"-"`
}

// Summary words it for people.
func (v Verification) Summary() string {
	s := new(sheet)
	if !v.Verified {
		s.line("verified", "NO")
		return s.String()
	}
	s.line("verified", "yes, from "+spell.Count(v.Leaves, "leaf record"))
	s.line("status", string(v.Status))
	if v.Cost != nil {
		s.line("cost", Cost(*v.Cost))
		gap := run.Gap(*v.Cost, *v.LowerBound)
		if v.Status == run.Optimal {
			gap = 0 // within the tolerance
		}
		s.line("lower bound", Cost(*v.LowerBound)+gapText(&gap))
		s.someOf("open", v.Open, v.Sites, "site")
	} else if v.LowerBound != nil {
		s.line("lower bound", Cost(*v.LowerBound))
	}
	if *v.Tolerance == 0 {
		s.line("tolerance", "none")
	} else {
		s.line("tolerance", fmt.Sprintf("%.2g, as the costs have no coarser unit", *v.Tolerance))
	}
	if v.Rules.Capacities == "ignore" {
		s.line("capacities", "IGNORED: the proof is of the problem without them")
	}
	if rules, err := json.Marshal(v.Rules); err == nil {
		s.line("rules", Printable(string(rules)))
	}
	return s.String()
}
