package table

import (
	"errors"
	"fmt"
	"math"
	"slices"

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

// RowNames says where the rows of a wide matrix have their names.
type RowNames string

// The places of row names.
const (
	FirstColumn RowNames = "first"
	NoRowNames  RowNames = "none"
)

// Options name the other tables and settle what a file leaves open. The zero
// value works. Messages call each option by the uflh flag that sets it.
type Options struct {
	Files   map[Role]string // paths of the tables other than Links; "-" is standard input
	Sheets  map[Role]string // sheets of a workbook; the key "" stands for any role
	Columns []Column        // headings that are no obvious synonym

	Encoding   string   // of text without a byte-order mark, such as "windows-1251"
	Separator  byte     // between cells; 0 to detect it
	Decimal    byte     // '.' or ','; 0 to detect it
	Rows       Role     // what the rows of a wide matrix are: Sites or Customers
	RowNames   RowNames // "" to detect it
	ExactNames bool     // "North" and "north" differ, and "Total" is a name

	FixedCost    *float64          // for every site, whatever the tables say
	Rate         *float64          // multiplies every distance or cost; default 1, and negative for a profit
	MaxDistance  *float64          // no customer goes farther
	Unit         Unit              // default Kilometres
	Nearest      int               // keep this many sites for each customer; 0 for all
	Rounding     instance.Rounding // of distances between coordinates; default none
	WestPositive bool              // longitudes count westwards

	Later Later
}

// Later is what the caller will do with the instance. It applies none of that, but tells
// which columns are needed, and which questions have their answer.
type Later struct {
	Totals []string // headings of the sites' columns that rules will add up
	Groups []string // headings of those by which rules will count the open sites

	Distances  bool // a rule or the objective will go by the distances
	Unserved   bool // customers will be let go unserved
	Capacities bool // the sites' capacities will be ignored or replaced
	Cover      bool // no cost will count
}

// Given reports whether the options name a table, so that there is something
// to read without a table of links.
func (o Options) Given() bool { return len(o.Files) > 0 }

// hasTastes reports whether the options name a matrix of preferences or scores.
func (o Options) hasTastes() bool { return o.Files[Preferences]+o.Files[Scores] != "" }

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
	case o.RowNames != "" && o.RowNames != FirstColumn && o.RowNames != NoRowNames:
		return fmt.Errorf("--row-names must be first or none, not %q", o.RowNames)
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
