package eval

import (
	"fmt"

	"uflh/instance"
)

// checkRules returns an error for the first rule that a plan breaks. The arguments are those of
// [instance.RuleSet.Values].
func checkRules(in *instance.Instance, isOpen []bool, assignment []int) error {
	for i, open := range isOpen {
		switch site := in.Site(i); {
		case open && site.Competitor:
			return infeasible("site %q is a competitor's", site.Name)
		case open && site.State == instance.ForcedClosed:
			return infeasible("site %q is forced closed", site.Name)
		case !open && site.State == instance.ForcedOpen:
			return infeasible("site %q is forced open", site.Name)
		}
	}
	for k, v := range in.RuleSet().Values(isOpen, assignment) {
		switch {
		case v.Broken && k == 0: // the number open
			return infeasible("it opens %.0f sites, %s", v.Value, limitPassed(v))
		case v.Broken:
			return infeasible("it breaks the rule %q: %.15g is %s", v.Name, v.Value, limitPassed(v))
		}
	}
	return nil
}

// limitPassed names the limit that a broken rule's value lies beyond. A minimum may be
// above its maximum, and the value beyond both.
func limitPassed(v instance.RuleValue) string {
	if v.Max == nil || v.Min != nil && v.Value <= *v.Min && v.Value <= *v.Max {
		return fmt.Sprintf("below the minimum of %.15g", *v.Min)
	}
	return fmt.Sprintf("above the maximum of %.15g", *v.Max)
}
