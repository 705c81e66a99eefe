package simplex

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/classical/lu"
)

// scratch is the working memory of a step.
type scratch struct {
	edge, solved, tau []float64 // by slot
	terms             []lu.Term
	ones, starts      []int32
	free, basic       []int32

	moving  []movingRow
	drifts  []drift // by site
	drifted []int32
	events  events

	changes []change // by row
	changed []int32

	siteTau  []float64 // tau by site; 0 between steps
	tauSites []int32
}

func (w *scratch) fit(rows, sites int) {
	w.siteTau = buffer.Zeroed(w.siteTau, sites)
	w.drifts, w.changes = buffer.Zeroed(w.drifts, sites+1), buffer.Zeroed(w.changes, rows)
}
