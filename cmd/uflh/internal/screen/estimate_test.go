package screen

import (
	"math"
	"strings"
	"testing"
	"time"

	"uflh/run"
)

func TestProgressSaysThatItEstimates(t *testing.T) {
	t.Parallel()
	for want, p := range map[string]run.Progress{
		"est. <1%, 3y left":    {Done: 1e-6, Remaining: 26_000 * time.Hour},
		"est. 42%, 90min left": {Done: 0.425, Remaining: 90 * time.Minute},
		"est. 99%, 1s left":    {Done: 0.9999, Remaining: time.Millisecond},
	} {
		if p.Cost = math.Inf(1); !strings.Contains(progressLine(p, false), want) {
			t.Errorf("%q lacks %q", progressLine(p, false), want)
		}
	}
	if line := progressLine(run.Progress{}, false); strings.Contains(line, "est.") {
		t.Errorf("%q, before there is an estimate", line)
	}
}

func TestRanges(t *testing.T) {
	t.Parallel()
	if got := ranges([]int{1, 2, 3, 7, 9, 10}); got != "1-3,7,9-10" {
		t.Error(got)
	}
}
