package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

var (
	//go:embed completion.bash
	bashCompletion string
	//go:embed completion.zsh
	zshCompletion string
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print the completion script for bash or zsh",
		ArgsUsage: "bash|zsh",
		Description: `Examples:
  eval "$(uflh completion bash)"    # in ~/.bashrc
  eval "$(uflh completion zsh)"     # in ~/.zshrc, after compinit`,
		Action: printCompletionScript,
	}
}

func printCompletionScript(c *cli.Context) error {
	script, known := map[string]string{"bash": bashCompletion, "zsh": zshCompletion}[c.Args().First()]
	if !known || c.NArg() != 1 {
		return errors.New("completion needs one shell: bash or zsh")
	}
	_, err := io.WriteString(c.App.Writer, script)
	return err
}

// printCandidates answers the scripts. Its arguments are the words up to the
// cursor, and where it prints nothing the shell completes a file's name.
func printCandidates(c *cli.Context) error {
	words := c.Args().Slice()
	if len(words) == 0 {
		return nil
	}
	before, current := words[:len(words)-1], words[len(words)-1]
	for _, word := range candidates(c.App, before, current) {
		if strings.HasPrefix(word, current) {
			fmt.Fprintln(c.App.Writer, word)
		}
	}
	return nil
}

func candidates(app *cli.App, before []string, current string) (words []string) {
	if len(before) > 0 && before[0] == "help" {
		before = before[1:]
	}
	command, _, rest := findCommand(app.Commands, before)
	if command == nil {
		command = &cli.Command{Flags: app.Flags, Subcommands: app.Commands}
	}
	if n := len(rest); n > 0 && rest[n-1] == "=" { // bash splits --flag=value into three words
		rest = rest[:n-1]
	}
	if n := len(rest); n > 0 && isFlag(rest[n-1]) {
		if name := strings.TrimLeft(rest[n-1], "-"); takesValue(command, name) {
			return choicesOf(findFlag(command, name))
		}
	}
	switch {
	case strings.HasPrefix(current, "-"):
		for _, name := range flagNames(command) {
			words = append(words, "--"+name)
		}
	case len(rest) > 0:
	case command.Name == "completion":
		words = []string{"bash", "zsh"}
	default:
		for _, sub := range command.VisibleCommands() {
			words = append(words, sub.Name)
		}
	}
	slices.Sort(words)
	return words
}

// choicesOf returns a flag's choices, which its help lists as `one|two|three`.
func choicesOf(flag *option) []string {
	_, placeholder, _ := splitUsage(flag.usage)
	if !strings.Contains(placeholder, "|") || placeholder != strings.ToLower(placeholder) {
		return nil // no choices, or a FILE among them
	}
	return strings.Split(placeholder, "|")
}
