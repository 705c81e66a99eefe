package table

import (
	"slices"
	"strings"

	"uflh/instance"
)

// stateCalled returns the state that a status names. A site that exists may or may not
// have to stay, so such words count only where the user has named the column.
func stateCalled(status string, named bool) (state instance.State, ok bool) {
	switch word := key(status); {
	case word == "" || isMissing(status) && word != "never", wordList("free optional candidate potential possible proposed new").has(word):
		return instance.Free, true
	case wordList("open forcedopen forceopen mustopen required mandatory").has(word), named && wordList("existing current fixed").has(word):
		return instance.ForcedOpen, true
	case wordList("closed close forcedclosed forceclosed mustclose excluded forbidden prohibited never").has(word):
		return instance.ForcedClosed, true
	}
	return instance.Free, false
}

// answer reads a yes or a no.
func answer(text string) (yes, ok bool) {
	word := strings.ToLower(text)
	yes = wordList("yes y true t 1 1.0 x").has(word)
	return yes, yes || isMissing(text) || wordList("no n false f 0 0.0 -").has(word)
}

// findStatus takes a column called "state" for the status if it says open or closed,
// and not Ohio. It asks about a status column that holds other words than states.
func (h *header) findStatus() {
	if h.role != Sites || h.given[Status] {
		return
	}
	if columns := h.spelt("state"); !h.has(Status) && len(columns) == 1 && !h.uses(columns[0]) && slices.ContainsFunc(h.sample(columns[0]).texts, func(text string) bool {
		return wordList("free optional candidate open forcedopen forceopen mustopen closed close forcedclosed forceclosed").has(key(text))
	}) {
		h.fields[Status] = columns
	}
	if !h.has(Status) {
		return
	}
	k := h.column(Status)
	at := slices.IndexFunc(h.rows, func(r row) bool { _, ok := stateCalled(r.at(k).text, false); return !ok })
	if at < 0 || h.rows[at].at(k).flaw != 0 {
		return
	}
	const problem = "the status %.60q in column %q is not open, required, closed, free, candidate or empty; "
	r, none := h.rows[at], h.choice(Status)
	switch text := readable(r.at(k).text); {
	case h.sample(k).all(func(text string) bool { _, ok := stateCalled(text, true); return ok }):
		h.ask(r.number, columnsFlag(h.choice(Status, k)), problem+"FLAGS keeps such sites open, and %s leaves the column out", text, h.headings[k], columnsFlag(none))
	case h.sample(k).all(func(text string) bool { _, ok := answer(text); return ok }) && !h.has(ForcedOpen):
		h.ask(r.number, columnsFlag(h.choice(ForcedOpen, k)), problem+"FLAGS opens the sites with a yes, and %s leaves the column out", text, h.headings[k], columnsFlag(none))
		h.fields[ForcedOpen], h.fields[Status] = []int{k}, nil
	default:
		h.ask(r.number, columnsFlag(none), problem+"change it, or leave the column out, with all its rules, by FLAGS", text, h.headings[k])
		h.fields[Status] = nil
	}
	h.given[Status] = true
}

// state reads whether a row's site is forced open or closed.
func (h *header) state(r row) (state instance.State, err error) {
	for _, field := range []Field{Status, ForcedOpen, ForcedClosed} {
		if !h.has(field) {
			continue
		}
		c := r.at(h.column(field))
		if err := h.checkFormula(r.number, c, " for the "+field.words()); err != nil {
			return 0, err
		}
		if field == Status {
			var ok bool
			if state, ok = stateCalled(c.text, h.given[Status]); !ok {
				return 0, h.errorf(r.number, "the status %.60q in column %q is not open, required, closed, free, candidate or empty", readable(c.text), h.heading(Status))
			}
			continue
		}
		forced := instance.ForcedOpen
		if field == ForcedClosed {
			forced = instance.ForcedClosed
		}
		switch yes, ok := answer(c.text); {
		case !ok:
			return 0, h.errorf(r.number, "%.60q in column %q is neither yes nor no", readable(c.text), h.heading(field))
		case yes && state != instance.Free && state != forced:
			return 0, h.errorf(r.number, "the site is forced both open and closed")
		case yes:
			state = forced
		}
	}
	return state, nil
}
