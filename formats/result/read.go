package result

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"uflh/formats/internal/unpack"
	"uflh/formats/internal/xlsx"
	"uflh/internal/utf"
	"uflh/internal/valid"
	"uflh/run"
)

// maxBytes is the size of the largest result file that is read: JSON for about
// five million customers.
const maxBytes = 128 << 20

var (
	errNotAResult   = errors.New("not a result: want the JSON that --json prints, or a file that --output saved")
	errTooManySites = fmt.Errorf("more than %d sites", valid.MaxSites)
)

// Read parses a JSON result. Of its keys only "open" is required, and unknown
// keys are ignored. Errors begin with name.
func Read(r io.Reader, name string) (*Document, error) {
	data, err := slurp(r)
	if err == nil && !isObject(data) {
		err = errors.New("not a JSON result: want what --json prints, or --output FILE.json saves")
	}
	var doc Document
	if err == nil {
		err = decode(data, &doc)
	}
	if err == nil {
		err = doc.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &doc, nil
}

// ReadOpen returns the names of the open sites in a saved plan: JSON, CSV, xlsx or GeoJSON, which it
// tells by content. A result without a plan is an error. Errors begin with name.
func ReadOpen(r io.Reader, name string) (open Texts, err error) {
	switch data, errRead := slurp(r); {
	case errRead != nil:
		err = errRead
	case isObject(data):
		open, err = openInJSON(data)
	case bytes.HasPrefix(data, []byte(xlsx.Mark)):
		open, err = openInXLSX(data)
	default:
		open, err = openInCSV(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return open, nil
}

func openInJSON(data []byte) (Texts, error) {
	var file struct { // without the assignment, which is most of the work
		Schema   int          `json:"schema"`
		Status   run.Status   `json:"status"`
		Open     Texts        `json:"open"`
		Features openFeatures `json:"features"`
	}
	if err := decode(data, &file); err != nil {
		return nil, err
	}
	if file.Features != nil {
		return Texts(file.Features), nil
	}
	doc := Document{Schema: file.Schema, Status: file.Status, Open: file.Open}
	if err := doc.validate(); err != nil {
		return nil, err
	}
	if !doc.hasPlan() {
		return nil, fmt.Errorf("it holds no plan: its status is %s", doc.Status)
	}
	return doc.Open, nil
}

func (d *Document) validate() error {
	switch {
	case d.Schema < 0 || d.Schema > Schema:
		return fmt.Errorf("its schema is %d, and this release reads schema %d", d.Schema, Schema)
	case d.Open == nil:
		return errors.New(`not a result: it has no list "open"`)
	}
	switch d.Status {
	case "", run.Optimal, run.Feasible, run.Infeasible, run.Unknown:
		return nil
	}
	return fmt.Errorf("unknown status %.80q", d.Status)
}

// slurp reads a file as UTF-8, unpacked if it is a gzip.
func slurp(r io.Reader) ([]byte, error) {
	file, err := unpack.Open(context.Background(), r)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > maxBytes:
		return nil, fmt.Errorf("larger than the limit of %d MiB for a result", maxBytes>>20)
	}
	return utf.Bytes(data)
}

func isObject(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) }

// decode is [json.Unmarshal] with errors that give the line.
func decode(data []byte, into any) error {
	err := json.Unmarshal(data, into)
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", line(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %q cannot be this %.80s", line(wrong.Offset), wrong.Field, wrong.Value)
	}
	return err
}
