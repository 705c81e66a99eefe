package clock

import (
	"context"
	"sync"
	"time"
)

// Repeat calls step on another goroutine: first after wait, and then after the time
// that step returns. Calling stop ends step's context, and waits for step to return.
func Repeat(wait time.Duration, step func(context.Context) time.Duration) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var repeating sync.WaitGroup
	repeating.Go(func() {
		for ctx.Err() == nil {
			select {
			case <-ctx.Done():
			case <-time.After(wait):
				wait = step(ctx)
			}
		}
	})
	return func() {
		cancel()
		repeating.Wait()
	}
}
