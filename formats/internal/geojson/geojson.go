// Package geojson reads the points of a GeoJSON file, with their properties.
package geojson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"uflh/formats/internal/grid"
)

// Limits on a file.
const (
	maxBytes      = 256 << 20
	maxProperties = 1000       // different names
	maxCells      = 50_000_000 // features × properties
)

// Layer is the features of a file.
type Layer struct {
	Properties []string // their names, as they first come
	Features   []Feature
	Plane      string // the projected system that the file names, such as "EPSG:27700"; "" for degrees
	Mercator   bool   // the file is in Web Mercator, and the positions have been turned into degrees

	crs string // as a file from before RFC 7946 names it
}

// Feature is one thing on a map.
type Feature struct {
	grid.Row           // its number, counted from 1, and a cell for each of the layer's properties
	Geometry string    // its type; "" where it has none
	Position []float64 // of a point; nil for any other geometry
}

// Begins reports whether a text that begins so is GeoJSON.
func Begins(text []byte) bool {
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return false
	}
	tight := bytes.Join(bytes.Fields(text), nil)
	return bytes.Contains(tight, []byte(`"type":"Feature"`)) ||
		bytes.Contains(tight, []byte(`"type":"FeatureCollection"`))
}

// object is a feature or a collection of them.
type object struct {
	Type       string
	ID         json.RawMessage
	Properties json.RawMessage
	Features   []json.RawMessage
	Geometry   struct {
		Type        string
		Coordinates json.RawMessage
	}
	CRS struct {
		Properties struct {
			Name string
			Code json.Number
		}
	}
}

// Read reads a collection of features, or features that follow one another. It tells
// admit of each feature, which may refuse it.
func Read(r io.Reader, admit func(features int) error) (*Layer, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	} else if len(data) > maxBytes {
		return nil, fmt.Errorf("the GeoJSON is larger than %d MB; export it as CSV", maxBytes>>20)
	}
	if err := admit(bytes.Count(data, []byte(",")) / 4); err != nil { // before the decoder takes memory for them
		return nil, err
	}
	layer := &Layer{}
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		var raw json.RawMessage
		if err := decoder.Decode(&raw); errors.Is(err, io.EOF) {
			break
		} else if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d: the GeoJSON is damaged: %w",
				1+bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n")), err)
		} else if err != nil {
			return nil, errors.New("the GeoJSON is cut short")
		}
		if err := layer.add(raw, true); err != nil {
			return nil, fmt.Errorf("feature %d: %w", len(layer.Features)+1, err)
		}
	}
	if len(layer.Features) == 0 {
		return nil, errors.New("the GeoJSON has no features")
	}
	layer.applySystem()
	return layer, nil
}
