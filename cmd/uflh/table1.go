package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/exact"
	"uflh/exact/highs"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/run"
)

const (
	builtinColumn = "builtin"
	warmSuffix    = "-warm"
	allColumns    = "1,2,3,1-warm,2-warm,3-warm,builtin"
)

func init() {
	register(&cli.Command{
		Name:  "table1",
		Usage: "regenerate the paper's Table 1, with warm starts and the built-in engine",
		Description: `Draws instances of the paper's family, as 'uflh generate' does, and solves each on
one thread. A column is a model solved cold by HiGHS, the same with "-warm" for a
start from the search, or "builtin". Times are CPU seconds. Model 3 takes minutes
for each instance.

Examples:
  uflh table1
  uflh table1 --columns 2,2-warm,builtin --instances 3`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "columns", Value: allColumns, Usage: "the `LIST` of columns to run"},
			&cli.IntFlag{Name: "instances", Value: 10, Usage: "average over `N` instances"},
			&cli.IntFlag{Name: "size", Value: 30, Usage: "`N` sites and as many customers"},
			&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the instances have the seeds from `N` up"},
			jsonFlag(),
		},
		Action: runTable1,
	})
}

// table1Column is a way to solve, with the means of its figures. Those that do not apply are nil.
type table1Column struct {
	Name       string   `json:"name"`
	Rows       *float64 `json:"rows"`
	Columns    *float64 `json:"columns"`
	Gap        float64  `json:"gap"` // between the optimum and the root bound
	Nodes      float64  `json:"nodes"`
	Iterations *float64 `json:"simplex_iterations"`
	CPUSeconds float64  `json:"cpu_seconds"`

	options uflh.Options
}

type table1 struct {
	Schema    int            `json:"schema"`
	Size      int            `json:"size"`
	Instances int            `json:"instances"` // that every column has solved
	Seed      uint64         `json:"seed"`
	HiGHS     string         `json:"highs_version,omitempty"`
	Columns   []table1Column `json:"columns"`
}

func runTable1(c *cli.Context) error {
	if c.Args().Present() {
		return fmt.Errorf("table1 reads no file, but %q was given", c.Args().First())
	}
	if c.Int("instances") < 1 {
		return fmt.Errorf("--instances %d: want 1 or more", c.Int("instances"))
	}
	table := table1{Schema: 1, Size: c.Int("size"), Seed: c.Uint64("seed")}
	for name := range strings.SplitSeq(c.String("columns"), ",") {
		if err := table.addColumn(strings.TrimSpace(name)); err != nil {
			return err
		}
	}
	var err error
	for err == nil && table.Instances < c.Int("instances") {
		err = table.addInstance(c.Context, c.App.ErrWriter)
	}
	switch {
	case table.Instances == 0, err != nil && c.Err() == nil:
		return err
	case c.Bool("json"):
		return printJSON(c.App.Writer, table)
	}
	return table.print(c.App.Writer)
}

func (t *table1) addColumn(name string) error {
	column := table1Column{Name: name, options: uflh.Options{Threads: 1}}
	if name != builtinColumn {
		kind, warm := strings.CutSuffix(name, warmSuffix)
		if !slices.Contains(model.Kinds(), model.Kind(kind)) {
			return fmt.Errorf("--columns %q: want a model (1, 2, 3, pairwise or aggregated), a model with %s, or %s", name, warmSuffix, builtinColumn)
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

// addInstance solves the next instance in every column. It joins the means only
// if all of them prove the same optimum.
func (t *table1) addInstance(ctx context.Context, log io.Writer) error {
	seed := t.Seed + uint64(t.Instances)
	in, err := instance.PaperRecipe(t.Size, t.Size, seed).Generate(ctx)
	if err != nil {
		return err
	}
	var solves []table1Column
	var optimum float64
	for k, column := range t.Columns {
		solve, cost, err := column.solve(ctx, in)
		if err != nil {
			return err
		}
		fmt.Fprintf(log, "seed %d, column %s: cost %s, root gap %.2f%%, %.0f nodes, %.3f CPU s\n",
			seed, column.Name, formatCost(cost), 100*solve.Gap, solve.Nodes, solve.CPUSeconds)
		if k > 0 && cost != optimum {
			return cli.Exit(fmt.Sprintf("seed %d: columns %s and %s disagree on the optimum", seed, t.Columns[0].Name, column.Name), exitFailed)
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
func (c *table1Column) solve(ctx context.Context, in *instance.Instance) (figures table1Column, optimum float64, err error) {
	before := cpuTime()
	result, err := uflh.Solve(ctx, in, c.options)
	figures.CPUSeconds = (cpuTime() - before).Seconds()
	switch {
	case err != nil:
		return figures, 0, err
	case ctx.Err() != nil:
		return figures, 0, ctx.Err()
	case result.Status != run.Optimal:
		return figures, 0, cli.Exit(fmt.Sprintf("column %s ended without a proof (%s)", c.Name, result.StopReason), exitFailed)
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
func (c *table1Column) average(solve table1Column, count int) {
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
func (c *table1Column) figures() []*float64 {
	return []*float64{c.Rows, c.Columns, &c.Gap, &c.Nodes, c.Iterations, &c.CPUSeconds}
}
