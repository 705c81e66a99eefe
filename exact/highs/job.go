package highs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"uflh/exact/mip"
	"uflh/run"
)

// job is one solve. Its methods run on HiGHS's thread.
type job struct {
	lib      *library
	ctx      context.Context
	program  *mip.Program
	settings Settings
	relaxed  bool

	news chan Result // for the caller, with Values only where they are new; closed at the end
	err  error       // the first; the caller may read it once news is closed

	handle   uintptr
	state    Result // as last sent, but for its Values
	reported time.Time
}

// send delivers the state and a better solution, which may be nil, unless the caller has gone.
func (j *job) send(values []float64) {
	news := j.state
	news.Values = values
	select {
	case j.news <- news:
	case <-j.ctx.Done():
	}
}

// need notes an error if the code of a call says that HiGHS refused something.
func (j *job) need(code int32, what string) {
	if code == statusError && j.err == nil {
		j.err = errors.New("HiGHS refused " + what)
	}
}

func (j *job) solve(callback uintptr) {
	defer close(j.news)
	j.err = check(j.program)
	if j.err != nil {
		return
	}
	j.handle = j.lib.create()
	defer j.lib.destroy(j.handle)
	j.setOptions()
	j.passProgram()
	j.listen(callback)
	if j.err == nil && j.ctx.Err() == nil {
		j.collect(j.lib.run(j.handle))
	}
}

func (j *job) setOptions() {
	set := func(name, value string) { j.need(j.lib.setOption(j.handle, name, value), "the option "+name) }
	set("output_flag", "false")
	set("threads", "1")
	set("mip_rel_gap", "0")
	set("mip_abs_gap", "0")
	set("random_seed", strconv.FormatUint(j.settings.Seed%math.MaxInt32, 10))
	if deadline, ok := j.ctx.Deadline(); ok {
		// This ends a presolve that the caller has left. It falls after the
		// deadline, so that a stopped solve always has an ended context.
		seconds := max(time.Until(deadline).Seconds(), 0) + 0.05
		set("time_limit", fmt.Sprintf("%.3f", seconds))
	}
	if j.settings.Start != nil {
		for name, value := range map[string]string{
			"mip_heuristic_effort": "0", "mip_pscost_minreliable": "0", "mip_allow_restart": "false",
			"mip_heuristic_run_feasibility_jump": "false", "mip_heuristic_run_root_reduced_cost": "false",
			"mip_heuristic_run_rins": "false", "mip_heuristic_run_rens": "false",
		} {
			j.lib.setOption(j.handle, name, value) // for speed alone, and older libraries lack some
		}
	}
}

func (j *job) passProgram() {
	p := j.program
	columns := int32(p.Columns())
	rowStart := append([]int32{0}, p.RowEnd...)
	j.need(j.lib.passLp(j.handle, columns, int32(p.Rows()), int32(len(p.Value)), formatRowwise, senseMinimize, p.Offset,
		p.Cost, p.Lower, p.Upper, p.RowLower, p.RowUpper, rowStart, p.Column, p.Value), "the program")
	if j.relaxed || j.err != nil {
		return
	}
	types := make([]int32, columns)
	for k, integer := range p.Integer {
		if integer {
			types[k] = typeInteger
		}
	}
	j.need(j.lib.setIntegrality(j.handle, 0, columns-1, types), "the integer columns")
	if j.settings.Start != nil {
		j.need(j.lib.setSolution(j.handle, j.settings.Start, nil, nil, nil), "the start")
	}
}

// collect sends the outcome of Highs_run, which returned the code.
func (j *job) collect(code int32) {
	j.state.Status, j.err = statusOf(j.lib.modelStatus(j.handle))
	if j.err != nil || code == statusError {
		j.err = cmp.Or(j.err, ErrGaveUp)
		return
	}
	var primal, dual int32
	var values []float64
	j.lib.intInfo(j.handle, "primal_solution_status", &primal)
	j.lib.intInfo(j.handle, "dual_solution_status", &dual)
	if primal == solutionFeasible {
		values = make([]float64, j.program.Columns())
	}
	if dual != solutionNone && j.relaxed {
		j.state.Duals = make([]float64, j.program.Rows())
	}
	j.need(j.lib.getSolution(j.handle, values, nil, nil, j.state.Duals), "to hand over its solution")
	if j.state.Status != run.Unknown { // a stop may come before HiGHS's figures mean anything
		j.readFigures()
	}
	if j.err == nil {
		j.send(values)
	}
}

func (j *job) readFigures() {
	bound, nodes, iterations := math.Inf(-1), int64(0), int32(0)
	switch {
	case j.state.Status == Infeasible:
		bound = math.Inf(1)
	case j.relaxed:
		j.lib.doubleInfo(j.handle, "objective_function_value", &bound)
	default:
		j.lib.doubleInfo(j.handle, "mip_dual_bound", &bound)
	}
	j.lib.int64Info(j.handle, "mip_node_count", &nodes)
	j.lib.intInfo(j.handle, "simplex_iteration_count", &iterations)
	j.state.Bound, j.state.Nodes, j.state.Iterations = bound, max(nodes, 0), int64(max(iterations, 0))
}

// statusOf translates a model status of HiGHS.
func statusOf(code int32) (run.Status, error) {
	switch code {
	case modelOptimal:
		return Optimal, nil
	case modelInfeasible:
		return Infeasible, nil
	case modelTimeLimit, modelInterrupt, modelHighsInterrupt:
		return run.Unknown, nil
	}
	return "", fmt.Errorf("%w with the HighsModelStatus %d", ErrGaveUp, code)
}

// check reports a program whose parts do not fit together, for which HiGHS would read past their ends.
func check(p *mip.Program) error {
	n, rows, terms := p.Columns(), p.Rows(), len(p.Column)
	switch {
	case n == 0:
		return errors.New("the program has no columns")
	case max(n, rows, terms) > math.MaxInt32:
		return errors.New("the program is too large for 32-bit indices")
	case len(p.Lower) != n || len(p.Upper) != n || len(p.Integer) != n:
		return fmt.Errorf("the program has %d costs but not as many bounds and types", n)
	case len(p.RowLower) != rows || len(p.RowUpper) != rows:
		return fmt.Errorf("the program has %d rows but not as many limits", rows)
	case len(p.Value) != terms || !slices.IsSorted(p.RowEnd) ||
		rows == 0 && terms > 0 || rows > 0 && (p.RowEnd[0] < 0 || int(p.RowEnd[rows-1]) != terms):
		return errors.New("the program's rows do not cover its terms")
	case slices.ContainsFunc(p.Column, func(k int32) bool { return k < 0 || int(k) >= n }):
		return errors.New("a row of the program holds a column that does not exist")
	}
	for _, numbers := range [][]float64{{p.Offset}, p.Cost, p.Lower, p.Upper, p.RowLower, p.RowUpper, p.Value} {
		if slices.ContainsFunc(numbers, math.IsNaN) {
			return errors.New("the program holds a NaN")
		}
	}
	return nil
}
