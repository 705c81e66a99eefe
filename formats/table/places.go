package table

import "uflh/formats/internal/grid"

// readPlaces reads a table of sites or of customers.
func readPlaces(s *sheet) *nameList {
	h := readHeader(s)
	h.findStatus()
	h.findCoordinates()
	h.findName()
	h.findDemand()
	list := newNameList(s, s.role)
	list.attach(h)
	h.eachRow(func(r grid.Row) {
		if s.skipTotal(&r) {
			return
		}
		list.readAttributes(list.enterNew(r.Number, list.nameIn(r), func(k int32) {
			s.refuse(r.Number, "%s %.60q is already in row %d; if they are two places, give them two names",
				list.noun(), list.names[k], list.rows[k])
		}), r)
	})
	if len(list.names) == 0 {
		s.refuse(0, "there is nothing but a total below the header")
	}
	h.report(len(list.names))
	return list
}
