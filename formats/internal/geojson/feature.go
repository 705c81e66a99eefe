package geojson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"uflh/formats/internal/grid"
)

// add adds a feature, or at the top of the file those of a collection.
func (layer *Layer) add(raw json.RawMessage, top bool) error {
	var o object
	if err := json.Unmarshal(raw, &o); err != nil {
		return errors.New("it is not formed as GeoJSON prescribes")
	}
	if top && o.Type == "FeatureCollection" {
		layer.crs = cmp.Or(o.CRS.Properties.Name, string(o.CRS.Properties.Code))
		for _, feature := range o.Features {
			if err := layer.add(feature, false); err != nil {
				return err
			}
		}
		return nil
	}
	if o.Type != "Feature" {
		return fmt.Errorf("its type is %.40q, not \"Feature\"", o.Type)
	}
	f := Feature{Row: grid.Row{Number: len(layer.Features) + 1}, Geometry: o.Geometry.Type}
	if err := cmp.Or(f.setPosition(o.Geometry.Coordinates), layer.setProperties(&f, o)); err != nil {
		return err
	}
	if f.Number*len(layer.Properties) > maxCells {
		return fmt.Errorf("the features and their properties make more than %d cells", maxCells)
	}
	layer.Features = append(layer.Features, f)
	return nil
}

// setPosition reads a point, which may be the only one of a MultiPoint.
func (f *Feature) setPosition(raw json.RawMessage) error {
	var several []json.RawMessage
	if f.Geometry == "MultiPoint" && json.Unmarshal(raw, &several) == nil && len(several) == 1 {
		raw = several[0]
	} else if f.Geometry != "Point" {
		return nil
	}
	err := json.Unmarshal(raw, &f.Position)
	if err != nil || len(f.Position) < 2 || bytes.Contains(raw, []byte("null")) {
		return errors.New("its point is not two numbers")
	}
	return nil
}

// setProperties keeps the file's order. The feature's own ID counts where no property is called "id".
func (layer *Layer) setProperties(f *Feature, o object) error {
	if err := layer.set(f, "id", o.ID); err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(o.Properties))
	if open, _ := decoder.Token(); open != json.Delim('{') { // null, or none
		return nil
	}
	for decoder.More() {
		name, err := decoder.Token()
		var raw json.RawMessage
		if err := errors.Join(err, decoder.Decode(&raw)); err != nil {
			return err
		}
		if err := layer.set(f, fmt.Sprint(name), raw); err != nil {
			return err
		}
	}
	return nil
}

func (layer *Layer) set(f *Feature, name string, raw json.RawMessage) error {
	if len(raw) == 0 || raw[0] == 'n' {
		return nil
	}
	k := slices.Index(layer.Properties, name)
	if k < 0 {
		k = len(layer.Properties)
		if k == maxProperties {
			return fmt.Errorf("more than %d different properties", maxProperties)
		}
		layer.Properties = append(layer.Properties, name)
	}
	text := string(raw)
	if raw[0] == '"' {
		_ = json.Unmarshal(raw, &text) // the decoder has checked it
	}
	f.Cells = append(f.Cells, make([]grid.Cell, max(0, k+1-len(f.Cells)))...)
	f.Cells[k] = grid.Cell{Text: grid.Trim(text), Numeric: raw[0] == '-' || raw[0] >= '0' && raw[0] <= '9'}
	return nil
}
