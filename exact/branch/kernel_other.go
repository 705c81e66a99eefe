//go:build !amd64 || purego

package branch

var kernel = portable
