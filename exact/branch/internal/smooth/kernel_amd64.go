//go:build !purego

package smooth

import "golang.org/x/sys/cpu"

// vectorKernels returns those that this processor can run, fastest first.
func vectorKernels() []kernelFuncs {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
		return nil
	case x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL && x.HasBMI2:
		return []kernelFuncs{avx512, avx2}
	}
	return []kernelFuncs{avx2}
}
