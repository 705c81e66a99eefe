// Package version tells which uflh this is, to the program and to stored runs alike.
package version

import (
	"runtime/debug"
	"strings"
)

// release is set by scripts/release.
var release string

// String returns the release's version, or else what the go command knows of the module.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if number, ok := strings.CutPrefix(module.Version, "v"); ok && module.Path == "uflh" {
				return number
			}
		}
	}
	return "devel"
}
