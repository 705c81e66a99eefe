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

const (
	builtinColumn = "builtin"
	warmSuffix    = "-warm"
)

// ErrUnknownColumn is the error for a name that is no way to solve.
var ErrUnknownColumn = errors.New("want a model (1, 2, 3, pairwise or aggregated), a model with " + warmSuffix + ", or " + builtinColumn)

// Failure is the error of a solve that gives no proof, or another optimum than the rest.
type Failure string

func (f Failure) Error() string { return string(f) }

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
func (t *Table) AddColumn(name string) error {
	column := Column{Name: name, options: uflh.Options{Threads: 1}}
	if name != builtinColumn {
		kind, warm := strings.CutSuffix(name, warmSuffix)
		if !slices.Contains(model.Kinds(), model.Kind(kind)) {
			return ErrUnknownColumn
		}
		library, err := highs.Load()
		if err != nil {
			return err
		}
		t.HiGHS = library.Version
		column.options.Engine, column.options.Model, column.options.Cold = exact.HiGHS, kind, !warm
	}
	t.Columns = append(t.Columns, column)
	return nil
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
			return Failure(fmt.Sprintf("seed %d: columns %s and %s disagree on the optimum", seed, t.Columns[0].Name, column.Name))
		}
		solves, optimum = append(solves, solve), cost
	}
	t.Instances++
	for k := range t.Columns {
		t.Columns[k].average(solves[k], t.Instances)
	}
	return nil
}

// solve returns the figures of one solve, and the optimum.
func (c *Column) solve(ctx context.Context, in *instance.Instance) (figures Column, optimum float64, err error) {
	before := clock.CPU()
	result, err := uflh.Solve(ctx, in, c.options)
	figures.CPUSeconds = (clock.CPU() - before).Seconds()
	switch {
	case err != nil:
		return figures, 0, err
	case ctx.Err() != nil:
		return figures, 0, ctx.Err()
	case result.Status != run.Optimal:
		return figures, 0, Failure(fmt.Sprintf("column %s ended without a proof (%s)", c.Name, result.StopReason))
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

// average takes the count-th solve into the means.
func (c *Column) average(solve Column, count int) {
	if count == 1 {
		solve.Name, solve.options = c.Name, c.options
		*c = solve
		return
	}
	values := solve.figures()
	for k, mean := range c.figures() {
		if mean != nil {
			*mean += (*values[k] - *mean) / float64(count)
		}
	}
}

// figures returns the column's cells, in the order of the paper's table.
func (c *Column) figures() []*float64 {
	return []*float64{c.Rows, c.Columns, &c.Gap, &c.Nodes, c.Iterations, &c.CPUSeconds}
}
