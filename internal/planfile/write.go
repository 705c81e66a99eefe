// Package planfile saves plans and sweeps: as JSON, as CSV or xlsx tables, or as GeoJSON.
// Package result reads them back.
package planfile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"uflh/eval"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/planfile/workbook"
)

// Format is a way to save a plan. Its value is its file extension.
type Format string

// The formats.
const (
	JSON    Format = ".json"    // the whole document
	CSV     Format = ".csv"     // a row for each customer
	XLSX    Format = ".xlsx"    // sheets of customers, sites and totals
	GeoJSON Format = ".geojson" // points for sites and customers, and lines between them
)

// FormatOf returns the format that a file's extension names, in any case.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(filepath.Ext(path))); format {
	case JSON, CSV, XLSX, GeoJSON:
		return format, nil
	}
	return "", fmt.Errorf("%s: a result's file name must end in .json, .csv, .xlsx or .geojson", path)
}

// Holds returns an error where the format cannot hold the plans of an instance, so that a
// caller can refuse before it solves. The warning says how other programs will misread them, if they will.
func (f Format) Holds(in *instance.Instance) (warning string, err error) {
	switch {
	case f == XLSX && in.Customers() > workbook.MaxRows:
		err = fmt.Errorf("a sheet has room for %d customers, not %d: write CSV instead",
			workbook.MaxRows, in.Customers())
	case f == GeoJSON && !hasLocations(in):
		err = errors.New("GeoJSON needs coordinates, and no site or customer has any")
	case f == GeoJSON && !in.Geographic():
		warning = "the GeoJSON has plane coordinates, but map programs take GeoJSON for WGS 84 longitude and " +
			"latitude: set the layer's coordinate system there"
	}
	return warning, err
}

// Write saves a plan, of which doc is the description. JSON can say that there is no plan,
// and a workbook which rules conflict; for that they need neither in nor plan. The context can end a slow write.
func Write(ctx context.Context, w io.Writer, format Format, doc *result.Document, in *instance.Instance,
	plan *eval.Plan,
) error {
	if format == JSON {
		return writeJSON(w, doc)
	}
	if plan == nil && format == XLSX && doc.Conflict != nil {
		return workbook.Write(ctx, w, summaryGrid(doc).sheet())
	}
	if plan == nil {
		return errors.New("there is no plan")
	}
	if _, err := format.Holds(in); err != nil {
		return err
	}
	switch format {
	case CSV:
		return writeCSV(w, customersSheet(in, plan, nil, idleSites(plan)))
	case XLSX:
		return writeXLSX(ctx, w, doc, in, plan)
	case GeoJSON:
		return writeGeoJSON(ctx, w, in, plan)
	}
	return fmt.Errorf("unknown format %q", format)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
