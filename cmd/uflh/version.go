package main

import (
	"fmt"
	"runtime"

	"github.com/urfave/cli/v2"

	"uflh/exact/branch"
	"uflh/internal/version"
)

func versionFlag() cli.Flag {
	return &cli.BoolFlag{Name: "version", Usage: "print the version, and the kernel that this processor runs", DisableDefaultText: true}
}

func printVersion(c *cli.Context) error {
	_, err := fmt.Fprintf(c.App.Writer, "uflh %s (%s, %s/%s, %s kernel)\n",
		version.String(), runtime.Version(), runtime.GOOS, runtime.GOARCH, branch.Kernel())
	return err
}
