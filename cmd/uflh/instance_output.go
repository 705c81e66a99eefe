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
		textFlag("to", "`native|json|orlib|ufllib|mosel|polynomial|matrices`: the format to write "+
			"(default: by the extension, else native where it suffices, else json)"),
	}
}

// instanceOutput is where and how an instance is to be written.
type instanceOutput struct {
	path      string         // "" for standard output
	format    formats.Format // "" until the instance decides
	gzip      bool
	generated bool // so the user has nothing to lose by what a format leaves out
}

// instanceOutputOf reads and checks the output flags, before any work is done.
func instanceOutputOf(c *cli.Context, inputs ...string) (out instanceOutput, err error) {
	if path := c.String("output"); path != "-" {
		out.path = path
	}
	name, packed := strings.CutSuffix(strings.ToLower(out.path), ".gz")
	out.gzip = packed
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	if c.IsSet("to") {
		if out.format, err = formats.ParseFormat(c.String("to")); err != nil {
			return out, fmt.Errorf("--to: %w", err)
		}
	} else if format, err := formats.ParseFormat(extension); err == nil {
		out.format = format
	} else if extension == "mps" || extension == "lp" {
		return out, fmt.Errorf("--output %s: 'uflh export' writes models for other solvers; "+
			"this command writes instances", out.path)
	}
	if out.format == formats.Table {
		return out, errors.New("tables are read, but not written; json holds all that they do")
	}
	if out.path == "" {
		return out, nil
	}
	return out, safefile.Check(out.path, inputs...)
}

// readToRewrite checks the output flags, and then reads the instance.
func readToRewrite(c *cli.Context) (*formats.Input, instanceOutput, error) {
	out, err := instanceOutputOf(c, inputPaths(c)...)
	if err != nil {
		return nil, out, err
	}
	input, err := readInput(c.Context, c)
	return input.Input, out, err
}

// write writes the instance, and notes what the output lacks.
func (out instanceOutput) write(c *cli.Context, in *instance.Instance) error {
	format, omitted := formats.Choose(in, out.format)
	write := func(w io.Writer) error {
		if !out.gzip {
			return formats.Write(w, in, format)
		}
		packer := gzip.NewWriter(w)
		return cmp.Or(formats.Write(packer, in, format), packer.Close())
	}
	_, err := await.Until(c.Context, func() (struct{}, error) {
		if out.path == "" {
			return struct{}{}, write(c.App.Writer)
		}
		return struct{}{}, safefile.Write(out.path, write)
	})
	if err == nil && omitted != nil && !out.generated {
		notef(c, "the %s format leaves out the %s, which json keeps", format, strings.Join(omitted, ", "))
	}
	return err
}
