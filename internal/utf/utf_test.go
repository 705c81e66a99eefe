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
		told        bool
	}{
		{"", "", false},
		{"Z", "Z", false},
		{"Zü", "Zü", false},
		{"Z\xfc", "Z\xfc", false},
		{"\xef\xbb\xbfZü", "Zü", true},
		{"\xff\xfeZ\x00\xfc\x00", "Zü", true},
		{"\xfe\xff\x00Z\x00\xfc", "Zü", true},
		{"Z\x00\xfc\x00", "Zü", true},
		{"\x00Z\x00\xfc", "Zü", true},
		{"\xff\xfe\x00\x00Z\x00\x00\x00\xfc\x00\x00\x00", "Zü", true},
		{"\x00\x00\xfe\xff\x00\x00\x00Z\x00\x00\x00\xfc", "Zü", true},
	} {
		r, told := Reader(bufio.NewReader(strings.NewReader(c.saved)))
		if text, err := io.ReadAll(r); err != nil || string(text) != c.want || told != c.told {
			t.Errorf("Reader(%q) = %q, told %v, error %v", c.saved, text, told, err)
		}
		if text, err := Bytes([]byte(c.saved)); err != nil || string(text) != c.want {
			t.Errorf("Bytes(%q) = %q, error %v", c.saved, text, err)
		}
	}
}
