package scan

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

func randomNumber(r *rand.Rand) string {
	digits := func(count int) string {
		text := make([]byte, count)
		for k := range text {
			text[k] = byte('0' + r.IntN(10))
		}
		return string(text)
	}
	text := []string{"", "", "-", "+"}[r.IntN(4)] + digits(1+r.IntN(18))
	if r.IntN(2) == 0 {
		text += "." + digits(r.IntN(20))
	}
	if r.IntN(10) == 0 {
		text += "e-" + digits(2)
	}
	return text
}

func TestNumbersAreCorrectlyRounded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	want, lines := make([]float64, 100_000), 1
	for k := range want {
		gap, number := []string{" ", " ", " ", "\t", "   ", "\n", "\r\n", "\r", "# 5\n"}[r.IntN(9)], randomNumber(r)
		if strings.ContainsAny(gap, "\r\n") {
			lines++
		}
		text.WriteString(gap + number)
		want[k], _ = strconv.ParseFloat(number, 64)
	}
	s := New(iotest.HalfReader(strings.NewReader(text.String())), Syntax{Comment: '#'})
	got := s.Append(nil, len(want)+1)
	if len(got) != len(want) || s.Line() != lines || !s.OK() {
		t.Fatalf("%d numbers on %d lines with the error %v, want %d on %d", len(got), s.Line(), s.Err(), len(want), lines)
	}
	for k := range want {
		if got[k] != want[k] {
			t.Fatalf("number %d is %v, want %v", k, got[k], want[k])
		}
		if back, ok := ParseNumber(AppendNumber(nil, want[k])); !ok || back != want[k] {
			t.Fatalf("%v is written as %s", want[k], AppendNumber(nil, want[k]))
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	for _, padding := range []string{"", strings.Repeat(" ", 100)} { // the slow path, and the fast one
		for _, text := range strings.Fields("- . -. e5 1e 1-2 1.2.3 --1 1,5 1_0 0x10 NaN Inf -inf 1e19 1e999 12a 1/2 1: １ 1\xb0") {
			if value, ok := New(strings.NewReader(text+padding), Syntax{}).Number(); ok {
				t.Errorf("%q was read as %v", text, value)
			}
		}
		if value, ok := New(strings.NewReader("-0.0"+padding), Syntax{}).Number(); !ok || math.Signbit(value) {
			t.Errorf("-0.0 was read as %v, %t", value, ok)
		}
	}
}
