package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"

	"uflh/formats/internal/grid"
	"uflh/internal/spell"
)

// nameList is the sites or the customers that one table names, in its order, with
// what the table says about each.
type nameList struct {
	sheet      *sheet
	role       Role // "" in a matrix until it is known which way that lies
	names      []string
	rows       []int32          // where each name first stands
	index      map[string]int32 // by name, and by each spelling of it
	attributes []*attribute

	header      *header // nil in a matrix
	nameColumns columns

	answered bool // in a matrix, the options have said what some of these names are
}

func newNameList(s *sheet, role Role) *nameList {
	return &nameList{sheet: s, role: role, index: map[string]int32{}}
}

// enter returns the number of a name, which it adds if it is new.
func (list *nameList) enter(row int, c grid.Cell) int32 {
	if k, known := list.index[c.Text]; known && c.Flaw == 0 {
		return k
	}
	s, spelt := list.sheet, strings.Clone(c.Text) // or it would keep a block of the file in memory
	if c.Flaw != 0 || c.Legacy || s.options.Encoding != "" {
		s.checkCell(row, c, " for the name of a "+list.noun())
	}
	name := tidyName(spelt)
	switch {
	case name == "":
		s.refuse(row, "the %s has no name", list.noun())
	case grid.IsErrorValue(name) && !s.options.ExactNames:
		s.refuse(row, "the %s is the error %s of a formula, not a name; mend the cell", list.noun(), name)
	}
	k, known := list.index[name]
	if !known {
		k = list.append(name, row)
	}
	if spelt != name {
		list.index[spelt] = k
	}
	return k
}

// nameIn returns the name that a row has. Without a column of names, rows are numbered.
func (list *nameList) nameIn(r grid.Row) grid.Cell {
	if len(list.nameColumns) == 0 {
		return grid.Cell{Text: spell.DefaultName(len(list.names))}
	}
	name := r.At(list.nameColumns[0].number)
	for _, c := range list.nameColumns[1:] {
		if part := r.At(c.number); part.Text != "" {
			list.sheet.checkCell(r.Number, part, c.label())
			name.Text += " " + part.Text
		}
	}
	return name
}

// enterNew is [nameList.enter] for a table that may give each name only once.
func (list *nameList) enterNew(row int, c grid.Cell, refuseRepeat func(k int32)) int32 {
	count := len(list.names)
	k := list.enter(row, c)
	if int(k) < count {
		refuseRepeat(k)
	}
	return k
}

func tidyName(text string) string {
	if strings.HasPrefix(text, `="`) && strings.HasSuffix(text[2:], `"`) && strings.Count(text, `"`) == 2 {
		text = text[2 : len(text)-1] // how exports keep Excel from dropping leading zeros
	}
	return norm.NFC.String(strings.ReplaceAll(grid.Trim(text), "\u00a0", " "))
}

func (list *nameList) append(name string, row int) int32 {
	k := int32(len(list.names))
	list.names, list.rows, list.index[name] = append(list.names, name), append(list.rows, int32(row)), k
	for _, t := range list.attributes {
		t.addOwner()
	}
	return k
}

// has reports whether the list, which may be nil, has a name.
func (list *nameList) has(name string) (found bool) {
	if list != nil {
		_, found = list.index[name]
	}
	return found
}

func (list *nameList) noun() string {
	if list.role == "" {
		return "row or column"
	}
	return string(list.role.subject())
}

// refuse stops the reading at a fault of entry k, which it names first.
func (list *nameList) refuse(k int, format string, args ...any) {
	list.sheet.refuse(int(list.rows[k]), "%s %.60q %s", list.noun(), list.names[k], fmt.Sprintf(format, args...))
}

// missingIn returns the fault of the first name that another list lacks, or nil.
func (list *nameList) missingIn(other *nameList) error {
	k := slices.IndexFunc(list.names, not(other.has))
	if k < 0 {
		return nil
	}
	return list.sheet.errorf(int(list.rows[k]), "%s %.60q is not in %s%s",
		list.noun(), list.names[k], other.sheet.name, nearestMatch(list.names[k], other.names))
}

// matchSpellings makes each name that another list lacks stand for the only one there that is spelt like it.
func (list *nameList) matchSpellings(other *nameList) {
	unknown := only(list.names, not(other.has))
	if len(unknown) == 0 {
		return
	}
	alike := map[string][]string{}
	for _, name := range other.names {
		alike[list.sheet.folded(name)] = append(alike[list.sheet.folded(name)], name)
	}
	for _, name := range unknown {
		if found := alike[list.sheet.folded(name)]; len(found) == 1 {
			other.index[name], list.index[found[0]] = other.index[found[0]], list.index[name]
		}
	}
	list.sheet.note("names that differ from those of %s only in case or spacing are taken for them", other.sheet.name)
}

// folded drops what tells two spellings of a name apart, unless names are to be exact.
func (rd *reader) folded(name string) string {
	if rd.options.ExactNames {
		return name
	}
	return strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
}

// checkLookalikes refuses names that are more likely a slip than two places.
func (list *nameList) checkLookalikes() {
	seen := make(map[string]int, len(list.names))
	for k, name := range list.names {
		key := list.sheet.folded(name)
		if first, taken := seen[key]; taken {
			list.refuse(k, "differs from %.60q in row %d only in case, spacing, width or a final period; "+
				"spell them alike, or give --exact-names if they are two %s",
				list.names[first], list.rows[first], list.role)
		}
		seen[key] = k
	}
}

// nearestMatch returns a remark that names the candidate most like the name.
func nearestMatch(name string, candidates []string) string {
	short := func(text string) string { return strings.ToLower(text[:min(len(text), 64)]) }
	best, least := "", math.Inf(1)
	for _, candidate := range candidates {
		a, b := short(name), short(candidate)
		// The second term breaks ties, in favour of swapped letters and a shared start.
		distance := float64(smetrics.WagnerFischer(a, b, 1, 1, 1)) + 1 - smetrics.JaroWinkler(a, b, 0.7, 4)
		if strings.TrimLeft(a, "0") == strings.TrimLeft(b, "0") {
			distance = 0 // a spreadsheet dropped the zeros
		}
		if distance < least && candidate != "" {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; the nearest match is %.60q", best)
}
