//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"uflh/internal/testkit"
)

// terminal is a shell in a tmux server of the test's own.
type terminal struct {
	t      *testing.T
	socket string
}

func openTerminal(t *testing.T, folder string, shell ...string) terminal {
	need(t, "tmux", shell[0])
	sockets := testkit.Must(os.MkdirTemp("", "uflh")) // a socket's path must be short
	screen := terminal{t: t, socket: filepath.Join(sockets, "tmux")}
	t.Cleanup(func() {
		_ = exec.Command("tmux", "-S", screen.socket, "kill-server").Run()
		_ = os.RemoveAll(sockets)
	})
	screen.tmux(append([]string{"-f", os.DevNull, "new-session", "-d", "-x", "100", "-y", "40", "-c", folder,
		"env", "HISTFILE=", "PS1=ready> "}, shell...)...)
	screen.await(`ready>`)
	return screen
}

func (s terminal) tmux(args ...string) string {
	return mustRun(s.t, external(s.t, "tmux", append([]string{"-S", s.socket}, args...)...))
}

func (s terminal) press(keys ...string) { s.tmux(append([]string{"send-keys", "--"}, keys...)...) }

// await returns the screen once it matches a pattern.
func (s terminal) await(pattern string) (screen string) {
	s.t.Helper()
	defer func() {
		if s.t.Failed() {
			s.t.Log(screen)
		}
	}()
	eventually(s.t, pattern, func() bool {
		screen = s.tmux("capture-pane", "-p", "-J")
		return regexp.MustCompile(pattern).MatchString(screen)
	})
	return screen
}

func TestLiveLineAndCtrlC(t *testing.T) {
	t.Parallel()
	screen := openTerminal(t, filepath.Dir(hardInstance(t)), "bash", "--norc")
	screen.press("uflh solve hard.uflp --start none --threads 1; echo code $?", "Enter")
	if shown := screen.await(`\ds +proof +cost [\d,]+ +bound \S+ +gap \S+%`); strings.Count(shown, "proof") != 1 {
		t.Errorf("more than one live line:\n%s", shown)
	}
	screen.press("C-c")
	shown := screen.await(`(?s)status +feasible.*interrupted.*lower bound.*code 130`)
	if regexp.MustCompile(`\ds +proof`).MatchString(shown) {
		t.Errorf("the live line stayed:\n%s", shown)
	}
}

func TestCompletion(t *testing.T) {
	for _, shell := range [][]string{{"bash", "--norc"}, {"zsh", "-f"}} {
		t.Run(shell[0], func(t *testing.T) {
			t.Parallel()
			screen := openTerminal(t, filepath.Dir(hardInstance(t)), shell...)
			if shell[0] == "zsh" {
				screen.press("autoload -U compinit; compinit -u -D", "Enter")
			}
			screen.press(`eval "$(uflh completion `+shell[0]+`)"; echo $((6*7))`, "Enter")
			screen.await(`42\s+ready>`)
			screen.press("uflh sol", "Tab", "ha", "Tab", "--meth", "Tab", "ta", "Tab", "--engine=hi", "Tab")
			screen.await(`uflh solve hard.uflp --method tabu --engine=highs`)
		})
	}
}
