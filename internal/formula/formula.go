// Package formula keeps users' text from running in a spreadsheet.
package formula

import "strings"

// Guard puts an apostrophe before a CSV cell that a spreadsheet would run as a
// formula. A cell that looks guarded already gets one more, so that the text can
// be restored exactly.
func Guard(cell string) string {
	if bare := strings.TrimLeft(cell, "' "); bare != "" && strings.ContainsRune("=+-@\t\r\n", rune(bare[0])) {
		return "'" + cell
	}
	return cell
}
