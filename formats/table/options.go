package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"uflh/instance"
)

// Role says what a table holds.
type Role string

// The roles.
const (
	Links       Role = "links" // a row for each pair, or a wide matrix of costs
	Sites       Role = "sites"
	Customers   Role = "customers"
	Preferences Role = "preferences" // a wide matrix; lower is better
	Scores      Role = "scores"      // a wide matrix; higher is better
)

var roles = []Role{Links, Sites, Customers, Preferences, Scores}

// Unit is a unit of great-circle distance.
type Unit string

// The units.
const (
	Kilometres Unit = "km"
	Miles      Unit = "mi"
)

// Options name the other tables and settle what a file leaves open. The zero
// value works. Messages call each option by the uflh flag that sets it.
type Options struct {
	Files   map[Role]string // paths of the tables other than Links; "-" is standard input
	Sheets  map[Role]string // sheets of a workbook; the key "" stands for any role
	Columns []Column        // headings that are no obvious synonym

	Encoding   string // of text without a byte-order mark, such as "windows-1251"
	Separator  byte   // between cells; 0 to detect it
	Decimal    byte   // '.' or ','; 0 to detect it
	Rows       Role   // what the rows of a wide matrix are: Sites or Customers
	ExactNames bool   // "North" and "north" differ, and "Total" is a name

	FixedCost    *float64          // for every site, whatever the tables say
	Rate         *float64          // multiplies every distance or cost; default 1, and negative for a profit
	MaxDistance  *float64          // no customer goes farther
	Unit         Unit              // default Kilometres
	Nearest      int               // keep this many sites for each customer; 0 for all
	Rounding     instance.Rounding // of distances between coordinates; default none
	WestPositive bool              // longitudes count westwards
}

// Given reports whether the options name a table, so that there is something
// to read without a table of links.
func (o Options) Given() bool { return len(o.Files) > 0 }

func (o Options) check() error {
	for role := range o.Files {
		if !slices.Contains(roles[1:], role) {
			return fmt.Errorf("a file cannot be given for the role %q", role)
		}
	}
	for role := range o.Sheets {
		if role != "" && !slices.Contains(roles, role) {
			return fmt.Errorf("--sheet: %q is not one of %s", role, join(roles))
		}
	}
	for _, column := range o.Columns {
		if err := column.check(); err != nil {
			return err
		}
	}
	switch {
	case o.Separator == '"' || o.Separator == ' ' || o.Separator == '\n' || o.Separator == '\r' || o.Separator > '~':
		return fmt.Errorf("--separator: %q cannot separate cells", o.Separator)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return errors.New("--decimal must be point or comma")
	case o.Rows != "" && o.Rows != Sites && o.Rows != Customers:
		return fmt.Errorf("--rows must be sites or customers, not %q", o.Rows)
	case o.Unit != "" && o.Unit != Kilometres && o.Unit != Miles:
		return fmt.Errorf("--unit must be km or mi, not %q", o.Unit)
	case o.Nearest < 0:
		return fmt.Errorf("--nearest %d is negative", o.Nearest)
	case o.FixedCost != nil && !inRange(*o.FixedCost):
		return fmt.Errorf("--fixed-cost %g is not between 0 and %g", *o.FixedCost, instance.MaxCost)
	case o.Rate != nil && !inRange(math.Abs(*o.Rate)):
		return fmt.Errorf("--rate %g is not within ±%g", *o.Rate, instance.MaxCost)
	case o.MaxDistance != nil && !inRange(*o.MaxDistance):
		return fmt.Errorf("--max-distance %g is not between 0 and %g", *o.MaxDistance, instance.MaxCost)
	}
	return o.Rounding.Check()
}

func inRange(x float64) bool { return x >= 0 && x <= instance.MaxCost && !math.IsNaN(x) }

// Column says which heading holds a field.
type Column struct {
	Table Role  // "" for every table that has the heading
	Field Field // what the column holds
	// Heading is matched whatever its case and spacing. "none" leaves the field
	// out, and "City+State" makes a name of two columns.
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
		column.Field = fieldCalled(field)
		if err := column.check(); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(columns, func(c Column) bool { return c.Table == column.Table && c.Field == column.Field }) {
			return nil, fmt.Errorf("--columns gives %s twice", column.Field)
		}
		columns = append(columns, column)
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
