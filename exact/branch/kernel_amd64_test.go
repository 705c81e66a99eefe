//go:build !purego

package branch

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestVectorKernelIsChosenWhereItRuns(t *testing.T) {
	if vector := Kernel() == "avx2"; vector != (cpu.X86.HasAVX2 && cpu.X86.HasFMA) {
		t.Errorf("the kernel is %q, with AVX2 %v and FMA %v", Kernel(), cpu.X86.HasAVX2, cpu.X86.HasFMA)
	}
}
