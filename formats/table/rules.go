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
		columns := h.called(heading)
		if len(columns) > 1 {
			h.refuse(h.row, "a rule names the column %q, and %s are each called so", heading, h.list(columns...))
		}
		if len(columns) == 0 {
			columns = h.fields[vocab.Field(heading)]
		}
		if len(columns) == 0 {
			h.refuse(h.row, "a rule names the column %q, which is not there%s",
				heading, nearestMatch(heading, h.headings))
		}
		h.fields[field] = columns
	}
}

// ruleColumns returns the columns that [Later] names.
func (f *facts) ruleColumns(later Later) (totals map[string][]float64, groups map[string][]string) {
	totals, groups = map[string][]float64{}, map[string][]string{}
	for _, heading := range later.Totals {
		if amounts := f.all(vocab.Field(totalPrefix+heading), f.siteLists); amounts != nil {
			totals[heading] = amounts
		}
	}
	for _, heading := range later.Groups {
		field := vocab.Field(groupPrefix + heading)
		if !hasField(f.siteLists, field) {
			continue
		}
		groups[heading] = make([]string, len(f.sites.names))
		spelt := map[string]string{} // a group keeps its first spelling
		eachWord(field, f.siteLists, func(t *attribute, i int, text string) error {
			if grid.IsErrorValue(text) {
				return fmt.Errorf("%s%s is the error of a formula, not a group", text, t.label)
			}
			name := folded(text)
			if t.sheet.options.ExactNames {
				name = text
			}
			spelt[name] = cmp.Or(spelt[name], text)
			groups[heading][i] = spelt[name]
			return nil
		})
	}
	return totals, groups
}

// stateIn returns what a cell in a field of states says of its site.
func stateIn(t *attribute, text string) (vocab.SiteState, error) {
	if t.field == vocab.Status {
		if state, ok := vocab.StateCoded(text); ok {
			return state, nil
		}
		if state, ok := vocab.StateCalled(text, t.sheet.settled(vocab.Status)); ok {
			return state, nil
		}
		return 0, fmt.Errorf("the status %.60q%s is not %s", text, t.label, vocab.KnownStates)
	}
	yes, ok := vocab.Answer(text)
	differs := func(other string) bool { return other != "" && grid.Readable(other) != text }
	if !ok && t.sheet.settled(t.field) && !slices.ContainsFunc(t.texts, differs) {
		yes, ok = true, true // the only word in a column ticks its rows
	}
	switch {
	case !ok:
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
	for _, field := range []vocab.Field{vocab.Status, vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available} {
		eachWord(field, f.siteLists, func(t *attribute, i int, text string) error {
			state, err := stateIn(t, text)
			if min(state, f.states[i]) == instance.ForcedOpen && state != f.states[i] {
				return errors.New("the site is forced open, and also closed or a competitor's")
			}
			f.states[i] = max(f.states[i], state)
			return err
		})
	}
	for _, t := range f.sites.attributes[vocab.Available] {
		// Where no cell says no, an empty one does.
		marksOnly := len(t.owners) > 0 && !slices.ContainsFunc(t.texts, func(text string) bool {
			return text != "" && vocab.IsAnswer(text) && !vocab.IsYes(text)
		})
		for i, state := range f.states {
			if marksOnly && state == instance.Free && (i >= len(t.texts) || t.texts[i] == "") {
				f.states[i] = instance.ForcedClosed
			}
		}
	}
}

// needs returns a rule for each site that may open only if another does. A cell may name several.
func (f *facts) needs() (rules []instance.LinearRule) {
	eachWord(vocab.Needs, f.siteLists, func(t *attribute, i int, text string) error {
		names := []string{text}
		if _, known := f.sites.index[text]; !known {
			names = strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;+|", r) })
		}
		for _, name := range names {
			other, known := f.sites.numberOf(name)
			switch {
			case !known && (grid.IsMissing(text) || text == "-"), known && other == i:
			case !known:
				return fmt.Errorf("%.60q%s is no site%s; --columns needs=none leaves the column out",
					name, t.label, nearestMatch(name, f.sites.names))
			case f.states[other] == vocab.Competitor:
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
	return rules
}
