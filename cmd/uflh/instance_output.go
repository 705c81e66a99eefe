package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/safefile"
)

// instanceOutputFlags returns the flags of the commands that write an instance.
func instanceOutputFlags() []cli.Flag {
	return []cli.Flag{
		outputFlag("write to `FILE`: .uflp, .json, .orlib, .ufllib, .dat (Mosel), .poly or .pmp, " +
			"and .gz after any of them (default: standard output)"),
		formatFlag("to", "`native|json|orlib|ufllib|mosel|polynomial|matrices`: the format to write "+
			"(default: by the extension, else native where it suffices, else json)"),
	}
}

// outputPath returns the file of --output, or "" for standard output.
func outputPath(c *cli.Context) string {
	if c.String("output") == "-" {
		return ""
	}
	return c.String("output")
}

// checkInstanceOutput checks the output flags, before any work is done. It returns the format
// that they name, or "" where the instance is to decide.
func checkInstanceOutput(c *cli.Context, inputs ...string) (formats.Format, error) {
	path := outputPath(c)
	extension := strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")), ".")
	name := cmp.Or(c.String("to"), extension)
	format, _ := formats.ParseFormat(name) // other extensions name none
	switch {
	case format == formats.Table:
		return "", errors.New("tables are read, but not written; json holds all that they do")
	case name == "mps" || name == "lp":
		return "", fmt.Errorf("--output %s: 'uflh export' writes models for other solvers; "+
			"this command writes instances", path)
	case path == "":
		return format, nil
	}
	return format, safefile.Check(path, inputs...)
}

// readToRewrite checks the output flags, and then reads the instance.
func readToRewrite(c *cli.Context) (*formats.Input, formats.Format, error) {
	format, err := checkInstanceOutput(c, inputPaths(c)...)
	if err != nil {
		return nil, "", err
	}
	input, err := readInput(c.Context, c)
	return input.Input, format, err
}

// writeInstance writes an instance as the flags say. Of one that was read, it notes what the output lacks.
func writeInstance(c *cli.Context, in *instance.Instance, wanted formats.Format) error {
	path := outputPath(c)
	format, omitted := formats.Choose(in, wanted)
	write := func(w io.Writer) error {
		if !strings.HasSuffix(strings.ToLower(path), ".gz") {
			return formats.Write(w, in, format)
		}
		packer := gzip.NewWriter(w)
		return cmp.Or(formats.Write(packer, in, format), packer.Close())
	}
	_, err := await.Until(c.Context, func() (struct{}, error) {
		if path == "" {
			return struct{}{}, write(c.App.Writer)
		}
		return struct{}{}, safefile.Write(path, write)
	})
	wasRead := findFlag(c.Command, "format") != nil
	if err == nil && omitted != nil && wasRead {
		notef(c, "the %s format leaves out the %s, which json keeps", format, strings.Join(omitted, ", "))
	}
	return err
}
