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

// sitesOf returns the sites that a flag's values name, each as "A,B,C". A name that holds a comma
// stands alone or in double quotes, as in CSV.
func sitesOf(c *cli.Context, in *instance.Instance, flag string) ([]int, error) {
	var names []string
	for _, list := range givenValues(c, flag) {
		if _, isName := in.SiteNamed(list); isName {
			names = append(names, list)
			continue
		}
		reader := csv.NewReader(strings.NewReader(strings.TrimSpace(list)))
		reader.LazyQuotes, reader.TrimLeadingSpace, reader.FieldsPerRecord = true, true, -1
		lines, _ := reader.ReadAll() // so lenient a reader takes any text
		names = append(names, slices.Concat(lines...)...)
	}
	sites, err := sitesNamed(in, names)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flag, err)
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
