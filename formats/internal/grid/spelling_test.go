package grid

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestShortNumbersAgreeWithTheGeneralWay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,8}([.,][0-9]{0,6})?`).Draw(t, "text")
		short, ok := SpellShort(text)
		general, _ := ReadSpelling(text + "e0") // an exponent leaves no doubt, and is not short
		if !ok || short.With(short.Doubt) != general.Value || max(short.Decimal, short.Doubt) != general.Decimal {
			t.Fatalf("%s is %+v, but %+v the general way", text, short, general)
		}
		if want, _ := strconv.ParseFloat(strings.ReplaceAll(text, ",", "."), 64); general.Value != want {
			t.Fatalf("%s is read as %v", text, general.Value)
		}
	})
}
