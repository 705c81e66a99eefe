package job

import (
	"testing"
	"time"

	"uflh/run"
	"uflh/sweep"
)

func TestHistoryIsBoundedAndKeepsItsShape(t *testing.T) {
	var m monitor
	m.begin(0, nil)
	const reports = 200_000
	for k := range reports {
		m.record(sweep.Progress{Progress: run.Progress{Phase: run.Proving, Elapsed: time.Duration(k) * time.Second, Cost: reports, Open: []int{0}, LowerBound: float64(k)}})
	}
	points := m.history()
	if n := len(points); n > maxHistory || points[0].LowerBound != 0 || points[n-1].LowerBound != reports-1 {
		t.Fatalf("%d points, from %+v to %+v", n, points[0], points[n-1])
	}
	for k, point := range points[1:] {
		if step := point.LowerBound - points[k].LowerBound; step <= 0 || step > reports/50 || point.Open != nil {
			t.Fatalf("%+v follows %+v", point, points[k])
		}
	}
}
