package table

import (
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/ask"
)

// This file is where a reading ends, in one of three ways:
//
//   - It is used, if the input settles it. [reader.notef] says how it was read.
//   - It is asked about, if it could mean two things. [sheet.ask] notes the question, and the reading goes
//     on as if the first choice were given. So one message has all questions.
//   - It is refused, if it is faulty. [sheet.refuse] names the place, and the reading stops. As in the
//     parsers of Go's library, it does so by a panic, which [attempt] turns into the error that Load returns.
//
// There is no fourth way: a reading that raised a question never gives an instance.

type question struct {
	doubt   string
	choices []choice
}

type choice = ask.Choice

// refusal is the panic that carries a fault to [attempt].
type refusal struct{ fault error }

// attempt runs some steps of a reading, and returns the fault that stopped them, if any.
func attempt(steps func()) (fault error) {
	defer func() {
		stop := recover()
		if r, ok := stop.(refusal); ok {
			fault = r.fault
		} else if stop != nil {
			panic(stop)
		}
	}()
	steps()
	return nil
}

// decide runs a reading, and ends it.
func (rd *reader) decide(read func() *Result) (*Result, error) {
	var result *Result
	fault := attempt(func() { result = read() })
	rd.askDecimal()
	switch {
	case len(rd.questions) > 0 && rd.ctx.Err() == nil:
		unsettled := &ask.Unsettled{Fault: fault}
		for _, q := range rd.questions {
			unsettled.Questions = append(unsettled.Questions, ask.New(q.doubt, rd.completed(q.choices, result)...))
		}
		return nil, unsettled
	case fault != nil:
		return nil, fault
	}
	return result, rd.ctx.Err()
}

// completed returns choices that each end the matter. One that brings in profits, which the
// reading did not go on with, also says whether a customer may buy nothing.
func (rd *reader) completed(choices []choice, result *Result) (all []choice) {
	open := (result == nil || !result.Profit) && rd.lacksUnserved()
	for _, c := range choices {
		if !open || !strings.Contains(c.Args[1], "profit=") {
			all = append(all, c)
			continue
		}
		all = append(all,
			when(c.Meaning+", and a customer may buy nothing", c.Args[0], c.Args[1], "--unserved-cost", "0"),
			when(c.Meaning+", and all must buy", c.Args[0], c.Args[1]+",unserved_cost=none"))
	}
	return all
}

// notef says how something was read.
func (rd *reader) notef(format string, args ...any) {
	if note := say(format, args...); !slices.Contains(rd.notes, note) {
		rd.notes = append(rd.notes, note)
	}
}

// ask notes a doubt about a row, or for row 0 about the table. The likeliest choice comes first.
func (s *sheet) ask(row int, doubt string, choices ...choice) {
	known := func(q question) bool { return slices.Equal(q.choices[0].Args, choices[0].Args) }
	if !slices.ContainsFunc(s.questions, known) {
		s.questions = append(s.questions, question{s.errorf(row, "%s", doubt).Error(), choices})
	}
}

// check stops the reading at a fault, unless that is nil.
func check(fault error) {
	if fault != nil {
		panic(refusal{fault})
	}
}

// refuse stops the reading at a fault that has no place in a table.
func refuse(format string, args ...any) { check(fmt.Errorf(format, args...)) }

// refuse stops the reading at a fault in a row, or for row 0 in the whole table.
func (s *sheet) refuse(row int, format string, args ...any) { check(s.errorf(row, format, args...)) }

// check is [sheet.refuse] for the error of another package, unless that is nil.
func (s *sheet) check(row int, err error) {
	if err != nil {
		s.refuse(row, "%w", err)
	}
}

// errorf returns a fault at a row, or for row 0 in the whole table.
func (s *sheet) errorf(row int, format string, args ...any) error {
	place := s.name
	if row > 0 && s.layer != nil {
		place += say(": feature %d", row)
	} else if row > 0 {
		place += say(": row %d", row)
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}

func say(format string, args ...any) string { return fmt.Sprintf(format, args...) }

func when(meaning string, args ...string) choice { return choice{Meaning: meaning, Args: args} }

// whenColumns returns the choice that makes some settings, each FIELD=HEADING.
func whenColumns(meaning string, settings ...string) choice {
	return when(meaning, "--columns", strings.Join(settings, ","))
}

// setting returns FIELD=HEADING for some columns, in a form that can mean no other column,
// of this table or another. Without columns it leaves the field out.
func (h *header) setting(field vocab.Field, columns ...int) string {
	parts, shared := []string{}, false
	for _, k := range columns {
		heading := h.headings[k]
		if len(h.called(heading)) != 1 || len(heading) > 60 || strings.EqualFold(heading, "none") ||
			strings.ContainsAny(heading, ",=\n\r\t") || len(columns) > 1 && strings.Contains(heading, "+") {
			heading, shared = say("#%d", k+1), true
		}
		parts = append(parts, heading)
	}
	if len(parts) == 0 {
		parts = []string{"none"}
	}
	for _, other := range h.sheets {
		holds := field == vocab.Ignore || field.In(fieldsOf[other.role]...)
		shared = shared || other != h.sheet && holds &&
			(len(columns) == 0 || slices.ContainsFunc(parts, other.hasHeading))
	}
	if shared {
		return say("%s.%s=%s", h.role, field, strings.Join(parts, "+"))
	}
	return say("%s=%s", field, strings.Join(parts, "+"))
}

func (s *sheet) hasHeading(heading string) bool {
	return slices.ContainsFunc(s.opening[:min(len(s.opening), headRows)], func(r grid.Row) bool {
		return anyLabel(r.Cells[:min(len(r.Cells), 200)], func(text string) bool {
			return vocab.Key(grid.Readable(text)) == vocab.Key(heading)
		})
	})
}

// quoted lists the first few texts for a message.
func quoted(texts []string) string {
	const most = 12
	var shown []string
	for _, text := range texts[:min(most, len(texts))] {
		shown = append(shown, say("%.60q", text))
	}
	if len(texts) > most {
		shown = append(shown, say("and %d more", len(texts)-most))
	}
	return strings.Join(shown, ", ")
}
