package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/instance"
)

// This file reads what the tables say of the sites' states and rules.

// A column that [Later] names is a field of its own, called by a prefix and its heading.
const (
	totalPrefix = "total of "
	groupPrefix = "group of "
)

func (rd *reader) ruleFields() (fields []vocab.Field) {
	for _, heading := range rd.options.Later.Totals {
		fields = append(fields, vocab.Field(totalPrefix+heading))
	}
	for _, heading := range rd.options.Later.Groups {
		fields = append(fields, vocab.Field(groupPrefix+heading))
	}
	slices.Sort(fields)
	return slices.Compact(fields)
}

// findRuleColumns finds the columns that rules name, by their heading or their field.
func (h *header) findRuleColumns() {
	if h.role != Sites && (h.role != Links || h.sheetOf(Sites) != nil) {
		return
	}
	for _, field := range h.ruleFields() {
		_, heading, _ := strings.Cut(string(field), " of ")
		called := h.called(heading)
		if len(called) > 1 {
			h.refuse(h.row, "a rule names the column %q, and %s are each called so", heading, called)
		}
		if len(called) == 0 {
			called = h.fields[vocab.Field(heading)]
		}
		if len(called) == 0 {
			h.refuse(h.row, "a rule names the column %q, which is not there%s",
				heading, nearestMatch(heading, each(h.all, column.title)))
		}
		h.fields[field], h.given[field] = called, true
	}
}

// eachWord visits the filled cells of a field of words about sites, with the site's number.
// It refuses the cell for which visit fails.
func (f *facts) eachWord(field vocab.Field, visit func(t *attribute, site int, text string) error) {
	for _, list := range f.nameLists(Sites) {
		for _, t := range list.holding(field) {
			for owner, c := range t.cells {
				if c.row != 0 {
					list.sheet.check(c.row, visit(t, int(f.sites.index[list.names[owner]]), c.text))
				}
			}
		}
	}
}

// totals returns the columns that rules will add up.
func (f *facts) totals() map[string][]float64 {
	totals := map[string][]float64{}
	for _, heading := range f.options.Later.Totals {
		if amounts := f.all(f.sites, vocab.Field(totalPrefix+heading)); amounts != nil {
			totals[heading] = amounts
		}
	}
	return totals
}

// groups returns the columns by which rules will count. A group keeps its first spelling.
func (f *facts) groups() map[string][]string {
	groups := map[string][]string{}
	for _, heading := range f.options.Later.Groups {
		field, spelt := vocab.Field(groupPrefix+heading), map[string]string{}
		if f.hasField(field) {
			groups[heading] = make([]string, len(f.sites.names))
		}
		f.eachWord(field, func(t *attribute, i int, text string) error {
			if grid.IsErrorValue(text) {
				return fmt.Errorf("%s%s is the error of a formula, not a group", text, t.label)
			}
			spelt[f.folded(text)] = cmp.Or(spelt[f.folded(text)], text)
			groups[heading][i] = spelt[f.folded(text)]
			return nil
		})
	}
	return groups
}

// stateIn returns what a cell in a field of states says of its site.
func stateIn(t *attribute, text string) (vocab.SiteState, error) {
	if t.field == vocab.Status {
		state, known := vocab.StateCalled(text)
		if !known || vocab.ExistingWords.Is(text) && !t.sheet.settled(vocab.Status) {
			return 0, fmt.Errorf("the status %.60q%s is not %s", text, t.label, vocab.KnownStates)
		}
		return state, nil
	}
	differs := func(other example) bool { return other.row != 0 && other.text != text }
	switch yes := !vocab.IsAnswer(text) || vocab.IsYes(text); { // the only word in a column ticks its rows
	case !vocab.IsAnswer(text) && (!t.sheet.settled(t.field) || slices.ContainsFunc(t.cells, differs)):
		return 0, fmt.Errorf("%.60q%s is neither yes nor no", text, t.label)
	case yes && t.field == vocab.ForcedOpen:
		return instance.ForcedOpen, nil
	case yes && t.field == vocab.ForcedClosed, !yes && t.field == vocab.Available && !grid.IsMissing(text):
		return instance.ForcedClosed, nil
	}
	return instance.Free, nil
}

func (f *facts) readStates() {
	f.states = make([]vocab.SiteState, len(f.sites.names))
	for _, field := range vocab.StateFields {
		f.eachWord(field, func(t *attribute, i int, text string) error {
			state, err := stateIn(t, text)
			if min(state, f.states[i]) == instance.ForcedOpen && state != f.states[i] {
				return errors.New("the site is forced open, and also closed or a competitor's")
			}
			f.states[i] = max(f.states[i], state)
			return err
		})
	}
	for _, t := range f.sites.holding(vocab.Available) {
		// Where no cell says no, an empty one does.
		filled := only(t.cells, func(c example) bool { return c.row != 0 })
		marksOnly := len(filled) > 0 && !slices.ContainsFunc(filled, func(c example) bool {
			return vocab.IsAnswer(c.text) && !vocab.IsYes(c.text)
		})
		for i, c := range t.cells {
			if marksOnly && f.states[i] == instance.Free && c.row == 0 {
				f.states[i] = instance.ForcedClosed
			}
		}
	}
}

// needs returns a rule for each site that may open only if another does. A cell may name several.
func (f *facts) needs() (rules []instance.LinearRule) {
	f.eachWord(vocab.Needs, func(t *attribute, i int, text string) error {
		names := []string{text}
		if !f.sites.has(text) {
			names = strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;+|", r) })
		}
		for _, name := range names {
			other, known := f.sites.index[tidyName(name)]
			switch {
			case !known && (grid.IsMissing(text) || text == "-"), known && int(other) == i:
			case !known:
				return fmt.Errorf("%.60q%s is no site%s; --columns needs=none leaves the column out",
					name, t.label, nearestMatch(name, f.sites.names))
			case f.states[other] == vocab.Competitor:
				return fmt.Errorf("%.60q%s is a competitor's site, which no plan opens", name, t.label)
			default:
				rules = append(rules, instance.LinearRule{
					Name:  f.sites.names[i] + " needs " + f.sites.names[other],
					Sites: []int{i, int(other)}, Amounts: []float64{1, -1}, Max: new(0.0),
				})
			}
		}
		return nil
	})
	return rules
}
