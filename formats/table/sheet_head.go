package table

import "uflh/formats/internal/grid"

// This file looks at the rows that were read ahead.

// body returns the rows that were read ahead from row k of the head on, without a last total.
func (s *sheet) body(k int) []grid.Row {
	rows := s.head[k:]
	if last := len(rows) - 1; last >= 0 {
		if from, _ := rows[last].Filled(); s.isTotal(rows[last].Cells[from].Text) {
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
			for _, c := range r.Cells {
				s.texts[c.Text] = c.Text != ""
			}
		}
	}
	return s.texts[text]
}

// holds returns the most of some names that one column of the table's head holds.
func (s *sheet) holds(names map[string]bool) (most int) {
	found := map[int]map[string]bool{}
	for _, r := range s.opening {
		for column, c := range r.Cells {
			if !names[c.Text] {
				continue
			}
			if found[column] == nil {
				found[column] = map[string]bool{}
			}
			found[column][c.Text] = true
			most = max(most, len(found[column]))
		}
	}
	return most
}
