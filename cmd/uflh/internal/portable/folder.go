package portable

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/internal/checkpoint/parts"
	"uflh/internal/safefile"
)

// Folder is a folder of parts.
type Folder struct {
	*parts.Folder
	About About
	dir   string
}

// Open reads a folder's split, but not yet its instance.
func Open(dir string) (*Folder, error) {
	split, err := parts.Open(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{Folder: split, dir: dir}
	if len(split.About) > 0 {
		if err := json.Unmarshal(split.About, &f.About); err != nil {
			return nil, fmt.Errorf("%s: its account of the input: %.200w", dir, err)
		}
	}
	return f, nil
}

// Load reads the instance.
func (f *Folder) Load(ctx context.Context) (job.Problem, error) {
	a := f.About
	in, err := a.read(ctx, a.instancePath(f.dir))
	if err != nil {
		return job.Problem{}, err
	}
	input := &formats.Input{Instance: in, Format: a.Format, Notes: a.Notes, Warnings: a.Warnings}
	input.Profit, input.Products, input.Rate = a.Profit, a.Products, a.Rate
	if g, _ := in.Geometry(); g != nil && len(a.Geometry.Listed) == 0 {
		input.DistanceUnit, input.Distance = a.DistanceUnit, func(customer, site int) float64 {
			return g.Distance(*in.Customer(customer).Location, *in.Site(site).Location)
		}
	}
	if len(a.Capacities) == in.Sites() {
		for _, capacity := range a.Capacities {
			input.Capacities = append(input.Capacities, *cmp.Or(capacity, new(math.Inf(1))))
		}
	}
	return job.Problem{Input: input, Rules: a.Rules}, nil
}

// Holds reports whether a path leads to one of the folder's own files.
func (f *Folder) Holds(path string) bool {
	return safefile.Same(path, f.About.instancePath(f.dir)) || f.Folder.Holds(path)
}
