package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
)

// noStart is the value of --start that names no file.
const noStart = "none"

// readWithStart is readInput for the commands that take --start.
func readWithStart(ctx context.Context, c *cli.Context) (read job.Problem, err error) {
	var names result.Texts
	path := c.String("start")
	hasStart := c.IsSet("start") && path != noStart
	if hasStart { // first, as it is the quicker to be found wrong
		if names, err = readResultFile(c, "start", result.ReadOpen); err != nil {
			return read, err
		}
	}
	if read.Input, err = readInput(ctx, c); err != nil || !hasStart {
		return read, err
	}
	if read.Start, err = recountNamed(read.Instance, names); err != nil {
		return read, fmt.Errorf("--start %s: %w", path, err)
	}
	return read, nil
}

func recountNamed(in *instance.Instance, names result.Texts) (*eval.Plan, error) {
	open, err := names.Sites(in)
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
