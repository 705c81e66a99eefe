package explain

import (
	"fmt"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// bar is a line of a bar chart.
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

func bars(amounts []amount, spell func(float64) string, makeWhole bool) []bar {
	var longest, total float64
	for _, a := range amounts {
		longest, total = max(longest, math.Abs(a.value)), total+a.value
		makeWhole = makeWhole && a.value >= 0
	}
	chart := make([]bar, len(amounts))
	for k, a := range amounts {
		chart[k] = bar{Label: a.label, Value: spell(a.value), Class: a.class}
		if longest > 0 {
			chart[k].Width = tenths(100 * math.Abs(a.value) / longest)
		}
		if makeWhole {
			chart[k].Share = share(a.value, total)
		}
	}
	return chart
}

func costBars(plan *eval.Plan) []bar {
	amounts := []amount{{"Fixed cost", plan.FixedCost, "dark"}, {"Service cost", plan.ServiceCost, ""}}
	if slices.Contains(plan.Assignment, eval.Unserved) {
		amounts = append(amounts, amount{"Unserved cost", plan.UnservedCost, "warm"})
	}
	return bars(amounts, money(plan.Cost).spell, true)
}

// choiceBars counts the customers that get their first, second, … choice.
func choiceBars(in *instance.Instance, plan *eval.Plan) []bar {
	lastOfBar := []int{1, 2, 3, 4, 5, 10, 20, 50, math.MaxInt}
	amounts := []amount{
		{label: "1st choice"}, {label: "2nd"}, {label: "3rd"}, {label: "4th"}, {label: "5th"},
		{label: "6th to 10th"}, {label: "11th to 20th"}, {label: "21st to 50th"}, {label: "Lower"},
	}
	unserved, used := amount{label: "Unserved", class: "warm"}, 0
	for j, site := range plan.Assignment {
		if site == eval.Unserved {
			unserved.value++
			continue
		}
		rank, _ := in.Rank(j, site)
		k, _ := slices.BinarySearch(lastOfBar, rank+1)
		amounts[k].value++
		used = max(used, k+1)
	}
	if amounts = amounts[:used]; unserved.value > 0 {
		amounts = append(amounts, unserved)
	}
	return bars(amounts, number, true)
}

func share(part, whole float64) string {
	percent := 100 * math.Abs(part/whole)
	switch {
	case whole == 0:
		return ""
	case percent > 0 && percent < 0.01:
		return "<0.01%"
	case percent > 0 && percent < 1:
		return fmt.Sprintf("%.2f%%", percent)
	}
	return fmt.Sprintf("%.1f%%", percent)
}
