package grid

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestShortNumbersAgreeWithTheGeneralWay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,8}(\.[0-9]{0,6})?`).Draw(t, "text")
		short, ok := SpellShort(text)
		if general, _ := ReadDigits(text); !ok || short != general {
			t.Fatalf("%s is %+v, but %+v the general way", text, short, general)
		}
		if short.Doubt != NoMark {
			short.Value /= 1000
		}
		if want, _ := strconv.ParseFloat(text, 64); short.Value != want {
			t.Fatalf("%s is read as %v", text, short.Value)
		}
	})
}
