package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
)

// option is a [cli.Flag] that checks its own value, whether the command line or a saved result gives it.
// So c.Int, c.Duration and their like return only good values, and zero for a flag that the command lacks.
type option struct {
	names     []string
	usage     string // with the value's placeholder in backquotes; without one, the flag takes no value
	byDefault string
	Heading   string // in the help, of the group of flags that this one begins
	parse     func(text string) (value string, err error)
}

// newFlag returns an option. A comma parts its name from a short one, as in "output,o".
func newFlag(name, usage string, parse func(text string) (string, error)) *option {
	return &option{names: strings.Split(name, ","), usage: usage, parse: parse}
}

func (o *option) Names() []string  { return o.names }
func (o *option) IsVisible() bool  { return true }
func (o *option) IsSet() bool      { return false } // by the environment
func (o *option) IsBoolFlag() bool { return !strings.Contains(o.usage, "`") }

func (o *option) Apply(set *flag.FlagSet) error {
	for _, name := range o.names {
		set.Var(&values{option: o}, name, o.usage)
	}
	return nil
}

// or gives the flag a value for when it is not given.
func (o *option) or(value any) *option {
	o.byDefault = fmt.Sprint(value)
	return o
}

// values is a [flag.Value] that keeps all that an option is given. The last one counts, except for [givenValues].
type values struct {
	*option
	given []string
}

func (v *values) Set(text string) error {
	value, err := v.parse(text)
	v.given = append(v.given, value)
	return err
}

func (v *values) String() string {
	if v.given == nil {
		return v.byDefault
	}
	return v.given[len(v.given)-1]
}

// givenValues returns each value of a flag that may be repeated.
func givenValues(c *cli.Context, name string) []string {
	if v, known := c.Generic(name).(*values); known {
		return v.given
	}
	return nil
}

// optional returns a flag's value, or nil where it is not given.
func optional[T any](c *cli.Context, name string, value func(string) T) *T {
	if !c.IsSet(name) {
		return nil
	}
	return new(value(name))
}

// group puts flags under a heading of the help.
func group(heading string, first *option, others ...cli.Flag) []cli.Flag {
	first.Heading = heading
	return append([]cli.Flag{first}, others...)
}

// checkedFlag takes the texts that are good, and else says what it wants.
func checkedFlag(name, usage, want string, good func(text string) bool) *option {
	return newFlag(name, usage, func(text string) (string, error) {
		if !good(text) {
			return "", errors.New("want " + want)
		}
		return text, nil
	})
}

func textFlag(name, usage string) *option {
	return checkedFlag(name, usage, "", func(string) bool { return true })
}

func boolFlag(name, usage string) *option {
	return checkedFlag(name, usage, "no value", func(text string) bool {
		_, err := strconv.ParseBool(text)
		return err == nil
	})
}

// choiceFlag takes one of the words that its usage lists as `one|two|three`, in any case.
func choiceFlag(name, usage string) *option {
	_, placeholder, _ := splitUsage(usage)
	choices := strings.Split(placeholder, "|")
	return newFlag(name, usage, func(text string) (string, error) {
		text = strings.ToLower(text)
		if !slices.Contains(choices, text) {
			return "", errors.New("want one of " + strings.Join(choices, ", "))
		}
		return text, nil
	})
}

func numberWithin(least, most float64) func(text string) bool {
	return func(text string) bool {
		x, err := strconv.ParseFloat(text, 64)
		return err == nil && least <= x && x <= most
	}
}

func numberFlag(name, usage string) *option {
	return checkedFlag(name, usage, "a finite number", numberWithin(-math.MaxFloat64, math.MaxFloat64))
}

func amountFlag(name, usage string) *option {
	return checkedFlag(name, usage, "a number, 0 or more", numberWithin(0, math.MaxFloat64))
}

func fractionFlag(name, usage string) *option {
	return checkedFlag(name, usage, "a fraction from 0 to 1, such as 0.9 for 90% or 0.01 for 1%", numberWithin(0, 1))
}

// unlimited is the most of an [intFlag] that has no limit of its own.
const unlimited = math.MaxInt

// intFlag takes a whole number within limits. One with a leading zero is decimal too.
func intFlag(name string, least, most uint64, usage string) *option {
	return newFlag(name, usage, func(text string) (string, error) {
		n, err := strconv.ParseUint(strings.ReplaceAll(strings.TrimPrefix(text, "+"), "_", ""), 10, 64)
		switch {
		case err == nil && least <= n && n <= most:
			return strconv.FormatUint(n, 10), nil
		case most >= unlimited:
			return "", fmt.Errorf("want %d or more, as a whole number", least)
		}
		return "", fmt.Errorf("want %d to %d, as a whole number", least, most)
	})
}

// timeFlag takes seconds ("1.5"), or a duration with units ("90s", "2h30m").
func timeFlag(name, usage string) *option {
	return newFlag(name, usage, func(text string) (string, error) {
		duration, err := time.ParseDuration(text)
		if seconds, errNumber := strconv.ParseFloat(text, 64); errNumber == nil && seconds > 0 {
			const century = 100 * 365 * 24 * 3600
			duration, err = time.Duration(math.Ceil(min(seconds, century)*float64(time.Second))), nil
		}
		if err != nil || duration <= 0 {
			return "", errors.New("want a time above zero, such as 30 (seconds), 500ms, 10m or 2h")
		}
		return duration.String(), nil
	})
}

func seedFlag(byDefault uint64, usage string) *option {
	return intFlag("seed", 0, math.MaxUint64, usage).or(byDefault)
}
