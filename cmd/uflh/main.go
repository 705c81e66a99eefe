// Uflh solves the uncapacitated facility location problem with user preferences.
//
// Run "uflh --help" for the commands; docs/commands.md is their reference.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	_ "uflh/cmd/uflh/internal/arenas" // for "ulimit -v"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats/result"
	"uflh/internal/ask"
	"uflh/internal/safefile"
)

// The exit codes other than 0. An error is exitUsage unless it is a [cli.Exit].
const (
	exitFailed      = 1 // no feasible plan, or a failed check
	exitUsage       = 2 // bad usage or input, or output that cannot be written
	exitInterrupted = 130
)

func main() {
	job.TendHeap()
	ctx := watchSignals()
	stdout := &checkedWriter{w: os.Stdout}
	err := runApp(ctx, stdout, os.Stderr, os.Args[1:])
	if stdout.err != nil {
		err = fmt.Errorf("cannot write to standard output: %w", withoutPath(stdout.err))
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "uflh: interrupted")
	} else if err != nil && err.Error() != "" {
		fmt.Fprintln(os.Stderr, "uflh:", screen.PrintableLines(err.Error()))
	}
	code := exitCode(ctx, err)
	if code == exitUsage && !stdout.used && wantsJSON(os.Args[1:]) {
		printErrorJSON(stdout, err)
	}
	exit(code)
}

// wantsJSON looks for --json among the arguments, which may be too faulty to parse.
func wantsJSON(args []string) (wanted bool) {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		name, value, _ := strings.Cut(arg, "=")
		if name == "--json" || name == "-json" {
			wanted, _ = strconv.ParseBool(cmp.Or(value, "true"))
		}
	}
	return wanted
}

// printErrorJSON gives programs the error, and the questions that it holds.
func printErrorJSON(w io.Writer, err error) {
	report := struct {
		Schema    int            `json:"schema"`
		Error     string         `json:"error"`
		Questions []ask.Question `json:"questions"`
	}{result.Schema, err.Error(), []ask.Question{}}
	if unsettled, ok := errors.AsType[*ask.Unsettled](err); ok {
		report.Questions = unsettled.Questions
	}
	_ = screen.JSON(w, report) // the error is on standard error too
}

func exit(code int) {
	safefile.Abandon()
	os.Exit(code)
}

func exitCode(ctx context.Context, err error) int {
	coder, hasCode := errors.AsType[cli.ExitCoder](err)
	switch {
	case hasCode && (coder.ExitCode() == exitFailed || coder.ExitCode() == exitInterrupted):
		return coder.ExitCode()
	case errors.Is(err, context.Canceled), err == nil && ctx.Err() != nil:
		return exitInterrupted
	case err != nil:
		return exitUsage
	}
	return 0
}

// checkedWriter remembers its first error, so that no failed print goes unnoticed.
type checkedWriter struct {
	w    io.Writer
	err  error
	used bool
}

func (c *checkedWriter) Write(p []byte) (n int, err error) {
	c.used = true
	if c.err == nil {
		n, c.err = c.w.Write(p)
	}
	return n, c.err
}

// withoutPath returns the cause of a file error, for a message that names the file itself.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
