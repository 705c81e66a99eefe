// Package table1 repeats the experiment of the paper's Table 1: it solves the same
// instances in several ways, and averages the figures of each.
package table1

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/exact"
	"uflh/exact/highs"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/run"
)

// ErrFailed is the error of a solve that gives no proof, or another optimum than the rest.
var ErrFailed = errors.New("the experiment failed")

// Column is a way to solve, with the means of its figures. Those that do not apply are nil.
type Column struct {
	Name       string   `json:"name"`
	Rows       *float64 `json:"rows"`
	Columns    *float64 `json:"columns"`
	Gap        float64  `json:"gap"` // between the optimum and the root bound
	Nodes      float64  `json:"nodes"`
	Iterations *float64 `json:"simplex_iterations"`
	CPUSeconds float64  `json:"cpu_seconds"`

	options uflh.Options
}

// figures returns the column's cells, in the order of the paper's table.
func (c *Column) figures() []*float64 {
	return []*float64{c.Rows, c.Columns, &c.Gap, &c.Nodes, c.Iterations, &c.CPUSeconds}
}

// Table holds the means so far.
type Table struct {
	Schema    int      `json:"schema"`
	Size      int      `json:"size"`
	Instances int      `json:"instances"` // that every column has solved
	Seed      uint64   `json:"seed"`
	HiGHS     string   `json:"highs_version,omitempty"`
	Columns   []Column `json:"columns"`
	Warnings  []string `json:"warnings"` // none, as nothing is read
}

// AddColumn adds a way to solve, before the first instance.
func (t *Table) AddColumn(name string) (err error) {
	column := Column{Name: name, options: uflh.Options{Threads: 1}}
	if name != "builtin" {
		kind, warm := strings.CutSuffix(name, "-warm")
		if !slices.Contains(model.Kinds(), model.Kind(kind)) {
			return fmt.Errorf("--columns %q: want a model, such as 2, a model with -warm, or builtin", name)
		}
		column.options.Engine, column.options.Model, column.options.Cold = exact.HiGHS, kind, !warm
		column.Rows, column.Columns, column.Iterations = new(0.0), new(0.0), new(0.0)
		t.HiGHS, err = highs.Load()
	}
	t.Columns = append(t.Columns, column)
	return err
}

// AddInstance solves the next instance in every column. It joins the means only
// if all of them prove the same optimum.
func (t *Table) AddInstance(ctx context.Context, log io.Writer) error {
	seed := t.Seed + uint64(t.Instances)
	in, err := instance.PaperRecipe(t.Size, t.Size, seed).Generate(ctx)
	if err != nil {
		return err
	}
	var solves []Column
	var optimum float64
	for k, column := range t.Columns {
		solve, cost, err := column.solve(ctx, in)
		if err != nil {
			return err
		}
		fmt.Fprintf(log, "seed %d, column %s: cost %s, root gap %.2f%%, %.0f nodes, %.3f CPU s\n",
			seed, column.Name, screen.Cost(cost), 100*solve.Gap, solve.Nodes, solve.CPUSeconds)
		if k > 0 && cost != optimum {
			return fmt.Errorf("%w: columns %s and %s disagree on the optimum",
				ErrFailed, t.Columns[0].Name, column.Name)
		}
		solves, optimum = append(solves, solve), cost
	}
	t.Instances++
	for k, solve := range solves {
		for row, mean := range t.Columns[k].figures() {
			if mean != nil {
				*mean += (*solve.figures()[row] - *mean) / float64(t.Instances)
			}
		}
	}
	return nil
}

// solve returns the figures of one solve, and the optimum.
func (c *Column) solve(ctx context.Context, in *instance.Instance) (figures Column, optimum float64, err error) {
	before := clock.CPU()
	result, err := uflh.Solve(ctx, in, c.options)
	figures.CPUSeconds = (clock.CPU() - before).Seconds()
	if err != nil || ctx.Err() != nil {
		return figures, 0, errors.Join(err, ctx.Err())
	}
	if result.Status != run.Optimal {
		return figures, 0, fmt.Errorf("%w: column %s ended without a proof (%s)", ErrFailed, c.Name, result.StopReason)
	}
	figures.Gap, figures.Nodes = run.Gap(result.Plan.Cost, result.RootBound), float64(result.Nodes)
	if c.options.Engine == exact.HiGHS {
		m, err := model.Build(ctx, in, model.Kind(c.options.Model))
		if err != nil {
			return figures, 0, err
		}
		figures.Rows, figures.Columns = new(float64(m.Program.Rows())), new(float64(m.Program.Columns()))
		figures.Iterations = new(float64(result.SimplexIterations))
	}
	return figures, result.Plan.Cost, nil
}
