package benchmarks

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"uflh/instance"
)

// The size limits of a campaign.
const (
	maxMethods   = 100
	maxInstances = 100_000
	// MaxRuns is the most runs that one campaign may have.
	MaxRuns = 1_000_000
)

// Design says which runs make up a campaign: each instance with each method and
// each seed. It is stored as campaign.json.
type Design struct {
	Schema    int        `json:"schema"`
	Suite     string     `json:"suite"`
	Settings  Settings   `json:"settings"`
	Methods   []string   `json:"methods"`
	Seeds     []uint64   `json:"seeds"`
	Instances []Instance `json:"instances"`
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

func (d *Design) instanceNames() []string {
	names := make([]string, len(d.Instances))
	for k, in := range d.Instances {
		names[k] = in.Name
	}
	return names
}

// target returns the cost at which runs on an instance stop, or nil.
func (d *Design) target(in Instance) *float64 {
	if !d.Settings.StopAtReference || in.Reference == nil {
		return nil
	}
	return new(in.Reference.Target())
}

func (d *Design) check() error {
	switch s := d.Settings; {
	case s.TimeLimit < 0 || s.Iterations < 0 || s.Threads < 1:
		return errors.New("the time limit, the iterations and the threads must not be negative")
	case len(d.Instances) == 0 || len(d.Methods) == 0 || len(d.Seeds) == 0:
		return errors.New("a campaign needs an instance, a method and a seed")
	case len(d.Instances) > maxInstances || len(d.Methods) > maxMethods || d.size() > MaxRuns:
		return fmt.Errorf("a campaign may have at most %d instances, %d methods and %d runs", maxInstances, maxMethods, MaxRuns)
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
	return errors.Join(checkDistinct("instance", names), checkDistinct("method", d.Methods), checkDistinct("seed", d.Seeds))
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

// checksum is part of the stored format: if it changes, campaigns can no longer be resumed.
func checksum(in *instance.Instance) string {
	hash := sha256.New()
	var buffer []byte
	put := func(whole int, cost float64) {
		buffer = binary.LittleEndian.AppendUint32(buffer, uint32(whole))
		buffer = binary.LittleEndian.AppendUint64(buffer, math.Float64bits(cost))
	}
	put(in.Sites(), float64(in.MinOpen()))
	put(in.Customers(), float64(in.MaxOpen()))
	for i := range in.Sites() {
		put(int(in.Site(i).State), in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		put(len(sites), in.UnservedCost(j))
		for k, site := range sites {
			put(int(site), costs[k])
		}
		hash.Write(buffer)
		buffer = buffer[:0]
	}
	hash.Write(in.RuleSet().AppendDigest(nil))
	return fmt.Sprintf("sha256:%x", hash.Sum(nil))
}
