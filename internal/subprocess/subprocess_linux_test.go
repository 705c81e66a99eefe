package subprocess

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// The script prints the numbers of four helpers: in its group, in another group, in another session,
// and a daemon without a parent or our pipes.
const helpers = `sleep 600 & a=$!; timeout 600 sleep 600 & b=$!; setsid sleep 600 & c=$!
echo $a $b $c $(setsid sleep 600 >/dev/null 2>&1 & echo $!); `

func TestNoProcessIsLeft(t *testing.T) {
	AdoptOrphans()
	refused := errors.New("refused")
	for name, c := range map[string]struct {
		ending    string
		interrupt bool
		answer    error
	}{"it ends": {ending: "exit"}, "interrupted": {"wait", true, nil}, "a bad line": {"wait", false, refused}} {
		ctx, interrupt := context.WithCancel(t.Context())
		var pids []string
		killed, err := Run(ctx, []string{"sh", "-c", helpers + c.ending}, func(line Line) error {
			pids = strings.Fields(line.Text)
			if c.interrupt {
				interrupt()
			}
			return c.answer
		})
		interrupt()
		if len(pids) != 4 || killed != (c.ending == "wait") || !errors.Is(err, c.answer) {
			t.Errorf("%s: helpers %v, killed %v, error %v", name, pids, killed, err)
		}
		for k, text := range pids {
			if pid, _ := strconv.Atoi(text); syscall.Kill(pid, 0) == nil {
				t.Errorf("%s: helper %d is left", name, k)
			}
		}
		if left := children(); len(left) > 0 {
			t.Errorf("%s: children are left: %v", name, left)
		}
	}
}

// The program prints its second line, and ends, while the first is being taken.
func TestLinesAreTimedAsTheyCome(t *testing.T) {
	began := time.Now()
	var firstTaken time.Duration
	_, err := Run(t.Context(), []string{"printf", `a\nb\n`}, func(line Line) error {
		if line.Number == 1 {
			time.Sleep(200 * time.Millisecond)
			firstTaken = time.Since(began)
		} else if line.At >= firstTaken {
			t.Errorf("line 2 has the time %v, after line 1 was taken at %v", line.At, firstTaken)
		}
		return nil
	})
	if err != nil || firstTaken == 0 {
		t.Errorf("error %v", err)
	}
}
