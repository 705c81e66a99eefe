package formats

import (
	"fmt"
	"math"

	"uflh/instance"
	"uflh/internal/valid"
	"uflh/pseudoboolean"
)

// polynomialOf returns the instance's polynomial, if that can be read back.
func polynomialOf(in *instance.Instance) (pseudoboolean.Polynomial, error) {
	if err := checkRules(in); err != nil {
		return pseudoboolean.Polynomial{}, err
	}
	p, err := pseudoboolean.FromInstance(in)
	for k := 0; k < len(p.Terms) && err == nil; k++ {
		err = checkReadable(p.Terms[k].Coefficient)
	}
	return p, err
}

func checkReadable(sum float64) error {
	if math.Abs(sum) > valid.MaxCost {
		return fmt.Errorf("costs add up to %g, beyond the limit of ±%g", sum, valid.MaxCost)
	}
	return nil
}

func polynomialWriter(in *instance.Instance) (func(*printer), error) {
	p, err := polynomialOf(in)
	if err != nil {
		return nil, err
	}
	names, err := quoteAll(len(p.Names), func(i int) string { return p.Names[i] })
	numbered := !labelsOf(in).siteNames
	for i := range names {
		if numbered {
			names[i] = "z" + p.Names[i]
		} else if isBareName(p.Names[i]) {
			names[i] = p.Names[i]
		}
	}
	return func(out *printer) { writePolynomial(out, p, names) }, err
}

func writePolynomial(out *printer, p pseudoboolean.Polynomial, names []string) {
	out.text("# A variable is 0 where its site is open.\nvariables")
	for _, name := range names {
		out.text(" " + name)
	}
	if p.AllowAllOnes {
		out.text("\n" + allowAllOnes)
	}
	out.text("\nminimize\n")
	for _, term := range p.Terms {
		if term.Coefficient < 0 {
			out.number("- ", -term.Coefficient)
		} else {
			out.number("+ ", term.Coefficient)
		}
		for _, i := range term.Variables {
			out.text(" ")
			out.text(names[i])
		}
		out.text("\n")
	}
	if len(p.Terms) == 0 {
		out.text("0\n")
	}
}

func matricesWriter(in *instance.Instance) (func(*printer), error) {
	p, err := polynomialOf(in)
	if err != nil {
		return nil, err
	}
	pair, err := p.Pair()
	if err != nil {
		return nil, err
	}
	return func(out *printer) {
		out.printf("rows %d\ncolumns %d %d\n", pair.Rows, len(pair.A), len(pair.B))
		out.number("constant ", pair.Constant)
		writeMatrix(out, "\nA\n", pair.A)
		writeMatrix(out, "B\n", pair.B)
	}, checkReadable(pair.Constant)
}

func writeMatrix(out *printer, heading string, columns [][]float64) {
	out.text(heading)
	for i := 0; len(columns) > 0 && i < len(columns[0]); i++ {
		out.numbers(len(columns), " ", func(j int) float64 { return columns[j][i] })
		out.text("\n")
	}
}
