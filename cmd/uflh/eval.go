package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/cmd/uflh/internal/solverfile"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/heuristics"
	"uflh/internal/await"
	"uflh/run"
)

func evalCommand() *cli.Command {
	return &cli.Command{
		Name:      "eval",
		Usage:     "recount a plan, or check a result",
		ArgsUsage: "FILE",
		Description: `--solution recounts a result from scratch, under the ties and rules that it records,
and exits 1 naming whatever does not match. It does not repeat the proof.

Examples:
  uflh eval instance.uflp --open 1,3
  uflh eval links.csv --open "North Depot,Harbour" --report today.html
  uflh eval instance.uflp --solution best.json
  uflh eval links.csv --solution best.json --output plan.xlsx`,
		Flags: slices.Concat([]cli.Flag{
			textFlag("open", "recount the plan that opens the sites `A,B,C`"),
			textFlag("solution",
				"check the `RESULT` of solve, search or eval, or a solver's solution of an exported model"),
		}, outputFlags(), inputFlags()),
		Action: runEval,
	}
}

func runEval(c *cli.Context) error {
	if c.IsSet("open") == c.IsSet("solution") {
		return errors.New("eval needs either --open A,B,C or --solution RESULT.json")
	}
	files, err := checkOutputs(c)
	if err != nil {
		return err
	}
	e, err := await.Until(c.Context, func() (evaluation, error) { return readForEval(c) })
	if err == nil {
		err = files.CheckHolds(e.Input)
	}
	if err != nil {
		return err
	}
	outcome := job.Unbounded()
	var mismatches []string
	switch {
	case e.claimed != nil:
		outcome.Plan, mismatches = e.checkResult(c)
	case e.solved != nil:
		outcome.Plan, mismatches = e.solved.Check(e.Instance)
	default:
		if outcome.Plan, outcome.Obstacle, err = e.recountOpen(c); err != nil {
			return err
		}
	}
	doc := e.Describe(outcome.Plan)
	if outcome.Obstacle != "" {
		doc.Status, doc.Obstacle = run.Infeasible, outcome.Obstacle
	}
	doc.Mismatches, outcome.Status = mismatches, doc.Status
	err = files.Deliver(c.Context, doc, e.Input, outcome, nil)
	switch {
	case err != nil:
		return err
	case len(mismatches) > 0:
		return cli.Exit(c.String("solution")+" does not match:\n  "+strings.Join(mismatches, "\n  "), exitFailed)
	case outcome.Plan == nil:
		return cli.Exit("the plan is infeasible: "+outcome.Obstacle, exitFailed)
	}
	return nil
}

// evaluation is a problem, and what --solution holds: a result of uflh's, or another solver's solution.
type evaluation struct {
	job.Problem
	claimed *result.Document
	solved  *solverfile.Solution
}

func readForEval(c *cli.Context) (e evaluation, err error) {
	var notes []string
	if c.IsSet("solution") {
		if e.claimed, e.solved, err = readPlanFile(c, "solution", result.Read); err != nil {
			return e, err
		}
	}
	if e.claimed != nil {
		if notes, err = adoptRules(c, e.claimed.Rules); err != nil {
			return e, err
		}
		printNotes(c, notes)
	}
	if e.Problem, err = readInput(c.Context, c); err != nil {
		return e, err
	}
	e.Notes = append(e.Notes, notes...)
	return e, nil
}

// recountOpen returns the plan of --open, or else a rule that it breaks, and notes its price.
func (e evaluation) recountOpen(c *cli.Context) (plan *eval.Plan, obstacle string, err error) {
	open, err := sitesOf(c, e.Instance, "open")
	if err != nil {
		return nil, "", err
	}
	plan, err = eval.Recount(e.Instance, open)
	infeasible, ok := errors.AsType[*eval.InfeasibleError](err)
	if !ok {
		return plan, "", err
	}
	if priced, err := uflh.NewBaseline(e.Instance, open); err == nil && job.Finite(priced.Plan.Cost) != nil {
		e.Notes = append(e.Notes, fmt.Sprintf("the plan would cost %s, but breaks: %.500s",
			screen.Cost(priced.Plan.Cost), strings.Join(priced.Broken, "; ")))
		printNotes(c, e.Notes[len(e.Notes)-1:])
	}
	return nil, infeasible.Reason, nil
}

// checkResult recounts the result. Where it claims a bound on all plans, a descent from its plan
// tries to undercut that. The list of mismatches is never nil.
func (e evaluation) checkResult(c *cli.Context) (*eval.Plan, []string) {
	claimed := e.claimed
	plan, mismatches := claimed.Check(e.Instance)
	switch {
	case len(mismatches) > 0:
	case claimed.Objective == job.WorstDistance:
		travel, worst := e.Describe(plan).Travel, claimed.WorstDistance
		if travel != nil && worst != nil && math.Abs(*worst-travel.Worst) > 1e-12*travel.Worst {
			mismatches = []string{fmt.Sprintf("worst_distance: it says %g, but the recount gives %g",
				*worst, travel.Worst)}
		}
	case claimed.Proof != nil && claimed.LowerBound != nil:
		settings := heuristics.Settings{Start: plan.Open, Threads: 1, Iterations: 1}
		rival, err := heuristics.Descent(c.Context, e.Instance, settings)
		if err == nil {
			_, mismatches = claimed.Check(e.Instance, rival.Plan)
		}
	}
	if len(mismatches) == 0 {
		return plan, []string{}
	}
	return plan, append(mismatches, e.likelyCauses(c)...)
}

// likelyCauses names flags that would explain a mismatch.
func (e evaluation) likelyCauses(c *cli.Context) (causes []string) {
	claimed := e.claimed
	if claimed.Rate != nil && e.Rate != nil && *claimed.Rate != *e.Rate {
		causes = append(causes, fmt.Sprintf("it was found with --rate %g; give that again", *claimed.Rate))
	}
	firstRelease := claimed.Rules.Ties != "" && claimed.RuleValues == nil && claimed.Cost != nil
	if firstRelease && c.IsSet("max-distance") {
		causes = append(causes, "it was saved when --max-distance meant what --consider-within does; give that")
	}
	return causes
}
