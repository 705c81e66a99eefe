// Package md2man takes the place of the converter with which package cli writes man pages.
//
// uflh writes none, but the real one would be linked all the same, and its Markdown parser
// fills a table of 2,000 HTML entities at every start. The build tag that leaves it out,
// urfave_cli_no_docs, is one that a plain "go install" does not set.
package md2man

// Render is called only by cli.App.ToMan.
func Render([]byte) []byte { panic("uflh is built without a writer of man pages") }
