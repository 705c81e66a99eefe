package table

import (
	"slices"
	"strconv"

	"uflh/formats/internal/grid"
)

// readPlaces reads a table of sites or of customers.
func readPlaces(s *sheet) *nameList {
	h := readHeader(s)
	h.findStatus()
	h.findCoordinates()
	h.findName()
	h.findDemand()
	list := newNameList(s, s.role)
	list.header = h
	attributes, columns := h.attributeColumns(list), h.fields[s.role.subject()]
	h.eachRow(func(r grid.Row) {
		if s.skipTotal(&r) {
			return
		}
		count, columns := len(list.names), columns
		if len(columns) == 0 {
			columns = []int{len(r.Cells)}
			r.Cells = append(slices.Clip(r.Cells), grid.Cell{Text: strconv.Itoa(count + 1)})
		}
		k := list.enterRow(r, columns, attributes)
		if int(k) < count {
			s.refuse(r.Number, "%s %.60q is already in row %d; if they are two places, give them two names",
				list.noun(), list.names[k], list.rows[k])
		}
	})
	if len(list.names) == 0 {
		s.refuse(0, "there is nothing but a total below the header")
	}
	h.report(len(list.names))
	return list
}
