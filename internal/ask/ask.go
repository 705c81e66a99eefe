// Package ask holds the questions that stop a reading. Where an input could mean two things
// that lead to different plans, a reader returns [Unsettled] and solves neither.
package ask

import (
	"fmt"
	"strings"
)

// Choice is one answer to a question.
type Choice struct {
	Meaning string   // completes "if ...", such as "it is the fixed cost"
	Args    []string // the command-line arguments that say so
}

// Question is one thing that the input leaves open.
type Question struct {
	Text    string     `json:"text"`    // the place and the doubt, then a line for each choice
	Choices [][]string `json:"choices"` // each is a list of command-line arguments to add
}

// New makes a question of a doubt and its choices, the likeliest first.
func New(doubt string, choices ...Choice) Question {
	q := Question{Text: doubt}
	for _, choice := range choices {
		q.Text += fmt.Sprintf("\n  if %s, add: %s", choice.Meaning, Shell(choice.Args...))
		q.Choices = append(q.Choices, choice.Args)
	}
	return q
}

// Unsettled is the error that holds all questions of a reading.
type Unsettled struct {
	Questions []Question
	Fault     error // what the reading met when it went on with each first choice; may be nil
}

func (u *Unsettled) Error() string {
	var lines []string
	if len(u.Questions) > 1 {
		lines = append(lines, fmt.Sprintf("%d things are unsettled:", len(u.Questions)))
	}
	for _, q := range u.Questions {
		lines = append(lines, q.Text)
	}
	if u.Fault != nil {
		lines = append(lines, "the first choice would leave this fault: "+u.Fault.Error())
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the fault.
func (u *Unsettled) Unwrap() error { return u.Fault }

// Shell spells arguments so that a shell reads each as one word, and changes none.
func Shell(args ...string) string {
	words := make([]string, len(args))
	for k, arg := range args {
		switch {
		case arg != "" && !strings.ContainsFunc(arg, isSpecial):
			words[k] = arg
		case !strings.ContainsAny(arg, "\"$`\\!"):
			words[k] = `"` + arg + `"`
		default:
			words[k] = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

func isSpecial(r rune) bool {
	plain := r >= 0x80 || r|0x20 >= 'a' && r|0x20 <= 'z' || r >= '0' && r <= '9'
	return !plain && !strings.ContainsRune("_-.,=/+", r)
}
