package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Column says which heading holds a field.
type Column struct {
	Table Role  // "" for every table that has the heading
	Field Field // what the column holds
	// Heading is matched whatever its case and spacing. "none" leaves the field
	// out, "#3" is the third column, and "City+State" makes a name of two columns.
	Heading string
}

// ParseColumns reads a list such as "site=name,cost=distance,customers.demand=POP".
func ParseColumns(list string) ([]Column, error) {
	var columns []Column
	for item := range strings.SplitSeq(list, ",") {
		field, heading, ok := strings.Cut(item, "=")
		switch {
		case !ok && len(columns) > 0: // a comma inside a heading
			columns[len(columns)-1].Heading += "," + item
			continue
		case !ok || strings.TrimSpace(heading) == "":
			return nil, fmt.Errorf("--columns: %q is not of the form FIELD=HEADING", item)
		}
		column := Column{Heading: strings.TrimSpace(heading)}
		if role, rest, ok := strings.Cut(field, "."); ok {
			column.Table, field = Role(key(role)), rest
		}
		column.Field = cmp.Or(fieldCalled(field), Field(field))
		if err := column.check(); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(columns, func(c Column) bool { return c.Table == column.Table && c.Field == column.Field && c != column }) {
			return nil, fmt.Errorf("--columns gives %s twice", column.Field)
		}
		if !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	return columns, nil
}

func (c Column) check() error {
	if c.Table != "" && fieldsOf(c.Table) == nil {
		return fmt.Errorf("--columns: %q is not one of links, sites, customers", c.Table)
	}
	if known := fieldsOf(c.Table); !slices.Contains(known, c.Field) {
		return fmt.Errorf("--columns: %q is not one of %s", c.Field, join(known))
	}
	return nil
}

func join[S ~string](words []S) string {
	texts := make([]string, len(words))
	for k, word := range words {
		texts[k] = string(word)
	}
	return strings.Join(texts, ", ")
}
