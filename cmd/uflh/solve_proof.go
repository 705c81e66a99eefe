package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/instance"
	"uflh/internal/safefile"
)

func proofFlag() cli.Flag {
	return textFlag("proof", "write a proof for 'uflh verify' to `FILE`, or with - to standard output")
}

// runWithProof is runJob for work that takes [uflh.Options.Proof]. A proof that cannot
// be written stops the work, but its result is still delivered.
func runWithProof(c *cli.Context, j *job.Job) error {
	if !c.IsSet("proof") {
		return runJob(c, j)
	}
	save, err := proofDestination(c)
	if err != nil {
		return err
	}
	var begun bool
	var failure error
	work := j.Work
	j.Proves, j.Patient = true, true
	j.Work = func(ctx context.Context, in *instance.Instance, options uflh.Options) (outcome uflh.Result, err error) {
		var to checkedWriter
		begun, failure = true, save(func(w io.Writer) error {
			to.w, options.Proof = w, &to
			outcome, err = work(ctx, in, options)
			return err
		})
		if err != nil && to.err == nil { // the proof's file is not to blame
			failure = err
		}
		if outcome.Status == "" { // there is no result
			return outcome, failure
		}
		return outcome, nil
	}
	err = runJob(c, j)
	if _, delivered := errors.AsType[cli.ExitCoder](err); delivered && !begun {
		fmt.Fprintf(c.App.ErrWriter, "uflh: %s was not written, as the instance was not read in time\n",
			screen.Printable(c.String("proof")))
	}
	if failure != nil {
		return failure
	}
	return err
}

// proofDestination checks --proof. Where that takes standard output, it sends what
// would be printed there to standard error.
func proofDestination(c *cli.Context) (save func(write func(io.Writer) error) error, err error) {
	path := c.String("proof")
	if path == "-" || isStdout(path) {
		if term.IsTerminal(int(os.Stdout.Fd())) {
			return nil, errors.New("--proof: a proof is no text for a terminal; name a file, " +
				"or pipe it to 'uflh verify FILE --proof -'")
		}
		if isStdout(c.String("report")) {
			return nil, errors.New("--proof and --report both name standard output")
		}
		signal.Ignore(syscall.SIGPIPE) // which would end the program before it has saved its plan
		stdout := c.App.Writer
		c.App.Writer = c.App.ErrWriter
		return func(write func(io.Writer) error) error { return write(stdout) }, nil
	}
	return func(write func(io.Writer) error) error { return safefile.Write(path, write) }, checkWritable(c, "proof")
}

func isStdout(path string) bool {
	named, errNamed := os.Stat(path)
	stdout, errStdout := os.Stdout.Stat()
	return errNamed == nil && errStdout == nil && os.SameFile(named, stdout)
}
