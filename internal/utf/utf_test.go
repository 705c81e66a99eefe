package utf

import (
	"bufio"
	"io"
	"strings"
	"testing"
)

func TestEveryEncoding(t *testing.T) {
	for _, c := range []struct {
		saved, want string
	}{
		{"", ""},
		{"Z", "Z"},
		{"Zü", "Zü"},
		{"Z\xfc", "Z\xfc"},
		{"\xef\xbb\xbfZü", "Zü"},
		{"\xff\xfeZ\x00\xfc\x00", "Zü"},
		{"\xfe\xff\x00Z\x00\xfc", "Zü"},
		{"Z\x00\xfc\x00", "Zü"},
		{"\x00Z\x00\xfc", "Zü"},
	} {
		r := Reader(bufio.NewReader(strings.NewReader(c.saved)))
		if text, err := io.ReadAll(r); err != nil || string(text) != c.want {
			t.Errorf("Reader(%q) = %q, error %v", c.saved, text, err)
		}
		if text, err := Bytes([]byte(c.saved)); err != nil || string(text) != c.want {
			t.Errorf("Bytes(%q) = %q, error %v", c.saved, text, err)
		}
	}
}
