package benchmarks

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"uflh/instance"
)

// suiteColumns are the headings that a suite's CSV may have. Others are ignored.
var suiteColumns = []string{"file", "name", "cost", "kind", "open", "min_open", "max_open", "rounding"}

// row is a line of a suite's CSV.
type row struct {
	line  int
	cells map[string]string // by heading; none is empty
}

func (r row) path() string { return path.Clean(strings.ReplaceAll(r.cells["file"], `\`, "/")) }

// entriesOf calls a row without a name after its file, and after its settings too where the file is
// in several rows.
func entriesOf(rows []row, separator rune) (entries []Entry, err error) {
	uses, lines := map[string]int{}, map[string]int{}
	for _, r := range rows {
		uses[r.path()]++
	}
	for _, r := range rows {
		name := r.path()
		for _, heading := range []string{"open", "min_open", "max_open", "rounding"} {
			if uses[r.path()] > 1 && r.cells[heading] != "" {
				name += " " + heading + "=" + r.cells[heading]
			}
		}
		entry := Entry{Name: cmp.Or(r.cells["name"], name), Path: r.path()}
		if err := cmp.Or(entry.parse(r.cells, separator), checkName(entry.Name)); err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		}
		if first, repeated := lines[entry.Name]; repeated {
			return nil, fmt.Errorf("line %d: %s is already on line %d", r.line, entry.Name, first)
		}
		lines[entry.Name], entries = r.line, append(entries, entry)
	}
	return entries, nil
}

// parse reads an entry's settings and its reference from the cells of its row.
func (e *Entry) parse(cells map[string]string, separator rune) error {
	e.rounding = instance.Rounding(strings.ToLower(cells["rounding"]))
	switch {
	case cells["file"] == "":
		return errors.New("no file is named")
	case cells["cost"] == "" && cells["kind"] != "":
		return fmt.Errorf("the kind %q has no cost", cells["kind"])
	case cells["open"] != "" && cells["min_open"]+cells["max_open"] != "":
		return errors.New("open sets both limits, so min_open and max_open must be empty")
	case !slices.Contains([]instance.Rounding{"", "nearest", "down", "up", "none"}, e.rounding):
		return fmt.Errorf("the rounding %q is not nearest, down, up or none", e.rounding)
	}
	var errMin, errMax error
	e.limits.MinOpen, errMin = parseLimit(cmp.Or(cells["open"], cells["min_open"]))
	e.limits.MaxOpen, errMax = parseLimit(cmp.Or(cells["open"], cells["max_open"]))
	if err := cmp.Or(errMin, errMax); err != nil || cells["cost"] == "" {
		return err
	}
	cost, err := withDecimalPoint(cells["cost"], separator)
	if err != nil {
		return err
	}
	kind := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(cells["kind"]))
	e.Reference, err = parseReference(cost, cmp.Or(kind, bestKnown))
	return err
}

// parseLimit returns nil for an empty cell. It takes "5.0", as pandas writes a column with gaps.
func parseLimit(cell string) (*int, error) {
	if cell == "" {
		return nil, nil
	}
	limit, err := strconv.Atoi(strings.TrimSuffix(cell, ".0"))
	if err != nil || limit < 0 {
		return nil, fmt.Errorf("the number of open sites %q is not a whole number, 0 or more", cell)
	}
	return &limit, nil
}

// withDecimalPoint rewrites a decimal comma. It refuses a mark that may as well group
// thousands, except for a point in a file that semicolons do not separate.
func withDecimalPoint(cost string, separator rune) (string, error) {
	mark := strings.IndexAny(cost, ".,")
	if mark < 0 || strings.ContainsAny(cost[mark+1:], ".,") || cost[mark] == '.' && separator != ';' {
		return cost, nil
	}
	whole, decimals := cost[:mark], cost[mark+1:]
	if digits := len(strings.TrimLeft(whole, "+-0")); digits >= 1 && digits <= 3 && len(decimals) == 3 {
		return "", fmt.Errorf("the cost %q is ambiguous: write %s%s, or %[2]s.%[3]se0 for a decimal",
			cost, whole, decimals)
	}
	return whole + "." + decimals, nil
}
