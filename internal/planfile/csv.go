package planfile

import (
	"encoding/csv"
	"io"
	"strconv"

	"uflh/eval"
	"uflh/instance"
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
