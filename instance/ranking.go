package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Ties is the rule that orders sites which a customer likes equally well.
// Sites that cost the same too are ordered by number.
type Ties uint8

// The rules for ties.
const (
	Optimistic  Ties = iota // the cheaper site first
	Pessimistic             // the dearer site first
)

// Link is a site that a customer would go to, with how well it likes it.
type Link struct {
	Site       int
	Cost       float64
	Preference float64 // lower is better; equal to Cost in the classical problem
}

// AddRankedCustomer adds a customer whose list is the links in order of
// preference, with ties settled by b.Ties. The links are left as they are.
func (b *Builder) AddRankedCustomer(customer Customer, links []Link) error {
	if slices.ContainsFunc(links, func(l Link) bool { return math.IsNaN(l.Preference) }) {
		name := cmp.Or(customer.Name, defaultName(len(b.in.customers)))
		return fmt.Errorf("customer %q: a preference is NaN, not a number", name)
	}
	list, tied := b.ranker.rank(links, b.Ties)
	if err := b.AddCustomer(customer, list); err != nil {
		return err
	}
	if tied {
		b.in.tied++
	}
	return nil
}

// ranker turns links into lists, reusing its buffers.
type ranker struct {
	sorted []Link
	list   []Choice
}

func (r *ranker) rank(links []Link, ties Ties) (list []Choice, tied bool) {
	r.sorted = append(r.sorted[:0], links...)
	slices.SortFunc(r.sorted, func(a, b Link) int {
		switch {
		case a.Preference < b.Preference:
			return -1
		case a.Preference > b.Preference:
			return 1
		case ties == Pessimistic:
			a.Cost, b.Cost = b.Cost, a.Cost
		}
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), a.Site-b.Site)
	})
	r.list = r.list[:0]
	for k, link := range r.sorted {
		tied = tied || k > 0 && link.Preference == r.sorted[k-1].Preference
		r.list = append(r.list, Choice{Site: link.Site, Cost: link.Cost})
	}
	return r.list, tied
}
