// Package rulename holds the names by which results and users know the rules that have none of their own.
package rulename

import "uflh/internal/spell"

// The names of the rules that an instance has at most one of.
const (
	MinServed   = "share served"
	MaxDistance = "maximum distance"
)

// MinOpen names the least number of open sites.
func MinOpen(count int) string { return "minimum of " + spell.Count(count, "open site") }

// MaxOpen names the greatest number of open sites.
func MaxOpen(count int) string { return "maximum of " + spell.Count(count, "open site") }

// MaxChanges names the limit on changes against a baseline.
func MaxChanges(count int) string { return "maximum of " + spell.Count(count, "change") }

// ForcedOpen names a site's state.
func ForcedOpen(site string) string { return site + " forced open" }

// ForcedClosed names a site's state.
func ForcedClosed(site string) string { return site + " forced closed" }

// Capacity names a site's greatest load.
func Capacity(site string) string { return "capacity of " + site }

// MinLoad names a site's least load.
func MinLoad(site string) string { return "minimum load of " + site }
