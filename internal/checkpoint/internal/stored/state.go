package stored

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/frontier"
	"uflh/internal/trace"
)

// State is a frontier as it is stored, with the records that prove what it has pruned.
type State struct {
	Open      []Subtree       `json:"open"`
	Pruned    Bound           `json:"given_up"`
	Bound     Bound           `json:"bound"`
	Plan      []int           `json:"plan"`
	Nodes     int64           `json:"nodes"`
	Work      time.Duration   `json:"work"`
	Remaining time.Duration   `json:"remaining"`
	Passes    []frontier.Pass `json:"passes,omitempty"`
	NextTree  int             `json:"next_tree"`
	Records   []Segment       `json:"records,omitempty"`

	Fingerprint string `json:"fingerprint,omitempty"` // of the frontier; the first release wrote none
}

// Subtree is a [frontier.Subtree], with each branch as its [trace.Branch.Code].
type Subtree struct {
	Path  []uint32 `json:"path"`
	Bound Bound    `json:"bound"`
}

// Bound is a number, or in JSON one of the strings "inf" and "-inf".
type Bound float64

var infinities = map[string]Bound{`"inf"`: Bound(math.Inf(1)), `"-inf"`: Bound(math.Inf(-1))}

// MarshalJSON implements [json.Marshaler].
func (b Bound) MarshalJSON() ([]byte, error) {
	for text, infinity := range infinities {
		if b == infinity {
			return []byte(text), nil
		}
	}
	return json.Marshal(float64(b))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (b *Bound) UnmarshalJSON(text []byte) error {
	if infinity, ok := infinities[string(text)]; ok {
		*b = infinity
		return nil
	}
	return json.Unmarshal(text, (*float64)(b))
}

// convert returns what f makes of each item. It is never nil.
func convert[From, To any](items []From, f func(From) To) []To {
	out := make([]To, len(items))
	for k, item := range items {
		out[k] = f(item)
	}
	return out
}

// StateOf returns a frontier in its stored form.
func StateOf(f *frontier.Frontier, records []Segment) State {
	subtree := func(s frontier.Subtree) Subtree { return Subtree{convert(s.Path, trace.Branch.Code), Bound(s.Bound)} }
	return State{
		Open: convert(f.Open, subtree), Pruned: Bound(f.Pruned), Bound: Bound(f.Bound), Plan: f.Plan,
		Nodes: f.Nodes, Work: f.Work, Remaining: f.Remaining, NextTree: f.NextTree,
		Passes: f.Passes, Records: records, Fingerprint: f.Fingerprint(),
	}
}

// Frontier is the inverse of [StateOf].
func (s State) Frontier() *frontier.Frontier {
	subtree := func(s Subtree) frontier.Subtree {
		return frontier.Subtree{Path: convert(s.Path, trace.BranchOf), Bound: float64(s.Bound)}
	}
	return &frontier.Frontier{
		Open: convert(s.Open, subtree), Pruned: float64(s.Pruned), Bound: float64(s.Bound), Plan: s.Plan,
		Nodes: s.Nodes, Work: s.Work, Remaining: s.Remaining, NextTree: s.NextTree, Passes: s.Passes,
	}
}

// Check returns why a state that was read cannot be one that the engine has saved for the instance.
func (s State) Check(in *instance.Instance) error {
	astray := func(subtree Subtree) bool {
		return len(subtree.Path) > in.Sites() || len(subtree.Path) > 0 && int(slices.Max(subtree.Path)/2) >= in.Sites()
	}
	switch {
	case s.Open == nil || s.Nodes < 0 || s.Work < 0 || s.Remaining < 0 || s.NextTree < 1:
		return errors.New("its open subtrees are missing, or a count is out of range")
	case slices.ContainsFunc(s.Records, Segment.malformed):
		return errors.New("its list of records is malformed")
	case slices.ContainsFunc(s.Open, astray):
		return fmt.Errorf("a subtree branches on more sites than the instance's %d", in.Sites())
	case s.Fingerprint != "" && s.Fingerprint != s.Frontier().Fingerprint():
		return errors.New("its subtrees and bounds are not those that were saved, so they may not cover every plan")
	case s.Plan == nil:
		return nil
	}
	if _, err := eval.Recount(in, s.Plan); err != nil {
		return fmt.Errorf("its plan: %w", err)
	}
	return nil
}

// Cheapest returns the cheapest feasible one of some plans, and its cost. A nil plan is none.
func Cheapest(in *instance.Instance, plans ...[]int) (best []int, least float64) {
	least = math.Inf(1)
	for _, open := range plans {
		if open == nil || best != nil && slices.Equal(open, best) {
			continue
		}
		if plan, err := eval.Recount(in, open); err == nil && plan.Cost < least {
			best, least = open, plan.Cost
		}
	}
	return best, least
}
