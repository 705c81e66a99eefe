package parallel

import (
	"sync/atomic"
	"testing"
)

func TestEveryItemIsWorkedOnOnce(t *testing.T) {
	for items := range 20 {
		for threads := 1; threads < 6; threads++ {
			visits := make([]atomic.Int32, items)
			Each(items, threads, func(_, item int) { visits[item].Add(1) })
			Split(items, threads, func(_, from, to int) {
				for item := from; item < to; item++ {
					visits[item].Add(10)
				}
			})
			for item := range visits {
				if got := visits[item].Load(); got != 11 {
					t.Errorf("%d items on %d threads: item %d has the count %d, want 11", items, threads, item, got)
				}
			}
		}
	}
}
