package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// flagsFirst moves a command's flags ahead of its files, because package cli
// stops reading flags at the first file. All that follows "--" is a file.
func flagsFirst(commands []*cli.Command, args []string) ([]string, error) {
	command, names, args := findCommand(commands, args)
	if command == nil {
		return args, nil
	}
	var flags, files []string
	for ; len(args) > 0; args = args[1:] {
		arg := args[0]
		if arg == "--" {
			files = append(files, args[1:]...)
			break
		}
		if !isFlag(arg) {
			files = append(files, arg)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if name == "help" || name == "h" {
			return append(names, "--help"), nil
		}
		flags = append(flags, arg)
		if takesValue(command, name) && !hasValue {
			if len(args) == 1 || strings.HasPrefix(args[1], "--") {
				return nil, fmt.Errorf("--%s needs a value", name)
			}
			flags, args = append(flags, args[1]), args[1:]
		}
	}
	return slices.Concat(names, flags, []string{"--"}, files), nil
}

// findCommand takes the names of a command and its subcommands off the arguments.
func findCommand(commands []*cli.Command, args []string) (command *cli.Command, names, rest []string) {
	for len(args) > 0 {
		k := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(args[0]) })
		if k < 0 {
			break
		}
		command, commands = commands[k], commands[k].Subcommands
		names, args = append(names, args[0]), args[1:]
	}
	return command, names, args
}

// findFlag returns a command's flag by any of its names, or nil.
func findFlag(command *cli.Command, name string) *option {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag.(*option)
		}
	}
	return nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func takesValue(command *cli.Command, name string) bool {
	flag := findFlag(command, name)
	return flag != nil && !flag.IsBoolFlag()
}

// usageError rewords package flag's errors, and keeps the help off standard output.
func usageError(c *cli.Context, err error, _ bool) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	switch {
	case !unknown:
		return errors.New(strings.NewReplacer("for flag -", "for --", "for -", "for --").Replace(err.Error()))
	case name == "nearest" && findFlag(c.Command, "consider-nearest") != nil:
		return errors.New("there is no --nearest; it is now --consider-nearest, which changes where customers go; " +
			"--max-distance limits trips and changes nobody's choice")
	case name == "budget" && findFlag(c.Command, "max-total") != nil:
		return errors.New("there is no --budget; a budget is --max-total fixed_cost=X")
	case c.Command.Name == "sweep" && findFlag(solveCommand(), name) != nil:
		return fmt.Errorf("--%s is for one solve, and a sweep makes one for each count; "+
			"use solve with --min-open N --max-open N", name)
	}
	return fmt.Errorf("unknown flag %s%s; see '%s --help'",
		"--"[:min(2, len(name))]+name, hint(name, flagNames(c.Command), "--", likeATypo), c.Command.HelpName)
}

func flagNames(command *cli.Command) (names []string) {
	for _, flag := range command.Flags {
		names = append(names, flag.Names()[0])
	}
	return names
}

const likeATypo = 0.85

// hint suggests the known word that was probably meant, if one is more alike than a score from 0 to 1.
func hint(given string, known []string, prefix string, bestScore float64) string {
	best := ""
	for _, word := range known {
		if score := smetrics.JaroWinkler(strings.ToLower(given), strings.ToLower(word), 0.7, 4); score > bestScore {
			best, bestScore = word, score
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" (did you mean %s%s?)", prefix, best)
}
