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

// State is a frontier as it is stored, with the records that prove what it has left behind.
type State struct {
	Open      []Subtree     `json:"open"`
	Pruned    Bound         `json:"given_up"`
	Bound     Bound         `json:"bound"`
	Plan      []int         `json:"plan"`
	Nodes     int64         `json:"nodes"`
	Work      time.Duration `json:"work"`
	Remaining time.Duration `json:"remaining"`
	Passes    []Pass        `json:"passes,omitempty"`
	NextTree  int           `json:"next_tree"`
	Records   []Segment     `json:"records,omitempty"`
}

// Subtree is a [frontier.Subtree]. A branch is twice the site's number, and 1 more if it is opened.
type Subtree struct {
	Path  []uint32 `json:"path"`
	Bound Bound    `json:"bound"`
}

// Pass is a [frontier.Pass].
type Pass struct {
	Cutoff Bound         `json:"cutoff"`
	Work   time.Duration `json:"work"`
}

// Bound is a number, or in JSON one of the strings "inf" and "-inf".
type Bound float64

// MarshalJSON implements [json.Marshaler].
func (b Bound) MarshalJSON() ([]byte, error) {
	switch x := float64(b); {
	case math.IsInf(x, 1):
		return []byte(`"inf"`), nil
	case math.IsInf(x, -1):
		return []byte(`"-inf"`), nil
	}
	return json.Marshal(float64(b))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (b *Bound) UnmarshalJSON(text []byte) error {
	switch string(text) {
	case `"inf"`:
		*b = Bound(math.Inf(1))
	case `"-inf"`:
		*b = Bound(math.Inf(-1))
	default:
		return json.Unmarshal(text, (*float64)(b))
	}
	return nil
}

// StateOf returns a frontier in its stored form.
func StateOf(f *frontier.Frontier, records []Segment) State {
	s := State{
		Open: make([]Subtree, len(f.Open)), Pruned: Bound(f.Pruned), Bound: Bound(f.Bound), Plan: f.Plan,
		Nodes: f.Nodes, Work: f.Work, Remaining: f.Remaining, NextTree: f.NextTree, Records: records,
	}
	for k, open := range f.Open {
		s.Open[k] = Subtree{make([]uint32, len(open.Path)), Bound(open.Bound)}
		for depth, branch := range open.Path {
			if s.Open[k].Path[depth] = 2 * uint32(branch.Site); branch.Open {
				s.Open[k].Path[depth]++
			}
		}
	}
	for _, pass := range f.Passes {
		s.Passes = append(s.Passes, Pass{Bound(pass.Cutoff), pass.Work})
	}
	return s
}

// Frontier is the inverse of [StateOf].
func (s State) Frontier() *frontier.Frontier {
	f := &frontier.Frontier{
		Open: make([]frontier.Subtree, len(s.Open)), Pruned: float64(s.Pruned), Bound: float64(s.Bound), Plan: s.Plan,
		Nodes: s.Nodes, Work: s.Work, Remaining: s.Remaining, NextTree: s.NextTree,
	}
	for k, open := range s.Open {
		f.Open[k].Bound = float64(open.Bound)
		for _, branch := range open.Path {
			f.Open[k].Path = append(f.Open[k].Path, trace.Branch{Site: int32(branch / 2), Open: branch%2 == 1})
		}
	}
	for _, pass := range s.Passes {
		f.Passes = append(f.Passes, frontier.Pass{Cutoff: float64(pass.Cutoff), Work: pass.Work})
	}
	return f
}

// Check returns why a state that was read cannot be one of the instance.
func (s State) Check(in *instance.Instance) error {
	if s.Open == nil || s.Nodes < 0 || s.Work < 0 || s.Remaining < 0 || s.NextTree < 1 {
		return errors.New("its open subtrees are missing, or a count is out of range")
	}
	if slices.ContainsFunc(s.Records, Segment.malformed) {
		return errors.New("its list of records is malformed")
	}
	if s.Plan != nil {
		if _, err := eval.Recount(in, s.Plan); err != nil {
			return fmt.Errorf("its plan: %w", err)
		}
	}
	return CheckPaths(in, s.Open)
}

// CheckPaths returns why some subtrees cannot be the instance's.
func CheckPaths(in *instance.Instance, open []Subtree) error {
	for k, subtree := range open {
		if len(subtree.Path) > in.Sites() || len(subtree.Path) > 0 && int(slices.Max(subtree.Path)/2) >= in.Sites() {
			return fmt.Errorf("subtree %d branches on more sites than the instance's %d", k+1, in.Sites())
		}
	}
	return nil
}

// Cheapest returns the cheapest feasible one of some plans, or nil. A nil plan is none.
func Cheapest(in *instance.Instance, plans ...[]int) (best []int) {
	least := math.Inf(1)
	for _, open := range plans {
		if open == nil || best != nil && slices.Equal(open, best) {
			continue
		}
		if plan, err := eval.Recount(in, open); err == nil && plan.Cost < least {
			best, least = open, plan.Cost
		}
	}
	return best
}
