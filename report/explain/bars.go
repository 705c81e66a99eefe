package explain

import (
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/spell"
)

// bar is a line of a bar graph.
type bar struct {
	Label, Value, Class string
	Share               string  // of the whole, where the bars make one
	Width               float64 // in percent of the longest
}

type amount struct {
	label string
	value float64
	class string
}

func bars(amounts []amount, format func(float64) string, makeWhole bool) []bar {
	var longest, total float64
	for _, a := range amounts {
		longest, total = max(longest, math.Abs(a.value)), total+a.value
		makeWhole = makeWhole && a.value >= 0
	}
	lines := make([]bar, len(amounts))
	for k, a := range amounts {
		lines[k] = bar{Label: a.label, Value: format(a.value), Class: a.class}
		if longest > 0 {
			lines[k].Width = tenths(100 * math.Abs(a.value) / longest)
		}
		if makeWhole {
			lines[k].Share = share(a.value, total)
		}
	}
	return lines
}

func costBars(plan *eval.Plan, words terms) []bar {
	amounts := []amount{
		{"Fixed cost", plan.FixedCost, "dark"},
		{words.say("Service cost", "Earned"), words.outcome(plan.ServiceCost), ""},
	}
	if slices.Contains(plan.Assignment, eval.Unserved) {
		amounts = append(amounts, amount{"Cost of " + words.Unserved + " customers", plan.UnservedCost, "warm"})
	}
	return bars(amounts, words.spell, !words.Gain)
}

// choiceBars counts the customers that get their first, second, … choice, from one
// in stride of them.
func choiceBars(in *instance.Instance, plan *eval.Plan, stride int) []bar {
	lastOfBar := []int{1, 2, 3, 4, 5, 10, 20, 50, math.MaxInt}
	amounts := []amount{
		{label: "1st choice"}, {label: "2nd"}, {label: "3rd"}, {label: "4th"}, {label: "5th"},
		{label: "6th to 10th"}, {label: "11th to 20th"}, {label: "21st to 50th"}, {label: "Lower"},
	}
	unserved, used := amount{label: "None", class: "warm"}, 0
	for j := 0; j < in.Customers(); j += stride {
		site := plan.Assignment[j]
		if site == eval.Unserved {
			unserved.value += float64(stride)
			continue
		}
		rank, _ := in.Rank(j, site)
		k, _ := slices.BinarySearch(lastOfBar, rank+1)
		amounts[k].value += float64(stride)
		used = max(used, k+1)
	}
	amounts = amounts[:used]
	if unserved.value > 0 {
		amounts = append(amounts, unserved)
	}
	return bars(amounts, number, true)
}

func share(part, whole float64) string {
	if whole == 0 {
		return ""
	}
	return spell.Share(math.Abs(part / whole))
}
