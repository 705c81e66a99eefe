// Package knob reads tuning parameters from the environment.
package knob

import (
	"os"
	"strconv"
)

// Float returns the parameter UFLH_<name>, or its default.
func Float(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("UFLH_"+name), 64); err == nil {
		return v
	}
	return value
}

// Int is Float for whole numbers.
func Int(name string, value int) int { return int(Float(name, float64(value))) }
