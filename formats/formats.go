// Package formats reads and writes instances.
//
// [ReadFile] tells the format by the content, whatever the file is called, and
// reads gzip and UTF-16 as they come. Its errors name the file, the line and the
// cause. [Write] refuses an instance whose costs or rules the format cannot hold.
// docs/formats.md describes each format and the size limits.
//
// Inside, detect.go tells the format, and the table of codecs names its reader and its writer. A reader takes
// words and numbers from a parser (parser.go), and hands back lists, of which build.go makes the instance.
package formats

import (
	"fmt"
	"strings"

	"uflh/formats/internal/scan"
	"uflh/formats/table"
	"uflh/instance"
)

// Format is a kind of file.
type Format string

// The formats.
const (
	Native     Format = "native"     // full lists as text, in files called *.uflp
	JSON       Format = "json"       // everything that an instance can hold
	ORLibrary  Format = "orlib"      // classical, a row for each customer
	UflLib     Format = "ufllib"     // classical, a row for each site
	Mosel      Format = "mosel"      // Xpress Mosel data with preferences
	Polynomial Format = "polynomial" // a pseudo-Boolean polynomial to minimise
	Matrices   Format = "matrices"   // the row selection problem for a pair of matrices
	TSPLIB     Format = "tsplib"     // points, each a site and a customer
	PMed       Format = "pmed"       // OR-Library's p-median problem on a graph
	Holmberg   Format = "holmberg"   // classical: all demands, then a row for each site
	Sobolev    Format = "sobolev"    // the Sobolev Institute's lines of a site, a customer and a cost
	Table      Format = "table"      // CSV, TSV, xlsx or GeoJSON, as package table reads them

	geoJSON Format = "geojson" // a table that must be GeoJSON
)

// codec is what the package knows of a format.
type codec struct {
	format  Format
	aliases string // its other names and usual extensions
	syntax  scan.Syntax
	read    func(*parser) // nil for a table
	write   writer        // nil where it is only read
}

var commented = scan.Syntax{Comment: '#'}

var codecs = []codec{
	{Native, "uflp", commented, readNative, onlyIf(checkPlain, writeNative)},
	{JSON, "", scan.Syntax{Punctuation: `{}[]:,"`}, readJSON, writeJSON},
	{ORLibrary, "or-library", commented, readORLibrary, onlyIf(checkClassical, writeORLibrary)},
	{UflLib, "", commented, readUflLib, onlyIf(checkClassical, writeUflLib)},
	{Mosel, "dat", scan.Syntax{Comment: '!', Punctuation: ":[](),"}, readMosel, onlyIf(checkPlain, writeMosel)},
	{Polynomial, "poly", scan.Syntax{Comment: '#', Punctuation: `+-*():,"`}, readPolynomial, writePolynomial},
	{Matrices, "pmp", commented, readMatrices, writeMatrices},
	{TSPLIB, "tsp", scan.Syntax{Punctuation: ":"}, readTSPLIB, nil},
	{PMed, "", commented, readPMed, nil},
	{Holmberg, "", commented, readHolmberg, nil},
	{Sobolev, "", commented, readSobolev, nil},
	{format: geoJSON},
	{format: Table, aliases: "csv tsv xlsx"},
}

// codecOf returns the format with this name or usual extension, in any case.
func codecOf(name Format) (codec, error) {
	var names []string
	for _, c := range codecs {
		if isOneOf(string(name), append(strings.Fields(c.aliases), string(c.format))...) {
			return c, nil
		}
		names = append(names, string(c.format))
	}
	return codec{}, fmt.Errorf("unknown format %q: want one of %s", name, strings.Join(names, ", "))
}

// ParseFormat returns the format with this name or usual extension, in any case.
func ParseFormat(name string) (Format, error) {
	c, err := codecOf(Format(name))
	return c.format, err
}

// Options say how to read. The zero value works.
type Options struct {
	Format Format        // "" to tell it by the content
	Ties   instance.Ties // for files that give preferences as numbers
	Table  table.Options // must be zero unless the input is a table

	// Rounding is for distances between coordinates. By default a TSPLIB file follows
	// its own rule, and those from tables are not rounded.
	Rounding instance.Rounding
	// MaxDistance is how far customers look: sites beyond it are left off their lists. It needs coordinates or
	// distances. For a rule that changes nobody's choice, see [instance.Rules].
	MaxDistance *float64
	// EnforceCapacities applies the capacities of OR-Library, Holmberg, Mosel and Sobolev files, which belong to
	// other problems. Those of JSON and tables always apply, until [instance.Rules] drop them.
	EnforceCapacities bool
	// UnservedCost is the one that [instance.Rules] will set, for a file whose own rules depend on it.
	UnservedCost *float64
}

// Input is what was read.
type Input struct {
	Instance *instance.Instance
	Format   Format
	Notes    []string // what a user should know of the reading, such as ignored capacities
	Warnings []string // what is true of the input as it was read, but may come as a surprise

	// Capacities has each site's capacity, in units of demand, and +Inf for a site
	// without one. It is nil where the input gives none. Those that
	// the instance does not enforce are here too.
	Capacities []float64
	// Profit says that the service costs are profits with their sign turned, so
	// that a plan's profit is minus its cost.
	Profit bool
	// Distance returns how far a customer is from a site on its list, or NaN if
	// that pair's distance is not known. It is nil where the input gives none.
	Distance func(customer, site int) float64
	// DistanceUnit is "km", "mi", "m", "min", "h" or "s", or "" where the input names none.
	DistanceUnit string
	// Rate is the cost of a unit of demand over a unit of distance. It is nil where the costs are not just that.
	Rate *float64
	// Products says that the input calls its sites products.
	Products bool

	// Totals and Groups hold the columns that [table.Later] asked for: by heading, then by site.
	Totals map[string][]float64
	Groups map[string][]string
}
