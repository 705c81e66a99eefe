package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/exact"
	"uflh/exact/branch"
	"uflh/exact/highs"
	"uflh/exact/model"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/run"
)

// lagrangian is the --method that needs no HiGHS.
const lagrangian = "lagrangian"

// mostLPNonzeros is the size above which the Lagrangian method is the default. Model 2
// has it at about 125 sites by 125 customers.
const mostLPNonzeros = 1_000_000

func boundCommand() *cli.Command {
	return &cli.Command{
		Name:      "bound",
		Usage:     "compute the LP lower bound of a formulation",
		ArgsUsage: "FILE",
		Description: `HiGHS solves the linear relaxation. Model 2's bound can also be approached from below
by the Lagrangian method, which needs no HiGHS and takes any size. That is the
default where HiGHS is not installed or the model has over a million nonzeros.

Examples:
  uflh bound instance.uflp
  uflh bound instance.uflp --model 3 --json
  uflh bound big.uflp --method lagrangian`,
		Flags: slices.Concat([]cli.Flag{
			modelFlag(),
			choiceFlag("method", "how to compute the bound: `auto|lp|lagrangian`").or("auto"),
			jsonFlag(),
		}, inputFlags()),
		Action: runBound,
	}
}

func modelFlag() cli.Flag {
	return choiceFlag("model", "the formulation: `pairwise|aggregated|1|2|compact|3|classical`").or(model.Two)
}

type boundResult struct {
	Schema     int        `json:"schema"`
	Model      model.Kind `json:"model"`
	Method     string     `json:"method"`
	LowerBound *float64   `json:"lower_bound"` // null where there is no plan
	Infeasible bool       `json:"infeasible"`
	Seconds    float64    `json:"seconds"`
	Warnings   []string   `json:"warnings"`

	StopReason run.StopReason `json:"stop_reason,omitempty"` // only after a signal
}

func runBound(c *cli.Context) error {
	kind, method := model.Kind(c.String("model")), c.String("method")
	hasLagrangian := kind == model.Two || kind == model.Compact
	if method == lagrangian && !hasLagrangian {
		return fmt.Errorf("the Lagrangian method bounds model 2 only: model %s needs --method lp", kind)
	}
	input, err := readInput(c.Context, c)
	if err != nil {
		return err
	}
	in := input.Instance
	if method == lagrangian || method == "auto" && hasLagrangian && lpIsOutOfReach(c, in, kind) {
		method = lagrangian
	} else {
		method = "lp"
	}
	bound, err := computeBound(c.Context, in, kind, method)
	found := boundResult{
		Schema: result.Schema, Model: kind, Method: method, LowerBound: job.Finite(bound),
		Infeasible: math.IsInf(bound, 1), Seconds: clock.Elapsed().Seconds(),
		Warnings: append([]string{}, input.Warnings...),
	}
	if method == lagrangian && errors.Is(err, context.Canceled) { // its bound holds at every step
		found.StopReason = run.Interrupted
	} else if err != nil {
		return err
	}
	if err := found.print(c); err != nil || !found.Infeasible {
		return err
	}
	return cli.Exit(whyNoPlan(uflh.Result{Status: run.Infeasible, Obstacle: in.Obstacle()}), exitFailed)
}

// lpIsOutOfReach reports that HiGHS is not installed, or that the model is large.
func lpIsOutOfReach(c *cli.Context, in *instance.Instance, kind model.Kind) bool {
	if _, err := highs.Load(); err != nil {
		return errors.Is(err, highs.ErrNotFound) // any other error is for the LP to give
	}
	nonzeros, _ := model.Measure(in, kind)
	if nonzeros > mostLPNonzeros {
		screen.Notes(c.App.ErrWriter,
			fmt.Sprintf("model %s has %d nonzeros, so the Lagrangian method stands in for its LP", kind, nonzeros))
	}
	return nonzeros > mostLPNonzeros
}

func computeBound(ctx context.Context, in *instance.Instance, kind model.Kind, method string) (float64, error) {
	switch {
	case in.Obstacle() != "":
		return math.Inf(1), nil
	case method == lagrangian:
		return branch.RootBound(ctx, in)
	}
	if nonzeros, err := model.Measure(in, kind); err != nil && nonzeros > 0 {
		return 0, fmt.Errorf("%w; --model 2 --method lagrangian takes any size", err)
	}
	return exact.LPBound(ctx, in, kind)
}

func (r boundResult) print(c *cli.Context) error {
	if c.Bool("json") {
		return screen.JSON(c.App.Writer, r)
	}
	bound, how := "none", "the linear relaxation, solved by HiGHS"
	if r.LowerBound != nil {
		bound = screen.Cost(*r.LowerBound)
	}
	if r.StopReason == run.Interrupted {
		how = "Lagrangian, interrupted before it converged"
	} else if r.Method == lagrangian {
		how = "Lagrangian, which approaches the linear relaxation"
	}
	fmt.Fprintf(c.App.Writer, "lower bound  %s\nmodel        %s\nmethod       %s\nseconds      %.3f\n",
		bound, r.Model, how, r.Seconds)
	return nil
}
