package explain

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// What a page's scripts are given at most, so that it can be mailed.
const (
	mostPacked      = 250_000   // customers
	mostVisits      = 5_000_000 // customers × plans
	mostPackedNames = 50_000    // of customers
	mostClosedSites = 20_000
	stepsPerUnit    = 1000 // of the projection; places are rounded to these
)

// scriptData is what the live map and the search box work from. web/data.js reads it.
type scriptData struct {
	Frame            *frame // nil where nothing has a location
	Palette          []string
	Products         bool
	Unserved         string // the word for a customer without a site
	Sites, Customers places
	Competitors      packed // places in Sites
	Sizes            packed // of the customers: the root of their demand, in 60ths of the greatest
	Plans            []packedPlan
	First            int // the plan to begin with
	Stride           int // one customer in so many is given
}

// frame turns steps into coordinates: one right adds PerX to West, and one down takes PerY from North.
type frame struct {
	West, North, PerX, PerY float64
	Geographic              bool
}

// places are sites or customers. Those with a location come first, and only they have X and Y.
type places struct {
	Count  int
	X, Y   packed
	Names  []string       // nil where they are too many
	Labels map[int]string // for the names that are too long for a map
}

type packedPlan struct {
	Open    packed // places in Sites
	Colours packed // places in Palette

	// The customers come in runs that go to one site: a place in Sites, or -1 for none.
	RunSites, RunLengths packed

	Against     int // the plan that it is compared with, if that has a name
	AgainstName string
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

// newScriptData packs plans, each at its Place. The projection may be nil.
func newScriptData(p *projection, in *instance.Instance, plans []*planView, words terms) *scriptData {
	d := &scriptData{
		Palette: palette, Products: words.Products, Unserved: words.Unserved,
		Stride: 1 + (in.Customers()-1)/min(mostPacked, max(mostVisits/len(plans), 1)),
	}
	if p != nil {
		d.Frame = &frame{
			West: p.centre.X - mapWidth/2/p.xScale, North: p.centre.Y + p.Height/2/p.yScale,
			PerX: 1 / p.xScale / stepsPerUnit, PerY: 1 / p.yScale / stepsPerUnit, Geographic: p.geographic,
		}
	}
	placeOf := d.addSites(p, in, plans)
	customers := d.addCustomers(p, in)
	for _, plan := range plans {
		d.Plans = append(d.Plans, packPlan(plan, placeOf, customers))
	}
	return d
}

// addSites returns the place in the data of each site that it packs.
func (d *scriptData) addSites(p *projection, in *instance.Instance, plans []*planView) map[int]int {
	used := make([]bool, in.Sites())
	for _, plan := range plans {
		for _, i := range plan.ranked {
			used[i] = true
		}
	}
	var sites, rivals []int
	for i := range used {
		if used[i] || in.Site(i).Competitor || i%(1+in.Sites()/mostClosedSites) == 0 {
			sites = append(sites, i)
		}
	}
	d.Sites = packPlaces(p, sites, func(i int) *instance.Point { return in.Site(i).Location })
	placeOf := map[int]int{eval.Unserved: -1}
	for k, i := range sites {
		placeOf[i], d.Sites.Names = k, append(d.Sites.Names, in.Site(i).Name)
		if in.Site(i).Competitor {
			rivals = append(rivals, k)
		}
	}
	d.Sites.Labels, d.Competitors = shortLabels(d.Sites.Names), pack(rivals)
	return placeOf
}

// addCustomers returns those that it packs, in their order.
func (d *scriptData) addCustomers(p *projection, in *instance.Instance) (customers []int) {
	most := math.SmallestNonzeroFloat64
	for j := 0; j < in.Customers(); j += d.Stride {
		customers, most = append(customers, j), max(most, in.Demand(j))
	}
	d.Customers = packPlaces(p, customers, func(j int) *instance.Point { return in.Customer(j).Location })
	var sizes []int
	for _, j := range customers {
		if in.Customer(0).Demand != nil {
			sizes = append(sizes, int(math.Round(60*math.Sqrt(in.Demand(j)/most))))
		}
		if in.Customers() <= mostPackedNames {
			d.Customers.Names = append(d.Customers.Names, in.Customer(j).Name)
		}
	}
	d.Customers.Labels, d.Sizes = shortLabels(d.Customers.Names), pack(sizes)
	return customers
}

// packPlaces sorts sites or customers, and packs their locations. They go in Z-order, in
// which neighbours follow each other, so that differences are small and runs are long.
func packPlaces(p *projection, numbers []int, location func(int) *instance.Point) places {
	type entry struct{ number, x, y, order int }
	entries := make([]entry, len(numbers))
	for k, number := range numbers {
		entries[k] = entry{number: number, order: math.MaxInt}
		if at := location(number); at != nil {
			place := p.place(at)
			x, y := int(math.Round(stepsPerUnit*place.X)), int(math.Round(stepsPerUnit*place.Y))
			entries[k] = entry{number, x, y, zOrder(x, y)}
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(a.order-b.order, a.number-b.number) })
	var xs, ys []int
	for k, e := range entries {
		numbers[k] = e.number
		if e.order != math.MaxInt {
			xs, ys = append(xs, e.x), append(ys, e.y)
		}
	}
	return places{Count: len(numbers), X: pack(xs), Y: pack(ys)}
}

// zOrder interleaves the bits of two numbers below 2²⁰, apart from the finest.
func zOrder(x, y int) (order int) {
	for bit := 19; bit >= 5; bit-- {
		order = order<<2 | x>>bit&1<<1 | y>>bit&1
	}
	return order
}

func packPlan(v *planView, placeOf map[int]int, customers []int) packedPlan {
	var open, colours, sites, lengths []int
	for _, i := range v.ranked {
		open, colours = append(open, placeOf[i]), append(colours, v.colours[i])
	}
	for k, j := range customers {
		if k == 0 || v.Plan.Assignment[j] != v.Plan.Assignment[customers[k-1]] {
			sites, lengths = append(sites, placeOf[v.Plan.Assignment[j]]), append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	p := packedPlan{Open: pack(open), Colours: pack(colours), RunSites: pack(sites), RunLengths: pack(lengths)}
	if v.Against != nil && v.Against.OnMap {
		p.Against, p.AgainstName = v.Against.Other.Place, v.Against.Other.Name
	}
	return p
}
