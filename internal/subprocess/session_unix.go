//go:build unix && !linux

package subprocess

import (
	"os/exec"
	"syscall"
)

// startApart starts a program in a session, and so a process group, of its own.
func startApart(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return cmd.Start()
}
