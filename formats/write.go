package formats

import (
	"bufio"
	"fmt"
	"io"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

// Write writes the instance in a format, with every number exact. It writes
// nothing and returns an error where the format cannot keep the cost and the
// feasibility of every plan. [Choose] tells what else a format leaves out.
func Write(w io.Writer, in *instance.Instance, format Format) error {
	c, _ := codecOf(format)
	if c.write == nil {
		return fmt.Errorf("the %s format is not written: want native, json, orlib, ufllib, mosel, polynomial "+
			"or matrices", format)
	}
	out := &printer{Writer: bufio.NewWriterSize(w, 64<<10)}
	if err := c.write(out, in); err != nil {
		return fmt.Errorf("the %s format cannot hold this instance: %w", format, err)
	}
	return out.Flush()
}

// writer prints an instance, or prints nothing and says why the format cannot hold it.
type writer func(*printer, *instance.Instance) error

// onlyIf returns a writer that checks the instance first.
func onlyIf(check func(*instance.Instance) error, write func(*printer, *instance.Instance)) writer {
	return func(out *printer, in *instance.Instance) error {
		err := check(in)
		if err == nil {
			write(out, in)
		}
		return err
	}
}

// printer writes text. Its first error shows when it is flushed.
type printer struct{ *bufio.Writer }

func (p *printer) text(text string) { _, _ = p.WriteString(text) }

func (p *printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// number writes x after some text.
func (p *printer) number(before string, x float64) {
	_, _ = p.Write(scan.AppendNumber(append(p.AvailableBuffer(), before...), x))
}

// numbers writes count numbers with a separator between them.
func (p *printer) numbers(count int, separator string, number func(k int) float64) {
	for k, before := 0, ""; k < count; k, before = k+1, separator {
		p.number(before, number(k))
	}
}

// row writes the numbers on a line.
func (p *printer) row(row []float64) {
	p.numbers(len(row), " ", func(k int) float64 { return row[k] })
	p.text("\n")
}
