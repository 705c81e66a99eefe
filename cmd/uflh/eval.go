package main

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/run"
)

func init() { register("eval", evalCommand) }

func evalCommand() *cli.Command {
	return &cli.Command{
		Usage:     "recount a plan, or check a result",
		ArgsUsage: "FILE",
		Description: `--solution recounts a result from scratch, under the ties and limits that it records,
and exits 1 naming whatever does not match. It does not repeat the proof.

Examples:
  uflh eval instance.uflp --open 1,3
  uflh eval links.csv --open "North Depot,Harbour" --report today.html
  uflh eval instance.uflp --solution best.json
  uflh eval links.csv --solution best.json --output plan.xlsx`,
		Flags: slices.Concat([]cli.Flag{
			&cli.GenericFlag{Name: "open", Value: new(nameLists), Usage: "recount the plan that opens the sites `A,B,C`"},
			&cli.StringFlag{Name: "solution", Usage: "check the JSON `RESULT` of solve, search or eval"},
		}, outputFlags(), inputFlags()),
		Action: runEval,
	}
}

func runEval(c *cli.Context) error {
	if c.IsSet("open") == c.IsSet("solution") {
		return errors.New("eval needs either --open A,B,C or --solution RESULT.json")
	}
	files, err := checkOutputs(c, "solution")
	if err != nil {
		return err
	}
	read, err := await.Until(c.Context, func() (evalInput, error) { return readForEval(c) })
	if err != nil {
		return err
	}
	in := read.Instance
	if err := checkHolds(files, read.Input); err != nil {
		return err
	}
	outcome := uflh.Result{HeuristicCost: math.Inf(1), LowerBound: math.Inf(-1), RootBound: math.Inf(-1), Gap: math.Inf(1)}
	var mismatches []string
	if read.claimed != nil {
		outcome.Plan, mismatches = checkResult(c, in, read.claimed)
	} else if outcome.Plan, outcome.Obstacle, err = recountOpen(c, in); err != nil {
		return err
	}
	doc := job.DescribePlan(read.Input, outcome.Plan)
	if outcome.Obstacle != "" {
		doc.Status, doc.Obstacle = run.Infeasible, outcome.Obstacle
	}
	doc.Rules, doc.Mismatches, outcome.Status = givenRules(c, in), mismatches, doc.Status
	switch err := files.Deliver(c.Context, doc, in, outcome, nil); {
	case err != nil:
		return err
	case len(mismatches) > 0:
		return cli.Exit(c.String("solution")+" does not match:\n  "+strings.Join(mismatches, "\n  "), exitFailed)
	case outcome.Plan == nil:
		return cli.Exit("the plan is infeasible: "+outcome.Obstacle, exitFailed)
	}
	return nil
}

// evalInput is an instance, and the result to check against it.
type evalInput struct {
	*formats.Input
	claimed *result.Document // nil without --solution
}

func readForEval(c *cli.Context) (read evalInput, err error) {
	var notes []string
	if c.IsSet("solution") {
		if read.claimed, err = readResultFile(c, "solution", result.Read); err != nil {
			return read, err
		}
		if notes, err = adoptRules(c, read.claimed.Rules); err != nil {
			return read, err
		}
		printNotes(c, notes)
	}
	if read.Input, err = readInput(c.Context, c); err != nil {
		return read, err
	}
	read.Notes = append(read.Notes, notes...)
	return read, nil
}

// recountOpen returns the plan of --open, or else the rule that it breaks.
func recountOpen(c *cli.Context, in *instance.Instance) (plan *eval.Plan, obstacle string, err error) {
	open, err := sitesOf(c, in, "open")
	if err != nil {
		return nil, "", err
	}
	plan, err = eval.Recount(in, open)
	if broken, ok := errors.AsType[*eval.InfeasibleError](err); ok {
		return nil, broken.Reason, nil
	}
	return plan, "", err
}

// checkResult recounts a result. Where it claims a bound, a descent from its plan
// tries to undercut that. The list of mismatches is never nil.
func checkResult(c *cli.Context, in *instance.Instance, claimed *result.Document) (*eval.Plan, []string) {
	plan, mismatches := claimed.Check(in)
	if plan != nil && len(mismatches) == 0 && claimed.Proof != nil && claimed.LowerBound != nil {
		rival, err := heuristics.Descent(c.Context, in, heuristics.Settings{Start: plan.Open, Threads: 1, Iterations: 1})
		if err == nil && rival.Plan != nil {
			mismatches = claimed.Refute(rival.Plan.Cost)
		}
	}
	return plan, append([]string{}, mismatches...)
}
