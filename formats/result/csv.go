package result

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/formula"
)

var customerHeadings = []string{"customer", "site", "choice", "cost", "demand"}

// writeCSV writes a row for each customer, and then one with no customer for each
// open site that nobody chose, so that the file holds the whole plan.
func writeCSV(w io.Writer, in *instance.Instance, plan *eval.Plan) error {
	out := csv.NewWriter(w)
	_ = out.Write(customerHeadings) // out keeps its first error
	chosen := make([]bool, in.Sites())
	for j, site := range plan.Assignment {
		_ = out.Write(csvRecord(describeCustomer(in, plan, j).cells()))
		if site != eval.Unserved {
			chosen[site] = true
		}
	}
	for _, i := range plan.Open {
		if !chosen[i] {
			_ = out.Write(csvRecord(cells{nil, in.Site(i).Name, nil, 0, 0}))
		}
	}
	out.Flush()
	return out.Error()
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// unguard undoes [formula.Guard].
func unguard(cell string) string {
	if name, cut := strings.CutPrefix(cell, "'"); cut && formula.Guard(name) == cell {
		return name
	}
	return cell
}

func openInCSV(data []byte) (Texts, error) {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.ReuseRecord = true
	if !bytes.HasPrefix(data, []byte(strings.Join(customerHeadings, ","))) {
		return nil, errNotAResult
	}
	if headings, err := reader.Read(); err != nil || !slices.Equal(headings, customerHeadings) {
		return nil, errNotAResult
	}
	open, seen := Texts{}, map[string]bool{"": true}
	for len(open) <= instance.MaxSites {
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
