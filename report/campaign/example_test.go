package campaign_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"uflh/benchmarks"
	"uflh/report/campaign"
)

// Make the tables and plots of a stored campaign.
func Example() {
	results, err := benchmarks.Open("../../benchmarks/testdata/schema-1/campaign")
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "report")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := campaign.Write(dir, results.Analyze()); err != nil {
		log.Fatal(err)
	}
	plots, _ := filepath.Glob(filepath.Join(dir, "*.svg"))
	for _, plot := range plots {
		fmt.Println(filepath.Base(plot))
	}
	// Output:
	// convergence.svg
	// performance-profile.svg
	// quality-profile.svg
	// time-to-target.svg
}
