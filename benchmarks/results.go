package benchmarks

import (
	"fmt"
	"path/filepath"
	"slices"
)

// Results are a campaign's design and the runs that it has so far.
type Results struct {
	Design
	Runs    []*Run // in the design's order: by instance, then method, then seed
	Missing int    // the design's runs that have not been made
	// Others counts stored runs that the design does not ask for, as after a
	// campaign was narrowed. They stay in the folder, and enter no figure.
	Others int
}

// Open reads the campaign in a folder. It writes nothing, and the campaign may
// still be running.
func Open(dir string) (*Results, error) {
	design, err := readDesign(dir)
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, runsFile)
	j, err := readJournal(path)
	if err != nil {
		return nil, err
	}
	if err := design.admit(j.runs); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return design.results(j.runs), nil
}

// admit returns an error where a run was made under other conditions than the design's.
func (d *Design) admit(runs []*Run) error {
	instances := indexOf(d.instanceNames())
	for _, record := range runs {
		if record.Settings != d.Settings {
			return fmt.Errorf("the settings have changed: %s was run with (%s), not (%s)",
				record.name(), record.Settings.describe(), d.Settings.describe())
		}
		if line := d.Commands[record.Method]; line != record.Command && slices.Contains(d.Methods, record.Method) {
			return fmt.Errorf("the command has changed: %s was run as %q, not %q",
				record.name(), record.Command, line)
		}
		k, known := instances[record.Instance]
		if !known {
			continue
		}
		if record.Checksum != d.Instances[k].Checksum {
			return fmt.Errorf("the instance has changed since %s was run: its costs, lists or rules differ",
				record.name())
		}
		if !equalValues(record.Target, d.target(d.Instances[k])) {
			return fmt.Errorf("the reference has changed since %s was run to stop at it", record.name())
		}
	}
	return nil
}

func equalValues[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

// results picks the design's own runs and puts them in order.
func (d *Design) results(runs []*Run) *Results {
	r, held := &Results{Design: *d}, byKey(runs)
	for _, in := range d.Instances {
		for _, method := range d.Methods {
			for _, seed := range d.Seeds {
				if record := held[runKey{in.Name, method, seed}]; record != nil {
					r.Runs = append(r.Runs, record)
				}
			}
		}
	}
	r.Missing, r.Others = d.size()-len(r.Runs), len(runs)-len(r.Runs)
	return r
}
