package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/solverfile"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/utf"
)

// noStart is the value of --start that names no file.
const noStart = "none"

// loader returns a job's way to read FILE and --start.
func loader(c *cli.Context) func(context.Context) (job.Problem, error) {
	return func(ctx context.Context) (job.Problem, error) { return readWithStart(ctx, c) }
}

// readWithStart is readInput for the commands that take --start.
func readWithStart(ctx context.Context, c *cli.Context) (read job.Problem, err error) {
	var names result.Texts
	var solved *solverfile.Solution
	path := c.String("start")
	hasStart := c.IsSet("start") && path != noStart
	if hasStart { // first, as it is the quicker to be found wrong
		names, solved, err = readPlanFile(c, "start", result.ReadOpen)
		if err != nil {
			return read, err
		}
	}
	read, err = readInput(ctx, c)
	if err != nil || !hasStart {
		return read, err
	}
	if solved != nil {
		read.Start, err = solved.Plan(read.Instance)
	} else {
		read.Start, err = recountNamed(read.Instance, names)
	}
	if err != nil {
		return read, fmt.Errorf("--start %s: %w", path, err)
	}
	return read, nil
}

// readPlanFile reads the file that a flag names: another solver's solution, or else a result of uflh's.
func readPlanFile[T any](c *cli.Context, flag string, parseResult func(io.Reader, string) (T, error),
) (own T, solved *solverfile.Solution, err error) {
	own, err = readResultFile(c, flag, func(file io.Reader, name string) (none T, err error) {
		text := bufio.NewReader(utf.Reader(bufio.NewReader(file)))
		if !solverfile.Recognizes(text) {
			return parseResult(text, name)
		}
		solved, err = solverfile.Read(text, name)
		return none, err
	})
	return own, solved, err
}

func recountNamed(in *instance.Instance, names result.Texts) (*eval.Plan, error) {
	open, err := sitesNamed(in, names)
	if err != nil {
		return nil, err
	}
	return eval.Recount(in, open)
}

// readResultFile parses the file that a flag names, which is standard input for "-".
func readResultFile[T any](c *cli.Context, flag string, parse func(io.Reader, string) (T, error)) (none T, _ error) {
	path := c.String(flag)
	if path == "-" {
		if slices.Contains(inputPaths(c), "-") {
			return none, fmt.Errorf("--%s and the instance cannot both be standard input", flag)
		}
		return parse(os.Stdin, "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return none, fmt.Errorf("--%s %q: %w", flag, path, withoutPath(err))
	}
	defer func() { _ = file.Close() }()
	return parse(file, path)
}
