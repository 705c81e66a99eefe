package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/instance"
)

// This file reads what the tables say of the sites' states and rules.

// A column that [Later] names is a field of its own, called by a prefix and its heading.
const (
	totalPrefix = "total of "
	groupPrefix = "group of "
)

func (rd *reader) ruleFields() (fields []fieldID) {
	for _, heading := range rd.options.Later.Totals {
		fields = append(fields, fieldID(totalPrefix+heading))
	}
	for _, heading := range rd.options.Later.Groups {
		fields = append(fields, fieldID(groupPrefix+heading))
	}
	slices.Sort(fields)
	return slices.Compact(fields)
}

// findRuleColumns finds the columns that rules name, by their heading or their field.
func (h *header) findRuleColumns() error {
	if h.role != Sites && (h.role != Links || h.sheetOf(Sites) != nil) {
		return nil
	}
	for _, field := range h.ruleFields() {
		_, heading, _ := strings.Cut(string(field), " of ")
		columns := h.called(heading)
		if len(columns) > 1 {
			return h.errorf(h.row, "a rule names the column %q, and %s are each called so", heading, h.list(columns...))
		}
		if len(columns) == 0 {
			columns = h.fields[fieldID(heading)]
		}
		if len(columns) == 0 {
			return h.errorf(h.row, "a rule names the column %q, which is not there%s",
				heading, nearestMatch(heading, h.headings))
		}
		h.fields[field] = columns
	}
	return nil
}

// ruleColumns returns the columns that [Later] names.
func (f *facts) ruleColumns(later Later) (totals map[string][]float64, groups map[string][]string, err error) {
	totals, groups = map[string][]float64{}, map[string][]string{}
	for _, heading := range later.Totals {
		if amounts := f.all(fieldID(totalPrefix+heading), f.siteLists); amounts != nil {
			totals[heading] = amounts
		}
	}
	for _, heading := range later.Groups {
		field := fieldID(groupPrefix + heading)
		if !hasField(f.siteLists, field) {
			continue
		}
		groups[heading] = make([]string, len(f.sites.names))
		spelt := map[string]string{} // a group keeps its first spelling
		f.check(eachWord(field, f.siteLists, func(t *attribute, i int, text string) error {
			if isErrorValue(text) {
				return fmt.Errorf("%s%s is the error of a formula, not a group", text, t.label)
			}
			name := folded(text)
			if t.sheet.options.ExactNames {
				name = text
			}
			spelt[name] = cmp.Or(spelt[name], text)
			groups[heading][i] = spelt[name]
			return nil
		}))
	}
	return totals, groups, f.fault
}

// siteState is an [instance.State], or competitor.
type siteState = instance.State

const competitor = instance.ForcedClosed + 1

// stateCalled returns the state that a status names. A site that exists may or may not have
// to stay, so such words count only where the user has named the column.
func stateCalled(status string, named bool) (state siteState, ok bool) {
	switch word := key(status); {
	case closedWords.has(word):
		return instance.ForcedClosed, true
	case word == "" || isMissing(status) || freeWords.has(word):
		return instance.Free, true
	case openWords.has(word), named && existingWords.has(word):
		return instance.ForcedOpen, true
	case rivalWords.has(word):
		return competitor, true
	}
	return instance.Free, false
}

// stateCoded reads ArcGIS's codes for a facility's type. 3 is a candidate that its last run chose.
func stateCoded(code string) (state siteState, ok bool) {
	state, ok = map[string]siteState{
		"0": instance.Free, "1": instance.ForcedOpen, "2": competitor, "3": instance.Free,
	}[strings.TrimSuffix(code, ".0")]
	return state, ok
}

func isStateCode(text string) bool {
	_, ok := stateCoded(text)
	return ok
}

func isState(text string) bool {
	_, ok := stateCalled(text, true)
	return ok
}

func isCompetitor(text string) bool { return text == "2" || rivalWords.has(key(text)) }

