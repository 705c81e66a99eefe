package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/internal/vocab"
)

// This file judges the columns left over that may force sites open or closed.

// couldBeState reports whether a column holds yes and no, ticks, states or their codes, or is headed so.
func (h *header) couldBeState(column int) bool {
	values, heading := h.sample(column), h.headings[column]
	worded := slices.ContainsFunc(values.Texts, vocab.Forces) || vocab.Key(heading) == "status" && len(values.Seen) > 1
	if h.role == Sites && (worded || h.looksLikeStates(column) || values.IsTicked() && !vocab.IsRemark(heading)) {
		return true
	}
	amount := vocab.IsMoney(heading) || vocab.Capacity.Hinted(heading) || vocab.Attractiveness.Hinted(heading)
	coded := values.Between(0, 2) && values.All(vocab.IsStateCode) && (values.Seen["0"] || values.Missing > 0)
	return !amount && heading != "" && !vocab.IsID(heading) && (coded || values.All(vocab.IsAnswer))
}

// looksLikeStates reports whether a column could hold states in a language that is not known. Most sites then
// share one word. Beside it stand two others, as "required" and "closed" do, or one, if it may be a "no".
func (h *header) looksLikeStates(column int) bool {
	values := h.sample(column)
	words := values.All(func(text string) bool {
		return !strings.ContainsAny(text, " 0123456789") && text != strings.ToUpper(text)
	})
	foreign := values.Mostly(func(text string) bool {
		return text == strings.ToLower(text) && (len(text) <= 3 || utf8.RuneCountInString(text) < len(text))
	})
	few := len(values.Seen) == 3 || len(values.Seen) == 2 && foreign
	return words && few && values.Commonest() >= 0.5 && values.Missing == 0 && !values.All(vocab.IsAnswer) &&
		!vocab.IsDescriptive(h.headings[column])
}

func (h *header) suspectState(column int) vocab.Field {
	heading, values := h.headings[column], h.sample(column)
	switch {
	case h.settled(vocab.Status, vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available):
	case values.IsTicked() && !values.All(vocab.IsAnswer) && !values.All(vocab.IsState):
		return vocab.ForcedOpen
	case !values.All(vocab.IsAnswer):
		if values.Repeats() || values.Mostly(vocab.IsState) || vocab.Status.Hinted(heading) || values.Numeric() {
			return h.ifLacking(vocab.Status)
		}
	case vocab.Available.Hinted(heading):
		if !values.All(vocab.IsYes) || values.Missing > 0 {
			return vocab.Available
		}
	case !slices.ContainsFunc(values.Texts, vocab.IsYes):
	case vocab.ForcedClosed.Hinted(heading):
		return vocab.ForcedClosed
	case vocab.ForcedOpen.Hinted(heading), vocab.Status.Hinted(heading):
		return vocab.ForcedOpen
	case h.role == Sites && !h.has(vocab.Status) && !slices.Contains(vocab.Words(heading), "has") &&
		(values.Missing > 0 || !values.All(vocab.IsYes)):
		return vocab.ForcedOpen
	}
	return ""
}

var stateMeanings = map[vocab.Field]string{
	vocab.ForcedOpen:   "the sites with a yes must open",
	vocab.ForcedClosed: "the sites with a yes must stay closed",
	vocab.Available:    "the sites with a no must stay closed",
}

// statusChoices returns the ways to take a column for the status. With competitors, each also says what
// becomes of them.
func (h *header) statusChoices(column int) []choice {
	const meaning = "it is the status (existing sites stay open; 0 is a candidate, 1 required, 2 a competitor)"
	setting := h.setting(vocab.Status, column)
	if !slices.ContainsFunc(h.sample(column).Texts, vocab.IsCompetitor) || !h.lacksUnserved() ||
		h.options.IgnoreCompetitors {
		return []choice{whenColumns(meaning, setting)}
	}
	return []choice{
		when(meaning+", without the competitors", "--columns", setting, "--competitors", "ignore"),
		when("it is, and a customer lost to one costs 0 for each unit (put your own figure)",
			"--columns", setting, "--unserved-rate", "0"),
	}
}

func (rd *reader) hasCompetitors() bool {
	return !rd.options.IgnoreCompetitors && rd.sites != nil && slices.ContainsFunc(rd.sites.attributes[vocab.Status],
		func(t *attribute) bool { return slices.ContainsFunc(t.texts, vocab.IsCompetitor) })
}
