package explain

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"uflh/eval"
	"uflh/instance"
)

const (
	mostCircles = 1500 // customers that are drawn one by one, with a name and a size
	mostDots    = 3000 // customers that are drawn at all
	mostBoxes   = 500  // sites, of which the closed ones are drawn with a name
	mostLabels  = 150
)

// stillMap is the drawing of a plan that shows where no scripts run, as in the preview of a mail.
type stillMap struct {
	*projection
	Groups      []*group // the open sites, and last the unserved customers
	Closed      []marker
	Competitors []marker
	ClosedDots  path // where closed sites are too many for markers
	Labels      []label
	SiteRadius  float64
	DotWidth    float64
	LineOpacity float64
	Stride      int  // one customer in so many is drawn
	Named       bool // customers have their names
}

// group is an open site with its customers.
type group struct {
	Colour      string
	Site        *marker // nil without a location, and for the unserved
	Lines, Dots path
	Customers   []marker
}

type marker struct {
	spot
	Radius float64
	Name   string
}

type label struct {
	spot
	Text string
	Open bool
}

// newStillMap gives labels to the busiest sites first, while there is room.
func newStillMap(p *projection, in *instance.Instance, plan *planView) *stillMap {
	open := plan.ranked
	drawn := float64(min(in.Customers(), mostDots))
	m := &stillMap{
		projection: p, Named: in.Customers() <= mostCircles, Stride: (in.Customers() + mostDots - 1) / mostDots,
		SiteRadius:  tenths(min(max(60/math.Sqrt(float64(len(open))), 3), 8)),
		DotWidth:    tenths(min(max(260/math.Sqrt(drawn), 2), 5)),
		LineOpacity: math.Round(100*min(max(9/math.Sqrt(drawn), 0.1), 0.45)) / 100,
	}
	groups := map[int]*group{eval.Unserved: {Colour: "#1c2430"}}
	for _, i := range open {
		groups[i] = &group{Colour: palette[plan.colours[i]], Site: m.marker(in.Site(i).Location, in.Site(i).Name)}
		m.Groups = append(m.Groups, groups[i])
	}
	m.Groups = append(m.Groups, groups[eval.Unserved])
	for i := range in.Sites() {
		if groups[i] != nil {
			continue
		}
		switch site := m.marker(in.Site(i).Location, in.Site(i).Name); {
		case site == nil:
		case in.Site(i).Competitor:
			m.Competitors = append(m.Competitors, *site)
		case in.Sites() <= mostBoxes:
			m.Closed = append(m.Closed, *site)
		case i < mostDots:
			m.ClosedDots.dot(site.spot)
		}
	}
	m.addCustomers(in, plan.Plan, groups)
	m.addLabels()
	return m
}

func (m *stillMap) marker(at *instance.Point, name string) *marker {
	if at == nil {
		return nil
	}
	place := m.place(at)
	return &marker{spot: spot{tenths(place.X), tenths(place.Y)}, Name: name}
}

func (m *stillMap) addCustomers(in *instance.Instance, plan *eval.Plan, groups map[int]*group) {
	most := math.SmallestNonzeroFloat64
	for j := range in.Customers() {
		most = max(most, in.Demand(j))
	}
	largest := min(max(110/math.Sqrt(float64(in.Customers())), 3), 13)
	if in.Customer(0).Demand == nil {
		largest = min(largest, 4)
	}
	for j := 0; j < in.Customers(); j += m.Stride {
		customer, g := m.marker(in.Customer(j).Location, in.Customer(j).Name), groups[plan.Assignment[j]]
		if customer == nil {
			continue
		}
		if g.Site != nil {
			g.Lines.line(g.Site.spot, customer.spot)
		}
		if !m.Named {
			g.Dots.dot(customer.spot)
			continue
		}
		customer.Radius = tenths(max(largest*math.Sqrt(in.Demand(j)/most), 1.6))
		g.Customers = append(g.Customers, *customer)
	}
}

type box struct{ left, top, right, bottom float64 }

func (b box) overlaps(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
}

// addLabels names sites where the name covers no other name and no named site.
func (m *stillMap) addLabels() {
	var sites []marker
	for _, g := range m.Groups {
		if g.Site != nil {
			sites = append(sites, *g.Site)
		}
	}
	open := len(sites)
	if open > mostLabels {
		return
	}
	if len(m.Competitors)+len(m.Closed) <= 30 {
		sites = slices.Concat(sites, m.Competitors, m.Closed)
	}
	r := m.SiteRadius + 3
	var taken []box
	var names []string
	for _, site := range sites {
		names = append(names, site.Name)
		taken = append(taken, box{site.X - r + 1, site.Y - r + 1, site.X + r - 1, site.Y + r - 1})
	}
	short := shortLabels(names)
	for k, site := range sites {
		text := cmp.Or(short[k], site.Name)
		half := 3.9*float64(utf8.RuneCountInString(text)) + 2
		for _, shift := range []spot{{0, -r - 8}, {r + half, 0}, {-r - half, 0}, {0, r + 8}} {
			at := spot{tenths(site.X + shift.X), tenths(site.Y + shift.Y)}
			b := box{at.X - half, at.Y - 8, at.X + half, at.Y + 8}
			if b.left > 0 && b.right < mapWidth && !slices.ContainsFunc(taken, b.overlaps) {
				taken, m.Labels = append(taken, b), append(m.Labels, label{at, text, k < open})
				break
			}
		}
	}
}
