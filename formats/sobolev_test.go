package formats

import (
	"strings"
	"testing"
)

func TestSobolevLayouts(t *testing.T) {
	const ranked = `{"min_open":1,"max_open":1,"sites":[{},{}],
		"customers":[{"sites":[2,1],"costs":[7,3]},{"sites":[2],"costs":[4]}]}`
	const linked = `{"sites":[{"fixed_cost":30},{"fixed_cost":30}],
		"customers":[{"sites":[1,2],"costs":[3,7]},{"sites":[2],"costs":[4.5]}]}`
	const headings = "Facility  Client  Transportation Cost"
	for text, want := range map[string]string{
		"1\n1 1 3 2\n2 1 7 1\n2 2 4 1\n":                                                                  ranked,
		"1\r\n1\t1\t3\t2\r\n2\t2\t4\t1\r\n2\t1\t7\t1\r\n\r\n":                                             ranked,
		"Code 12\nDimension Fixed Cost\n2 30\n" + headings + "\n1 1 3\n2 1 7\n2 2 4.5\n":                  linked,
		"Dimension\tFixed cost\tCapacity\n2 30 5\n" + headings + " Demand\n1 1 3 2\n2 1 7 6\n2 2 4.5 1\n": linked,
	} {
		input := mustRead(t, text)
		got := written(t, input.Instance, JSON)
		if input.Format != Sobolev || got != written(t, mustRead(t, want).Instance, JSON) {
			t.Errorf("%q was read as %s:\n%s", text, input.Format, got)
		}
	}
	for text, want := range map[string]string{
		"1\n1 1 3 2\n2 1 7 1\n2 2 4\n2 3 4 1\n":                         "line 4: the line must hold just these numbers: site, customer, cost, rank",
		"1\n1 1 3 2\n1 1 7 1\n":                                         "line 3: customer \"1\": its list repeats site",
		"3\n1 1 3 2\n2 1 7 1\n":                                         "3 sites are to open",
		"1\n1 1 3 2\n2 3 7 1\n":                                         "no line names customer 2",
		"Code 1\nDimension Fixed Cost\n2 30\n" + headings + "\n3 1 3\n": "line 5",
	} {
		_, err := readText(t, text, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
