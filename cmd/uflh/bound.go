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

// boundMethod is a way to compute a bound.
type boundMethod string

const (
	boundAuto       boundMethod = "auto"
	boundLP         boundMethod = "lp"
	boundLagrangian boundMethod = "lagrangian"
)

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
			choiceFlag("method", "how to compute the bound: `auto|lp|lagrangian`").or(boundAuto),
			jsonFlag(),
		}, inputFlags()),
		Action: runBound,
	}
}

func modelFlag() cli.Flag {
	return choiceFlag("model", "the formulation: `pairwise|aggregated|1|2|compact|3|classical`").or(model.Two)
}

type boundResult struct {
	Schema     int         `json:"schema"`
	Model      model.Kind  `json:"model"`
	Method     boundMethod `json:"method"`
	LowerBound *float64    `json:"lower_bound"` // null where there is no plan
	Infeasible bool        `json:"infeasible"`
	Seconds    float64     `json:"seconds"`
	Warnings   []string    `json:"warnings"`

	StopReason run.StopReason `json:"stop_reason,omitempty"` // only after a signal
}

func runBound(c *cli.Context) error {
	kind := model.Kind(c.String("model"))
	method, err := boundMethodOf(c, kind)
	if err != nil {
		return err
	}
	input, err := readInput(c.Context, c)
	if err != nil {
		return err
	}
	in := input.Instance
	if method == boundAuto {
		method = boundLP
		if nonzeros, _ := model.Measure(in, kind); nonzeros > mostLPNonzeros {
			method = boundLagrangian
			screen.Notes(c.App.ErrWriter,
				fmt.Sprintf("model %s has %d nonzeros, so the Lagrangian method stands in for its LP", kind, nonzeros))
		}
	}
	bound, err := computeBound(c.Context, in, kind, method)
	found := boundResult{
		Schema: result.Schema, Model: kind, Method: method, LowerBound: job.Finite(bound),
		Infeasible: math.IsInf(bound, 1), Seconds: clock.Elapsed().Seconds(),
		Warnings: append([]string{}, input.Warnings...),
	}
	if method == boundLagrangian && errors.Is(err, context.Canceled) { // its bound holds at every step
		found.StopReason = run.Interrupted
	} else if err != nil {
		return err
	}
	if err := found.print(c); err != nil || !found.Infeasible {
		return err
	}
	return cli.Exit(whyNoPlan(uflh.Result{Status: run.Infeasible, Obstacle: in.Obstacle()}), exitFailed)
}

// boundMethodOf chooses the method as far as it can without the instance. It
// leaves boundAuto only where either method would do.
func boundMethodOf(c *cli.Context, kind model.Kind) (boundMethod, error) {
	method := boundMethod(c.String("method"))
	hasLagrangian := kind == model.Two || kind == model.Compact
	switch {
	case method == boundLagrangian && !hasLagrangian:
		return "", fmt.Errorf("the Lagrangian method bounds model 2 only: model %s needs --method lp", kind)
	case method == boundLagrangian:
		return method, nil
	case !hasLagrangian:
		method = boundLP
	}
	_, err := highs.Load()
	if method == boundAuto && errors.Is(err, highs.ErrNotFound) {
		return boundLagrangian, nil
	}
	return method, err
}

func computeBound(ctx context.Context, in *instance.Instance, kind model.Kind, method boundMethod) (float64, error) {
	switch {
	case in.Obstacle() != "":
		return math.Inf(1), nil
	case method == boundLagrangian:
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
	} else if r.Method == boundLagrangian {
		how = "Lagrangian, which approaches the linear relaxation"
	}
	fmt.Fprintf(c.App.Writer, "lower bound  %s\nmodel        %s\nmethod       %s\nseconds      %.3f\n",
		bound, r.Model, how, r.Seconds)
	return nil
}
