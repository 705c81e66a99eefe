package screen

import (
	"math"
	"testing"
)

func TestCostsLookLikeMoney(t *testing.T) {
	t.Parallel()
	for x, want := range map[float64]string{
		184013.108960101: "184,013.11", 52000: "52,000", 1265: "1265", 34.5: "34.50", -12345.678: "-12,345.68",
		0.000123456: "0.0001235", 1e-9: "1e-09", math.Copysign(0, -1): "0", 1e18: "1,000,000,000,000,000,000",
	} {
		if got := Cost(x); got != want {
			t.Errorf("%v is spelt %s, want %s", x, got, want)
		}
	}
}
