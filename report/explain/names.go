package explain

import (
	"slices"
	"strings"

	"uflh/instance"
)

// listNames joins the first few names, and counts the others.
func listNames[T any](things []T, most int, name func(T) string) string {
	texts := make([]string, min(len(things), most))
	for k := range texts {
		texts[k] = name(things[k])
	}
	if len(things) > most {
		return strings.Join(texts, " · ") + " and " + count(len(things)-most) + " more"
	}
	return strings.Join(texts, " · ")
}

// shortened keeps the first few phrases, and counts the others with so many more.
func shortened(phrases []string, most, more int) []string {
	if len(phrases) <= most+1 {
		return phrases
	}
	return append(phrases[:most:most], "and "+count(len(phrases)-most+more)+" more")
}

func siteNames(in *instance.Instance, sites []int, most int) string {
	return listNames(sites, most, func(i int) string { return in.Site(i).Name })
}

func customerNames(in *instance.Instance, customers []int, most int) string {
	return listNames(customers, most, func(j int) string { return in.Customer(j).Name })
}

// without returns these sites less the others, which are in rising order.
func without(these, others []int) []int {
	return slices.DeleteFunc(slices.Clone(these), func(i int) bool {
		_, shared := slices.BinarySearch(others, i)
		return shared
	})
}

func sitesThat(in *instance.Instance, wanted func(instance.Site) bool) (sites []int) {
	for i := range in.Sites() {
		if wanted(in.Site(i)) {
			sites = append(sites, i)
		}
	}
	return sites
}

func competitors(in *instance.Instance) []int {
	return sitesThat(in, func(site instance.Site) bool { return site.Competitor })
}
