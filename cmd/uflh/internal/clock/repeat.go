package clock

import (
	"context"
	"time"
)

// Repeat calls step on another goroutine: first after wait, and then after the time
// that step returns. Calling stop ends step's context, and waits for step to return.
func Repeat(wait time.Duration, step func(context.Context) time.Duration) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		for ctx.Err() == nil {
			select {
			case <-ctx.Done():
			case <-time.After(wait):
				wait = step(ctx)
			}
		}
	}()
	return func() {
		cancel()
		<-done
	}
}
