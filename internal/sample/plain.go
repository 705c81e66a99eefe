package sample

import "uflh/instance"

// Plain returns the sites and rules of an instance as far as they make up the rows of its [instance.RuleSet].
// It leaves out all that depends on where the customers go.
func Plain(in *instance.Instance) ([]instance.Site, instance.Rules) {
	sites := make([]instance.Site, in.Sites())
	for i := range sites {
		site := in.Site(i)
		sites[i] = instance.Site{FixedCost: site.FixedCost, State: site.State, Location: site.Location}
	}
	rules := in.RuleSet().Stated()
	return sites, instance.Rules{MinOpen: rules.MinOpen, MaxOpen: rules.MaxOpen, Linear: rules.Linear}
}
