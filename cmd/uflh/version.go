package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/exact/branch"
)

// version is set by scripts/release.
var version string

// programVersion returns the release's version, or else what Go knows of the checkout.
func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}

func versionFlag() cli.Flag {
	return &cli.BoolFlag{Name: "version", Usage: "print the version, and the kernel that this processor runs", DisableDefaultText: true}
}

func printVersion(c *cli.Context) error {
	_, err := fmt.Fprintf(c.App.Writer, "uflh %s (%s, %s/%s, %s kernel)\n",
		programVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH, branch.Kernel())
	return err
}
