package formats

import (
	"fmt"
	"slices"

	"uflh/formats/internal/scan"
	"uflh/internal/valid"
	"uflh/pseudoboolean"
)

// maxComplements limits the factors (1 - z) of a term, as each doubles its expansion.
const maxComplements = 3

type polynomialReader struct {
	*parser
	polynomial pseudoboolean.Polynomial
	numbers    map[string]int32 // of the variables
	declared   bool
	factors    int

	plain, complemented []int32 // of the term being read
}

// readPolynomial reads "[variables x y …] [allow_all_ones] minimize 3 - 2 x y + …".
func readPolynomial(p *parser) {
	r := polynomialReader{parser: p, numbers: map[string]int32{}}
	r.readPreamble()
	for first := true; r.OK(); first = false {
		if r.Accept('-') {
			r.readTerm(-1)
		} else if r.Accept('+') || first {
			r.readTerm(1)
		} else {
			break
		}
	}
	if r.Keyword(allowAllOnes) {
		r.polynomial.AllowAllOnes = true
	}
	if r.More() {
		r.Expected(`"+", "-" or the end of the file`)
	}
	r.noteOnce(fmt.Sprintf("each of the %d variables is a site: an open site is a variable at 0, "+
		"a closed site one at 1", len(r.numbers)))
	if !r.polynomial.AllowAllOnes {
		r.noteOnce("the variables may not all be 1; for the minimum over all values, " +
			"give --min-open 0 or write " + allowAllOnes + " in the file")
	}
	if r.OK() {
		r.keep(r.polynomial.Instance())
	}
}

func (r *polynomialReader) readPreamble() {
	for r.OK() {
		switch {
		case !r.polynomial.AllowAllOnes && r.Keyword(allowAllOnes):
			r.polynomial.AllowAllOnes = true
		case !r.declared && r.Keyword("variables"):
			r.Accept(':')
			for name, ok := r.name(); ok && r.OK(); name, ok = r.name() {
				if _, twice := r.numbers[string(name)]; twice {
					r.Failf("the variable %q is declared twice", name)
				}
				r.add(string(name))
				r.Accept(',')
			}
			r.declared = true
		case r.Keyword("maximize") || r.Keyword("maximise"):
			r.Failf("polynomials are minimised: change the sign of every term, and write \"minimize\"")
		case r.Keyword("minimize") || r.Keyword("minimise"):
			r.Accept(':')
			return
		case r.declared:
			r.Expected(`a variable or "minimize"`)
		default:
			return
		}
	}
}

// readTerm reads a coefficient and factors, of which either may be missing. A
// term goes on to a new line only by "*", or a forgotten "+" would multiply.
func (r *polynomialReader) readTerm(sign float64) {
	if r.Accept('-') { // "+ -3 x", as programs print it
		sign = -sign
	}
	coefficient, begun := r.coefficient()
	r.plain, r.complemented = r.plain[:0], r.complemented[:0]
	for ; r.OK(); begun = true {
		required := !begun || r.Accept('*')
		if !required && !r.SameLine() {
			break
		}
		if !r.readFactor() {
			if required {
				r.Expected("a term such as 3, x or 2.5 x y")
			}
			break
		}
	}
	r.admit(1 << len(r.complemented))
	for chosen := 0; chosen < 1<<len(r.complemented) && r.OK(); chosen++ {
		term := pseudoboolean.Term{Coefficient: sign * coefficient, Variables: slices.Clone(r.plain)}
		for k, i := range r.complemented {
			if chosen>>k&1 == 1 {
				term.Coefficient, term.Variables = -term.Coefficient, append(term.Variables, i)
			}
		}
		r.polynomial.Terms = append(r.polynomial.Terms, term)
	}
	if len(r.polynomial.Terms) > valid.MaxCustomers {
		r.Failf("more than %d terms", valid.MaxCustomers)
	}
}

func (r *polynomialReader) coefficient() (value float64, given bool) {
	text := r.Ahead()
	n := numberLength(text[:min(len(text), scan.MaxToken)])
	if n == 0 {
		return 1, false
	}
	r.Take(n)
	value, ok := scan.ParseNumber(text[:n])
	if !ok || n == scan.MaxToken {
		r.Failf("the coefficient %s is not a number within ±%g", scan.Quote(text[:n]), valid.MaxCost)
	}
	return value, true
}

func (r *polynomialReader) readFactor() (found bool) {
	complement := r.Accept('(')
	if complement && (!r.Accept('1') || !r.Accept('-')) {
		r.Failf(`brackets may only hold "1 - " and a variable`)
	}
	name, ok := r.name()
	switch {
	case !ok && complement:
		r.Expected("a variable")
	case !ok:
		return false
	case complement:
		r.complemented = append(r.complemented, r.variable(name))
		r.Require(')')
	default:
		r.plain = append(r.plain, r.variable(name))
	}
	if len(r.complemented) > maxComplements {
		r.Failf("a term may have at most %d factors in brackets", maxComplements)
	}
	r.factors++
	if r.factors > pseudoboolean.MaxSize {
		r.Failf("more than %d factors", pseudoboolean.MaxSize)
	}
	return true
}

// name consumes a variable's name, which is valid until the next token is read.
func (r *polynomialReader) name() (name []byte, ok bool) {
	if name, ok = r.Quoted(); ok {
		if len(name) == 0 {
			r.Failf("a variable's name is empty")
		}
		return name, true
	}
	name = r.Peek()
	if !isBareName(string(name)) {
		return nil, false
	}
	r.Take(len(name))
	return name, true
}

func (r *polynomialReader) variable(name []byte) int32 {
	number, known := r.numbers[string(name)]
	switch {
	case known:
		return number
	case r.declared:
		r.Failf("%s is not among the variables declared", scan.Quote(name))
	case looksLikeProduct(string(name)):
		r.Failf("%s looks like a product: put a blank or * between variables, or declare it after \"variables\"",
			scan.Quote(name))
	}
	return r.add(string(name))
}

func (r *polynomialReader) add(name string) int32 {
	number := int32(len(r.polynomial.Names))
	if number == valid.MaxSites {
		r.Failf("more than %d variables", valid.MaxSites)
	}
	r.numbers[name], r.polynomial.Names = number, append(r.polynomial.Names, name)
	return number
}
