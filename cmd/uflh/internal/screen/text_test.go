package screen

import (
	"strings"
	"testing"
)

func TestEachWarningIsOneLine(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	Warnings(&log, "first", "two\nlines")
	if lines := strings.Split(log.String(), "\n"); len(lines) != 3 || lines[0] != "warning: first" || !strings.HasPrefix(lines[1], "warning: ") {
		t.Errorf("printed %q", log.String())
	}
}
