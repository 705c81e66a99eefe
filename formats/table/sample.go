package table

import (
	"math"
	"slices"
	"strings"
)

// sample is what the rows that were read ahead hold in one column. It is the
// evidence where headings leave a doubt.
type sample struct {
	texts   []string // of the cells that are not missing
	seen    map[string]bool
	numbers []float64 // of those that hold one; 1,234 counts as 1.234
	missing int
	whole   bool // every number is
}

func sampleOf(rows []row, column int) *sample {
	s := &sample{seen: map[string]bool{}, whole: true}
	for _, r := range rows {
		c := r.at(column)
		if isMissing(c.text) {
			s.missing++
			continue
		}
		s.texts, s.seen[c.text] = append(s.texts, c.text), true
		if sp, ok := readSpelling(readable(c.text)); ok && c.isNumber() {
			if sp.doubt != noMark {
				sp.value /= 1000
			}
			s.numbers, s.whole = append(s.numbers, sp.value), s.whole && sp.value == math.Trunc(sp.value)
		} else if c.isNumber() {
			s.numbers = append(s.numbers, 0) // an uncomputed formula
		}
	}
	return s
}

func (s *sample) numeric() bool { return len(s.numbers) > 0 && len(s.numbers) == len(s.texts) }

func (s *sample) repeats() bool { return len(s.seen) < len(s.texts) }

// couldName reports whether every row has a text or a whole number.
func (s *sample) couldName() bool {
	return s.missing == 0 && len(s.texts) > 0 && (s.whole || !s.numeric())
}

// counts reports whether the numbers go up by 1, as those of rows do.
func (s *sample) counts() bool {
	for k, number := range s.numbers {
		if number != s.numbers[0]+float64(k) {
			return false
		}
	}
	return s.numeric() && s.whole && s.missing == 0
}

// within reports whether the column holds numbers, none beyond ±limit.
func (s *sample) within(limit float64) bool {
	return s.numeric() && slices.Max(s.numbers) <= limit && slices.Min(s.numbers) >= -limit
}

// amounts reports whether the column holds numbers from 0 on, and no codes with leading zeros.
func (s *sample) amounts() bool {
	return s.numeric() && slices.Min(s.numbers) >= 0 && !slices.ContainsFunc(s.texts, func(text string) bool {
		return len(text) > 1 && text[0] == '0' && !strings.ContainsAny(text[1:2], ".,")
	})
}

func (s *sample) all(ok func(text string) bool) bool {
	return len(s.texts) > 0 && !slices.ContainsFunc(s.texts, func(text string) bool { return !ok(text) })
}

// body returns the rows that were read ahead from row k of the head on, without a last total.
func (s *sheet) body(k int) []row {
	rows := s.head[k:]
	if last := len(rows) - 1; last >= 0 {
		if from, _ := rows[last].filled(); s.isTotal(rows[last].cells[from].text) {
			return rows[:last]
		}
	}
	return rows
}

// holds returns the most of some names that one column of the table's head holds.
func (s *sheet) holds(names map[string]bool) (most int) {
	found := map[int]map[string]bool{}
	for _, r := range s.opening {
		for column, c := range r.cells {
			if !names[c.text] {
				continue
			}
			if found[column] == nil {
				found[column] = map[string]bool{}
			}
			found[column][c.text] = true
			most = max(most, len(found[column]))
		}
	}
	return most
}

// determines reports whether rows that agree in one column also agree in another, where that is filled.
func determines(rows []row, column, other int) bool {
	values := map[string]string{}
	for _, r := range rows {
		name, value := r.at(column).text, r.at(other).text
		if first := values[name]; first == "" {
			values[name] = value
		} else if value != "" && value != first {
			return false
		}
	}
	return true
}

// tellApart reports whether no two rows agree in both of two columns.
func tellApart(rows []row, a, b int) bool {
	seen := map[[2]string]bool{}
	for _, r := range rows {
		seen[[2]string{r.at(a).text, r.at(b).text}] = true
	}
	return len(seen) == len(rows)
}
