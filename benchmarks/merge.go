package benchmarks

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Merge adds the campaigns in the source folders to the one in dir, which it makes
// if need be. They must agree in their settings, and in the checksum and reference
// of each instance and the command of each method that they share. The merged design
// has all their instances, methods and seeds.
//
// A run that is held more than once is taken from dir, or else from the first
// source that has it, except that a run which did not fail replaces one that did.
// Repeats counts the separately made runs that are left out in this way.
func Merge(dir string, sources ...string) (merged *Results, repeats int, err error) {
	if len(sources) == 0 {
		return nil, 0, errors.New("there is no folder to merge")
	}
	for _, source := range sources { // before anything is made
		if _, err := readDesign(source); err != nil {
			return nil, 0, err
		}
	}
	f, err := claimFolder(dir)
	if err != nil {
		return nil, 0, err
	}
	defer f.release()
	if len(f.runs) > 0 {
		sources = append([]string{dir}, sources...)
	}
	design, runs := &Design{Commands: map[string]string{}}, slices.Clone(f.runs)
	for k, source := range sources {
		part, err := Open(source)
		if err != nil {
			return nil, 0, err
		}
		if err := design.join(&part.Design); err != nil {
			return nil, 0, fmt.Errorf("%s does not fit %.200s: %w", source, strings.Join(sources[:k], ", "), err)
		}
		runs = append(runs, part.Runs...)
	}
	runs, repeats = eachOnce(runs)
	if err := design.admit(runs); err != nil {
		return nil, 0, fmt.Errorf("%s already holds another campaign: %w", dir, err)
	}
	if err := f.save(design, runs); err != nil {
		return nil, 0, err
	}
	return design.results(runs), repeats, nil
}

// join widens a design, which may be empty, by another.
func (d *Design) join(other *Design) error {
	if d.size() == 0 {
		d.Schema, d.Suite, d.Settings = schema, other.Suite, other.Settings
	}
	if other.Settings != d.Settings {
		return fmt.Errorf("its settings are (%s), not (%s)", other.Settings.describe(), d.Settings.describe())
	}
	instances := indexOf(d.instanceNames())
	for _, in := range other.Instances {
		switch k, known := instances[in.Name]; {
		case !known:
			d.Instances = append(d.Instances, in)
		case in.Checksum != d.Instances[k].Checksum:
			return fmt.Errorf("its %s has other costs, lists or rules", in.Name)
		case !equalValues(in.Reference, d.Instances[k].Reference):
			return fmt.Errorf("its %s has another reference", in.Name)
		}
	}
	for _, method := range other.Methods {
		if slices.Contains(d.Methods, method) && other.Commands[method] != d.Commands[method] {
			return fmt.Errorf("its method %s has another command", method)
		}
	}
	maps.Copy(d.Commands, other.Commands)
	d.Methods, d.Seeds = union(d.Methods, other.Methods), union(d.Seeds, other.Seeds)
	return d.check()
}

func union[T comparable](first, second []T) []T {
	held := indexOf(first)
	for _, value := range second {
		if _, known := held[value]; !known {
			first = append(first, value)
		}
	}
	return first
}

func eachOnce(runs []*Run) (kept []*Run, repeats int) {
	positions := map[runKey]int{}
	for _, record := range runs {
		switch k, known := positions[record.key()]; {
		case !known:
			positions[record.key()], kept = len(kept), append(kept, record)
		case kept[k].Status == failed && record.Status != failed:
			kept[k] = record
		case !kept[k].Started.Equal(record.Started):
			repeats++
		}
	}
	return kept, repeats
}
