//go:build !amd64 || purego

package branch

func vectorKernels() []kernelFuncs { return nil }
