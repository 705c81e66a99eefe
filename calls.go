package uflh

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"uflh/exact"
)

// call is a set of the functions that take [Options].
type call uint8

const (
	searchCall call = 1 << iota
	solveCall
	splitCall
	partCall
	mergeCall

	anyProof = solveCall | splitCall | partCall | mergeCall
)

func (c call) String() string {
	var names []string
	for k, name := range []string{"Search", "Solve", "Split", "SolvePart", "Merge"} {
		if c>>k&1 == 1 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " or ")
}

// check refuses every option that a call would not use, and options that exclude each other.
func (o Options) check(c call) error {
	for _, option := range []struct {
		name   string
		given  bool
		usedBy call
	}{
		{"Method", o.Method != "" && o.Method != Both, ^mergeCall},
		{"Seed", o.Seed != 0, ^mergeCall},
		{"Iterations", o.Iterations != 0, searchCall},
		{"Target", o.Target != nil, searchCall},
		{"Engine", o.Engine != "", anyProof},
		{"Model", o.Model != "", anyProof},
		{"Gap", o.Gap != 0, solveCall | splitCall},
		{"Cold", o.Cold, solveCall | splitCall | partCall},
		{"Proof", o.Proof != nil, solveCall | mergeCall},
		{"ProofRules", len(o.ProofRules) > 0, solveCall | mergeCall},
		{"Checkpoint", o.Checkpoint != "", solveCall},
		{"CheckpointEvery", o.CheckpointEvery != 0, solveCall | partCall},
		{"Alternatives", o.Alternatives != 0, solveCall},
		{"WorstDistance", o.WorstDistance, solveCall},
		{"Distance", o.Distance != nil, solveCall},
	} {
		if option.given && option.usedBy&c == 0 {
			return fmt.Errorf("the option %s is for %s, not %s", option.name, option.usedBy, c)
		}
	}
	return o.checkTogether(c)
}

func (o Options) checkTogether(c call) error {
	keepsWork := o.Checkpoint != "" || c&(splitCall|partCall|mergeCall) != 0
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
