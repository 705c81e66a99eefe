package benchmarks

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"uflh/internal/utf"
)

const (
	maxSuiteFile = 4 << 20 // bytes
	titleRows    = 10      // that may stand above the headings
)

func readSuiteFile(name string) ([]Entry, error) {
	data, err := readSmallFile(name, maxSuiteFile)
	if err != nil {
		return nil, err
	}
	entries, err := parseSuite(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for k, entry := range entries {
		if !filepath.IsAbs(entry.Path) {
			entries[k].Path = filepath.Join(filepath.Dir(name), entry.Path)
		}
	}
	return entries, nil
}

func parseSuite(data []byte) ([]Entry, error) {
	data, err := utf.Bytes(data)
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(data, []byte("\n")) { // as old Macs end their lines
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	table, headings := findHeadings(data)
	if table == nil {
		return nil, fmt.Errorf(`no column is called "file": a suite's columns are %s`, strings.Join(suiteColumns, ", "))
	}
	for k, heading := range headings {
		if slices.Contains(suiteColumns, heading) && slices.Contains(headings[:k], heading) {
			return nil, fmt.Errorf("two columns are called %q", heading)
		}
	}
	var rows []row
	for len(rows) <= maxInstances {
		record, err := table.Read()
		if errors.Is(err, io.EOF) {
			return entriesOf(rows, table.Comma)
		}
		if err != nil {
			return nil, err
		}
		line, _ := table.FieldPos(0)
		cells := map[string]string{}
		for k, cell := range record {
			cell = strings.TrimSpace(cell)
			switch {
			case cell != "" && k >= len(headings):
				return nil, fmt.Errorf("line %d: %d cells under %d headings; is there a comma in a number or a name?",
					line, len(record), len(headings))
			case cell != "":
				cells[headings[k]] = cell
			}
		}
		if len(cells) > 0 {
			rows = append(rows, row{line, cells})
		}
	}
	return nil, fmt.Errorf("more than %d instances", maxInstances)
}

// findHeadings reads as far as the first row that some separator gives a cell "file". The reader
// is nil where there is none.
func findHeadings(data []byte) (table *csv.Reader, headings []string) {
	underscores, otherNames := strings.NewReplacer(" ", "_", "-", "_"), map[string]string{"p": "open"}
	for _, separator := range ",;\t" {
		table = csv.NewReader(bytes.NewReader(data))
		table.Comma, table.FieldsPerRecord, table.TrimLeadingSpace = separator, -1, separator != '\t'
		for range titleRows + 1 {
			headings, _ = table.Read() // a title need not be well-formed
			for k, cell := range headings {
				heading := underscores.Replace(strings.ToLower(strings.TrimSpace(cell)))
				headings[k] = cmp.Or(otherNames[heading], heading)
			}
			if slices.Contains(headings, "file") {
				return table, headings
			}
		}
	}
	return nil, nil
}
