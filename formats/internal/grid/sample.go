package grid

import (
	"math"
	"slices"
	"strings"
)

// Sample is what the rows that were read ahead hold in one column. It is the
// evidence where headings leave a doubt.
type Sample struct {
	Texts   []string       // of the cells that are not missing
	Seen    map[string]int // how often each of those stands
	Numbers []float64      // of those that hold one
	Missing int
	Whole   bool // every number is
}

// SampleOf returns what some rows hold in a column.
func SampleOf(rows []Row, column int) *Sample {
	s := &Sample{Seen: map[string]int{}, Whole: true}
	var spellings []Spelling
	var proved [3]bool // by mark; a number without one suggests that 1,234 is a thousand
	for _, r := range rows {
		c := r.At(column)
		if IsMissing(c.Text) {
			s.Missing++
			continue
		}
		s.Texts = append(s.Texts, c.Text)
		s.Seen[c.Text]++
		if sp, ok := ReadSpelling(c.Text); ok && IsUnit(sp.Unit) || c.Flaw != 0 {
			spellings = append(spellings, sp)
			proved[sp.Decimal] = proved[sp.Decimal] || sp.Doubt == NoMark && !c.Numeric
			proved[Point] = proved[Point] || c.Numeric
		}
	}
	for _, sp := range spellings {
		if sp.Doubt != NoMark && (proved[sp.Doubt] ||
			!proved[sp.Doubt.Other()] && (!proved[NoMark] || sp.Doubt == Point)) {
			sp.Value /= 1000
		}
		s.Numbers, s.Whole = append(s.Numbers, sp.Value), s.Whole && sp.Value == math.Trunc(sp.Value)
	}
	return s
}

// SampleOfTexts returns the sample of a column with these cells.
func SampleOfTexts(texts []string) *Sample {
	rows := make([]Row, len(texts))
	for k, text := range texts {
		rows[k].Cells = []Cell{{Text: text}}
	}
	return SampleOf(rows, 0)
}

// Numeric reports whether every filled cell holds a number, and some is filled.
func (s *Sample) Numeric() bool { return len(s.Numbers) > 0 && len(s.Numbers) == len(s.Texts) }

// Repeats reports whether two cells hold the same text.
func (s *Sample) Repeats() bool { return len(s.Seen) < len(s.Texts) }

// IsUnique reports whether every row has a text of its own.
func (s *Sample) IsUnique() bool { return s.Missing == 0 && len(s.Texts) > 0 && !s.Repeats() }

// CouldName reports whether every row has a text or a whole number.
func (s *Sample) CouldName() bool {
	return s.Missing == 0 && len(s.Texts) > 0 && (s.Whole || 2*len(s.Numbers) <= len(s.Texts))
}

// Counts reports whether the numbers go up by 1, as those of rows do.
func (s *Sample) Counts() bool {
	for k, number := range s.Numbers {
		if number != s.Numbers[0]+float64(k) {
			return false
		}
	}
	return s.Numeric() && s.Whole && s.Missing == 0
}

// CouldRank reports whether the column holds small whole numbers that begin at 0 or 1.
func (s *Sample) CouldRank() bool {
	return s.Numeric() && s.Whole && s.Between(0, float64(len(s.Seen))) && slices.Min(s.Numbers) <= 1
}

// IsTicked reports whether some rows hold the same short word, and the others nothing.
func (s *Sample) IsTicked() bool {
	return len(s.Seen) == 1 && s.Missing > 0 && len(s.Numbers) == 0 && len(s.Texts[0]) <= 8 && !IsDash(s.Texts[0])
}

// Between reports whether the column holds numbers, and none outside a range.
func (s *Sample) Between(low, high float64) bool {
	return len(s.Numbers) > 0 && slices.Min(s.Numbers) >= low && slices.Max(s.Numbers) <= high
}

// Within reports whether the column holds numbers, none beyond ±limit.
func (s *Sample) Within(limit float64) bool { return s.Between(-limit, limit) }

// HasCodes reports whether the numbers are spelt as no amounts are: one has a leading zero, or
// all are long, of one length and not round, as telephone numbers are.
func (s *Sample) HasCodes() bool {
	padded := s.Any(func(text string) bool {
		return len(text) > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9'
	})
	long := s.All(func(text string) bool {
		return len(text) >= 9 && len(text) == len(s.Texts[0]) && strings.Trim(text, "+0123456789") == ""
	})
	return padded || long && !s.Mostly(func(text string) bool { return strings.HasSuffix(text, "00") })
}

// HasOddUnit reports whether the cells are amounts in a unit that is not known, as "30k" and "Rp 4500" are.
func (s *Sample) HasOddUnit() bool {
	units := map[string]bool{}
	return s.All(func(text string) bool {
		sp, ok := ReadSpelling(text)
		units[sp.Unit] = true
		scaled := sp.Unit == "k" && text[0] <= '9'
		return ok && len(units) == 1 && (scaled || strings.Contains(text, " ") && sp.Value >= 1000 &&
			math.Mod(sp.Value, 10) == 0)
	})
}

// Mostly reports whether at least half of the filled cells pass a test.
func (s *Sample) Mostly(ok func(text string) bool) bool {
	return len(s.Texts) > 0 && 2*len(slices.DeleteFunc(slices.Clone(s.Texts), ok)) <= len(s.Texts)
}

// Any reports whether some filled cell passes a test.
func (s *Sample) Any(ok func(text string) bool) bool { return slices.ContainsFunc(s.Texts, ok) }

// All reports whether every filled cell passes a test, and some is filled.
func (s *Sample) All(ok func(text string) bool) bool {
	return len(s.Texts) > 0 && !slices.ContainsFunc(s.Texts, func(text string) bool { return !ok(text) })
}

// Determines reports whether rows that agree in one column also agree in another, where that is filled.
func Determines(rows []Row, column, other int) bool {
	values := map[string]string{}
	for _, r := range rows {
		name, value := r.At(column).Text, r.At(other).Text
		if first := values[name]; first == "" {
			values[name] = value
		} else if value != "" && value != first {
			return false
		}
	}
	return true
}

// TellApart reports whether no two rows agree in both of two columns.
func TellApart(rows []Row, a, b int) bool {
	seen := map[[2]string]bool{}
	for _, r := range rows {
		seen[[2]string{r.At(a).Text, r.At(b).Text}] = true
	}
	return len(seen) == len(rows)
}
