package main

import (
	"context"
	"fmt"
	"io"
	"runtime"

	"uflh/exact/branch"
	"uflh/internal/version"

	"github.com/urfave/cli/v2"
)

// commandsFor returns the command that some arguments begin with, or else all commands.
// Package cli lays out the help of each command that it is given, which takes time.
//
// An action prints its result to c.App.Writer, whose errors main reports, and its
// progress to c.App.ErrWriter. SIGINT and SIGTERM cancel c.Context.
func commandsFor(args []string) []*cli.Command {
	commands := []*cli.Command{
		solveCommand(), sweepCommand(), searchCommand(), evalCommand(), benchCommand(), boundCommand(),
		completionCommand(), convertCommand(), exportCommand(), generateCommand(), partsCommand(), table1Command(),
		verifyCommand(), pythonCommand(), {Name: "__complete", Hidden: true, Action: printCandidates},
	}
	if named, _, _ := findCommand(commands, args[:min(len(args), 1)]); named != nil {
		commands = []*cli.Command{named}
	}
	adopt(commands)
	return commands
}

func newApp(stdout, stderr io.Writer) *cli.App {
	help := boolFlag("help", "show help")
	help.names = append(help.names, "h")
	cli.HelpFlag = help
	return &cli.App{
		Name:      "uflh",
		Usage:     "facility location where customers choose for themselves",
		UsageText: "uflh COMMAND [FILE] [flags]",
		Description: `A company opens sites, and each customer goes to the open site that it likes best.
uflh finds the sites that cost the company least, and proves it.

Examples:
  uflh solve instance.uflp
  uflh solve links.csv --max-open 4 --report plan.html
  uflh solve --help`,
		Flags:          []cli.Flag{boolFlag("version", "print the version, and the kernel that this processor runs")},
		Writer:         stdout,
		ErrWriter:      stderr,
		Action:         runWithoutCommand,
		OnUsageError:   usageError,
		ExitErrHandler: func(*cli.Context, error) {}, // main does the exiting
	}
}

// adopt gives commands the behaviour that they all share.
func adopt(commands []*cli.Command) {
	for _, command := range commands {
		command.OnUsageError = usageError
		command.HideHelpCommand = true // a file may be called "help" or "h"
		command.CustomHelpTemplate = cli.CommandHelpTemplate
		if len(command.Subcommands) > 0 {
			command.CustomHelpTemplate = cli.SubcommandHelpTemplate
			if command.Action == nil {
				command.Action = runWithoutCommand
			}
		}
		adopt(command.Subcommands)
	}
}

func runApp(ctx context.Context, app *cli.App, args []string) error {
	app.Commands = commandsFor(args[1:])
	arranged, err := flagsFirst(app.Commands, args[1:])
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{app.Name}, arranged...))
}

func runWithoutCommand(c *cli.Context) error {
	if c.Bool("version") {
		return printVersion(c)
	}
	name := c.Command.HelpName
	if !c.Args().Present() {
		return fmt.Errorf("a command is needed; see '%s --help'", name)
	}
	var known []string
	for _, command := range c.Command.VisibleCommands() {
		known = append(known, command.Name)
	}
	given := c.Args().First()
	return fmt.Errorf("unknown command %q%s; see '%s --help'", given, hint(given, known, "", likeATypo), name)
}

func printVersion(c *cli.Context) error {
	_, err := fmt.Fprintf(c.App.Writer, "uflh %s (%s, %s/%s, %s kernel)\n",
		version.String(), runtime.Version(), runtime.GOOS, runtime.GOARCH, branch.Kernel())
	return err
}
