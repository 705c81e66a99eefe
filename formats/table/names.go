package table

import (
	"fmt"
	"math"
	"strings"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// nameList is the sites or the customers that one table names, in its order, with
// what the table says about each.
type nameList struct {
	sheet      *sheet
	header     *header // of a table of sites or customers
	role       Role    // "" in a matrix until it is known which way that lies
	names      []string
	rows       []int32          // where each name first stands
	index      map[string]int32 // by name, and by each spelling of it
	attributes map[vocab.Field][]*attribute

	answered bool // in a matrix, the options have said what some of these names are

	lastSpelling string // tables often give one name many rows together
	lastNumber   int32
}

func newNameList(s *sheet, role Role) *nameList {
	return &nameList{sheet: s, role: role, index: map[string]int32{}, attributes: map[vocab.Field][]*attribute{}}
}

// enter returns the number of a name, which it adds if it is new.
func (list *nameList) enter(row int, c grid.Cell) int32 {
	spelt := c.Text
	if c.Flaw != 0 {
		list.sheet.checkFormula(row, c, " for the name of a "+list.noun())
	}
	if spelt == list.lastSpelling && spelt != "" {
		return list.lastNumber
	}
	k, known := list.index[spelt]
	if !known {
		spelt = strings.Clone(spelt) // or it would keep a block of the file in memory
		name := list.sheet.text(row, spelt)
		if strings.HasPrefix(name, `="`) && strings.HasSuffix(name[2:], `"`) && strings.Count(name, `"`) == 2 {
			name = name[2 : len(name)-1] // how exports keep Excel from dropping leading zeros
		}
		name = tidyName(name)
		if name == "" {
			list.sheet.refuse(row, "the %s has no name", list.noun())
		}
		if grid.IsErrorValue(name) && !list.sheet.options.ExactNames {
			list.sheet.refuse(row, "the %s is the error %s of a formula, not a name; mend the cell",
				list.noun(), name)
		}
		k, known = list.index[name]
		if !known {
			k = list.append(name, row)
		}
		if spelt != name {
			list.index[spelt] = k
		}
	}
	list.lastSpelling, list.lastNumber = spelt, k
	return k
}

func tidyName(text string) string {
	return norm.NFC.String(strings.ReplaceAll(grid.Trim(text), "\u00a0", " "))
}

func (list *nameList) append(name string, row int) int32 {
	k := int32(len(list.names))
	list.names, list.rows, list.index[name] = append(list.names, name), append(list.rows, int32(row)), k
	return k
}

// numberOf looks a name up. The list may be nil.
func (list *nameList) numberOf(name string) (k int, found bool) {
	if list == nil {
		return 0, false
	}
	number, found := list.index[tidyName(name)]
	return int(number), found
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

// numbersIn returns for each name its number in another list, which must have it.
func (list *nameList) numbersIn(other *nameList) (numbers []int32) {
	for k, name := range list.names {
		number, known := other.index[name]
		if !known {
			list.refuse(k, "is not in %s%s", other.sheet.name, nearestMatch(name, other.names))
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// matchSpellings makes each name that another list lacks stand for the only one there that is spelt like it.
func (list *nameList) matchSpellings(other *nameList) {
	var alike map[string][]int32
	for k, name := range list.names {
		if _, known := other.index[name]; known || list.sheet.options.ExactNames {
			continue
		}
		if alike == nil {
			alike = map[string][]int32{}
			for at, text := range other.names {
				alike[folded(text)] = append(alike[folded(text)], int32(at))
			}
			list.sheet.notef("%s: names that differ from those of %s only in case or spacing are taken for them",
				list.sheet.name, other.sheet.name)
		}
		if found := alike[folded(name)]; len(found) == 1 {
			other.index[name], list.index[other.names[found[0]]] = found[0], int32(k)
		}
	}
}

// folded drops what tells two spellings of a name apart.
func folded(name string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
}

// checkLookalikes refuses names that are more likely a slip than two places.
func (list *nameList) checkLookalikes() {
	if list.sheet.options.ExactNames {
		return
	}
	seen := make(map[string]int, len(list.names))
	for k, name := range list.names {
		if first, taken := seen[folded(name)]; taken {
			list.refuse(k, "differs from %.60q in row %d only in case, spacing, width or a final period; "+
				"spell them alike, or give --exact-names if they are two %s",
				list.names[first], list.rows[first], list.role)
		}
		seen[folded(name)] = k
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
