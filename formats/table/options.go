package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/valid"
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

// roles is in the order of reading: the tables of places are understood by the names in the others.
var roles = []Role{Links, Preferences, Scores, Sites, Customers}

// Options name the other tables and settle what a file leaves open. The zero value works.
// Messages call each option by the uflh flag that sets it, and docs/tables.md describes those.
type Options struct {
	Files   map[Role]string // paths of the tables other than Links; "-" is standard input
	Sheets  map[Role]string // sheets of a workbook, or "none"; the key "" stands for any role
	Columns string          // headings that are no obvious synonym: "site=name,fixed_cost=rent+staff"

	Encoding      string   // of text without a byte-order mark, such as "windows-1251"
	Separator     byte     // between cells; 0 to detect it
	Decimal       byte     // '.' or ','; 0 to detect it
	Rows          Role     // what the rows of a wide matrix are: Sites or Customers
	RowNames      string   // where its rows have their names: "first" or "none"
	ExactNames    bool     // "North" and "north" differ, and "Total" is a name
	NoRoute       []string // the numbers or signs that mark a pair without a route, or "none"
	Gaps          string   // "fill" or "keep" the pairs that a table between the same places lacks
	TrustFormulas bool     // a formula that is stored as 0 is 0

	FixedCost         *float64          // for every site, whatever the tables say
	Rate              *float64          // multiplies every distance or cost; default 1, and negative for a profit
	UnservedRate      *float64          // for each unit of demand, where a customer has no unserved cost
	MaxDistance       *float64          // customers consider no farther site
	Nearest           int               // customers consider so many sites; 0 for all
	Unit              string            // of great-circle distance: "km", the default, or "mi"
	Rounding          instance.Rounding // of distances between coordinates; default none
	WestPositive      bool              // longitudes count westwards
	IgnoreCompetitors bool              // their sites count as closed

	Later Later
}

// Later is what the caller will do with the instance. The reader applies none of that, but learns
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

func (o Options) needsDistances() bool { return o.MaxDistance != nil || o.Later.Distances }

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
	switch {
	case slices.Contains([]byte("\" \n\r"), o.Separator) || o.Separator > '~':
		return fmt.Errorf("--separator: %q cannot separate cells", o.Separator)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return errors.New("--decimal must be point or comma")
	case o.Nearest < 0:
		return fmt.Errorf("--consider-nearest %d is negative", o.Nearest)
	}
	return cmp.Or(
		checkWord("rows", string(o.Rows), "sites", "customers"), checkWord("row-names", o.RowNames, "first", "none"),
		checkWord("unit", o.Unit, "km", "mi"), checkWord("gaps", o.Gaps, "fill", "keep"),
		checkAmount("fixed-cost", o.FixedCost, 0), checkAmount("consider-within", o.MaxDistance, 0),
		checkAmount("rate", o.Rate, -valid.MaxCost), checkAmount("unserved-rate", o.UnservedRate, -valid.MaxCost),
		valid.Rounding(o.Rounding))
}

func checkWord(flag, word, one, other string) error {
	if word != "" && word != one && word != other {
		return fmt.Errorf("--%s must be %s or %s, not %q", flag, one, other, word)
	}
	return nil
}

func checkAmount(flag string, x *float64, least float64) error {
	if x != nil && (math.IsNaN(*x) || *x < least || *x > valid.MaxCost) {
		return fmt.Errorf("--%s %g is not between %g and %g", flag, *x, least, valid.MaxCost)
	}
	return nil
}
