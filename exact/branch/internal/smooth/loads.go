package smooth

// A price on a site's load is paid by each customer who goes there, for each unit of its demand.
// So it changes the costs in the kernel's lists, which the kernel itself knows nothing of.

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// loadPricing is the state of the steps of the prices on loads. Its slices are by server.
type loadPricing struct {
	unit, before []float64 // the charge for a unit of demand, now and a step ago
	change       []float32 // between those
	load         []float64 // in the relaxation
	velocity     []float64

	servedVelocity float64
	grain          float64 // the mean of demand × lightness, over the units of demand
}

// shardLoads is what a shard keeps for the prices on loads.
type shardLoads struct {
	server         []int32 // by row, as the costs are
	fallbackServer []int32 // by slot
	demand         []float32
	fallbackShare  []float32 // of the customer, when the loads were last measured
}

// attachLoads charges the lists with the prices that the node has inherited.
func (r *relaxation) attachLoads() {
	l, servers := &r.loads, r.nd.Servers()
	l.unit, l.velocity, l.servedVelocity = buffer.Zeroed(l.unit, servers), buffer.Zeroed(l.velocity, servers), 0
	l.change, l.load = buffer.Resize(l.change, servers), buffer.Resize(l.load, servers)
	r.each(func(r *relaxation, k int, _ *scratch) { r.shards[k].findServers(r.nd) })
	var squares, total float64
	for k := range r.shards {
		s := &r.shards[k]
		for slot, demand := range s.loads.demand {
			squares, total = squares+float64(demand)*float64(demand*s.lightness[slot]), total+float64(demand)
		}
	}
	l.grain = max(squares, 1) / max(total, 1)
	r.chargeLoads()
}

func (s *shard) findServers(nd *problem.Node) {
	l, demands := &s.loads, nd.Rules().Loads().Demand
	l.server = buffer.Resize(l.server, len(s.cost))
	l.fallbackServer, l.demand = buffer.Resize(l.fallbackServer, len(s.owner)), buffer.Resize(l.demand, len(s.owner))
	l.fallbackShare = buffer.Resize(l.fallbackShare, len(s.owner))
	for slot, j := range s.owner {
		r := s.rows[slot]
		for k := range r.length {
			l.server[r.start+k] = nd.Server(int(j), k)
		}
		l.fallbackServer[slot], l.demand[slot] = nd.Server(int(j), r.length), float32(demands[nd.Row(int(j)).Customer])
	}
}

// chargeLoads brings the lists' costs up to date with the prices.
func (r *relaxation) chargeLoads() {
	l := &r.loads
	l.before, l.unit = l.unit, r.nd.UnitCharges(&r.state.Prices, l.before)
	for server, unit := range l.unit {
		l.change[server] = float32(unit - l.before[server])
	}
	r.each(func(r *relaxation, k int, _ *scratch) { r.shards[k].chargeLoads(r.loads.change) })
}

func (s *shard) chargeLoads(change []float32) {
	for slot, demand := range s.loads.demand {
		r, units := s.rows[slot], demand*s.lightness[slot]
		costs := s.cost[r.start:r.end()]
		for k, server := range s.loads.server[r.start:r.end()] {
			costs[k] += units * change[server]
		}
		s.fallback[slot] += units * change[s.loads.fallbackServer[slot]]
	}
}

// measureLoads adds up the demand that the last step sent to each server.
func (r *relaxation) measureLoads() {
	for thread := range r.scratch {
		r.scratch[thread].load = buffer.Zeroed(r.scratch[thread].load, len(r.loads.load))
	}
	r.each(func(r *relaxation, k int, own *scratch) { r.shards[k].addLoads(own.load) })
	for server := range r.loads.load {
		sum := float64(r.nd.Assigned(int32(server)))
		for thread := range r.scratch {
			sum += float64(r.scratch[thread].load[server])
		}
		r.loads.load[server] = sum
	}
}

func (s *shard) addLoads(load []float32) {
	for slot, demand := range s.loads.demand {
		r, left := s.rows[slot], float32(1)
		x := s.x[r.start:r.end()]
		for k, server := range s.loads.server[r.start:r.end()] {
			load[server] += demand * x[k]
			left -= x[k]
		}
		s.loads.fallbackShare[slot] = max(left, 0)
		load[s.loads.fallbackServer[slot]] += demand * max(left, 0)
	}
}

// stepLoadPrices moves the price of each site's load, and that of the demand served.
func (r *relaxation) stepLoadPrices(rule stepRule, step float64) {
	l, nd, limits, prices := &r.loads, r.nd, r.nd.Rules().Loads(), &r.state.Prices
	r.measureLoads()
	move := func(id int32, y, per float64) {
		load, least, most := l.load[id], float64(limits.MinLoad[id]), float64(limits.Capacity[id])
		overMax, overMin, limit := math.Inf(-1), math.Inf(1), least
		if limits.Capacity[id] < limits.Total {
			overMax, limit = load-most*y, most
		}
		if least > 0 {
			overMin = load - least*y
		}
		curvature := l.grain*limit/2 + limit*limit*per + 1e-9
		rule.move(&prices.Loads[id], &l.velocity[id], step, overMax/curvature, overMin/curvature)
	}
	for i, per := range r.per {
		move(nd.ID(i), r.pricing.y[i], float64(per))
	}
	for k := range nd.Opened().Len() {
		move(nd.Opened().At(k), 1, 0)
	}
	if limits.MinServed > 0 {
		spare, price := float64(limits.Total-limits.MinServed), -prices.Served
		curvature := l.grain * max(spare, l.load[nd.Nobody()], l.grain)
		rule.move(&price, &l.servedVelocity, step, math.Inf(-1), (spare-l.load[nd.Nobody()])/curvature)
		prices.Served = max(-price, 0)
	}
	r.chargeLoads()
}
