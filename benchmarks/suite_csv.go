package benchmarks

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path"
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
		if entries[k].Path = filepath.FromSlash(entry.Name); !filepath.IsAbs(entries[k].Path) {
			entries[k].Path = filepath.Join(filepath.Dir(name), entries[k].Path)
		}
	}
	return entries, nil
}

// parseSuite returns entries that have only their names and references.
func parseSuite(data []byte) ([]Entry, error) {
	data, err := utf.Bytes(data)
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(data, []byte("\n")) { // as old Macs end their lines
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	table, err := findHeadings(data)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	lines := map[string]int{}
	for {
		row, err := table.rows.Read()
		if errors.Is(err, io.EOF) {
			return entries, nil
		}
		if err != nil {
			return nil, err
		}
		if strings.TrimSpace(strings.Join(row, "")) == "" {
			continue
		}
		if len(entries) == maxInstances {
			return nil, fmt.Errorf("more than %d instances", maxInstances)
		}
		line, _ := table.rows.FieldPos(0)
		entry, err := table.entry(row)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		if first, repeated := lines[entry.Name]; repeated {
			return nil, fmt.Errorf("line %d: %s is already on line %d", line, entry.Name, first)
		}
		lines[entry.Name], entries = line, append(entries, entry)
	}
}

// suiteTable is a suite's CSV, read as far as its headings.
type suiteTable struct {
	rows     *csv.Reader
	headings []string
}

// findHeadings looks for the first row that some separator gives a cell "file".
func findHeadings(data []byte) (*suiteTable, error) {
	for _, separator := range ",;\t" {
		rows := csv.NewReader(bytes.NewReader(data))
		rows.Comma, rows.FieldsPerRecord, rows.TrimLeadingSpace = separator, -1, separator != '\t'
		for range titleRows + 1 {
			row, _ := rows.Read() // a title need not be well-formed
			for k, cell := range row {
				row[k] = strings.ToLower(strings.TrimSpace(cell))
			}
			if !slices.Contains(row, "file") {
				continue
			}
			for _, heading := range []string{"file", "cost", "kind"} {
				if k := slices.Index(row, heading); k >= 0 && slices.Contains(row[k+1:], heading) {
					return nil, fmt.Errorf("two columns are called %q", heading)
				}
			}
			return &suiteTable{rows, row}, nil
		}
	}
	return nil, errors.New(`no column is called "file": a suite has the columns file and, optionally, cost and kind`)
}

func (t *suiteTable) entry(row []string) (Entry, error) {
	cell := func(heading string) string {
		if k := slices.Index(t.headings, heading); k >= 0 && k < len(row) {
			return strings.TrimSpace(row[k])
		}
		return ""
	}
	file, cost, kind := cell("file"), cell("cost"), cell("kind")
	switch {
	case len(row) > len(t.headings) && strings.TrimSpace(strings.Join(row[len(t.headings):], "")) != "":
		return Entry{}, fmt.Errorf("%d cells under %d headings; is there a comma in a number or a name?", len(row), len(t.headings))
	case file == "":
		return Entry{}, errors.New("no file is named")
	case cost == "" && kind != "":
		return Entry{}, fmt.Errorf("the kind %q has no cost", kind)
	}
	entry := Entry{Name: path.Clean(strings.ReplaceAll(file, `\`, "/"))}
	if err := checkName(entry.Name); err != nil || cost == "" {
		return entry, err
	}
	cost, err := t.withDecimalPoint(cost)
	if err != nil {
		return Entry{}, err
	}
	kind = strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(kind))
	entry.Reference, err = parseReference(cost, cmp.Or(Kind(kind), BestKnown))
	return entry, err
}

// withDecimalPoint rewrites a decimal comma. It refuses a mark that may as well
// group thousands, except for a point in a file that commas separate.
func (t *suiteTable) withDecimalPoint(cost string) (string, error) {
	mark := strings.IndexAny(cost, ".,")
	if mark < 0 || strings.ContainsAny(cost[mark+1:], ".,") || cost[mark] == '.' && t.rows.Comma != ';' {
		return cost, nil
	}
	whole, decimals := strings.TrimLeft(cost[:mark], "+-0"), cost[mark+1:]
	if len(whole) >= 1 && len(whole) <= 3 && len(decimals) == 3 {
		return "", fmt.Errorf("the cost %q is ambiguous: write %s%s, or %s.%se0 for a decimal", cost, cost[:mark], decimals, cost[:mark], decimals)
	}
	return cost[:mark] + "." + decimals, nil
}
