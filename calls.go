package uflh

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/exact"
)

// call names a function that takes [Options].
type call = string

const (
	searchCall call = "Search"
	solveCall  call = "Solve"
	splitCall  call = "Split"
	partCall   call = "SolvePart"
	mergeCall  call = "Merge"
)

// check refuses every option that a call would not use, and options that exclude each other.
func (o Options) check(c call) error {
	searching := []call{searchCall, solveCall, splitCall, partCall}
	proving := []call{solveCall, splitCall, partCall, mergeCall}
	for _, option := range []struct {
		name   string
		given  bool
		usedBy []call
	}{
		{"Method", o.Method != "" && o.Method != Both, searching},
		{"Seed", o.Seed != 0, searching},
		{"Iterations", o.Iterations != 0, []call{searchCall}},
		{"Target", o.Target != nil, []call{searchCall}},
		{"Engine", o.Engine != "", proving},
		{"Model", o.Model != "", proving},
		{"Gap", o.Gap != 0, []call{solveCall, splitCall}},
		{"Cold", o.Cold, []call{solveCall, splitCall, partCall}},
		{"Proof", o.Proof != nil, []call{solveCall, mergeCall}},
		{"ProofRules", len(o.ProofRules) > 0, []call{solveCall, mergeCall}},
		{"Checkpoint", o.Checkpoint != "", []call{solveCall}},
		{"CheckpointEvery", o.CheckpointEvery != 0, []call{solveCall, partCall}},
		{"Alternatives", o.Alternatives != 0, []call{solveCall}},
		{"WorstDistance", o.WorstDistance, []call{solveCall}},
		{"Distance", o.Distance != nil, []call{solveCall}},
	} {
		if option.given && !slices.Contains(option.usedBy, c) {
			return fmt.Errorf("the option %s is for %s, not %s", option.name, strings.Join(option.usedBy, " or "), c)
		}
	}
	return o.checkTogether(c)
}

func (o Options) checkTogether(c call) error {
	keepsWork := o.Checkpoint != "" || c != searchCall && c != solveCall
	switch {
	case o.Method.improvers() == nil:
		return fmt.Errorf("unknown method %q: use %q, %q or %q", o.Method, VNS, Tabu, Both)
	case o.TimeLimit < 0:
		return errors.New("the time limit is negative")
	case o.CheckpointEvery < 0:
		return errors.New("the time between checkpoints is negative")
	case o.Alternatives < 0 || o.Alternatives > mostAlternatives:
		return fmt.Errorf("the number of alternatives is not between 0 and %d", mostAlternatives)
	case o.Cold && o.Start != nil:
		return errors.New("a cold solve takes no start")
	case o.Cold && o.Method != "" && o.Method != Both:
		return errors.New("a cold solve makes no search, so it takes no method")
	case o.CheckpointEvery != 0 && !keepsWork:
		return errors.New("the option CheckpointEvery needs Checkpoint")
	case o.Engine == exact.HiGHS && keepsWork:
		return errors.New("checkpoints and parts need the built-in engine")
	case o.Engine == exact.HiGHS && o.Proof != nil:
		return errors.New("the option Proof needs the built-in engine")
	case len(o.ProofRules) > 0 && (o.Proof == nil || !json.Valid(o.ProofRules)):
		return errors.New("the option ProofRules must be JSON, and needs Proof")
	case o.Distance != nil && !o.WorstDistance:
		return errors.New("the option Distance needs WorstDistance")
	case o.WorstDistance && (o.Proof != nil || keepsWork || o.Alternatives > 0 || o.Start != nil || o.Cold):
		return errors.New("the worst distance takes many solves: it cannot be cold, or have a proof, " +
			"a checkpoint, alternatives or a start")
	}
	return nil
}
