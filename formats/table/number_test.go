package table

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestShortNumbersAgreeWithTheGeneralWay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,8}(\.[0-9]{0,6})?`).Draw(t, "text")
		short, ok := spellShort(text)
		if general, _ := readDigits(text); !ok || short != general {
			t.Fatalf("%s is %+v, but %+v the general way", text, short, general)
		}
		if short.doubt != noMark {
			short.value /= 1000
		}
		if want, _ := strconv.ParseFloat(text, 64); short.value != want {
			t.Fatalf("%s is read as %v", text, short.value)
		}
	})
}
