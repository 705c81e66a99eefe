// Package solverfile writes MIP starts for other solvers, and reads their solutions back.
// Both speak of the columns of an exported model, of which yI opens the I-th site.
package solverfile

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"uflh/eval"
	"uflh/exact/model"
)

// layout is the text of a format, for package fmt. Its head may use the objective [1] and the
// number of columns [2]. A line may use its column's name [1], value [2] and number from 0 [3].
type layout struct{ head, line, tail string }

var layouts = map[string]layout{
	"miplib": {head: "=obj= %[1]s\n", line: "%[1]s %[2]g\n"}, // SCIP reads it too
	"cbc":    {head: "Stopped on iterations - objective value %[1]s\n", line: "%[3]d %[1]s %[2]g\n"},
	"gurobi": {head: "# MIP start\n# Objective value = %[1]s\n", line: "%[1]s %[2]g\n"},
	"highs": {
		head: "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %[1]s\n# Columns %[2]d\n",
		line: "%[1]s %[2]g\n",
	},
	"cplex": {
		head: `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolutions version="1.2">
 <CPLEXSolution version="1.2">
  <header problemName="uflh" solutionName="uflh" solutionIndex="0" objectiveValue="%[1]s"/>
  <variables>
`,
		line: `   <variable name="%[1]s" index="%[3]d" value="%[2]g"/>` + "\n",
		tail: "  </variables>\n </CPLEXSolution>\n</CPLEXSolutions>\n",
	},
}

// WriteStart writes a feasible plan as a MIP start, with a value for every column of the model.
// The format is miplib, cbc, gurobi, highs or cplex.
func WriteStart(out io.Writer, format string, m *model.Model, plan *eval.Plan) error {
	w, text, names := bufio.NewWriter(out), layouts[format], m.Names()
	values := append(m.Values(plan), 1) // of the column that carries the offset, if there is one
	fmt.Fprintf(w, text.head, strconv.FormatFloat(plan.Cost, 'f', -1, 64), len(names))
	for k, name := range names {
		fmt.Fprintf(w, text.line, name, values[k], k)
	}
	fmt.Fprint(w, text.tail)
	return w.Flush()
}
