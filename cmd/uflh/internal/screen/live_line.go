package screen

import (
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// liveLine returns a function that redraws one line of w, or false where w is no
// terminal. Drawing "" clears the line. It needs no escape codes, which not every
// Windows console follows.
func liveLine(w io.Writer) (draw func(line string), ok bool) {
	terminal, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(terminal.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, false
	}
	shown := ""
	return func(line string) {
		if line == "" && shown == "" {
			return
		}
		width, _, err := term.GetSize(int(terminal.Fd()))
		if err != nil || width < 2 {
			width = 80
		}
		fmt.Fprintf(terminal, "\r%-*.*s\r", width-1, width-1, line) // the last column would wrap
		shown = line
	}, true
}
