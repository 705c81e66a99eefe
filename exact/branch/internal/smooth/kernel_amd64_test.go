//go:build !purego

package smooth

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestVectorKernelIsChosenWhereItRuns(t *testing.T) {
	want := "portable"
	if cpu.X86.HasAVX512VL {
		want = "avx512"
	} else if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		want = "avx2"
	}
	if Kernel() != want {
		t.Errorf("the kernel is %q, want %q", Kernel(), want)
	}
}
