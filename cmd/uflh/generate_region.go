package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"uflh/instance"
	"uflh/internal/safefile"
)

func regionCommand() *cli.Command {
	usual := instance.UsualRegion(200, 5000, 1)
	return &cli.Command{
		Name:      "region",
		Usage:     "a planner's two tables: cities, roads and open country",
		UsageText: "uflh generate region [--sites M] [--customers N] --output FOLDER [flags]",
		Description: `Writes sites.csv and customers.csv. Customers prefer the least distance ÷ attractiveness,
and cost distance × demand.

Examples:
  uflh generate region --sites 500 --customers 10000 --output region
  uflh solve --sites region/sites.csv --customers region/customers.csv --time-limit 10`,
		Flags: append(sizeFlags(usual.Sites, usual.Customers),
			amountFlag("contrast", "attractiveness lies within a factor `X` of 1; 1 for the classical problem").
				or(usual.Contrast),
			seedFlag(usual.Seed, "seed `N` of the random numbers"),
			outputFlag("write the tables into `FOLDER`")),
		Action: runRegion,
	}
}

func runRegion(c *cli.Context) error {
	if err := refuseArguments(c); err != nil {
		return err
	}
	folder := c.String("output")
	if folder == "" || folder == "-" {
		return errors.New("a region is two tables: name a folder for them with --output")
	}
	sites, attractiveness, customers, err := instance.Region{
		Sites: c.Int("sites"), Customers: c.Int("customers"), FixedCostScale: c.Float64("fixed-cost-scale"),
		Contrast: c.Float64("contrast"), Seed: c.Uint64("seed"),
	}.Draw()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil { //nolint:gosec // the umask decides
		return fmt.Errorf("--output: %w", err)
	}
	const siteHeadings = "name,x,y,fixed_cost,attractiveness"
	err = writeTable(filepath.Join(folder, "sites.csv"), siteHeadings, len(sites), func(i int) string {
		return fmt.Sprintf("s%d,%.3f,%.3f,%.0f,%.3f",
			i+1, sites[i].Location.X, sites[i].Location.Y, sites[i].FixedCost, attractiveness[i])
	})
	if err != nil {
		return err
	}
	return writeTable(filepath.Join(folder, "customers.csv"), "name,x,y,demand", len(customers), func(j int) string {
		return fmt.Sprintf("c%d,%.3f,%.3f,%.0f",
			j+1, customers[j].Location.X, customers[j].Location.Y, *customers[j].Demand)
	})
}

func writeTable(path, headings string, rows int, row func(int) string) error {
	return safefile.Write(path, func(w io.Writer) error {
		_, _ = fmt.Fprintln(w, headings) // w is buffered, and safefile reports its first error
		for k := range rows {
			_, _ = fmt.Fprintln(w, row(k))
		}
		return nil
	})
}
