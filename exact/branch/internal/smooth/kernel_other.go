//go:build !amd64 || purego

package smooth

func vectorKernels() []kernelFuncs { return nil }
