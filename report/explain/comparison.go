package explain

import (
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// comparison sets the classical plan beside ours.
type comparison struct {
	Bars                 []bar
	SameSites            bool
	OnlyOurs, OnlyTheirs names
}

func compare(in *instance.Instance, plan *eval.Plan, price *Price, words terms) *comparison {
	if price == nil || price.Classical {
		return nil
	}
	return &comparison{
		SameSites: slices.Equal(plan.Open, price.Real.Open),
		OnlyOurs:  siteNames(in, without(plan.Open, price.Real.Open), 30), OnlyTheirs: siteNames(in, without(price.Real.Open, plan.Open), 30),
		Bars: bars([]amount{
			{"The classical plan promises", price.Promised.Cost, "faint"},
			{words.say("It would really cost", "It would really earn"), price.Real.Cost, "warm"},
			{words.say("This plan costs", "This plan earns"), plan.Cost, ""},
		}, words.total, false),
	}
}

// without returns these sites less the others, which are in rising order.
func without(these, others []int) []int {
	return slices.DeleteFunc(slices.Clone(these), func(i int) bool {
		_, shared := slices.BinarySearch(others, i)
		return shared
	})
}

func siteNames(in *instance.Instance, sites []int, most int) names {
	return listNames(sites, most, func(i int) string { return in.Site(i).Name })
}
