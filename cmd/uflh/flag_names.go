package main

import "github.com/urfave/cli/v2"

// wholeFlag is all that package cli asks of its own kinds of flag.
type wholeFlag interface {
	cli.DocGenerationFlag
	cli.CategorizableFlag
	cli.RequiredFlag
	cli.ActionableFlag
}

// namedFlag remembers a flag's names. Package cli finds them by a regular expression, and
// asks every flag once for each of the others, which would take a twentieth of a small proof.
type namedFlag struct {
	wholeFlag
	names []string
}

func (f namedFlag) Names() []string { return f.names }

// rememberNames makes a command's flags quick to look up. It hides their types.
func rememberNames(command *cli.Command) {
	for k, flag := range command.Flags {
		if whole, ok := flag.(wholeFlag); ok {
			command.Flags[k] = &namedFlag{whole, flag.Names()}
		}
	}
}
