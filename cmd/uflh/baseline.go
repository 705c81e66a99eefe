package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile"
)

func baselineFlags() []cli.Flag {
	return group("Against today's plan",
		textFlag("baseline", "`A,B|RESULT`: today's plan, as its sites or a saved result; it may break rules"),
		intFlag("max-changes", 0, unlimited, "at most `K` sites open or close against the baseline"))
}

// baselinePath returns the file that --baseline may name, or "".
func baselinePath(c *cli.Context) string {
	values := givenValues(c, "baseline")
	if len(values) != 1 {
		return ""
	}
	info, err := os.Stat(values[0])
	if values[0] == "-" || err == nil && !info.IsDir() {
		return values[0]
	}
	return ""
}

// baselineSites returns today's sites in rising order, or nil without a baseline. Names of sites
// come before the name of a file.
func baselineSites(c *cli.Context, in *instance.Instance) ([]int, error) {
	if !c.IsSet("baseline") {
		return nil, nil
	}
	sites, err := sitesOf(c, in, "baseline")
	if err != nil && baselinePath(c) != "" {
		sites, err = savedBaseline(c, in)
	} else if err != nil && isResultName(c.String("baseline")) {
		err = fmt.Errorf("--baseline %q: no such file or site", c.String("baseline"))
	}
	if err != nil {
		return nil, err
	}
	for _, i := range sites {
		if in.Site(i).Competitor {
			return nil, fmt.Errorf("--baseline: site %q is a competitor's, and in no plan", in.Site(i).Name)
		}
	}
	slices.Sort(sites)
	return append([]int{}, slices.Compact(sites)...), nil
}

func isResultName(path string) bool {
	_, err := planfile.FormatOf(strings.TrimSuffix(path, ".gz"))
	return err == nil
}

func savedBaseline(c *cli.Context, in *instance.Instance) ([]int, error) {
	names, err := readResultFile(c, "baseline", result.ReadOpen)
	if err != nil {
		return nil, err
	}
	sites, err := sitesNamed(in, names)
	if err != nil {
		return nil, fmt.Errorf("--baseline %s: %w", c.String("baseline"), err)
	}
	return sites, nil
}
