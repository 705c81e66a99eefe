package table

import (
	"math"
	"slices"
)

// sample is what the rows that were read ahead hold in one column. It is the
// evidence where headings leave a doubt.
type sample struct {
	texts   []string // of the cells that are not missing
	seen    map[string]bool
	numbers []float64 // of those that hold one
	missing int
	whole   bool // every number is
}

func sampleOf(rows []row, column int) *sample {
	s := &sample{seen: map[string]bool{}, whole: true}
	var spellings []spelling
	var proved [3]bool // by mark; a number without one suggests that 1,234 is a thousand
	for _, r := range rows {
		c := r.at(column)
		if isMissing(c.text) {
			s.missing++
			continue
		}
		s.texts, s.seen[c.text] = append(s.texts, c.text), true
		if c.isNumber() {
			sp, _ := readSpelling(readable(c.text))
			spellings = append(spellings, sp)
			proved[sp.decimal] = proved[sp.decimal] || sp.doubt == noMark && !c.numeric
			proved[point] = proved[point] || c.numeric
		}
	}
	for _, sp := range spellings {
		if sp.doubt != noMark && (proved[sp.doubt] || !proved[sp.doubt.other()] && (!proved[noMark] || sp.doubt == point)) {
			sp.value /= 1000
		}
		s.numbers, s.whole = append(s.numbers, sp.value), s.whole && sp.value == math.Trunc(sp.value)
	}
	return s
}

func sampleOfTexts(texts []string) *sample {
	rows := make([]row, len(texts))
	for k, text := range texts {
		rows[k].cells = []cell{{text: text}}
	}
	return sampleOf(rows, 0)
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

// couldRank reports whether the column holds small whole numbers that begin at 0 or 1.
func (s *sample) couldRank() bool {
	return s.numeric() && s.whole && s.between(0, float64(len(s.seen))) && slices.Min(s.numbers) <= 1
}

// isTicked reports whether some rows hold the same short word, and the others nothing.
func (s *sample) isTicked() bool {
	return len(s.seen) == 1 && s.missing > 0 && len(s.numbers) == 0 && len(s.texts[0]) <= 8 && !isDash(s.texts[0])
}

// between reports whether the column holds numbers, and none outside a range.
func (s *sample) between(low, high float64) bool {
	return len(s.numbers) > 0 && slices.Min(s.numbers) >= low && slices.Max(s.numbers) <= high
}

func (s *sample) within(limit float64) bool { return s.between(-limit, limit) }

// hasCodes reports whether some number has a leading zero, as no amount does.
func (s *sample) hasCodes() bool {
	return slices.ContainsFunc(s.texts, func(text string) bool {
		return len(text) > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9'
	})
}

// mostly reports whether at least half of the filled cells pass a test.
func (s *sample) mostly(ok func(text string) bool) bool {
	return len(s.texts) > 0 && 2*len(only(s.texts, ok)) >= len(s.texts)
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

// mentions reports whether some cell of the table's head holds a text.
func (s *sheet) mentions(text string) bool {
	if s.texts == nil {
		s.texts = map[string]bool{}
		for _, r := range s.opening {
			for _, c := range r.cells {
				s.texts[c.text] = c.text != ""
			}
		}
	}
	return s.texts[text]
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
