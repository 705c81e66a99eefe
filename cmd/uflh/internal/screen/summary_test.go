package screen

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/testkit"
)

// allOpen describes the plan that opens sites of these names, each for a customer of the same name.
func allOpen(t *testing.T, names ...string) *result.Document {
	var b instance.Builder
	var open []int
	for i, name := range names {
		if b.AddSite(instance.Site{Name: name}) != nil || b.AddCustomer(instance.Customer{Name: name}, []instance.Choice{{Site: i, Cost: 0.1}}) != nil {
			t.Fatalf("cannot add %q", name)
		}
		open = append(open, i)
	}
	in := testkit.Must(b.Build())
	return result.Describe(&formats.Input{Instance: in}, testkit.Must(eval.Recount(in, open)))
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	doc := allOpen(t, "\x1b[2Jred", "a\rb\u009b\x7f", "\u202eZürich")
	var asJSON bytes.Buffer
	if err := JSON(&asJSON, doc); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{Summary(doc), asJSON.String()} {
		if strings.ContainsAny(text, "\x1b\r\u009b\x7f\u202e") || !strings.Contains(text, "Zürich") {
			t.Errorf("printed %q", text)
		}
	}
	if back := testkit.Must(result.Read(&asJSON, "output")); !slices.Equal(back.Assignment, doc.Assignment) {
		t.Errorf("JSON gives back %q", back.Assignment)
	}
}

func TestSummaryOfALargePlanIsShort(t *testing.T) {
	var names []string
	for i := range 3003 {
		names = append(names, fmt.Sprint("site", i))
	}
	text := Summary(allOpen(t, names...))
	lines := strings.Split(text, "\n")
	tooWide := slices.ContainsFunc(lines, func(line string) bool { return len(line) > lineWidth })
	if len(lines) > 25 || tooWide || !strings.Contains(text, "and 2903 more") || !strings.Contains(text, " 300.30 (") {
		t.Error(text)
	}
}
