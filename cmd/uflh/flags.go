package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
)

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print the result as one JSON object"}
}

func outputFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: usage}
}

// durationOf reads a string flag that holds seconds ("1.5") or a duration with
// units ("90s", "2h30m"). It returns 0 only where the flag is empty and not given.
func durationOf(c *cli.Context, name string) (time.Duration, error) {
	text := c.String(name)
	if text == "" && !c.IsSet(name) {
		return 0, nil
	}
	duration, err := time.ParseDuration(text)
	if seconds, errNumber := strconv.ParseFloat(text, 64); errNumber == nil && seconds > 0 {
		const century = 100 * 365 * 24 * 3600
		duration, err = time.Duration(math.Ceil(min(seconds, century)*float64(time.Second))), nil
	}
	if err != nil || duration <= 0 {
		return 0, fmt.Errorf("--%s %q: want a time above zero, such as 30 (seconds), 500ms, 10m or 2h", name, text)
	}
	return duration, nil
}

// choiceOf reads a string flag that must hold one of the choices.
func choiceOf[T ~string](c *cli.Context, name string, choices ...T) (T, error) {
	value := T(c.String(name))
	if slices.Contains(choices, value) {
		return value, nil
	}
	names := make([]string, len(choices))
	for k, choice := range choices {
		names[k] = string(choice)
	}
	return "", fmt.Errorf("--%s %q: want one of %s", name, value, strings.Join(names, ", "))
}
