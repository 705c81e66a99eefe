package main

import "github.com/urfave/cli/v2"

// runnableFlag is all that package cli asks of a flag to run a command.
type runnableFlag interface {
	cli.DocGenerationFlag
	cli.VisibleFlag
	cli.RequiredFlag
	cli.ActionableFlag
}

// namedFlag remembers a flag's names. Package cli finds them by a regular expression, and
// asks every flag once for each of the others, which would take a twentieth of a small proof.
type namedFlag struct {
	runnableFlag
	names []string
}

func (f namedFlag) Names() []string { return f.names }

// rememberNames makes a command's flags quick to look up. It hides their types, and their
// categories, by which package cli would write out the help whether it is wanted or not.
func rememberNames(command *cli.Command) {
	for k, flag := range command.Flags {
		if runnable, ok := flag.(runnableFlag); ok {
			command.Flags[k] = &namedFlag{runnable, flag.Names()}
		}
	}
}
