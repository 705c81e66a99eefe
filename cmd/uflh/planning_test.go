//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"uflh/internal/testkit"
)

// TestPlanningWalkThrough runs each shell block of docs/planning.md. The lines of the block after it
// must begin lines of its output, up to any "…".
func TestPlanningWalkThrough(t *testing.T) {
	t.Parallel()
	root, scratch := checkoutRoot(), t.TempDir()
	testkit.Check(os.CopyFS(filepath.Join(scratch, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	page := string(testkit.Must(os.ReadFile(filepath.Join(root, "docs", "planning.md"))))
	steps := regexp.MustCompile("(?ms)^```sh\n(.*?)^```\n.*?^```\n(.*?)^```").FindAllStringSubmatch(page, -1)
	if len(steps) == 0 || len(steps) != strings.Count(page, "```sh") {
		t.Fatal("each shell block needs a block of output")
	}
	variables := ""
	for _, step := range steps {
		commands, shown := step[1], step[2]
		cmd := external(t, "bash", "-ec", variables+commands)
		cmd.Dir = scratch
		output, err := cmd.CombinedOutput()
		if (err != nil) != strings.HasPrefix(shown, "status       infeasible") {
			t.Errorf("%s: the error is %v\n%s", commands, err, output)
		}
		for line := range strings.Lines(shown) {
			if start, _, _ := strings.Cut(line, "…"); line != "\n" && !strings.Contains("\n"+string(output), "\n"+start) {
				t.Errorf("%s lacks %q:\n%s", commands, line, output)
			}
		}
		variables += regexp.MustCompile(`(?m)^\w+=.*\n`).FindString(commands)
	}
}
