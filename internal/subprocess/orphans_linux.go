package subprocess

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"
)

// A program's helpers may leave its process group, as timeout(1) does, or its session too, as a
// daemon does. Linux can make them our children once their parents have died, and so we find them.

// family is what this process knows of its children.
var family = struct {
	sync.Mutex
	adopting bool
	running  map[int]bool // the programs under [Run]; each leads a session of the same number
}{running: map[int]bool{}}

// AdoptOrphans lets [Run] kill the processes that have left their program's group. It changes the
// whole process, which from then on must start children in no other way, so a library must not call it.
func AdoptOrphans() {
	family.Lock()
	defer family.Unlock()
	family.adopting = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == nil
}

// startApart starts a program in a session of its own. It dies with us, even if we are killed.
func startApart(cmd *exec.Cmd) error {
	family.Lock()
	defer family.Unlock()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		return err
	}
	family.running[cmd.Process.Pid] = true
	return nil
}

// killOrphans kills the orphans in the session of a program that has ended, and then theirs. One with
// a session of its own may still serve another program, so it lives until none is running.
func killOrphans(ended int) {
	family.Lock()
	defer family.Unlock()
	delete(family.running, ended)
	for again := family.adopting; again; {
		again = false
		for pid, session := range children() {
			if (session == ended || len(family.running) == 0) && unix.Kill(pid, unix.SIGKILL) == nil {
				_, _ = unix.Wait4(pid, nil, 0, nil)
				again = true
			}
		}
	}
}

// children returns the session of each of our children, as proc(5) gives it.
func children() (sessions map[int]int) {
	sessions = map[int]int{}
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // the process may be gone
		var state string
		var pid, parent, group, session int
		_, _ = fmt.Sscan(string(stat), &pid)
		_, _ = fmt.Sscan(string(stat[bytes.LastIndexByte(stat, ')')+1:]), &state, &parent, &group, &session)
		if parent == os.Getpid() {
			sessions[pid] = session
		}
	}
	return sessions
}
