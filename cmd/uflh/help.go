package main

import "strings"

// helpTemplate is a command's help. Its flags stand in the order in which they are declared.
const helpTemplate = `NAME:
   {{template "helpNameTemplate" .}}

USAGE:
   {{template "usageTemplate" .}}

DESCRIPTION:
   {{template "descriptionTemplate" .}}{{if .Subcommands}}

COMMANDS:{{template "visibleCommandTemplate" .}}{{end}}

OPTIONS:{{range .Flags}}{{if .Heading}}

   {{.Heading}}
{{end}}
   {{.}}{{end}}
`

// String lays a flag's help out for a terminal of 100 columns. Package cli would make every line
// as wide as the longest list of choices, and give that list twice.
func (o *option) String() string {
	const indent, width = 26, 96
	before, placeholder, after := splitUsage(o.usage)
	usage := strings.TrimPrefix(before+placeholder+after, placeholder+": ")
	if o.byDefault != "" {
		usage += " (default: " + o.byDefault + ")"
	}
	lines := []string{"--" + strings.Join(o.names, ", -") + " " + placeholder}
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
func splitUsage(usage string) (before, placeholder, after string) {
	before, rest, _ := strings.Cut(usage, "`")
	placeholder, after, _ = strings.Cut(rest, "`")
	return before, placeholder, after
}
