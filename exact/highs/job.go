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
	events   chan event

	handle   uintptr
	reported time.Time
}

// event is news from a job for its caller.
type event struct {
	values   []float64
	progress *Progress

	last   bool
	status run.Status
	duals  []float64
	err    error
}

// send delivers an event unless the caller has gone.
func (j *job) send(e event) {
	select {
	case j.events <- e:
	case <-j.ctx.Done():
	}
}

func (j *job) solve(callback uintptr) event {
	if err := check(j.program); err != nil {
		return event{err: err}
	}
	j.relaxed = j.relaxed || !slices.Contains(j.program.Integer, true)
	j.handle = j.lib.create()
	defer j.lib.destroy(j.handle)
	if err := cmp.Or(j.setOptions(), j.passProgram(), j.listen(callback)); err != nil {
		return event{err: err}
	}
	if j.ctx.Err() != nil {
		return event{status: run.Unknown}
	}
	return j.collect(j.lib.run(j.handle))
}

func (j *job) setOptions() error {
	options := [][2]string{
		{"output_flag", "false"}, {"threads", "1"}, {"mip_rel_gap", "0"}, {"mip_abs_gap", "0"},
		{"random_seed", strconv.FormatUint(j.settings.Seed%math.MaxInt32, 10)},
	}
	if deadline, ok := j.ctx.Deadline(); ok {
		// This ends a presolve that the caller has left. It falls after the
		// deadline, so that a stopped solve always has an ended context.
		seconds := max(time.Until(deadline).Seconds(), 0) + 0.05
		options = append(options, [2]string{"time_limit", strconv.FormatFloat(seconds, 'f', 3, 64)})
	}
	for _, option := range options {
		if j.lib.setOption(j.handle, option[0], option[1]) == statusError {
			return fmt.Errorf("HiGHS refused the option %s = %s", option[0], option[1])
		}
	}
	if j.settings.Start != nil {
		for _, option := range [][2]string{
			{"mip_heuristic_effort", "0"}, {"mip_pscost_minreliable", "0"}, {"mip_allow_restart", "false"},
			{"mip_heuristic_run_feasibility_jump", "false"}, {"mip_heuristic_run_root_reduced_cost", "false"},
			{"mip_heuristic_run_rins", "false"}, {"mip_heuristic_run_rens", "false"},
		} {
			j.lib.setOption(j.handle, option[0], option[1]) // for speed alone, and older libraries lack some
		}
	}
	return nil
}

func (j *job) passProgram() error {
	p := j.program
	columns := int32(p.Columns())
	rowStart := append([]int32{0}, p.RowEnd...)
	if j.lib.passLp(j.handle, columns, int32(p.Rows()), int32(len(p.Value)), formatRowwise, senseMinimize, p.Offset,
		p.Cost, p.Lower, p.Upper, p.RowLower, p.RowUpper, rowStart, p.Column, p.Value) == statusError {
		return errors.New("HiGHS refused the program")
	}
	if j.relaxed {
		return nil
	}
	types := make([]int32, columns)
	for k, integer := range p.Integer {
		if integer {
			types[k] = typeInteger
		}
	}
	if j.lib.setIntegrality(j.handle, 0, columns-1, types) == statusError {
		return errors.New("HiGHS refused the integer columns")
	}
	if start := j.settings.Start; start != nil && j.lib.setSolution(j.handle, start, nil, nil, nil) == statusError {
		return errors.New("HiGHS refused the start")
	}
	return nil
}

// collect reads the outcome of Highs_run, which returned the code.
func (j *job) collect(code int32) event {
	status, err := statusOf(j.lib.modelStatus(j.handle))
	if err != nil || code == statusError {
		return event{err: cmp.Or(err, ErrGaveUp)}
	}
	e := event{status: status, progress: &Progress{Bound: math.Inf(-1)}}
	var primal, dual, iterations int32
	j.lib.intInfo(j.handle, "primal_solution_status", &primal)
	j.lib.intInfo(j.handle, "dual_solution_status", &dual)
	j.lib.intInfo(j.handle, "simplex_iteration_count", &iterations)
	e.progress.Iterations = int64(max(iterations, 0))
	if primal == solutionFeasible {
		e.values = make([]float64, j.program.Columns())
	}
	if dual != solutionNone && j.relaxed {
		e.duals = make([]float64, j.program.Rows())
	}
	if j.lib.getSolution(j.handle, e.values, nil, nil, e.duals) == statusError {
		return event{err: errors.New("HiGHS did not hand over its solution")}
	}
	switch {
	case e.status == Infeasible:
		e.progress.Bound = math.Inf(1)
	case j.relaxed && e.status == Optimal:
		j.lib.doubleInfo(j.handle, "objective_function_value", &e.progress.Bound)
	case e.status == Optimal:
		j.lib.doubleInfo(j.handle, "mip_dual_bound", &e.progress.Bound)
	default:
		e.progress = nil // a stop may come before HiGHS's figures mean anything
		return e
	}
	j.lib.int64Info(j.handle, "mip_node_count", &e.progress.Nodes)
	e.progress.Nodes = max(e.progress.Nodes, 0)
	return e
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