func isExisting(text string) bool { return existingWords.has(key(text)) }

// forces reports whether a word takes the choice about a site away.
func forces(text string) bool {
	state, _ := stateCalled(text, true)
	return state != instance.Free
}

// answer reads a yes or a no.
func answer(text string) (yes, ok bool) {
	word := plain(readable(text))
	yes = yesWords.has(word)
	return yes, yes || isMissing(text) || noWords.has(word)
}

func isYes(text string) bool { return yesWords.has(plain(readable(text))) }

func isAnswer(text string) bool {
	_, ok := answer(text)
	return ok
}

// stateIn returns what a cell in a field of states says of its site.
func stateIn(t *attribute, text string) (siteState, error) {
	if t.field == statusField {
		if state, ok := stateCoded(text); ok {
			return state, nil
		}
		if state, ok := stateCalled(text, t.sheet.settled(statusField)); ok {
			return state, nil
		}
		return 0, fmt.Errorf("the status %.60q%s is not %s", text, t.label, knownStates)
	}
	yes, ok := answer(text)
	if !ok && t.sheet.settled(t.field) && !slices.ContainsFunc(t.texts, func(s string) bool { return s != "" && readable(s) != text }) {
		yes, ok = true, true // the only word in a column ticks its rows
	}
	switch {
	case !ok:
		return 0, fmt.Errorf("%.60q%s is neither yes nor no", text, t.label)
	case yes && t.field == forcedOpenField:
		return instance.ForcedOpen, nil
	case yes && t.field == forcedClosedField, !yes && t.field == availableField && !isMissing(text):
		return instance.ForcedClosed, nil
	}
	return instance.Free, nil
}

const knownStates = "open, required, closed, competitor, free, candidate or empty"

func (f *facts) readStates() {
	f.states = make([]siteState, len(f.sites.names))
	for _, field := range []fieldID{statusField, forcedOpenField, forcedClosedField, availableField} {
		f.check(eachWord(field, f.siteLists, func(t *attribute, i int, text string) error {
			state, err := stateIn(t, text)
			if min(state, f.states[i]) == instance.ForcedOpen && state != f.states[i] {
				return errors.New("the site is forced open, and also closed or a competitor's")
			}
			f.states[i] = max(f.states[i], state)
			return err
		}))
	}
	for _, t := range f.sites.attributes[availableField] {
		// Where no cell says no, an empty one does.
		marksOnly := len(t.owners) > 0 && !slices.ContainsFunc(t.texts, func(text string) bool {
			return text != "" && isAnswer(text) && !isYes(text)
		})
		for i, state := range f.states {
			if marksOnly && state == instance.Free && (i >= len(t.texts) || t.texts[i] == "") {
				f.states[i] = instance.ForcedClosed
			}
		}
	}
}

// needs returns a rule for each site that may open only if another does. A cell may name several.
func (f *facts) needs() (rules []instance.LinearRule, err error) {
	err = eachWord(needsField, f.siteLists, func(t *attribute, i int, text string) error {
		names := []string{text}
		if _, known := f.sites.index[text]; !known {
			names = strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;+|", r) })
		}
		for _, name := range names {
			other, known := f.sites.numberOf(name)
			switch {
			case !known && (isMissing(text) || text == "-"), known && other == i:
			case !known:
				return fmt.Errorf("%.60q%s is no site%s; --columns needs=none leaves the column out",
					name, t.label, nearestMatch(name, f.sites.names))
			case f.states[other] == competitor:
				return fmt.Errorf("%.60q%s is a competitor's site, which no plan opens", name, t.label)
			default:
				rules = append(rules, instance.LinearRule{
					Name:  f.sites.names[i] + " needs " + f.sites.names[other],
					Sites: []int{i, other}, Amounts: []float64{1, -1}, Max: new(0.0),
				})
			}
		}
		return nil
	})
	return rules, err
}
