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

// row is an entry whose instance is yet to be read, with what its line in a CSV sets for it alone.
type row struct {
	Entry
	limits   instance.Rules
	rounding instance.Rounding

	line     int
	settings string // those two in words, such as " open=5"
}

// parseRow reads the cells of one line, by heading. The name is left empty where none is given.
func parseRow(cells map[string]string, separator rune) (r row, err error) {
	r.Name, r.Path = cells["name"], path.Clean(strings.ReplaceAll(cells["file"], `\`, "/"))
	r.rounding = instance.Rounding(strings.ToLower(cells["rounding"]))
	switch {
	case cells["file"] == "":
		return r, errors.New("no file is named")
	case cells["cost"] == "" && cells["kind"] != "":
		return r, fmt.Errorf("the kind %q has no cost", cells["kind"])
	case cells["open"] != "" && cells["min_open"]+cells["max_open"] != "":
		return r, errors.New("open sets both limits, so min_open and max_open must be empty")
	case !slices.Contains([]instance.Rounding{"", "nearest", "down", "up", "none"}, r.rounding):
		return r, fmt.Errorf("the rounding %q is not nearest, down, up or none", r.rounding)
	}
	for _, heading := range []string{"open", "min_open", "max_open", "rounding"} {
		if cells[heading] != "" {
			r.settings += " " + heading + "=" + cells[heading]
		}
	}
	var errMin, errMax error
	r.limits.MinOpen, errMin = parseLimit(cmp.Or(cells["open"], cells["min_open"]))
	r.limits.MaxOpen, errMax = parseLimit(cmp.Or(cells["open"], cells["max_open"]))
	if err := cmp.Or(errMin, errMax); err != nil || cells["cost"] == "" {
		return r, err
	}
	cost, err := withDecimalPoint(cells["cost"], separator)
	if err != nil {
		return r, err
	}
	kind := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(cells["kind"]))
	r.Reference, err = parseReference(cost, cmp.Or(kind, bestKnown))
	return r, err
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

// nameRows calls a row without a name after its file, and after its settings too where the file is
// in several rows.
func nameRows(rows []row) error {
	uses, lines := map[string]int{}, map[string]int{}
	for _, r := range rows {
		uses[r.Path]++
	}
	for k := range rows {
		r := &rows[k]
		if uses[r.Path] == 1 {
			r.settings = ""
		}
		r.Name = cmp.Or(r.Name, r.Path+r.settings)
		if err := checkName(r.Name); err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
		if first, repeated := lines[r.Name]; repeated {
			return fmt.Errorf("line %d: %s is already on line %d", r.line, r.Name, first)
		}
		lines[r.Name] = r.line
	}
	return nil
}
