package table

import (
	"cmp"
	"slices"

	"uflh/formats/internal/geojson"
	"uflh/formats/internal/grid"
	"uflh/formats/internal/unpack"
	"uflh/formats/internal/vocab"
	"uflh/internal/utf"
)

// openLayer reads a GeoJSON file. As the main file it holds no links, and is kept for the other roles.
func (s *sheet) openLayer(file *unpack.File) *sheet {
	layer, err := geojson.Read(utf.Reader(file.Reader), file.Admit)
	s.check(0, err)
	if s.role != Links {
		return s.openPoints(layer)
	}
	if s.options.Files[Sites] != "" && s.options.Files[Customers] != "" {
		s.refuse(0, "GeoJSON gives points, and no links; --sites and --customers name the points already")
	}
	s.mainLayer = layer
	return nil
}

// openPoints makes a table of GeoJSON points: a row for each, with its position in the
// first two columns and its properties in the others.
func (s *sheet) openPoints(layer *geojson.Layer) *sheet {
	role := s.role
	s.points, s.system = true, layer.Plane
	if role != Sites && role != Customers {
		s.refuse(0, "GeoJSON gives points, for --sites and --customers, and no %s", role)
	}
	features := featuresOf(role, layer)
	var kept []int // of the properties
	header := grid.Row{Cells: []grid.Cell{{Text: "lon"}, {Text: "lat"}}}
	if layer.Plane != "" {
		header.Cells = []grid.Cell{{Text: "x"}, {Text: "y"}}
		s.note("its coordinates are in %.60q, and are read as plane coordinates", layer.Plane)
	}
	if layer.Mercator {
		s.note("its coordinates are in Web Mercator, and are turned into degrees")
	}
	for k, property := range layer.Properties {
		isPosition := role.meansAny(vocab.AxisFields, property)
		if !isPosition && slices.ContainsFunc(features, func(f geojson.Feature) bool { return f.At(k).Text != "" }) {
			kept, header.Cells = append(kept, k), append(header.Cells, grid.Cell{Text: grid.Trim(property)})
		}
	}
	rows := grid.RowList{header}
	for _, f := range features {
		r := grid.Row{Number: f.Number, Cells: make([]grid.Cell, 2, len(header.Cells))}
		switch {
		case f.Position != nil:
			for axis := range r.Cells {
				r.Cells[axis] = grid.Cell{Text: spellFully(f.Position[axis]), Numeric: true}
			}
		case f.Geometry != "":
			s.refuse(f.Number, "a %.40s is no single point; export points instead, such as the centroids",
				f.Geometry)
		default:
			r.Cells[0].Text = "null" // so that it is not passed over as an empty row
		}
		for _, k := range kept {
			r.Cells = append(r.Cells, f.At(k))
		}
		rows = append(rows, r)
	}
	s.readHead(&rows)
	return s
}

// checkSystems refuses sites and customers whose files give places in different systems.
func (rd *reader) checkSystems() {
	a, b := rd.sheetOf(Sites), rd.sheetOf(Customers)
	if a != nil && b != nil && a.points && b.points && a.system != b.system {
		b.refuse(0, "its coordinates are in %.60s, but those of %s in %.60s; export both in one system",
			cmp.Or(b.system, "degrees"), a.name, cmp.Or(a.system, "degrees"))
	}
}

// featuresOf returns the features of a role if a property says of each point whether it is a
// site or a customer, and otherwise all.
func featuresOf(role Role, layer *geojson.Layer) []geojson.Feature {
	for k, property := range layer.Properties {
		if !slices.Contains([]string{"kind", "role", "type", "category", "layer"}, vocab.Key(property)) {
			continue
		}
		by := map[Role][]geojson.Feature{}
		for _, f := range layer.Features {
			switch text := f.At(k).Text; {
			case Sites.isTitle(text):
				by[Sites] = append(by[Sites], f)
			case Customers.isTitle(text) || vocab.Demand.Means(text):
				by[Customers] = append(by[Customers], f)
			case f.Position != nil:
				by[""] = append(by[""], f)
			}
		}
		if len(by[Sites]) > 0 && len(by[Customers]) > 0 && len(by[""]) == 0 {
			return by[role]
		}
	}
	return layer.Features
}
