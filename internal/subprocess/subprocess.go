// Package subprocess runs a user's program, follows what it prints, and leaves nothing of it running.
package subprocess

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

// Limits on a program's standard output.
const (
	maxLines = 100_000
	maxBytes = 64 << 20
)

// errEndless is the error for output beyond those limits.
var errEndless = fmt.Errorf("endless output: more than %d lines or %d MiB", maxLines, maxBytes>>20)

// Line is one line of a program's standard output.
type Line struct {
	Number int // from 1
	Text   string
	At     time.Duration // since Run was called
}

// Run runs a program until it ends, the context ends, or take returns an error. It then kills the
// program and what that has started. Lines are timed as they come, however long take needs for one.
//
// Killed says that the program was still running when it was stopped. That is no error, but an exit
// code other than 0 is, and the error then quotes the end of the program's standard error.
func Run(parent context.Context, words []string, take func(Line) error) (killed bool, err error) {
	began := time.Now()
	ctx, stop := context.WithCancel(parent)
	defer stop()
	p, err := start(ctx, words)
	if err != nil {
		return false, err
	}
	var errRead, errExit error
	var work sync.WaitGroup
	var complaint []byte
	var unended Line
	lines := make(chan Line, maxLines) // so that reading never waits for take
	work.Go(func() { complaint = lastLine(p.stderr) })
	work.Go(func() {
		defer close(lines)
		unended, errRead = readLines(p.stdout, began, lines)
		if errRead != nil {
			stop()
		}
	})
	work.Go(func() { killed, errExit = p.wait() })
	for line := range lines {
		if err == nil && (ctx.Err() == nil || errors.Is(parent.Err(), context.DeadlineExceeded)) {
			err = take(line)
		}
		if err != nil {
			stop()
		}
	}
	work.Wait()
	p.closePipes()
	if errExit != nil && len(complaint) > 0 {
		errExit = fmt.Errorf("%w, after it wrote: %s", errExit, complaint)
	}
	err = cmp.Or(err, errRead, errExit)
	if err == nil && !killed && unended.Text != "" { // a kill may have cut the line short
		err = take(unended)
	}
	return killed, err
}

// process is a running program.
type process struct {
	cmd            *exec.Cmd
	stdout, stderr *os.File
	ended          chan error
	killed         bool
}

// start makes pipes of its own. With those of package exec, waiting for the program would also
// wait for everything that it has started.
func start(ctx context.Context, words []string) (*process, error) {
	stdout, stdoutEnd, errOut := os.Pipe()
	stderr, stderrEnd, errErr := os.Pipe()
	defer func() { _, _ = stdoutEnd.Close(), stderrEnd.Close() }()
	// The context may have ended by now. Package exec would then refuse to start, which is no fault of the program.
	p := &process{cmd: exec.Command(words[0], words[1:]...), stdout: stdout, stderr: stderr, ended: make(chan error, 1)}
	p.cmd.Stdout, p.cmd.Stderr = stdoutEnd, stderrEnd
	err := cmp.Or(errOut, errErr)
	if err == nil {
		started := make(chan error)
		go p.supervise(ctx, started)
		err = <-started
	}
	if err != nil {
		p.closePipes()
	}
	return p, err
}

// supervise starts the program, waits for it, and kills what is left.
func (p *process) supervise(ctx context.Context, started chan<- error) {
	runtime.LockOSThread() // Linux kills the program when the thread that started it ends
	defer runtime.UnlockOSThread()
	err := startApart(p.cmd)
	started <- err
	if err != nil {
		return
	}
	keep := context.AfterFunc(ctx, func() { killAll(p.cmd.Process) })
	err = p.cmd.Wait()
	p.killed = !keep() && diedOfKill(p.cmd.ProcessState)
	killAll(p.cmd.Process)
	killOrphans(p.cmd.Process.Pid)
	p.ended <- err
}

func (p *process) wait() (killed bool, err error) {
	err = <-p.ended
	time.AfterFunc(time.Second, p.closePipes) // in case a process that was not found holds them open
	if p.killed {
		return true, nil
	}
	return false, err
}

func (p *process) closePipes() { _, _ = p.stdout.Close(), p.stderr.Close() }

// readLines sends each whole line, and returns what follows the last.
func readLines(r io.Reader, began time.Time, lines chan<- Line) (unended Line, err error) {
	limited := &io.LimitedReader{R: r, N: maxBytes + 1}
	buffered := bufio.NewReader(limited)
	for number := 1; ; number++ {
		text, err := buffered.ReadString('\n')
		line := Line{number, text, time.Since(began)}
		switch {
		case limited.N == 0 || number > maxLines && text != "":
			return Line{}, errEndless
		case err != nil: // the pipe's end
			return line, nil
		}
		line.Text = text[:len(text)-1]
		lines <- line
	}
}

// lastLine reads to the end, and returns the end of the last line that is not blank.
func lastLine(r io.Reader) []byte {
	const most = 300
	var tail []byte
	chunk := make([]byte, 32<<10)
	for {
		n, err := r.Read(chunk)
		tail = append(tail[max(len(tail)-most, 0):], chunk[max(n-most, 0):n]...)
		if err != nil {
			tail = bytes.TrimSpace(tail[max(len(tail)-most, 0):])
			return tail[bytes.LastIndexByte(tail, '\n')+1:]
		}
	}
}
