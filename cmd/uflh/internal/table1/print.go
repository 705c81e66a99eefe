package table1

import (
	"fmt"
	"io"
	"text/tabwriter"
)

// Print lays the table out as the paper does.
func (t *Table) Print(out io.Writer) error {
	fmt.Fprintf(out, "Means of %d instances of %d sites and %d customers, on one thread", t.Instances, t.Size, t.Size)
	if t.HiGHS != "" {
		fmt.Fprintf(out, ", with HiGHS %s", t.HiGHS)
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(w, "\n\n\t")
	for _, column := range t.Columns {
		fmt.Fprintf(w, "%s\t", column.Name)
	}
	for k, row := range []struct {
		label, format string
		factor        float64
	}{
		{"Rows", "%.0f", 1}, {"Columns", "%.0f", 1}, {"Gap", "%.2f%%", 100},
		{"Nodes", "%.0f", 1}, {"Iterations", "%.0f", 1}, {"CPU seconds", "%.3f", 1},
	} {
		fmt.Fprintf(w, "\n%s\t", row.label)
		for _, column := range t.Columns {
			cell := "-"
			if figure := column.figures()[k]; figure != nil {
				cell = fmt.Sprintf(row.format, *figure*row.factor)
			}
			fmt.Fprintf(w, "%s\t", cell)
		}
	}
	fmt.Fprintln(w)
	return w.Flush()
}
