package table

import (
	"fmt"
	"slices"
	"strings"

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

// attempt runs a reading, and returns its result or the fault that stopped it.
func attempt(read func() *Result) (_ *Result, fault error) {
	defer func() {
		stop := recover()
		if r, ok := stop.(refusal); ok {
			fault = r.fault
		} else if stop != nil {
			panic(stop)
		}
	}()
	return read(), nil
}

// decide runs a reading, and ends it.
func (rd *reader) decide(read func() *Result) (*Result, error) {
	result, fault := attempt(read)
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
		all = append(all, also(c, "a customer may buy nothing", "--unserved-cost", "0"),
			also(c, "all must buy", "--columns", "unserved_cost=none"))
	}
	return all
}

// notef says how something was read.
func (rd *reader) notef(format string, args ...any) {
	if note := say(format, args...); !slices.Contains(rd.notes, note) {
		rd.notes = append(rd.notes, note)
	}
}

// note is [reader.notef] for one table.
func (s *sheet) note(format string, args ...any) { s.notef("%s: %s", s.name, say(format, args...)) }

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
	if row > 0 && s.points {
		place += say(": feature %d", row)
	} else if row > 0 {
		place += say(": row %d", row)
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}

func say(format string, args ...any) string { return fmt.Sprintf(format, args...) }

func when(meaning string, args ...string) choice { return choice{Meaning: meaning, Args: args} }

// also returns a choice that settles one more thing.
func also(c choice, meaning string, args ...string) choice {
	return when(c.Meaning+", and "+meaning, slices.Concat(c.Args, args)...)
}

// whenColumns returns the choice that makes some settings, each FIELD=HEADING.
func whenColumns(meaning string, settings ...string) choice {
	return when(meaning, "--columns", strings.Join(settings, ","))
}

// quoted lists the first few texts for a message.
func quoted(texts []string) string {
	const most = 12
	shown := each(upTo(texts, most), func(text string) string { return say("%.60q", text) })
	if len(texts) > most {
		shown = append(shown, say("and %d more", len(texts)-most))
	}
	return strings.Join(shown, ", ")
}
