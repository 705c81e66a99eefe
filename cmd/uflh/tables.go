package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats/table"
)

// tableFlags are the flags of every command that reads planners' tables.
func tableFlags() []cli.Flag {
	files := group("Tables: files",
		textFlag("sites", "`TABLE` of sites: name, fixed_cost, status, attractiveness, capacity, coordinates"),
		textFlag("customers", "`TABLE` of customers: name, demand, unserved_cost, coordinates"),
		textFlag("preferences", "wide `MATRIX` of ranks or distances, lower being better"),
		textFlag("scores", "wide `MATRIX` of scores, higher being better"))
	reading := group("Tables: how to read them",
		textFlag("columns", "your headings, as `FIELD=HEADING,...`: site=name,cost=distance"),
		textFlag("sheet", "the workbook's `SHEET`, or one for each table: links=Q3,sites=Depots"),
		textFlag("encoding", "code page `NAME` of text files, such as windows-1251"),
		textFlag("separator", "`CHARACTER` between cells, or tab"),
		textFlag("decimal", "the decimal mark, `point|comma`"),
		textFlag("rows", "the rows of a wide matrix are `customers|sites`"),
		textFlag("row-names", "`first|none`: the column that names the rows of a wide matrix"),
		textFlag("no-route", "the `NUMBER` that marks a pair without a route, or none"),
		textFlag("gaps", "`fill|keep` what a table between the same places lacks: ways back, and to the place itself"),
		choiceFlag("formulas", "`stored`: a workbook's formulas that are stored as 0 are 0"),
		boolFlag("exact-names", `"North" and "north" are two names, and "Total" is a name`),
		boolFlag("west-positive", "longitudes count westwards from Greenwich"))
	costs := group("Tables: costs",
		amountFlag("fixed-cost", "one fixed `COST` for all sites (default: from the tables)"),
		numberFlag("rate", "`COST` of one unit of demand over one unit of distance; negative for a profit").or(1),
		textFlag("unit", "great-circle distance is in `km|mi` (default: km)"),
		numberFlag("unserved-rate",
			"a customer may go unserved at `COST` for each unit of its demand, unless it has a cost of its own"),
		intFlag("consider-nearest", 1, unlimited, "customers consider only their `K` nearest sites"),
		choiceFlag("competitors", "`ignore` the sites whose status is competitor"))
	return slices.Concat(files, reading, costs)
}

func tableOptions(c *cli.Context) (table.Options, error) {
	options := table.Options{
		Sheets:        parseSheets(givenValues(c, "sheet")),
		Encoding:      c.String("encoding"),
		Rows:          table.Role(strings.ToLower(c.String("rows"))),
		RowNames:      strings.ToLower(c.String("row-names")),
		Columns:       strings.Join(givenValues(c, "columns"), ","),
		NoRoute:       givenValues(c, "no-route"),
		ExactNames:    c.Bool("exact-names"),
		Gaps:          strings.ToLower(c.String("gaps")),
		TrustFormulas: c.IsSet("formulas"),
		Unit:          strings.ToLower(c.String("unit")),
		Nearest:       c.Int("consider-nearest"),
		WestPositive:  c.Bool("west-positive"),
		FixedCost:     optional(c, "fixed-cost", c.Float64),
		Rate:          optional(c, "rate", c.Float64),
		UnservedRate:  optional(c, "unserved-rate", c.Float64),

		IgnoreCompetitors: c.IsSet("competitors"),
	}
	if tablePaths(c) != nil {
		options.Files = map[table.Role]string{}
	}
	for _, role := range fileRoles {
		if c.IsSet(string(role)) {
			options.Files[role] = c.String(string(role))
		}
	}
	var errSeparator, errDecimal error
	options.Separator, errSeparator = characterFlag(c, "separator")
	options.Decimal, errDecimal = characterFlag(c, "decimal")
	return options, errors.Join(errSeparator, errDecimal)
}

// fileRoles are the roles that have a flag of their name.
var fileRoles = []table.Role{table.Sites, table.Customers, table.Preferences, table.Scores}

// tablePaths returns the files that the table flags name.
func tablePaths(c *cli.Context) (paths []string) {
	for _, role := range fileRoles {
		if c.IsSet(string(role)) {
			paths = append(paths, c.String(string(role)))
		}
	}
	return paths
}

// parseSheets reads items of the form SHEET or ROLE=SHEET.
func parseSheets(items []string) map[table.Role]string {
	if len(items) == 0 {
		return nil
	}
	sheets := map[table.Role]string{}
	for _, list := range items {
		var last table.Role
		for k, item := range strings.Split(list, ",") {
			role, sheet, ok := strings.Cut(item, "=")
			switch {
			case ok:
				last = table.Role(role)
				sheets[last] = sheet
			case k > 0: // a comma inside a title
				sheets[last] += "," + item
			default:
				sheets[""] = item
			}
		}
	}
	return sheets
}

// characterFlag reads a flag that takes one character or its name; 0 if unset.
func characterFlag(c *cli.Context, name string) (byte, error) {
	value := c.String(name)
	named := map[string]byte{"": 0, "point": '.', "dot": '.', "comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t'}
	if character, ok := named[strings.ToLower(value)]; ok {
		return character, nil
	}
	if len(value) != 1 {
		return 0, fmt.Errorf("--%s: %q is neither one character nor point, comma, semicolon or tab", name, value)
	}
	return value[0], nil
}
