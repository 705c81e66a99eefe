package ask_test

import (
	"errors"
	"testing"

	"uflh/internal/ask"
)

func TestMessage(t *testing.T) {
	q := ask.New("a.csv: is it?", ask.Choice{Meaning: "so", Args: []string{"--columns", "demand=First Demand"}})
	err := &ask.Unsettled{Questions: []ask.Question{q, q}, Fault: errors.New("bad cell")}
	const one = "a.csv: is it?\n  if so, add: --columns \"demand=First Demand\"\n"
	want := "2 things are unsettled:\n" + one + one + "the first choice would leave this fault: bad cell"
	if err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}

func TestTextStaysTextInAShell(t *testing.T) {
	for arg, want := range map[string]string{
		"cost=a+b": "cost=a+b", "a b;c": `"a b;c"`, "$HOME": `'$HOME'`, "it's `x`": "'it'\\''s `x`'", "": `""`, "#1": `"#1"`,
	} {
		if got := ask.Shell(arg); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
