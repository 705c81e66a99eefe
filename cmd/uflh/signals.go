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
