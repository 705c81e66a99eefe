package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats/table"
)

// tableFlags are the flags of every command that reads planners' tables.
func tableFlags() []cli.Flag {
	const files, reading, costs = "Tables: files", "Tables: how to read them", "Tables: costs"
	text := func(category, name, usage string) cli.Flag {
		return &cli.StringFlag{Category: category, Name: name, Usage: usage}
	}
	repeated := func(name, usage string) cli.Flag {
		return &cli.GenericFlag{Category: reading, Name: name, Usage: usage, Value: new(nameLists)}
	}
	toggle := func(name, usage string) cli.Flag {
		return &cli.BoolFlag{Category: reading, Name: name, Usage: usage}
	}
	return []cli.Flag{
		text(files, "sites", "`TABLE` of sites: name, fixed_cost, status, attractiveness, capacity, coordinates"),
		text(files, "customers", "`TABLE` of customers: name, demand, unserved_cost, coordinates"),
		text(files, "preferences", "wide `MATRIX` of ranks or distances, lower being better"),
		text(files, "scores", "wide `MATRIX` of scores, higher being better"),
		repeated("columns", "your headings, as `FIELD=HEADING,...`: site=name,cost=distance"),
		repeated("sheet", "the workbook's `SHEET`, or one for each table: links=Q3,sites=Depots"),
		text(reading, "encoding", "code page `NAME` of text files, such as windows-1251"),
		text(reading, "separator", "`CHARACTER` between cells, or tab"),
		text(reading, "decimal", "the decimal mark, `point|comma`"),
		text(reading, "rows", "the rows of a wide matrix are `customers|sites`"),
		text(reading, "row-names", "`first|none`: the column that names the rows of a wide matrix"),
		repeated("no-route", "the `NUMBER` that marks a pair without a route, or none"),
		text(reading, "gaps", "`fill|keep` what a table between the same places lacks: ways back, and to the "+
			"place itself"),
		text(reading, "formulas", "`stored`: a workbook's formulas that are stored as 0 are 0"),
		toggle("exact-names", `"North" and "north" are two names, and "Total" is a name`),
		toggle("west-positive", "longitudes count westwards from Greenwich"),
		&cli.Float64Flag{Category: costs, Name: "fixed-cost", Usage: "one fixed `COST` for all sites",
			DefaultText: "from the tables"},
		&cli.Float64Flag{Category: costs, Name: "rate", Usage: "`COST` of one unit of demand over one unit " +
			"of distance; negative for a profit", Value: 1},
		text(costs, "unit", "great-circle distance is in `km|mi` (default: km)"),
		&cli.Float64Flag{Category: costs, Name: "unserved-rate", DefaultText: "forbidden",
			Usage: "a customer may go unserved at `COST` for each unit of its demand, unless it has a cost of its own"},
		&cli.IntFlag{Category: costs, Name: "consider-nearest", DefaultText: "all",
			Usage: "customers consider only their `K` nearest sites"},
		text(costs, "competitors", "`ignore` the sites whose status is competitor"),
	}
}

func tableOptions(c *cli.Context) (table.Options, error) {
	options := table.Options{
		Files:         tableFiles(c),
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
	for flag, only := range map[string]string{"formulas": "stored", "competitors": "ignore"} {
		if c.IsSet(flag) && !strings.EqualFold(c.String(flag), only) {
			return options, fmt.Errorf("--%s must be %s, not %q", flag, only, c.String(flag))
		}
	}
	var errs [3]error
	if c.IsSet("consider-nearest") && options.Nearest < 1 {
		errs[0] = errors.New("--consider-nearest must be 1 or more")
	}
	options.Separator, errs[1] = characterFlag(c, "separator")
	options.Decimal, errs[2] = characterFlag(c, "decimal")
	return options, errors.Join(errs[:]...)
}

// tablePaths returns the files that the table flags name.
func tablePaths(c *cli.Context) (paths []string) {
	for _, role := range fileRoles() {
		if c.IsSet(string(role)) {
			paths = append(paths, c.String(string(role)))
		}
	}
	return paths
}

// fileRoles returns the roles that have a flag of their name.
func fileRoles() []table.Role {
	return []table.Role{table.Sites, table.Customers, table.Preferences, table.Scores}
}

func tableFiles(c *cli.Context) map[table.Role]string {
	var files map[table.Role]string
	for _, role := range fileRoles() {
		if !c.IsSet(string(role)) {
			continue
		}
		if files == nil {
			files = map[table.Role]string{}
		}
		files[role] = c.String(string(role))
	}
	return files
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
