package table

import (
	"slices"
	"strconv"

	"uflh/formats/internal/grid"
)

// readPlaces reads a table of sites or of customers.
func readPlaces(s *sheet) (*nameList, error) {
	h, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	if err := h.completePlaces(); err != nil {
		return nil, err
	}
	list := newNameList(s, s.role)
	list.header = h
	attributes, columns := h.attributeColumns(list), h.fields[s.role.subject()]
	err = h.eachRow(func(r grid.Row) error {
		if total, err := s.skipTotal(&r); total || err != nil {
			return err
		}
		count, columns := len(list.names), columns
		if len(columns) == 0 {
			columns = []int{len(r.Cells)}
			r.Cells = append(slices.Clip(r.Cells), grid.Cell{Text: strconv.Itoa(count + 1)})
		}
		k, err := list.enterRow(r, columns, attributes)
		if err != nil {
			return err
		} else if int(k) < count {
			return s.errorf(r.Number, "%s %.60q is already in row %d; if they are two places, give them two names",
				list.noun(), list.names[k], list.rows[k])
		}
		return nil
	})
	if err == nil && len(list.names) == 0 {
		err = s.errorf(0, "there is nothing but a total below the header")
	}
	h.report(len(list.names))
	return list, err
}
