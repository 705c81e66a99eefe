package formats

import (
	"cmp"
	"strings"

	"uflh/instance"
	"uflh/internal/valid"
	"uflh/pseudoboolean"
)

// polynomialOf returns the instance's polynomial, if that can be read back.
func polynomialOf(in *instance.Instance) (pseudoboolean.Polynomial, error) {
	p, err := pseudoboolean.FromInstance(in)
	for _, term := range p.Terms {
		err = cmp.Or(err, valid.Cost("a sum of costs", &term.Coefficient))
	}
	return p, err
}

func writePolynomial(out *printer, in *instance.Instance) error {
	p, err := polynomialOf(in)
	names, errNames := quoteAll(len(p.Names), func(i int) string { return p.Names[i] })
	if err := cmp.Or(err, errNames); err != nil {
		return err
	}
	numbered := !labelsOf(in).siteNames
	for i, name := range p.Names {
		if numbered {
			names[i] = "z" + name
		} else if isBareName(name) {
			names[i] = name
		}
	}
	out.printf("# A variable is 0 where its site is open.\nvariables %s\n", strings.Join(names, " "))
	if p.AllowAllOnes {
		out.text(allowAllOnes + "\n")
	}
	out.text("minimize\n")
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
	return nil
}

func writeMatrices(out *printer, in *instance.Instance) error {
	p, err := polynomialOf(in)
	pair, errPair := p.Pair()
	if err := cmp.Or(err, errPair, valid.Cost("a sum of costs", &pair.Constant)); err != nil {
		return err
	}
	out.printf("rows %d\ncolumns %d %d\n", pair.Rows, len(pair.A), len(pair.B))
	out.number("constant ", pair.Constant)
	writeMatrix(out, "\nA\n", pair.A)
	writeMatrix(out, "B\n", pair.B)
	return nil
}

func writeMatrix(out *printer, heading string, columns [][]float64) {
	out.text(heading)
	for i := 0; len(columns) > 0 && i < len(columns[0]); i++ {
		out.numbers(len(columns), " ", func(j int) float64 { return columns[j][i] })
		out.text("\n")
	}
}
