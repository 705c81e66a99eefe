package formats

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"uflh/formats/internal/scan"
	"uflh/instance"
)

// Write writes the instance in a format, with every number exact. It writes
// nothing and returns an error where the format cannot keep the cost and the
// feasibility of every plan. [Choose] tells what else a format leaves out.
func Write(w io.Writer, in *instance.Instance, format Format) error {
	write, err := writerOf(in, format)
	if err != nil {
		return fmt.Errorf("the %s format cannot hold this instance: %w", format, err)
	}
	out := &printer{Writer: bufio.NewWriterSize(w, 64<<10)}
	write(out)
	return out.Flush()
}

// writerOf does all that can fail, and returns what is left to do.
func writerOf(in *instance.Instance, format Format) (func(*printer), error) {
	switch format {
	case Native:
		return func(out *printer) { writeNative(out, in) }, checkPlain(in)
	case Mosel:
		return func(out *printer) { writeMosel(out, in) }, checkPlain(in)
	case ORLibrary:
		return func(out *printer) { writeORLibrary(out, in) }, checkClassical(in)
	case UflLib:
		return func(out *printer) { writeUflLib(out, in) }, checkClassical(in)
	case JSON:
		return jsonWriter(in)
	case Polynomial:
		return polynomialWriter(in)
	case Matrices:
		return matricesWriter(in)
	default:
		return nil, errors.New("only native, json, orlib, ufllib, mosel, polynomial and matrices are written")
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
