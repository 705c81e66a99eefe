package vocab

import (
	"strings"

	"uflh/formats/internal/grid"
	"uflh/instance"
)

// SiteState is an [instance.State], or [Competitor].
type SiteState = instance.State

// Competitor is the state of a rival's site.
const Competitor = instance.ForcedClosed + 1

// StateCalled returns the state that a status names. A site that exists may or may not have
// to stay, so such words count only where the user has named the column.
func StateCalled(status string, named bool) (state SiteState, ok bool) {
	switch word := Key(status); {
	case closedWords.Has(word):
		return instance.ForcedClosed, true
	case word == "" || grid.IsMissing(status) || FreeWords.Has(word):
		return instance.Free, true
	case openWords.Has(word), named && existingWords.Has(word):
		return instance.ForcedOpen, true
	case RivalWords.Has(word):
		return Competitor, true
	}
	return instance.Free, false
}

// StateCoded reads ArcGIS's codes for a facility's type. 3 is a candidate that its last run chose.
func StateCoded(code string) (state SiteState, ok bool) {
	state, ok = map[string]SiteState{
		"0": instance.Free, "1": instance.ForcedOpen, "2": Competitor, "3": instance.Free,
	}[strings.TrimSuffix(code, ".0")]
	return state, ok
}

// IsStateCode reports whether [StateCoded] knows a text.
func IsStateCode(text string) bool {
	_, ok := StateCoded(text)
	return ok
}

// IsState reports whether [StateCalled] knows a text, in a column that the user has named.
func IsState(text string) bool {
	_, ok := StateCalled(text, true)
	return ok
}

// IsCompetitor reports whether a word or a code marks a rival's site.
func IsCompetitor(text string) bool { return text == "2" || RivalWords.Has(Key(text)) }

// IsExisting reports whether a status says only that the site exists.
func IsExisting(text string) bool { return existingWords.Has(Key(text)) }

// Forces reports whether a word takes the choice about a site away.
func Forces(text string) bool {
	state, _ := StateCalled(text, true)
	return state != instance.Free
}

// Answer reads a yes or a no.
func Answer(text string) (yes, ok bool) {
	word := plain(grid.Readable(text))
	yes = yesWords.Has(word)
	return yes, yes || grid.IsMissing(text) || noWords.Has(word)
}

// IsYes reports whether a cell says yes.
func IsYes(text string) bool { return yesWords.Has(plain(grid.Readable(text))) }

// IsAnswer reports whether a cell says yes, no or nothing.
func IsAnswer(text string) bool {
	_, ok := Answer(text)
	return ok
}

// KnownStates lists the states for a message.
const KnownStates = "open, required, closed, competitor, free, candidate or empty"
