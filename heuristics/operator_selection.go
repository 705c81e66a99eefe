package heuristics

// Adaptive operator selection gives more time to the improver that suits the instance, as in
// Ropke and Pisinger's adaptive large neighbourhood search (2006). Each improver has one episode
// in turn. After that, its share of the work follows its rate of successes. A success
// is a new plan in the better half of the elite set.

import "math"

type operatorSelector struct {
	first  int  // the improver that begins
	inTurn bool // they go on in turn, whatever they find
	scores []score
}

// score is what one improver has done so far.
type score struct {
	work      int64
	successes int
}

// usage is least for the improver that is furthest behind its share. Work is shared in proportion to
// √(1 + successes). Successes themselves grow with the work, so that is in proportion to their rate.
func (s score) usage() float64 { return float64(s.work) / math.Sqrt(float64(1+s.successes)) }

// next returns the number of the improver that is to have an episode.
func (o *operatorSelector) next() int {
	next := o.first % len(o.scores)
	for turn := range o.scores {
		if k := (o.first + turn) % len(o.scores); o.scores[k].usage() < o.scores[next].usage() {
			next = k
		}
	}
	return next
}

// score enters an improver's episode.
func (o *operatorSelector) score(improver int, work int64, success bool) {
	if o.inTurn {
		work, success = 0, false
	}
	o.scores[improver].work += work + 1
	if success {
		o.scores[improver].successes++
	}
}
