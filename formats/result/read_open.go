package result

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/xlsx"
	"uflh/internal/formula"
	"uflh/internal/valid"
)

// The open sites are read back from the tables and maps that package planfile writes. Stored
// files must keep opening, so these names never change.
const (
	siteSheet    = "Sites"
	summarySheet = "Summary"
	csvHeadings  = "customer,site,choice,cost,demand"
)

// unguard undoes [formula.Guard].
func unguard(cell string) string {
	if name, cut := strings.CutPrefix(cell, "'"); cut && formula.Guard(name) == cell {
		return name
	}
	return cell
}

func openInCSV(data []byte) (Texts, error) {
	headings, _, _ := bytes.Cut(data, []byte("\n"))
	if string(bytes.TrimSuffix(headings, []byte("\r"))) != csvHeadings {
		return nil, errNotAResult
	}
	reader := csv.NewReader(bytes.NewReader(data))
	reader.ReuseRecord = true
	_, _ = reader.Read() // the headings
	open, seen := Texts{}, map[string]bool{"": true}
	for len(open) <= valid.MaxSites {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return open, nil
		} else if err != nil {
			return nil, err
		}
		if site := unguard(row[1]); !seen[site] {
			seen[site], open = true, append(open, site)
		}
	}
	return nil, errTooManySites
}

func openInXLSX(data []byte) (Texts, error) {
	book, err := xlsx.Open(context.Background(), bytes.NewReader(data), func(name string) string { return name })
	switch {
	case err != nil:
		return nil, err
	case book.Unpacked > 3*maxBytes:
		return nil, fmt.Errorf("the workbook expands too far: it would take %d MB", book.Unpacked>>20)
	case slices.Equal(book.Titles, []string{summarySheet}):
		return nil, errors.New("it holds no plan")
	case !slices.Contains(book.Titles, siteSheet):
		return nil, errNotAResult
	}
	sheet := book.Rows(siteSheet)
	open := Texts{}
	for count := 1; ; count++ {
		row, err := sheet.Next()
		switch cells := row.Cells; {
		case errors.Is(err, io.EOF):
			return open, nil
		case err != nil:
			return nil, fmt.Errorf("sheet %s, row %d: %w", siteSheet, row.Number, err)
		case count == 1 && (len(cells) < 2 || cells[0].Text != "site" || cells[1].Text != "open"):
			return nil, errNotAResult
		case count > valid.MaxSites+1:
			return nil, errTooManySites
		case count == 1 || len(cells) == 0:
		case len(cells) < 2 || cells[1].Text != "yes" && cells[1].Text != "no":
			return nil, fmt.Errorf(`sheet %s, row %d: "open" must be yes or no`, siteSheet, row.Number)
		case cells[1].Text == "yes":
			open = append(open, cells[0].Text)
		}
	}
}

// openFeatures reads a list of features as the names of the open sites among them.
type openFeatures Texts

func (o *openFeatures) UnmarshalJSON(data []byte) error {
	decoder, err := enter(data, '[', `"features" must be a list`)
	if decoder == nil {
		return err
	}
	for decoder.More() {
		var next struct {
			Properties struct {
				Kind, Name string
				Open       bool
			}
		}
		if err := decoder.Decode(&next); err != nil {
			return errNotAResult
		}
		if next.Properties.Kind != "site" {
			continue
		}
		if *o == nil {
			*o = openFeatures{}
		}
		if next.Properties.Open {
			*o = append(*o, next.Properties.Name)
		}
	}
	return nil
}
