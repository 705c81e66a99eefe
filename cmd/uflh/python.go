package main

// This file is the program's side of the package in python/. The two are shipped together,
// so what passes between them is no contract.

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"uflh/formats"
)

// framesPrefix begins the name of the temporary folder in which the package writes its frames.
const framesPrefix = "uflh-frames-"

func pythonCommand() *cli.Command {
	return &cli.Command{
		Name:      "__python",
		Hidden:    true,
		Usage:     "run a command for the Python package; the end of standard input interrupts it",
		ArgsUsage: "-- COMMAND --json [flags]",
		Flags: []cli.Flag{
			jsonFlag(), // so that main prints an error as JSON
			textFlag("frames", "the temporary `FOLDER` of tables, which is removed at the end"),
			textFlag("site-rows",
				"`FLAG=ROW,ROW`: give the flag the sites in these rows of their table, counted from 0"),
		},
		Action: runForPython,
	}
}

// runForPython stops and cleans up by itself where Python is killed, as that closes standard input too.
func runForPython(c *cli.Context) error {
	signal.Ignore(syscall.SIGPIPE)
	folder := c.String("frames")
	if !strings.HasPrefix(filepath.Base(folder), framesPrefix) {
		return fmt.Errorf("--frames %q: not a folder of the Python package's", folder)
	}
	defer func() { _ = os.RemoveAll(folder) }() // Python tries too
	if err := finishTables(folder); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(c.Context)
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		cancel()
	}()
	out := &pythonWriter{Writer: c.App.Writer, siteRows: givenValues(c, "site-rows")}
	return runApp(ctx, out, c.App.ErrWriter, c.Args().Slice())
}

// inputRead keeps the input, and names the sites that were given by their rows.
func (w *pythonWriter) inputRead(c *cli.Context, input *formats.Input) error {
	w.input.Store(input)
	for _, item := range w.siteRows {
		flag, rows, _ := strings.Cut(item, "=")
		for text := range strings.SplitSeq(rows, ",") {
			row, err := strconv.Atoi(text)
			if err != nil || row < 0 || row >= input.Instance.Sites() {
				return fmt.Errorf("--%s: the row at position %s was not read as a site", flag, text)
			}
			_ = c.Set(flag, input.Instance.Site(row).Name) // it takes any text
		}
	}
	return nil
}
