//go:build !linux

package subprocess

// AdoptOrphans does nothing on this system.
func AdoptOrphans() {}

func killOrphans(int) {}
