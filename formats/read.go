package formats

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"reflect"
	"slices"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/geojson"
	"uflh/formats/internal/scan"
	"uflh/formats/table"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/utf"
	"uflh/internal/valid"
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
	c, err := choose(source, options)
	if err != nil {
		return nil, named(name, err)
	}
	if c.read == nil {
		return readTable(ctx, source.file, name, options)
	}
	input, err := parse(ctx, source, c, options)
	if err != nil {
		return nil, named(name, err)
	}
	return input, nil
}

// choose returns the format that the user named, unless the file contradicts it, or else the one that it shows.
func choose(s *source, options Options) (codec, error) {
	if options.Format == "" {
		format, err := detect(s)
		c, _ := codecOf(format) // none where the detection has failed
		return c, err
	}
	c, err := codecOf(options.Format)
	switch {
	case c.format == ORLibrary || c.format == Holmberg:
		err = bareNumbersOf(s).checkLayout(c.format)
	case c.format == geoJSON && !geojson.Begins(s.textHead()) && !options.Table.Given():
		err = errors.New("line 1: GeoJSON begins with a FeatureCollection or a Feature, and this file does not")
	}
	return c, err
}

// checkFor reports an option that has no meaning for a format other than tables.
func (options Options) checkFor(format Format) error {
	options.Table.Later = table.Later{} // which only says what is to come
	if format == TSPLIB && isOneOf(options.Table.Columns, weighByDemands, ignoreDemands) {
		options.Table.Columns = ""
	}
	switch {
	case !reflect.ValueOf(options.Table).IsZero():
		return fmt.Errorf("the file is in the %s format, to which the options for tables do not apply", format)
	case options.Rounding != "" && format != TSPLIB:
		return fmt.Errorf("--rounding is for distances between coordinates, and the %s format gives costs", format)
	case options.MaxDistance != nil && format != TSPLIB && format != PMed && format != JSON:
		return fmt.Errorf("--consider-within needs coordinates or distances, and the %s format gives only costs",
			format)
	case options.MaxDistance != nil && !(*options.MaxDistance >= 0):
		return fmt.Errorf("--consider-within %g is not 0 or more", *options.MaxDistance)
	}
	return valid.Rounding(options.Rounding)
}

// parse reads a format other than tables.
func parse(ctx context.Context, s *source, c codec, options Options) (*Input, error) {
	if err := options.checkFor(c.format); err != nil {
		return nil, err
	}
	p := &parser{Scanner: scan.New(utf.Reader(s.file.Reader), c.syntax), ctx: ctx, source: s, options: options}
	p.builder.Ties, p.input.Format = options.Ties, c.format
	guessed, head := options.Format == "", s.textHead()
	if guessed && c.format == Holmberg {
		p.noteOnce("read in Holmberg's layout: all demands, then for each site a row of costs that cover them")
	}
	c.read(p)
	switch {
	case p.OK():
		return new(p.input), nil
	case c.format == JSON && !bytes.Contains(head, []byte(`"customers"`)) && foreign.Routing(head) != nil:
		return nil, foreign.Routing(head)
	case !guessed && foreign.Check(head) != nil:
		return nil, foreign.Check(head)
	case guessed && c.format == ORLibrary && ctx.Err() == nil:
		return nil, fmt.Errorf("%w (the format orlib was guessed from the two counts; --format names another)", p.Err())
	}
	return nil, p.Err()
}

// capacitiesOf returns the sites' own capacities, as [Input.Capacities] holds them.
func capacitiesOf(in *instance.Instance) (capacities []float64) {
	for i := range in.Sites() {
		capacity := in.Site(i).Capacity
		if capacity == nil {
			continue
		}
		if capacities == nil {
			capacities = slices.Repeat([]float64{math.Inf(1)}, in.Sites())
		}
		capacities[i] = *capacity
	}
	return capacities
}

func readTable(ctx context.Context, r io.Reader, name string, options Options) (*Input, error) {
	if options.Format != "" && options.Format != Table && options.Format != geoJSON && r == nil {
		return nil, fmt.Errorf("the format %s does not apply to tables of sites and customers", options.Format)
	}
	options.Table.Rounding = cmp.Or(options.Rounding, options.Table.Rounding)
	options.Table.MaxDistance = cmp.Or(options.MaxDistance, options.Table.MaxDistance)
	t, err := table.Load(ctx, r, name, options.Table, options.Ties)
	if err != nil {
		return nil, err
	}
	return &Input{
		Instance: t.Instance, Format: Table, Notes: t.Notes,
		Capacities: capacitiesOf(t.Instance), Profit: t.Profit, Distance: t.Distance, DistanceUnit: t.DistanceUnit,
		Rate: t.Rate, Products: t.Products, Totals: t.Totals, Groups: t.Groups,
	}, nil
}

// named puts the file's name before an error, once.
func named(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
