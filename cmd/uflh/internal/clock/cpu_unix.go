//go:build !windows

package clock

import (
	"syscall"
	"time"
)

// CPU returns the processor time that the process has used, in user and system mode.
func CPU() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
