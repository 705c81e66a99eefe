package solverfile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// In plain text, solvers write the objective near the top, and then a line for each column, on which
// the first number after its name is its value:
//
//	MIPLIB  =obj= 17                         y3 1
//	SCIP    objective value: 17              y3 1 (obj:4)
//	CBC     Optimal - objective value 17     2 y3 1 4
//	HiGHS   Objective 17                     y3 1
//	Gurobi  # Objective value = 17           y3 1
//	GLPK    Objective: cost = 17 (MINimum)   3 y3 * 1 0 1
//
// Some leave out the columns that are 0. HiGHS's "pretty" style alone has the name last:
// number, bounds, value, type and name.
const (
	objectivePattern = `(?i)(?:^=obj=|objective(?: value)?(?:: +cost)? *[:=]?)\s+(\S+)`
	columnPattern    = `^(?:y(\d+)|x(\d+)_(\d+)|u(\d+))$`
	// noSolutionPattern is a status that comes with no plan, or with values that are none.
	noSolutionPattern = `(?i)^=infeas=|\binfeasible\b|no (?:integer )?solution|INTEGER (?:EMPTY|UNDEFINED)`
	signPattern       = `(?im)\bobjective\b|^=obj=|^=infeas=|^(?:model|solution) status|<CPLEXSolution|^y\d+ +[-\d]|` +
		`Upper +Primal`
)

// Recognizes reports whether a text begins as a solver's solution does. It consumes nothing.
func Recognizes(text *bufio.Reader) bool {
	head, _ := text.Peek(1024)                               // an error comes again to whoever reads on
	if bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) { // Gurobi's, or else a result of uflh's
		return regexp.MustCompile(`^\s*\{\s*"SolutionInfo"`).Match(head)
	}
	return regexp.MustCompile(signPattern).Match(head)
}

// Read reads a solution, or a start, of an exported model. The name is for errors.
func Read(text *bufio.Reader, name string) (*Solution, error) {
	r := reader{column: regexp.MustCompile(columnPattern), valued: map[int]bool{}}
	head, _ := text.Peek(1024)
	var err error
	switch head := bytes.TrimSpace(head); {
	case bytes.HasPrefix(head, []byte("<")):
		err = r.readXML(text)
	case bytes.HasPrefix(head, []byte("{")):
		err = r.readJSON(text)
	default:
		err = r.readLines(text)
	}
	if err == nil && r.sites == 0 && r.customers == 0 {
		err = errors.New("it gives no value to a column, such as y1, of a model from 'uflh export'")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &r.Solution, nil
}

type reader struct {
	Solution
	column *regexp.Regexp
	valued map[int]bool // the sites whose y has been read
}

func (r *reader) readLines(text io.Reader) error {
	objective, noSolution := regexp.MustCompile(objectivePattern), regexp.MustCompile(noSolutionPattern)
	lines, number := bufio.NewScanner(text), 1
	for ; lines.Scan(); number++ {
		line := lines.Text()
		if strings.HasPrefix(line, "# Rows") { // HiGHS goes on to name the columns again, with their duals
			break
		}
		fields := slices.DeleteFunc(strings.Fields(line), func(field string) bool { return field == "*" })
		var err error
		switch k := slices.IndexFunc(fields, r.column.MatchString); {
		case k >= 0 && slices.ContainsFunc(fields[k+1:], r.column.MatchString):
			err = errors.New("it names several columns, and each needs a line of its own")
		case k == 5 && len(fields) == 6:
			err = r.setColumn(fields[k], fields[3])
		case k >= 0:
			err = r.setColumn(fields[k], append(fields, "")[k+1])
		case r.sites > 0 || r.customers > 0: // past the head
		case noSolution.MatchString(line):
			err = fmt.Errorf("the solver has no plan: %.80q", line)
		case objective.MatchString(line):
			err = r.setObjective(objective.FindStringSubmatch(line)[1])
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("line %d: %w", number, err)
	}
	return nil
}

func (r *reader) setObjective(text string) error {
	if text == "" { // as in a start
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return fmt.Errorf("the objective %.40q is not a finite number", text)
	}
	r.objective = &value
	return nil
}

// setColumn takes the value of a y. Of an x or a u, it notes only whom they speak of.
func (r *reader) setColumn(name, text string) error {
	const wholeWithin = 1e-4 // ten times what solvers allow by default
	parts := r.column.FindStringSubmatch(name)
	if parts == nil {
		return nil
	}
	site, _ := strconv.Atoi(cmp.Or(parts[1], parts[2])) // 0 if there is none, and the greatest int if too long
	customer, _ := strconv.Atoi(cmp.Or(parts[3], parts[4]))
	r.sites, r.customers = max(r.sites, site), max(r.customers, customer)
	if parts[1] == "" {
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil:
		return fmt.Errorf("%s is followed by %.40q, not by its value", name, text)
	case site == 0:
		return fmt.Errorf("there is no column %s: sites are counted from 1", name)
	case r.valued[site]:
		return fmt.Errorf("%s is given twice", name)
	case math.Abs(value-1) <= wholeWithin:
		r.open = append(r.open, site-1)
	case !(math.Abs(value) <= wholeWithin):
		return fmt.Errorf("%s is %s, and a plan needs 0 or 1; was only the relaxation solved?", name, text)
	}
	r.valued[site] = true
	return nil
}
