package testkit

import (
	"os"
	"testing"
)

// NeedHiGHS skips the test unless UFLH_HIGHS_LIB is set, as it is under scripts/test.
func NeedHiGHS(tb testing.TB) {
	tb.Helper()
	if os.Getenv("UFLH_HIGHS_LIB") == "" {
		tb.Skip("UFLH_HIGHS_LIB is not set: this test needs HiGHS, which scripts/test installs")
	}
}
