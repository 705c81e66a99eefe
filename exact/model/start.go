package model

import (
	"bufio"
	"fmt"
	"io"

	"uflh/eval"
)

// WriteStart writes a feasible plan as a MIP start for the exported model, in
// MIPLIB's solution format: the objective, then each column's name and value.
func (m *Model) WriteStart(out io.Writer, plan *eval.Plan) error {
	w, values := bufio.NewWriter(out), m.Values(plan)
	fmt.Fprintf(w, "=obj= %s\n", number(plan.Cost))
	for k, name := range m.names() {
		fmt.Fprintf(w, "%s %s\n", name, number(values[k]))
	}
	if m.Program.Offset != 0 {
		fmt.Fprintf(w, "%s 1\n", constantName)
	}
	return w.Flush()
}
