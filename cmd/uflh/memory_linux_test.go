package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"uflh/internal/testkit"
)

func TestLimitedAddressSpaceIsSpared(t *testing.T) {
	t.Parallel()
	// The limit is a petabyte, for the race detector's sake, unless there is one already.
	cmd := external(t, "sh", "-c", "ulimit -v 1000000000000; exec uflh solve -")
	input := testkit.Must(cmd.StdinPipe())
	start(t, cmd)
	testkit.Must(io.WriteString(input, "sites 1\n"+strings.Repeat("# more than a pipe holds\n", 10_000)))
	environment := testkit.Must(os.ReadFile(fmt.Sprintf("/proc/%d/environ", cmd.Process.Pid)))
	testkit.Must(io.WriteString(input, "customers 1 fixed_costs 1 costs 1"))
	_ = input.Close()
	if err := cmd.Wait(); err != nil || !strings.Contains(string(environment), "MALLOC_ARENA_MAX=") {
		t.Errorf("error %v, or the arenas are not limited", err)
	}
}
