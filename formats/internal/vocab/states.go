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

// KnownStates lists the states for a message.
const KnownStates = "open, required, closed, competitor, free, candidate or empty"

// StateCalled returns the state that a word names, or one of ArcGIS's codes for a facility's type.
// There, 3 is a candidate that its last run chose.
func StateCalled(status string) (state SiteState, ok bool) {
	switch word, code := Key(status), strings.TrimSuffix(status, ".0"); {
	case closedWords.Has(word):
		return instance.ForcedClosed, true
	case word == "" || grid.IsMissing(status) || FreeWords.Has(word), code == "0", code == "3":
		return instance.Free, true
	case openWords.Has(word), ExistingWords.Has(word), code == "1":
		return instance.ForcedOpen, true
	case RivalWords.Has(word), code == "2":
		return Competitor, true
	}
	return instance.Free, false
}

// IsStateCode reports whether a text is one of ArcGIS's codes.
func IsStateCode(text string) bool { return WordList("0 1 2 3").Has(strings.TrimSuffix(text, ".0")) }

// IsState reports whether a text is a word for a state.
func IsState(text string) bool {
	_, ok := StateCalled(text)
	return ok && !IsStateCode(text)
}

// IsCompetitor reports whether a word or a code marks a rival's site.
func IsCompetitor(text string) bool {
	state, _ := StateCalled(text)
	return state == Competitor
}

// Forces reports whether a word takes the choice about a site away.
func Forces(text string) bool {
	state, _ := StateCalled(text)
	return state != instance.Free && !IsStateCode(text)
}

// IsYes reports whether a cell says yes.
func IsYes(text string) bool { return yesWords.Has(answerKey(text)) }

// IsAnswer reports whether a cell says yes, no or nothing.
func IsAnswer(text string) bool {
	return IsYes(text) || grid.IsMissing(text) || noWords.Has(answerKey(text))
}

// answerKey is [Key] for a cell that may be a sign, such as a tick, or a number.
func answerKey(text string) string {
	if text < "A" || Key(text) == "" {
		return strings.TrimRight(text, "\ufe0e\ufe0f") // a tick may be an emoji
	}
	return strings.Join(allWords(text), " ")
}
