package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// build makes the instance of all that was read.
func (rd *reader) build(f *facts, ties instance.Ties) *Result {
	l := rd.newListMaker(f)
	b := instance.Builder{Ties: ties, Geographic: f.siteAt.geographic || f.customerAt.geographic}
	for i := range f.sites.names {
		f.sites.sheet.check(int(f.sites.rows[i]), b.AddSite(f.site(i)))
	}
	if options := rd.options; l.located {
		f.sites.sheet.check(0, b.SetGeometry(instance.Geometry{
			Radius: float64(l.finder.surface), Rounding: options.Rounding, Attractiveness: l.appeal,
			Rate: options.Rate, MaxDistance: options.MaxDistance,
		}))
	}
	for j := range f.customers.names {
		f.customers.sheet.check(0, rd.ctx.Err())
		f.customers.sheet.check(int(f.customers.rows[j]), l.add(&b, j))
	}
	in, err := b.Build()
	check(err)
	return l.finish(in)
}

// finish puts the instance under the tables' rules, and adds what else they say.
func (l *listMaker) finish(in *instance.Instance) *Result {
	options, result := l.rd.options, &Result{Profit: l.profit()}
	rules := instance.Rules{Linear: l.needs()}
	if options.Later.Unserved || l.unservedCost != nil && !slices.ContainsFunc(l.unservedCost, math.IsNaN) {
		rules.MinOpen = new(0) // where nobody has to be served, nothing has to open
	} else {
		l.askAboutUnserved(in)
	}
	ruled, err := in.With(rules)
	l.sites.sheet.check(0, err)
	result.Instance = ruled
	result.Totals, result.Groups = l.ruleColumns(options.Later)
	if d := l.distances; d != nil {
		result.Distance, result.DistanceUnit = d.between, d.unit
		if l.unitCost == nil && (l.finder != nil || l.links.distance == l.links.value) {
			result.Rate = new(l.rate)
		}
	}
	result.Products = slices.ContainsFunc(l.rd.headers, func(h *header) bool {
		return vocab.ProductWords.HasAny(vocab.Stems(h.heading(vocab.Site)))
	}) || l.links != nil && vocab.ProductWords.HasAny(vocab.Stems(l.links.corner))
	l.report(in)
	result.Notes = l.rd.notes
	return result
}

// askAboutUnserved asks what becomes of a customer who takes nothing, where some have no
// unserved cost and the tables suggest that not all need be served.
func (l *listMaker) askAboutUnserved(in *instance.Instance) {
	s := l.sites.sheet
	if l.unservedCost != nil || s.settled(vocab.UnservedCost, vocab.UnservedRate) {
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
	case l.profit() && (l.rd.options.Later.Distances || mayGainByNoSale(in, l.facts)):
		cmp.Or(l.rd.sheetOf(Links), s).ask(0, "there are profits, and nothing says whether a customer may buy nothing",
			when("it may", "--unserved-cost", "0"), forbidden)
	}
}

// mayGainByNoSale reports whether the best plan could depend on whether customers may go unserved.
// It cannot if each lists every site, and some site makes a profit alone or must be open.
func mayGainByNoSale(in *instance.Instance, f *facts) bool {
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
	if l.profit() {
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
	rate := strconv.FormatFloat(math.Pow(10, math.Floor(math.Log10(cmp.Or(most, 1)))+1), 'f', -1, 64)
	return when("each unit of its demand then costs "+rate+" (put your own figure)", "--unserved-rate", rate)
}
