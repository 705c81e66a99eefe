package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// echoWindow is how long further signals count as echoes of the first: timeout(1)
// and job schedulers signal both a process and its group.
const echoWindow = 200 * time.Millisecond

// watchSignals returns a context that the first SIGINT or SIGTERM cancels. A
// second one ends the program at once.
func watchSignals() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		first := time.Now()
		cancel()
		for range signals {
			if time.Since(first) > echoWindow {
				exit(exitInterrupted)
			}
		}
	}()
	return ctx
}

// untilDone returns what work returns, or ctx's error as soon as ctx ends. It is
// for work that may block, such as reading a pipe, which is then left behind.
func untilDone[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := work()
		done <- outcome{value, err}
	}()
	select {
	case out := <-done:
		return out.value, out.err
	case <-ctx.Done():
		var zero T
		return zero, ctx.Err()
	}
}
