package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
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

func TestInputThatCannotFitIsRefused(t *testing.T) {
	t.Parallel()
	row := strings.Repeat("1,", 1999) + "1"
	for name, text := range map[string]string{
		"its header tells": "sites 9000 customers 9000 fixed_costs " + strings.Repeat("1 ", 9000) + "costs " + strings.Repeat("1 ", 500_000),
		"it has no header": `{"sites":[{}` + strings.Repeat(",{}", 1999) + `],"customers":[` +
			strings.Repeat(`{"costs":[`+row+`]},`, 8000),
	} {
		path := filepath.Join(t.TempDir(), "large")
		testkit.Check(os.WriteFile(path, []byte(text), 0o600))
		cmd := program(t, "solve", path)
		cmd.Env = append(cmd.Env, "GOMEMLIMIT=32MiB")
		output, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != exitUsage || !strings.Contains(string(output), "not enough memory") {
			t.Errorf("%s: exit code %d, and %s", name, cmd.ProcessState.ExitCode(), output)
		}
	}
}
