// Package portable keeps what was read in a folder of parts, so that the folder is all
// that another machine needs: the instance under its rules, and what a result says of
// the reading.
package portable

import (
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/safefile"
)

// About is what the instance's file in the folder does not say.
type About struct {
	Title         string         `json:"title"`
	Format        formats.Format `json:"format"`
	Rules         result.Rules   `json:"rules"`
	Notes         []string       `json:"notes"`
	Warnings      []string       `json:"warnings"`
	TiedCustomers int            `json:"tied_customers"`
	Profit        bool           `json:"profit,omitempty"`
	Products      bool           `json:"products,omitempty"`
	Rate          *float64       `json:"rate,omitempty"`
	Capacities    []*float64     `json:"capacities,omitempty"` // nil for a site without one
	DistanceUnit  string         `json:"distance_unit,omitempty"`
	Geometry      *Geometry      `json:"geometry,omitempty"`
}

// instancePath returns the file that holds a folder's instance. Where it lacks the lists
// that follow from a geometry, its name keeps users from taking it for the instance.
func (a About) instancePath(dir string) string {
	if a.Geometry != nil {
		return filepath.Join(dir, "places.json.gz")
	}
	return filepath.Join(dir, "instance.json.gz")
}

// Save writes the instance, and returns the JSON that the split is to keep for [Open].
func Save(ctx context.Context, dir, title string, problem job.Problem) ([]byte, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	in := problem.Instance
	about := About{
		Title: title, Format: problem.Format, Rules: problem.Rules, Notes: problem.Notes, Warnings: problem.Warnings,
		TiedCustomers: in.TiedCustomers(), Profit: problem.Profit, Products: problem.Products, Rate: problem.Rate,
		DistanceUnit: problem.DistanceUnit, Geometry: geometryOf(in),
	}
	for _, capacity := range problem.Capacities {
		about.Capacities = append(about.Capacities, job.Finite(capacity))
	}
	path := about.instancePath(dir)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) { // or else a split was stopped, and left it
		if err := about.write(path, in); err != nil {
			return nil, err
		}
	}
	// Every part will read it, so a file that is beyond the reader's limits must show now.
	if back, err := about.read(ctx, path); err != nil {
		return nil, err
	} else if digest.Of(back) != digest.Of(in) {
		return nil, fmt.Errorf("%s holds another instance, and is left as it is; name another folder", path)
	}
	return json.Marshal(about)
}

func (a About) write(path string, in *instance.Instance) error {
	in, err := a.Geometry.rebuild(in, false)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error {
		packer, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // only a bad level fails
		return cmp.Or(formats.Write(packer, in, formats.JSON), packer.Close())
	})
}

func (a About) read(ctx context.Context, path string) (*instance.Instance, error) {
	input, err := formats.ReadFile(ctx, path, formats.Options{Format: formats.JSON})
	if err != nil {
		return nil, err
	}
	in, err := a.Geometry.rebuild(input.Instance, true)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return in, nil
}
