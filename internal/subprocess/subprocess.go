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
	runtime.LockOSThread() // Linux kills the program when the thread that started it ends
	defer runtime.UnlockOSThread()
	began := time.Now()
	// The context may have ended by now. Package exec would then refuse to start, which is no fault of the program.
	cmd := exec.Command(words[0], words[1:]...)
	stdout, errOut := cmd.StdoutPipe()
	stderr, errErr := cmd.StderrPipe()
	if err := cmp.Or(errOut, errErr); err != nil {
		return false, err
	}
	if err := startApart(cmd); err != nil {
		return false, err
	}
	closePipes := func() { _, _ = stdout.Close(), stderr.Close() }
	defer closePipes()
	ctx, stop := context.WithCancel(parent)
	defer stop()

	var errRead, errExit error
	var work sync.WaitGroup
	var complaint []byte
	var unended Line
	lines := make(chan Line, maxLines) // so that reading never waits for take
	work.Go(func() { complaint = lastLine(stderr) })
	work.Go(func() {
		defer close(lines)
		unended, errRead = readLines(stdout, began, lines)
		if errRead != nil {
			stop()
		}
	})
	work.Go(func() {
		killed, errExit = wait(ctx, cmd.Process)
		time.AfterFunc(time.Second, closePipes) // in case a process that was not found holds them open
	})
	for line := range lines {
		if err == nil && (ctx.Err() == nil || errors.Is(parent.Err(), context.DeadlineExceeded)) {
			err = take(line)
		}
		if err != nil {
			stop()
		}
	}
	work.Wait()
	if errExit != nil && len(complaint) > 0 {
		errExit = fmt.Errorf("%w, after it wrote: %s", errExit, complaint)
	}
	err = cmp.Or(err, errRead, errExit)
	if err == nil && !killed && unended.Text != "" { // a kill may have cut the line short
		err = take(unended)
	}
	return killed, err
}

// wait lets a program run until it or the context ends, and kills what is left.
// Unlike [exec.Cmd.Wait], it leaves the pipes open for what is still in them.
func wait(ctx context.Context, program *os.Process) (killed bool, err error) {
	keep := context.AfterFunc(ctx, func() { killAll(program) })
	state, err := program.Wait()
	killed = !keep() && err == nil && diedOfKill(state)
	killAll(program)
	killOrphans(program.Pid)
	if err == nil && !killed && !state.Success() {
		err = &exec.ExitError{ProcessState: state}
	}
	return killed, err
}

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
