// Package clock keeps the program's time, which counts from its start.
package clock

import (
	"context"
	"time"
)

var began = time.Now()

// Elapsed returns the time since the program started.
func Elapsed() time.Duration { return time.Since(began) }

// Within returns a context that ends with ctx, or reserve before the program has
// run for limit. A limit of 0 is none.
func Within(ctx context.Context, limit, reserve time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, began.Add(limit-reserve))
}
