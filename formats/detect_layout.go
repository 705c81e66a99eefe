package formats

import (
	"fmt"

	"uflh/internal/ask"
)

// Several collections hold the same bare numbers in another order: two counts, a capacity and a fixed cost for
// each site, the demands and the costs. Every collection begins each record on a new line, so the line breaks
// rule layouts out. Where they leave two, the values may tell; else the user is asked.

// layout returns the format of a file for which none was named.
func (b *bareNumbers) layout() (Format, error) {
	switch {
	case b.isCoursera():
		return "", fmt.Errorf("line %d: %s", b.numbers[2].line, courseraAdvice)
	case b.miscounted():
		return ORLibrary, nil // its parser says what is wrong
	}
	orLibraryMisfit, holmbergMisfit := b.misfit(ORLibrary), b.misfit(Holmberg)
	orLibrary, holmberg := orLibraryMisfit == 0, holmbergMisfit == 0
	if !orLibrary && !holmberg {
		return "", b.refusal(max(orLibraryMisfit, holmbergMisfit), "neither OR-Library's layout nor Holmberg's")
	}
	if orLibrary && holmberg {
		orLibrary, holmberg = b.likelier()
	}
	asORLibrary := ask.Choice{Meaning: "the layout is OR-Library's", Args: []string{"--format", string(ORLibrary)}}
	asHolmberg := ask.Choice{Meaning: "the layout is Holmberg's", Args: []string{"--format", string(Holmberg)}}
	switch {
	case orLibrary == holmberg:
		return "", b.question("the numbers may be in OR-Library's layout, with each customer's demand before its "+
			"costs, or in Holmberg's, with all demands before a row of costs for each site", asORLibrary, asHolmberg)
	case orLibrary:
		return ORLibrary, nil
	case b.rowsMayBeCustomers():
		return "", b.question("the demands come first, and the rows of costs may be the sites', as in "+
			"Holmberg's layout, or the customers', which uflh does not read", asHolmberg)
	}
	return Holmberg, nil
}

// checkLayout refuses a layout that the user named and the lines contradict.
func (b *bareNumbers) checkLayout(format Format) error {
	if b.miscounted() || b.misfit(format) == 0 {
		return nil
	}
	return b.refusal(b.misfit(format), "another layout than --format "+string(format))
}

// miscounted reports whether the file has too few numbers or too many, for any layout.
func (b *bareNumbers) miscounted() bool {
	m, n := b.sites, b.customers
	wrong := b.whole && len(b.numbers) != b.body+n*(m+1)
	return m < 1 || n < 1 || len(b.numbers) <= b.body || wrong && b.midLine(b.body+n, m, n) != 0
}

// misfit returns the first position at which the lines contradict a layout, or 0 if there is none.
func (b *bareNumbers) misfit(format Format) int {
	m, n := b.sites, b.customers
	if b.widthAt(0) > 3 {
		return 0 // even the counts have no line of their own, so the breaks mean nothing
	}
	if at := b.midLine(2, m+1, 2); at != 0 && b.widthAt(2) != 2*m {
		inBlocks := b.midLine(2, 3, m) == 0 || b.midLine(2+n, 3, m) == 0
		if b.reflowed(2) && !inBlocks {
			return 0
		}
		return at
	}
	byCustomer, bySite := b.midLine(b.body, n, m+1), b.midLine(b.body+n, m, n)
	switch {
	case byCustomer != 0 && bySite != 0 && b.reflowed(b.body) && b.midLine(b.body+n, n, m) != 0:
		return 0
	case format == Holmberg:
		return bySite
	}
	return byCustomer
}

// likelier chooses between two layouts that the lines allow. Where it cannot, it says the same of both.
func (b *bareNumbers) likelier() (orLibrary, holmberg bool) {
	m, n := b.sites, b.customers
	demandStandsAlone := b.widthAt(b.body) == 1 && b.widthAt(b.body+1) > 1
	noCapacities := isOneOf(b.numbers[2].text, "0", "0.", "0.0", "capacity") && b.alike(2, m, 2)
	switch {
	case n == 1 || demandStandsAlone || noCapacities || b.alike(b.body, n, m+1):
		return true, false
	case b.padded: // as only Holmberg's files are
		return false, true
	}
	// In a capacitated instance the demands fit into the capacities. Costs that are taken for demands seldom do.
	capacity := b.total(2, m, 2)
	return b.total(b.body, n, m+1) <= capacity, b.total(b.body, n, 1) <= capacity
}

// rowsMayBeCustomers reports whether, after the demands, a row for each customer fits the lines as well as one
// for each site does. Holmberg wraps his rows as he does the demands.
func (b *bareNumbers) rowsMayBeCustomers() bool {
	m, n := b.sites, b.customers
	return m > 1 && b.midLine(b.body+n, n, m) == 0 && (m == n || !b.wrappedAlike(b.body, b.body+n, n))
}

const courseraAdvice = "this looks like Coursera's facility location data (for each site a fixed cost, a capacity, " +
	"x and y; for each customer a demand, x and y), not OR-Library's, and uflh does not read it; put the two blocks " +
	"in CSV files with the headings fixed_cost,capacity,x,y and demand,x,y, and give those as --sites and " +
	"--customers, with --columns demand=none"

// isCoursera reports whether a line of four numbers for each site comes before lines of three.
func (b *bareNumbers) isCoursera() bool {
	body := 2 + 4*b.sites
	return b.sites > 0 && b.customers > 0 && len(b.numbers) > body &&
		(!b.whole || len(b.numbers) == body+3*b.customers) &&
		b.widthAt(2) == 4 && b.widthAt(body) == 3 && b.midLine(2, b.sites, 4)+b.midLine(body, b.customers, 3) == 0
}

func (b *bareNumbers) refusal(position int, shown string) error {
	return fmt.Errorf("line %d: the line breaks show %s: a site's or a customer's numbers would begin in mid-line; "+
		"write them as docs/formats.md describes, or as CSV with the columns customer, site and cost",
		b.numbers[position].line, shown)
}

func (b *bareNumbers) question(doubt string, choices ...ask.Choice) error {
	doubt = fmt.Sprintf("line %d: %s", b.numbers[b.body].line, doubt)
	return &ask.Unsettled{Questions: []ask.Question{ask.New(doubt, choices...)}}
}
