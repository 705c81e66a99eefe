package main

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/instance"
	"uflh/internal/spell"
)

// nameLists gathers a flag's values, so that giving the flag twice loses neither.
type nameLists []string

func (n *nameLists) Set(list string) error { *n = append(*n, list); return nil }
func (n *nameLists) String() string        { return strings.Join(*n, ",") }

// givenValues returns each value that a flag of [nameLists] was given.
func givenValues(c *cli.Context, flagName string) []string {
	if lists, ok := c.Generic(flagName).(*nameLists); ok {
		return *lists
	}
	return nil
}

// sitesOf returns the sites that a flag of [nameLists] names.
func sitesOf(c *cli.Context, in *instance.Instance, flagName string) (sites []int, err error) {
	for _, list := range givenValues(c, flagName) {
		more, err := siteList(in, flagName, list)
		if err != nil {
			return nil, err
		}
		sites = append(sites, more...)
	}
	return sites, nil
}

// siteList turns a flag's "A,B,C" into site numbers. A name that holds a comma
// stands alone or in double quotes, as in CSV.
func siteList(in *instance.Instance, flagName, text string) ([]int, error) {
	if site, ok := in.SiteNamed(text); ok {
		return []int{site}, nil
	}
	sites := []int{}
	if strings.TrimSpace(text) == "" {
		return sites, nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.LazyQuotes, reader.TrimLeadingSpace, reader.FieldsPerRecord = true, true, -1
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flagName, err)
	}
	if sites, err = sitesNamed(in, slices.Concat(lines...)); err != nil {
		return nil, fmt.Errorf("--%s: %w", flagName, err)
	}
	return sites, nil
}

func sitesNamed(in *instance.Instance, names []string) ([]int, error) {
	sites := []int{}
	for _, name := range names {
		site, ok := in.SiteNamed(name)
		if !ok {
			site, ok = in.SiteNamed(strings.TrimSpace(name))
		}
		if !ok {
			return nil, fmt.Errorf("no site is called %.80q%s", name, siteHint(in, name))
		}
		sites = append(sites, site)
	}
	return sites, nil
}

func siteHint(in *instance.Instance, name string) string {
	names, numbered := make([]string, in.Sites()), true
	for i := range names {
		names[i] = in.Site(i).Name
		numbered = numbered && names[i] == spell.DefaultName(i)
	}
	if numbered {
		return fmt.Sprintf(" (the sites are called 1 to %d)", len(names))
	}
	return hint(name, names, "", 0)
}
