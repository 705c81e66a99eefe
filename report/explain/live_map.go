package explain

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// What a map's script is given at most, so that the page can be mailed.
const (
	mostPacked      = 250_000   // customers
	mostVisits      = 5_000_000 // customers × plans
	mostPackedNames = 5000      // of customers
	mostClosedSites = 20_000
	stepsPerUnit    = 1000 // of the projection; places are rounded to these
)

// mapView is the map of a page: a still drawing of one plan, for where no scripts
// run, and the data from which web/map.js draws any of its plans at any scale.
type mapView struct {
	Still     *stillMap
	Live      *liveMap
	First     int // the plan that both begin with
	Stride    int // one customer in so many is drawn
	Unlocated int // sites and customers without coordinates
	Unserved  bool
}

// shownPlan is a plan with its open sites, busiest first, and their places in the palette.
type shownPlan struct {
	*eval.Plan
	ranked  []int
	colours map[int]int
}

// liveMap is read by web/map_data.js.
type liveMap struct {
	// A step right adds PerX to West, and a step down takes PerY from North.
	West, North, PerX, PerY float64
	Geographic              bool
	Palette                 []string
	Sites, Customers        places
	Sizes                   packed // of the customers: the root of their demand, in 60ths of the greatest
	Plans                   []livePlan
}

type places struct {
	X, Y  packed
	Names []string // nil where they are too many
}

type livePlan struct {
	Open    packed // places in Sites; -1 for a site without a location
	Colours packed
	// The customers come in runs that go to one site: a place in Open, or -1 for none.
	RunSites, RunLengths packed
}

// packed is whole numbers as the varints of their differences. It is base64 in JSON.
type packed []byte

func pack(numbers []int) packed {
	p, last := packed{}, 0
	for _, n := range numbers {
		p, last = binary.AppendVarint(p, int64(n-last)), n
	}
	return p
}

// newMapView returns nil where there are no coordinates. The still drawing is of plans[first].
func newMapView(in *instance.Instance, plans []shownPlan, first int) *mapView {
	p := newProjection(in)
	if p == nil {
		return nil
	}
	v := &mapView{Still: newStillMap(p, in, plans[first]), First: first, Stride: 1 + (in.Customers()-1)/min(mostPacked, mostVisits/len(plans))}
	v.Live = &liveMap{
		West: p.centre.X - mapWidth/2/p.xScale, North: p.centre.Y + p.Height/2/p.yScale,
		PerX: 1 / p.xScale / stepsPerUnit, PerY: 1 / p.yScale / stepsPerUnit, Geographic: p.geographic, Palette: palette,
	}
	slots := v.addSites(p, in, plans)
	customers := v.addCustomers(p, in)
	for _, plan := range plans {
		v.Live.Plans = append(v.Live.Plans, newLivePlan(plan, slots, customers))
		v.Unserved = v.Unserved || slices.Contains(plan.Assignment, eval.Unserved)
	}
	return v
}

// addSites returns each site's place in the data, or -1.
func (v *mapView) addSites(p *projection, in *instance.Instance, plans []shownPlan) (slots []int) {
	used := make([]bool, in.Sites())
	for _, plan := range plans {
		for _, i := range plan.Open {
			used[i] = true
		}
	}
	var xs, ys []int
	slots, names := slices.Repeat([]int{-1}, in.Sites()), []string{}
	for i := range slots {
		if site := in.Site(i); site.Location == nil {
			v.Unlocated++
		} else if used[i] || i%(1+in.Sites()/mostClosedSites) == 0 {
			x, y := p.steps(site.Location)
			slots[i], xs, ys, names = len(xs), append(xs, x), append(ys, y), append(names, site.Name)
		}
	}
	v.Live.Sites = places{pack(xs), pack(ys), names}
	return slots
}

// addCustomers returns those that it packs. They go in Z-order, in which neighbours
// follow each other, so that differences are small and runs are long.
func (v *mapView) addCustomers(p *projection, in *instance.Instance) (customers []int) {
	type entry struct{ customer, x, y, order int }
	var entries []entry
	most := math.SmallestNonzeroFloat64
	for j := range in.Customers() {
		if at := in.Customer(j).Location; at == nil {
			v.Unlocated++
		} else if j%v.Stride == 0 {
			x, y := p.steps(at)
			entries, most = append(entries, entry{j, x, y, zOrder(x, y)}), max(most, in.Demand(j))
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(a.order-b.order, a.customer-b.customer) })
	var xs, ys, sizes []int
	for _, e := range entries {
		customers, xs, ys = append(customers, e.customer), append(xs, e.x), append(ys, e.y)
		if in.Customer(0).Demand != nil {
			sizes = append(sizes, int(math.Round(60*math.Sqrt(in.Demand(e.customer)/most))))
		}
		if len(entries) <= mostPackedNames {
			v.Live.Customers.Names = append(v.Live.Customers.Names, in.Customer(e.customer).Name)
		}
	}
	v.Live.Customers.X, v.Live.Customers.Y, v.Live.Sizes = pack(xs), pack(ys), pack(sizes)
	return customers
}

// zOrder interleaves the bits of two numbers below 2²⁰, apart from the finest.
func zOrder(x, y int) (order int) {
	for bit := 19; bit >= 5; bit-- {
		order = order<<2 | x>>bit&1<<1 | y>>bit&1
	}
	return order
}

func newLivePlan(plan shownPlan, slots, customers []int) livePlan {
	var open, colours, sites, lengths []int
	place := map[int]int{eval.Unserved: -1}
	for k, i := range plan.ranked {
		place[i], open, colours = k, append(open, slots[i]), append(colours, plan.colours[i])
	}
	for k, j := range customers {
		if k == 0 || plan.Assignment[j] != plan.Assignment[customers[k-1]] {
			sites, lengths = append(sites, place[plan.Assignment[j]]), append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return livePlan{pack(open), pack(colours), pack(sites), pack(lengths)}
}
