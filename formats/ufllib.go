package formats

import "bytes"

// readUflLib reads "FILE: name", "m n 0", then for each site its number, its
// fixed cost and n costs.
func readUflLib(p *parser) {
	if bytes.HasPrefix(bytes.ToUpper(p.Peek()), []byte("FILE")) {
		p.Word()
		p.SkipLine()
	}
	p.readSiteCount()
	p.readCustomerCount()
	if capacity := p.RequireNumber("0 after the numbers of sites and customers"); capacity != 0 {
		p.noteOnce(capacitiesIgnored)
	}
	p.readCostsBySite(func(i int) {
		if number := p.RequireNumber("the row of site %d of %d", i+1, p.sites); number != float64(i+1) {
			p.Failf("expected the row of site %d, but found the number %g: each row has the site's number, "+
				"its fixed cost and %d costs", i+1, number, p.customers)
		}
		p.readFixedCost()
	})
}
