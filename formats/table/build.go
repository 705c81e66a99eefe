package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"uflh/instance"
	"uflh/internal/spell"
)

// build makes the instance of all that was read.
func (rd *reader) build(f *facts, ties instance.Ties) (*Result, error) {
	l, err := rd.newListMaker(f)
	if err != nil {
		return nil, err
	}
	b := instance.Builder{Ties: ties, Geographic: f.siteAt.geographic || f.customerAt.geographic}
	for i := range f.sites.names {
		if err := b.AddSite(f.site(i)); err != nil {
			return nil, f.sites.sheet.errorf(int(f.sites.rows[i]), "%w", err)
		}
	}
	if err := l.prepare(&b); err != nil {
		return nil, f.sites.sheet.errorf(0, "%w", err)
	}
	for j := range f.customers.names {
		if err := rd.ctx.Err(); err != nil {
			return nil, f.customers.sheet.errorf(0, "%w", err)
		}
		if err := l.add(&b, j); err != nil {
			return nil, f.customers.sheet.errorf(int(f.customers.rows[j]), "%w", err)
		}
	}
	in, err := b.Build()
	if err != nil {
		return nil, err
	}
	return l.finish(in)
}

// finish puts the instance under the tables' rules, and adds what else they say.
func (l *listMaker) finish(in *instance.Instance) (_ *Result, err error) {
	options, result := l.rd.options, &Result{Profit: l.profit()}
	var rules instance.Rules
	if rules.Linear, err = l.needs(); err != nil {
		return nil, err
	}
	if options.Later.Unserved || l.unservedCost != nil && !slices.ContainsFunc(l.unservedCost, math.IsNaN) {
		rules.MinOpen = new(0) // where nobody has to be served, nothing has to open
	} else {
		l.askAboutUnserved(in)
	}
	if result.Instance, err = in.With(rules); err != nil {
		return nil, l.sites.sheet.errorf(0, "%w", err)
	}
	if result.Totals, result.Groups, err = l.ruleColumns(options.Later); err != nil {
		return nil, err
	}
	if d := l.distances; d != nil {
		result.Distance, result.DistanceUnit = d.between, d.unit
		if l.unitCost == nil && (l.atlas != nil || l.links.distance == l.links.value) {
			result.Rate = new(l.rate)
		}
	}
	result.Products = slices.ContainsFunc(l.rd.headers, func(h *header) bool {
		return productWords.hasAny(stems(h.heading(siteField)))
	}) || l.links != nil && productWords.hasAny(stems(l.links.corner))
	l.report(in)
	result.Notes = l.rd.notes
	return result, nil
}

// askAboutUnserved asks what becomes of a customer who takes nothing, where some have no
// unserved cost and the tables suggest that not all need be served.
func (l *listMaker) askAboutUnserved(in *instance.Instance) {
	s := l.sites.sheet
	if l.unservedCost != nil || s.settled(unservedCostField, unservedRateField) {
		return
	}
	forbidden := whenColumns("every customer must be served", "unserved_cost=none")
	switch rival := slices.Index(l.states, competitor); {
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

// report notes where costs and preferences came from.
func (l *listMaker) report(in *instance.Instance) {
	rd := l.rd
	rd.notef("%s; customers prefer %s", l.describeCost(), l.describeLiking())
	if l.remoteness > 0 { // shows up a swapped or mirrored coordinate
		rd.notef("the customer farthest from any site is %.60q, at a distance of %.4g",
			l.customers.names[l.remotest], l.remoteness)
	}
	if l.unranked > 0 {
		rd.notef("%d pairs have a cost but no preference, so the customer would never go there", l.unranked)
	}
	if rd.options.needsDistances() && l.distances != nil {
		rd.notef("distances are those %s", l.distances.source)
	}
	var stranded []string
	for j := range in.Customers() {
		if in.ListLength(j) == 0 && rd.options.MaxDistance != nil {
			stranded = append(stranded, in.Customer(j).Name)
		}
	}
	if stranded != nil {
		rd.notef("%s would consider no site, first %.60q", spell.Count(len(stranded), "customer"), stranded[0])
	}
}

func (l *listMaker) describeCost() string {
	options, cost := l.rd.options, "service cost = "
	switch {
	case l.links != nil && l.links == l.tastes:
		cost += "0"
	case l.links != nil && l.links.value.field == profitField:
		cost = "profit = the table's profit"
	case l.links != nil:
		cost += "the table's cost"
	case l.siteAt.geographic:
		cost += "great-circle distance in " + cmp.Or(options.Unit, "km")
	default:
		cost += "plane distance"
	}
	if r := options.Rounding; r != "" && r != instance.RoundNone {
		cost += say(" (rounded: %s)", r)
	}
	if options.Rate != nil {
		cost += say(" × %v", *options.Rate)
	}
	if l.unitCost != nil {
		cost += ", with the site's unit cost or profit,"
	}
	if l.demand == nil {
		return cost + " (no table has demands)"
	}
	return cost + " × demand"
}

func (l *listMaker) describeLiking() (liking string) {
	switch ranking := l.ranking(); {
	case l.byAppeal && l.links != nil:
		liking = "the least value" + cmp.Or(ranking, l.links.value).label + " ÷ attractiveness"
	case l.byAppeal:
		liking = "the least distance ÷ attractiveness"
	case ranking != nil && ranking.field == scoreField:
		liking = "the highest score" + ranking.label
	case ranking != nil:
		liking = "the lowest value" + cmp.Or(ranking.label, " in the matrix of preferences")
	case l.gains:
		liking = "the most profitable site"
	case l.links == nil || l.rate < 0:
		liking = "the nearest site"
	default:
		liking = "the cheapest site"
	}
	if l.appeal != nil && !l.byAppeal {
		liking += ", whatever its attractiveness"
	}
	if nearest := l.rd.options.Nearest; nearest > 0 {
		liking += say(", among their %d nearest", nearest)
	}
	if most := l.rd.options.MaxDistance; most != nil {
		liking += say(", within %v", *most)
	}
	return liking
}
