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
	Label, Class string
	amount       float64

	Value string
	Share string  // of the whole, where the bars make one
	Width float64 // in percent of the longest
}

// bars fills in the rest from the amounts.
func bars(lines []bar, format func(float64) string, makeWhole bool) []bar {
	longest, total := math.SmallestNonzeroFloat64, 0.0
	for _, b := range lines {
		longest, total = max(longest, math.Abs(b.amount)), total+b.amount
		makeWhole = makeWhole && b.amount >= 0
	}
	for k, b := range lines {
		lines[k].Value, lines[k].Width = format(b.amount), tenths(100*math.Abs(b.amount)/longest)
		if makeWhole {
			lines[k].Share = share(b.amount, total)
		}
	}
	return lines
}

func costBars(plan *eval.Plan, words terms) []bar {
	lines := []bar{
		{Label: "Fixed cost", Class: "dark", amount: plan.FixedCost},
		{Label: words.say("Service cost", "Earned"), amount: words.outcome(plan.ServiceCost)},
	}
	if slices.Contains(plan.Assignment, eval.Unserved) {
		label := "Cost of " + words.Unserved + " customers"
		lines = append(lines, bar{Label: label, Class: "warm", amount: plan.UnservedCost})
	}
	return bars(lines, words.spell, !words.Gain)
}

// choiceBars counts the customers that get their first, second, … choice, from one
// in stride of them.
func choiceBars(in *instance.Instance, plan *eval.Plan, stride int) []bar {
	lastOfBar := []int{1, 2, 3, 4, 5, 10, 20, 50, math.MaxInt}
	labels := []string{"1st choice", "2nd", "3rd", "4th", "5th", "6th to 10th", "11th to 20th", "21st to 50th", "Lower"}
	var lines []bar
	unserved := bar{Label: "None", Class: "warm"}
	for j := 0; j < in.Customers(); j += stride {
		site := plan.Assignment[j]
		if site == eval.Unserved {
			unserved.amount += float64(stride)
			continue
		}
		rank, _ := in.Rank(j, site)
		k, _ := slices.BinarySearch(lastOfBar, rank+1)
		for len(lines) <= k {
			lines = append(lines, bar{Label: labels[len(lines)]})
		}
		lines[k].amount += float64(stride)
	}
	if unserved.amount > 0 {
		lines = append(lines, unserved)
	}
	return bars(lines, number, true)
}

func share(part, whole float64) string {
	if whole == 0 {
		return ""
	}
	return spell.Share(math.Abs(part / whole))
}
