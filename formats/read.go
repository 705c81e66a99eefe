package formats

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/geojson"
	"uflh/formats/internal/scan"
	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/await"
)

// ReadFile reads the instance in a file. The path "-" is standard input. The
// path may be "" where options.Table names the tables of sites and customers.
func ReadFile(ctx context.Context, path string, options Options) (*Input, error) {
	return await.Until(ctx, func() (*Input, error) {
		switch {
		case path == "-":
			return read(ctx, os.Stdin, "standard input", options)
		case path == "" && options.Table.Given():
			return readTable(ctx, nil, "", options)
		}
		file, err := os.Open(path)
		if err != nil {
			return nil, named(path, err)
		}
		defer func() { _ = file.Close() }() // only read
		return read(ctx, file, path, options)
	})
}

// Read reads an instance from r, which errors call by the name. It returns as
// soon as ctx ends; a call of r.Read that is blocked then is left behind.
func Read(ctx context.Context, r io.Reader, name string, options Options) (*Input, error) {
	return await.Until(ctx, func() (*Input, error) { return read(ctx, r, name, options) })
}

func read(ctx context.Context, r io.Reader, name string, options Options) (*Input, error) {
	source, err := openSource(ctx, r)
	if err != nil {
		return nil, named(name, err)
	}
	format, note := options.Format, ""
	if format == "" {
		format, note, err = detect(source)
	} else {
		format, err = confirm(source, format)
	}
	switch {
	case err != nil:
		return nil, named(name, err)
	case format == GeoJSON && !geojson.Begins(source.textHead()) && !options.Table.Given():
		return nil, fmt.Errorf("%s: line 1: GeoJSON begins with a FeatureCollection or a Feature, and this file does not", name)
	case format == Table || format == GeoJSON:
		options.Format = format
		return readTable(ctx, source.file, name, options)
	case !reflect.ValueOf(options.Table).IsZero():
		return nil, fmt.Errorf("%s: the file is in the %s format, to which the options for tables do not apply", name, format)
	case options.Rounding != "" && format != TSPLIB:
		return nil, fmt.Errorf("%s: --rounding is for distances between coordinates, and the %s format gives costs", name, format)
	case options.Rounding.Check() != nil:
		return nil, options.Rounding.Check()
	case options.MaxDistance != nil && format != TSPLIB && format != PMed && format != JSON:
		return nil, fmt.Errorf("%s: --max-distance needs coordinates or distances, and the %s format gives only costs", name, format)
	case options.MaxDistance != nil && !(*options.MaxDistance >= 0):
		return nil, fmt.Errorf("--max-distance %g is not 0 or more", *options.MaxDistance)
	}
	syntax, parse := parserOf(format)
	p := &parser{Scanner: scan.New(source.text(), syntax), ctx: ctx, file: source.file, rounding: options.Rounding, maxDistance: options.MaxDistance, builder: instance.Builder{Ties: options.Ties}}
	if note != "" {
		p.noteOnce(note)
	}
	head := slices.Clone(source.textHead())
	in := parse(p)
	switch {
	case p.OK():
	case format == JSON && !bytes.Contains(head, []byte(`"customers"`)) && foreign.Routing(head) != nil:
		return nil, named(name, foreign.Routing(head))
	case options.Format != "" && foreign.Check(head) != nil:
		return nil, named(name, foreign.Check(head))
	case options.Format == "" && format == ORLibrary && ctx.Err() == nil:
		return nil, fmt.Errorf("%w (the format orlib was guessed from the two counts; --format names another)", named(name, p.Err()))
	default:
		return nil, named(name, p.Err())
	}
	input := &Input{Instance: in, Format: format, Notes: p.notes, Capacities: p.givenCapacities()}
	if err := input.findDistances(ctx, options.MaxDistance); err != nil {
		return nil, named(name, err)
	}
	return input, nil
}

func readTable(ctx context.Context, r io.Reader, name string, options Options) (*Input, error) {
	if options.Format != "" && options.Format != Table && options.Format != GeoJSON && r == nil {
		return nil, fmt.Errorf("the format %s does not apply to tables of sites and customers", options.Format)
	}
	options.Table.Rounding = cmp.Or(options.Rounding, options.Table.Rounding)
	options.Table.MaxDistance = cmp.Or(options.MaxDistance, options.Table.MaxDistance)
	t, err := table.Load(ctx, r, name, options.Table, options.Ties)
	if err != nil {
		return nil, err
	}
	return &Input{
		Instance: t.Instance, Format: cmp.Or(options.Format, Table), Notes: t.Notes, Warnings: t.Warnings,
		Capacities: t.Capacities, Profit: t.Profit, Distance: t.Distance, DistanceUnit: t.DistanceUnit,
	}, nil
}

// named puts the file's name before an error, once.
func named(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
