package instance

import (
	"encoding/binary"
	"math"
	"slices"
)

// RuleSet says which plans of an instance are feasible: the sites' states, linear rows over
// the open sites, and limits on the demand that chooses them. Other code asks it, and
// keeps no rule of its own. It never changes, and nor must the slices that it gives out.
//
// Its amounts are whole numbers (see [decimalScale]), so every test of a rule is exact.
type RuleSet struct {
	stated
	sites  []Site
	states []State
	count  [3]int // of the sites in each state
	rows   []Row
	terms  [][]Term // by site
	loads  *Loads
}

// stated is the rules as they were given, beside those that each [Site] holds.
type stated struct {
	minOpen, maxOpen int
	linear           []LinearRule
	minServed        *float64
	maxDistance      *float64
	far              farSites
}

// Row is a linear rule: the amounts of the open sites add up to between Min and Max.
// A limit that was left out is the least or the most that they can add up to.
type Row struct {
	Name     string
	Sites    []int32
	Amounts  []int64 // none is 0, and their absolute values add up to about 1e18 at most
	Min, Max int64
	scale    decimalScale
}

// Term is a site's amount in one of the [RuleSet.Rows].
type Term struct {
	Row    int32
	Amount int64
}

// Loads limits the demand that chooses each open site, and all of them together.
// The demands add up to about 1e18 at most.
type Loads struct {
	Demand            []int64 // by customer
	Capacity, MinLoad []int64 // by site; Total and 0 where it has none
	MinServed, Total  int64
	scale             decimalScale
}

func newRuleSet(in *Instance, s stated) *RuleSet {
	m := len(in.sites)
	r := &RuleSet{stated: s, sites: in.sites, states: make([]State, m), loads: newLoads(in, s.minServed)}
	count := Row{
		Name: "number open", Sites: make([]int32, m), Amounts: slices.Repeat([]int64{1}, m),
		Min: int64(min(s.minOpen, m+1)), Max: int64(min(s.maxOpen, m)),
	}
	for i, site := range in.sites {
		r.states[i], count.Sites[i] = site.State, int32(i)
		r.count[site.State]++
	}
	r.rows = append(r.rows, count)
	for _, rule := range s.linear {
		r.rows = append(r.rows, newRow(rule))
	}
	r.terms = make([][]Term, m)
	for k, row := range r.rows {
		for t, i := range row.Sites {
			r.terms[i] = append(r.terms[i], Term{int32(k), row.Amounts[t]})
		}
	}
	return r
}

func newRow(rule LinearRule) Row {
	scale, amounts := wholeAmounts(rule.Amounts)
	row := Row{Name: rule.Name, scale: scale}
	for k, amount := range amounts {
		if amount != 0 {
			row.Sites, row.Amounts = append(row.Sites, int32(rule.Sites[k])), append(row.Amounts, amount)
			row.Min, row.Max = row.Min+min(amount, 0), row.Max+max(amount, 0)
		}
	}
	least, most := row.Min, row.Max
	if rule.Min != nil {
		row.Min = min(max(scale.minimum(*rule.Min), least), most+1)
	}
	if rule.Max != nil {
		row.Max = max(min(scale.maximum(*rule.Max), most), least-1)
	}
	return row
}

// newLoads returns nil where no rule speaks of demand.
func newLoads(in *Instance, minServed *float64) *Loads {
	limited := func(site Site) bool { return site.Capacity != nil || site.MinLoad > 0 }
	if (minServed == nil || *minServed == 0) && !slices.ContainsFunc(in.sites, limited) {
		return nil
	}
	demands := make([]float64, len(in.customers))
	for j := range demands {
		demands[j] = in.Demand(j)
	}
	l := &Loads{Capacity: make([]int64, len(in.sites)), MinLoad: make([]int64, len(in.sites))}
	l.scale, l.Demand = wholeAmounts(demands)
	for _, demand := range l.Demand {
		l.Total += demand
	}
	for i, site := range in.sites {
		l.Capacity[i], l.MinLoad[i] = l.Total, min(max(l.scale.minimum(site.MinLoad), 0), l.Total+1)
		if site.Capacity != nil {
			l.Capacity[i] = min(l.scale.maximum(*site.Capacity), l.Total)
		}
	}
	if minServed != nil {
		l.MinServed = max(l.scale.share(*minServed, l.Total), 0)
	}
	return l
}

// States returns each site's state, in a slice of the caller's own.
func (r *RuleSet) States() []State { return slices.Clone(r.states) }

// Rows returns the linear rules. Row 0 is the number of open sites, and row k is the k-th
// of the stated ones.
func (r *RuleSet) Rows() []Row { return r.rows }

// Terms returns a site's amounts, by rising row.
func (r *RuleSet) Terms(site int) []Term { return r.terms[site] }

// Loads returns the rules on demand, or nil where there are none.
func (r *RuleSet) Loads() *Loads { return r.loads }

// CountsOnly reports that, beyond their states, only the number of open sites is limited.
// Any free site can then take the place of any other.
func (r *RuleSet) CountsOnly() bool { return len(r.rows) == 1 && r.loads == nil }

// Stated returns the rules as they were given, for a file to hold, without those that the
// sites and customers hold themselves. [Instance.With] puts them on a copy of those.
func (r *RuleSet) Stated() Rules {
	rules := Rules{MinOpen: new(r.minOpen), MaxOpen: new(r.maxOpen), Linear: r.linear, MinServed: r.minServed}
	if r.maxDistance != nil {
		rules.MaxDistance = r.maxDistance
		rules.Distance = func(customer, site int) float64 {
			if r.far.holds(customer, site) {
				return math.Inf(1)
			}
			return 0
		}
	}
	return rules
}

// AppendDigest appends the bytes that stand for the rules in a hash, beside the states, the
// limits on the number open and the lists. There are none where [RuleSet.CountsOnly] holds.
// docs/proofs.md defines them.
func (r *RuleSet) AppendDigest(to []byte) []byte {
	if r.CountsOnly() {
		return to
	}
	add := func(numbers ...int64) {
		for _, n := range numbers {
			to = binary.LittleEndian.AppendUint64(to, uint64(n))
		}
	}
	add(int64(len(r.rows) - 1))
	for _, row := range r.rows[1:] {
		add(row.Min, row.Max, int64(len(row.Sites)))
		for k, i := range row.Sites {
			add(int64(i), row.Amounts[k])
		}
	}
	if r.loads == nil {
		return to
	}
	add(r.loads.MinServed)
	add(r.loads.Capacity...)
	add(r.loads.MinLoad...)
	for j, demand := range r.loads.Demand {
		add(demand, int64(len(r.far.of(j))))
		for _, i := range r.far.of(j) {
			add(int64(i))
		}
	}
	return to
}
