package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// question is a doubt that flags settle. The reader notes it, and reads on as if those
// flags were given. So one message has every doubt, and its flags have been tried.
type question struct {
	text  string // names the place, the candidates and the flags
	flags string // for the likeliest answer, as a shell takes them
}

// ask notes a question. In its text, FLAGS stands for the flags.
func (s *sheet) ask(row int, flags, format string, args ...any) {
	format = strings.Replace(format, "FLAGS", strings.ReplaceAll(flags, "%", "%%"), 1)
	if !slices.ContainsFunc(s.questions, func(q question) bool { return q.flags == flags }) {
		s.questions = append(s.questions, question{s.errorf(row, format, args...).Error(), flags})
	}
}

// unsettled returns the error that holds all questions, and the fault, if any, that
// the reading then met.
func (rd *reader) unsettled(fault error) error {
	rd.askDecimal()
	if len(rd.questions) == 0 {
		return fault
	}
	var texts, flags []string
	for _, q := range rd.questions {
		texts, flags = append(texts, q.text), append(flags, q.flags)
	}
	message := texts[0]
	if len(texts) > 1 {
		message = fmt.Sprintf("%d things are unsettled:\n  %s\nfor the first choice in each, add: %s", len(texts), strings.Join(texts, "\n  "), strings.Join(flags, " "))
	}
	if fault != nil {
		return fmt.Errorf("%s\nthat would leave this fault: %w", message, fault)
	}
	return errors.New(message)
}

// columnsFlag returns the flag that makes some choices, each FIELD=HEADING.
func columnsFlag(choices ...string) string {
	return "--columns " + shellWord(strings.Join(choices, ","))
}

// shellWord quotes a flag's value where a shell needs that.
func shellWord(value string) string {
	switch {
	case !strings.ContainsFunc(value, func(r rune) bool { return r < 0x80 && !isPlain(byte(r)) }):
		return value
	case !strings.ContainsAny(value, "\"$`\\!"):
		return `"` + value + `"`
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}

func isPlain(b byte) bool {
	return b|0x20 >= 'a' && b|0x20 <= 'z' || b >= '0' && b <= '9' || strings.IndexByte("_-.,=/", b) >= 0
}

// choice returns FIELD=HEADING for some columns, in a form that can mean no other
// column, of this table or another. Without columns it leaves the field out.
func (h *header) choice(field Field, columns ...int) string {
	var parts []string
	for _, k := range columns {
		heading := h.headings[k]
		if len(h.called(heading)) != 1 || len(heading) > 60 || strings.EqualFold(heading, "none") ||
			strings.ContainsAny(heading, ",=\n\r\t") || len(columns) > 1 && strings.Contains(heading, "+") {
			heading = fmt.Sprintf("#%d", k+1)
		}
		parts = append(parts, heading)
	}
	value := strings.Join(parts, "+")
	if value == "" {
		value = "none"
	}
	if h.mapping(field) >= 0 || value[0] == '#' || h.concernsOthers(field, value) {
		return fmt.Sprintf("%s.%s=%s", h.role, field, value)
	}
	return fmt.Sprintf("%s=%s", field, value)
}

// concernsOthers reports whether FIELD=HEADING could also apply to another file, or meet a choice for it.
func (h *header) concernsOthers(field Field, heading string) bool {
	wanted := key(heading)
	return slices.ContainsFunc(h.sheets, func(other *sheet) bool {
		alike := other.name == h.name || field == Name && slices.Equal(other.opening[0].cells, h.opening[0].cells)
		if alike || !slices.Contains(fieldsOf(other.role), field) {
			return false
		}
		rival := func(text string) bool {
			return key(text) == wanted || field != Site && field != Customer && other.role.meaning(field, text) != unrelated
		}
		return other.role != Links && h.role != Links || slices.ContainsFunc(other.opening[:min(len(other.opening), headRows)], func(r row) bool {
			return anyLabel(r.cells[:min(len(r.cells), 200)], rival)
		})
	})
}

// choose gives a field the first of some columns, and asks whether that is right.
func (h *header) choose(field Field, candidates []int, problem string) {
	h.ask(h.row, columnsFlag(h.choice(field, candidates[0])), "%s; choose with FLAGS%s", problem, h.unmatched(field))
	h.fields[field], h.given[field] = candidates[:1], true
}

// chooseAmong is choose for columns whose headings all mean the field.
func (h *header) chooseAmong(field Field, candidates []int) {
	h.choose(field, candidates, fmt.Sprintf("each of %s could be the %s", h.list(candidates), field.words()))
}

// chooseUnnamed is choose for a field that no heading means. It fails without candidates.
func (h *header) chooseUnnamed(field Field, candidates []int) error {
	if len(candidates) == 0 {
		return h.errorf(h.row, "no column holds the %s; the headings are %s%s", field.words(), quoted(h.headings), h.unmatched(field))
	}
	h.choose(field, candidates, fmt.Sprintf("no heading of %s means the %s, which could be %s", quoted(h.headings), field.words(), h.list(candidates)))
	return nil
}

// unmatched returns a remark on a heading that the options ask for in vain.
func (h *header) unmatched(field Field) string {
	k := h.mapping(field)
	if k < 0 || h.mapped[k] {
		return ""
	}
	wanted := h.options.Columns[k].Heading
	return fmt.Sprintf("; there is no heading %q%s", wanted, nearestMatch(wanted, h.headings))
}
