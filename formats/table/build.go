package table

import (
	"cmp"
	"math"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// build makes the instance of all that was read.
func (l *listMaker) build(ties instance.Ties) *Result {
	b := instance.Builder{Ties: ties, Geographic: l.siteAt.geographic || l.customerAt.geographic}
	for i, row := range l.sites.rows {
		l.sites.sheet.check(int(row), b.AddSite(l.site(i)))
	}
	if l.located {
		l.sites.sheet.check(0, b.SetGeometry(instance.Geometry{
			Radius: float64(l.finder.surface), Rounding: l.options.Rounding, Attractiveness: l.appeal,
			Rate: l.options.Rate, MaxDistance: l.options.MaxDistance,
		}))
	}
	for j, row := range l.customers.rows {
		l.customers.sheet.check(0, l.ctx.Err())
		l.customers.sheet.check(int(row), l.add(&b, j))
	}
	in, err := b.Build()
	check(err)
	return l.finish(in)
}

// finish puts the instance under the tables' rules, and adds what else they say.
func (l *listMaker) finish(in *instance.Instance) *Result {
	result, rules := l.result, instance.Rules{Linear: l.needs(), MinOpen: new(0)}
	for j := 0; j < in.Customers() && !l.options.Later.Unserved; j++ {
		if in.Customer(j).UnservedCost == nil { // only where nobody has to be served, nothing has to open
			rules.MinOpen = nil
			break
		}
	}
	l.askAboutUnserved(in)
	ruled, err := in.With(rules)
	l.sites.sheet.check(0, err)
	result.Instance, result.Totals, result.Groups = ruled, l.totals(), l.groups()
	if !l.hasUnitAmounts() && (l.finder != nil || l.links.distance == l.links.value) {
		result.Rate = new(l.rate)
	}
	result.Products = slices.ContainsFunc(l.headers, func(h *header) bool {
		return vocab.ProductWords.In(h.heading(vocab.Site))
	}) || l.links != nil && vocab.ProductWords.In(l.links.corner)
	l.report(in)
	result.Notes = l.notes
	return result
}

// askAboutUnserved asks what becomes of a customer who takes nothing, where some have no
// unserved cost and the tables suggest that not all need be served.
func (l *listMaker) askAboutUnserved(in *instance.Instance) {
	s := l.sites.sheet
	if !l.lacksUnserved() {
		return
	}
	forbidden := whenColumns("every customer must be served", "unserved_cost=none")
	switch rival := slices.Index(l.states, vocab.Competitor); {
	case rival >= 0 && !s.options.IgnoreCompetitors:
		s.ask(int(l.sites.rows[rival]), say("%.60q is a competitor, and nothing says what a customer lost to it costs",
			l.sites.names[rival]), l.lostChoice(in), when("competitors are to be left out", "--competitors", "ignore"))
	case l.outside != nil:
		l.customers.sheet.ask(0, "a customer with an outside score may take nothing, and nothing says what that costs",
			l.lostChoice(in), forbidden)
	case l.result.Profit && (l.options.Later.Distances || l.mayGainByNoSale(in)):
		cmp.Or(l.sheetOf(Links), s).ask(0, "there are profits, and nothing says whether a customer may buy nothing",
			when("it may", "--unserved-cost", "0"), forbidden)
	}
}

// mayGainByNoSale reports whether the best plan could depend on whether customers may go unserved.
// It cannot if each lists every site, and some site makes a profit alone or must be open.
func (f *facts) mayGainByNoSale(in *instance.Instance) bool {
	if in.Entries() < in.Sites()*in.Customers() || in.Entries() > maxPairs {
		return true
	}
	if slices.Contains(f.states, instance.ForcedOpen) {
		return false
	}
	alone := make([]float64, in.Sites())
	for j := range in.Customers() {
		for i, cost := range in.Choices(j) {
			alone[i] += cost
		}
	}
	for i, cost := range alone {
		if f.states[i] == instance.Free && cost+in.Site(i).FixedCost <= 0 {
			return false
		}
	}
	return true
}

// lostChoice suggests what a lost customer costs: nothing but the profit, or else a round
// number above what the first customers' service costs for each unit of demand.
func (l *listMaker) lostChoice(in *instance.Instance) choice {
	if l.result.Profit {
		return when("that costs nothing", "--unserved-cost", "0")
	}
	most := 0.0
	for j := range min(in.Customers(), 1000) {
		for _, link := range l.list(j) {
			if in.Demand(j) > 0 {
				most = max(most, link.Cost/in.Demand(j))
			}
		}
	}
	rate := spellFully(math.Pow(10, math.Floor(math.Log10(cmp.Or(most, 1)))+1))
	return when("each unit of its demand then costs "+rate+" (put your own figure)", "--unserved-rate", rate)
}
