package main

import (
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
		name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if name == "help" || name == "h" {
			return append(names, "--help"), nil
		}
		flag := findFlag(command, name)
		if !takesValue(flag) {
			flags = append(flags, arg)
			continue
		}
		if !hasValue {
			if len(args) == 1 || strings.HasPrefix(args[1], "--") {
				return nil, fmt.Errorf("--%s needs a value", name)
			}
			args, value = args[1:], args[1]
		}
		flags = append(flags, "--"+name+"="+asDecimal(flag, value))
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

func findFlag(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func takesValue(flag cli.Flag) bool {
	documented, ok := flag.(cli.DocGenerationFlag)
	return ok && documented.TakesValue()
}

// asDecimal drops an integer's leading zeros, which package flag reads as octal.
func asDecimal(flag cli.Flag, value string) string {
	switch flag.(type) {
	case *cli.IntFlag, *cli.Int64Flag, *cli.UintFlag, *cli.Uint64Flag:
		for len(value) > 1 && value[0] == '0' {
			value = value[1:]
		}
	}
	return value
}

// usageError rewords package flag's errors, and keeps the help off standard output.
func usageError(c *cli.Context, err error, _ bool) error {
	cause := ": not a number of the right kind"
	if strings.HasPrefix(err.Error(), "invalid boolean") {
		cause = ": it needs no value"
	}
	reworded := strings.NewReplacer("for flag -", "for --", "for -", "for --", ": parse error", cause)
	message := reworded.Replace(err.Error())
	if name, unknown := strings.CutPrefix(message, "flag provided but not defined: -"); unknown {
		var known []string
		for _, flag := range c.Command.VisibleFlags() {
			known = append(known, flag.Names()[0])
		}
		if other, advice := successorOf(name); slices.Contains(known, other) {
			return fmt.Errorf("there is no --%s; %s", name, advice)
		}
		message = "unknown flag " + "--"[:min(2, len(name))] + name + hint(name, known, "--", likeATypo)
	}
	return fmt.Errorf("%s; see '%s --help'", message, c.Command.HelpName)
}

// successorOf returns the flag that does the work of one that users may try, and advice.
func successorOf(name string) (flag, advice string) {
	switch name {
	case "nearest":
		return "consider-nearest", "it is now --consider-nearest, which changes where customers go; " +
			"--max-distance limits trips and changes nobody's choice"
	case "budget":
		return "max-total", "a budget is --max-total fixed_cost=X"
	}
	return "", ""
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
