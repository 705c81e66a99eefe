package benchmarks

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The size limits of a campaign.
const (
	maxMethods   = 100
	maxInstances = 100_000
	maxRuns      = 1_000_000
)

// Design says which runs make up a campaign: each instance with each method and
// each seed. It is stored as campaign.json.
type Design struct {
	Schema    int               `json:"schema"`
	Suite     string            `json:"suite"`
	Settings  Settings          `json:"settings"`
	Methods   []string          `json:"methods"`
	Commands  map[string]string `json:"commands,omitempty"` // by name, of the methods from [NewCommand]
	Seeds     []uint64          `json:"seeds"`
	Instances []Instance        `json:"instances"`
}

// Instance is what a campaign remembers of an instance.
type Instance struct {
	Name      string `json:"name"`
	Sites     int    `json:"sites"`
	Customers int    `json:"customers"`
	// Checksum is the SHA-256 of the costs, lists and rules. Names, coordinates and
	// the file's format play no part in it.
	Checksum  string     `json:"checksum"`
	Reference *Reference `json:"reference"` // nil where the suite gives none
}

func (d *Design) size() int { return len(d.Instances) * len(d.Methods) * len(d.Seeds) }

func (d *Design) instanceNames() (names []string) {
	for _, in := range d.Instances {
		names = append(names, in.Name)
	}
	return names
}

// target returns the cost at which runs on an instance stop, or nil.
func (d *Design) target(in Instance) *float64 {
	if !d.Settings.StopAtReference || in.Reference == nil {
		return nil
	}
	return new(in.Reference.target())
}

func (d *Design) check() error {
	switch s := d.Settings; {
	case s.TimeLimit < 0 || s.Iterations < 0 || s.Threads < 1:
		return errors.New("the time limit, the iterations and the threads must not be negative")
	case len(d.Instances) == 0 || len(d.Methods) == 0 || len(d.Seeds) == 0:
		return errors.New("a campaign needs an instance, a method and a seed")
	case len(d.Instances) > maxInstances || len(d.Methods) > maxMethods || d.size() > maxRuns:
		return fmt.Errorf("a campaign may have at most %d instances, %d methods and %d runs",
			maxInstances, maxMethods, maxRuns)
	}
	names := d.instanceNames()
	for _, name := range append(names, d.Methods...) {
		if err := checkName(name); err != nil {
			return err
		}
	}
	for _, in := range d.Instances {
		if in.Reference != nil {
			if err := in.Reference.check(); err != nil {
				return fmt.Errorf("%s: %w", in.Name, err)
			}
		}
	}
	return errors.Join(checkDistinct("instance", names),
		checkDistinct("method", d.Methods), checkDistinct("seed", d.Seeds))
}

func checkDistinct[T comparable](what string, values []T) error {
	positions := indexOf(values)
	for k, value := range values {
		if positions[value] != k {
			return fmt.Errorf("%s %v is given twice", what, value)
		}
	}
	return nil
}

func indexOf[T comparable](values []T) map[T]int {
	positions := make(map[T]int, len(values))
	for k, value := range values {
		positions[value] = k
	}
	return positions
}

// checkName refuses a name that JSON would change or that a table cannot show.
func checkName(name string) error {
	unfit := func(r rune) bool {
		return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control, unicode.Noncharacter_Code_Point)
	}
	switch {
	case name == "":
		return errors.New("an instance or a method has no name")
	case !utf8.ValidString(name):
		return fmt.Errorf("the name %q is not in UTF-8", name)
	case strings.ContainsFunc(name, unfit):
		return fmt.Errorf("the name %q holds a control character", name)
	}
	return nil
}
