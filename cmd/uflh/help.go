package main

import (
	"strings"

	"github.com/urfave/cli/v2"
)

func init() { cli.FlagStringer = flagHelp }

// flagHelp lays a flag out for a terminal of 100 columns. Package cli would make every line
// as wide as the longest list of choices, and give that list twice.
func flagHelp(f cli.Flag) string {
	const indent, width = 26, 96
	flag := f.(cli.DocGenerationFlag) // as all of package cli's flags are
	before, placeholder, after := splitUsage(flag)
	usage := before + placeholder + after
	if before == "" {
		usage = strings.TrimPrefix(usage, placeholder+": ")
	}
	if byDefault := flag.GetDefaultText(); byDefault != "" && flag.TakesValue() {
		usage += " (default: " + strings.Trim(byDefault, `"`) + ")"
	}
	var names []string
	for _, name := range f.Names() {
		names = append(names, "--"[:min(2, len(name))]+name)
	}
	lines := []string{strings.Join(names, ", ") + " " + placeholder}
	for k, word := range strings.Fields(usage) {
		last := &lines[len(lines)-1]
		if k == 0 && len(*last) >= indent || len(*last)+len(word) >= width {
			lines = append(lines, "")
			last = &lines[len(lines)-1]
		}
		*last += strings.Repeat(" ", max(1, indent+1-len(*last))) + word
	}
	return strings.Join(lines, "\n   ")
}

// splitUsage cuts a flag's usage at the backquotes around the placeholder of its value.
func splitUsage(flag cli.DocGenerationFlag) (before, placeholder, after string) {
	before, rest, _ := strings.Cut(flag.GetUsage(), "`")
	placeholder, after, _ = strings.Cut(rest, "`")
	return before, placeholder, after
}
