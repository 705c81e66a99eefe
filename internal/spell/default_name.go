package spell

import "strconv"

// DefaultName returns what the site or customer with this index is called when it has no name of
// its own: its number, counted from 1.
func DefaultName(index int) string { return strconv.Itoa(index + 1) }
