package table

import (
	"fmt"
	"math"
	"strings"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"

	"uflh/instance"
)

// roster is the sites or the customers that one table names, in its order, with
// what the table says about each.
type roster struct {
	sheet  *sheet
	role   Role // "" in a matrix until it is known which way that lies
	names  []string
	rows   []int32          // where each name first stands
	index  map[string]int32 // by name, and by each spelling of it
	traits map[Field]*trait
	states []instance.State // of sites, where the table has them

	lastSpelling string // tables often give one name many rows together
	lastNumber   int32
}

func newRoster(s *sheet, role Role) *roster {
	return &roster{sheet: s, role: role, index: map[string]int32{}, traits: map[Field]*trait{}}
}

// enter returns the number of a name, which it adds if it is new.
func (ro *roster) enter(row int, spelt string) (int32, error) {
	if spelt == ro.lastSpelling && spelt != "" {
		return ro.lastNumber, nil
	}
	k, known := ro.index[spelt]
	if !known {
		spelt = strings.Clone(spelt) // or it would keep a block of the file in memory
		name, err := ro.sheet.text(row, spelt)
		if err != nil {
			return 0, err
		}
		if strings.HasPrefix(name, `="`) && strings.HasSuffix(name[2:], `"`) && strings.Count(name, `"`) == 2 {
			name = name[2 : len(name)-1] // how exports keep Excel from dropping leading zeros
		}
		if name = norm.NFC.String(strings.ReplaceAll(trim(name), "\u00a0", " ")); name == "" {
			return 0, ro.sheet.errorf(row, "the %s has no name", ro.noun())
		}
		if k, known = ro.index[name]; !known {
			k = int32(len(ro.names))
			ro.names, ro.rows = append(ro.names, name), append(ro.rows, int32(row))
		}
		ro.index[name], ro.index[spelt] = k, k
	}
	ro.lastSpelling, ro.lastNumber = spelt, k
	return k, nil
}

func (ro *roster) noun() string {
	if ro.role == "" {
		return "row or column"
	}
	return string(ro.role.subject())
}

// errorf returns an error about entry k, which it names first.
func (ro *roster) errorf(k int, format string, args ...any) error {
	return ro.sheet.errorf(int(ro.rows[k]), "%s %.60q %s", ro.noun(), ro.names[k], fmt.Sprintf(format, args...))
}

// numbersIn returns for each name its number in another roster, which must have it.
func (ro *roster) numbersIn(other *roster) ([]int32, error) {
	numbers := make([]int32, len(ro.names))
	for k, name := range ro.names {
		var known bool
		if numbers[k], known = other.index[name]; !known {
			return nil, ro.errorf(k, "is not in %s%s", other.sheet.name, nearestMatch(name, other.names))
		}
	}
	return numbers, nil
}

// checkLookalikes refuses names that are more likely a slip than two places.
func (ro *roster) checkLookalikes() error {
	if ro.sheet.options.ExactNames {
		return nil
	}
	seen := make(map[string]int, len(ro.names))
	for k, name := range ro.names {
		folded := strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
		if first, taken := seen[folded]; taken {
			return ro.errorf(k, "differs from %.60q in row %d only in case, spacing, width or a final period; spell them alike, or give --exact-names if they are two %s",
				ro.names[first], ro.rows[first], ro.role)
		}
		seen[folded] = k
	}
	return nil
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
