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

func init() { cli.HelpFlag = boolFlag("help,h", "show help") }

// runApp runs the program on its arguments. An action prints its result to c.App.Writer, whose errors main reports,
// and its progress to c.App.ErrWriter. SIGINT and SIGTERM cancel c.Context.
func runApp(ctx context.Context, stdout, stderr io.Writer, args []string) error {
	app := &cli.App{
		Name:      "uflh",
		Usage:     "facility location where customers choose for themselves",
		UsageText: "uflh COMMAND [FILE] [flags]",
		Description: `A company opens sites, and each customer goes to the open site that it likes best.
uflh finds the sites that cost the company least, and proves it.

Examples:
  uflh solve instance.uflp
  uflh solve links.csv --max-open 4 --report plan.html
  uflh solve --help`,
		Flags: []cli.Flag{boolFlag("version", "print the version, and the kernel that this processor runs")},
		Commands: adopt(
			solveCommand(), sweepCommand(), searchCommand(), evalCommand(), benchCommand(), boundCommand(),
			completionCommand(), convertCommand(), exportCommand(), generateCommand(), partsCommand(), table1Command(),
			verifyCommand(), pythonCommand(), &cli.Command{Name: "__complete", Hidden: true, Action: printCandidates}),
		Writer:         stdout,
		ErrWriter:      stderr,
		Action:         runWithoutCommand,
		OnUsageError:   usageError,
		ExitErrHandler: func(*cli.Context, error) {}, // main does the exiting
	}
	arranged, err := flagsFirst(app.Commands, args)
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{app.Name}, arranged...))
}

// adopt gives commands the behaviour that they all share.
func adopt(commands ...*cli.Command) []*cli.Command {
	for _, command := range commands {
		command.OnUsageError, command.CustomHelpTemplate = usageError, helpTemplate
		command.HideHelpCommand = true // a file may be called "help" or "h"
		// Package cli would add the help flag last, under another group's heading.
		command.Flags = append([]cli.Flag{cli.HelpFlag}, command.Flags...)
		if command.Action == nil {
			command.Action = runWithoutCommand
		}
		adopt(command.Subcommands...)
	}
	return commands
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
