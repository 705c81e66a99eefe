package screen

import (
	"fmt"

	"uflh/formats/result"
	"uflh/internal/spell"
)

// profitLine is costLine with the signs turned.
func profitLine(doc *result.Document) string {
	parts := fmt.Sprintf("earned %s, less fixed %s", Cost(-*doc.ServiceCost), Cost(*doc.FixedCost))
	if *doc.UnservedCost != 0 {
		parts += ", unserved " + Cost(*doc.UnservedCost)
	}
	return fmt.Sprintf("%s (%s)", Cost(*doc.Profit), parts)
}

func customerLine(doc *result.Document) string {
	text := fmt.Sprintf("%d served", doc.Customers)
	if u := doc.Unserved; u != nil {
		text = fmt.Sprintf("%d served, %d unserved; %s of demand is served", doc.Customers-u.Customers, u.Customers, spell.Share(1-u.Share))
	}
	if doc.TiedCustomers > 0 {
		text += fmt.Sprintf("; %d had ties (%s)", doc.TiedCustomers, doc.Rules.Ties)
	}
	return text
}

func travelLine(t *result.Travel) string {
	if t == nil {
		return ""
	}
	text := fmt.Sprintf("mean %s, worst %s", spell.Distance(t.Mean, t.Unit), spell.Distance(t.Worst, t.Unit))
	if t.Unknown > 0 {
		text += "; not known for " + spell.Count(t.Unknown, "customer")
	}
	return text
}

func capacityLines(c *result.Capacity) string {
	if c == nil {
		return ""
	}
	var loads []string
	for _, l := range c.Loads {
		if l.Capacity != nil {
			loads = append(loads, fmt.Sprintf("%s %s/%s", listed(l.Site), spell.Digits(l.Load, 9), spell.Digits(*l.Capacity, 9)))
		}
	}
	return wrapped("not enforced; "+fit(c), loads)
}

// fit says whether a plan keeps to the capacities.
func fit(c *result.Capacity) string {
	if c.Fits {
		return "the plan fits"
	}
	return spell.Count(len(c.Warnings()), "site") + " overloaded"
}
