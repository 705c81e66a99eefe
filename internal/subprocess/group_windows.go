package subprocess

import (
	"os"
	"os/exec"
	"strconv"
)

func startApart(cmd *exec.Cmd) error { return cmd.Start() }

// killAll kills a program with its tree of processes, if it is still running.
func killAll(root *os.Process) {
	_ = root.WithHandle(func(uintptr) { // the handle keeps its number from being reused
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(root.Pid)).Run()
	})
	_ = root.Kill()
}

func diedOfKill(state *os.ProcessState) bool { return !state.Success() }
