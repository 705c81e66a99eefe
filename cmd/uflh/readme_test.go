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

// TestReadmeCommands runs the lines of README.md's shell blocks in order, beside a
// copy of examples/. Lines that fetch, install or test the project are only checked
// to name something that exists.
func TestReadmeCommands(t *testing.T) {
	t.Parallel()
	root, scratch := checkoutRoot(), t.TempDir()
	if err := os.CopyFS(filepath.Join(scratch, "examples"), os.DirFS(filepath.Join(root, "examples"))); err != nil {
		t.Fatal(err)
	}
	ran := 0
	for _, line := range shellLines(string(testkit.Must(os.ReadFile(filepath.Join(root, "README.md"))))) {
		line = strings.ReplaceAll(line, "go run ./cmd/uflh", "uflh")
		bare := regexp.MustCompile(`^(\w+=\S* +)*`).ReplaceAllString(line, "")
		switch inCheckout := regexp.MustCompile(`(scripts/|\.ci/|\./cmd/)[\w./-]+`).FindString(bare); {
		case strings.HasPrefix(bare, "uflh "):
			if strings.Contains(line, "highs") && os.Getenv("UFLH_HIGHS_LIB") == "" {
				t.Logf("not run, as UFLH_HIGHS_LIB is not set: %s", line)
				continue
			}
			cmd := external(t, "bash", "-o", "pipefail", "-ec", line)
			cmd.Dir = scratch
			mustRun(t, cmd)
			ran++
		case inCheckout != "":
			if _, err := os.Stat(filepath.Join(root, inCheckout)); err != nil {
				t.Errorf("%s: %v", line, err)
			}
		case strings.HasPrefix(bare, "git clone "), strings.HasPrefix(bare, "cd "):
		default:
			t.Errorf("this test cannot run the README's line %q", line)
		}
	}
	if ran == 0 {
		t.Error("the README shows no command")
	}
}

func shellLines(markdown string) (lines []string) {
	for _, block := range regexp.MustCompile("(?ms)^```(?:sh|bash|shell)\n(.*?)^```").FindAllStringSubmatch(markdown, -1) {
		for line := range strings.Lines(strings.ReplaceAll(block[1], "\\\n", " ")) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
				lines = append(lines, line)
			}
		}
	}
	return lines
}
