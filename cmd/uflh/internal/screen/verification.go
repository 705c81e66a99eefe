package screen

import (
	"encoding/json"
	"fmt"
	"strings"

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
	var out strings.Builder
	line := labelled(&out)
	if !v.Verified {
		line("verified", "NO")
		return out.String()
	}
	line("verified", "yes, from "+spell.Count(v.Leaves, "leaf record"))
	line("status", string(v.Status))
	if v.Cost != nil {
		line("cost", Cost(*v.Cost))
		gap := run.Gap(*v.Cost, *v.LowerBound)
		if v.Status == run.Optimal {
			gap = 0 // within the tolerance
		}
		line("lower bound", fmt.Sprintf("%s (gap %s)", Cost(*v.LowerBound), formatGap(gap)))
		line("open", nameLines(v.Open, v.Sites, "site"))
	} else if v.LowerBound != nil {
		line("lower bound", Cost(*v.LowerBound))
	}
	if *v.Tolerance == 0 {
		line("tolerance", "none")
	} else {
		line("tolerance", fmt.Sprintf("%.2g, as the costs have no coarser unit", *v.Tolerance))
	}
	if v.Rules.Capacities == "ignore" {
		line("capacities", "IGNORED: the proof is of the problem without them")
	}
	if rules, err := json.Marshal(v.Rules); err == nil {
		line("rules", Printable(string(rules)))
	}
	return out.String()
}
