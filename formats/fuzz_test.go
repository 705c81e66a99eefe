package formats

import (
	"strings"
	"testing"
)

func FuzzNative(f *testing.F)     { fuzz(f, Native) }
func FuzzJSON(f *testing.F)       { fuzz(f, JSON) }
func FuzzORLibrary(f *testing.F)  { fuzz(f, ORLibrary) }
func FuzzHolmberg(f *testing.F)   { fuzz(f, Holmberg) }
func FuzzUflLib(f *testing.F)     { fuzz(f, UflLib) }
func FuzzMosel(f *testing.F)      { fuzz(f, Mosel) }
func FuzzPolynomial(f *testing.F) { fuzz(f, Polynomial) }
func FuzzMatrices(f *testing.F)   { fuzz(f, Matrices) }

// fuzz checks that any text gets an error that names the file, or gives an
// instance that survives being written. Unpacking and detection see it too.
func fuzz(f *testing.F, format Format) {
	f.Helper()
	for _, s := range samples() {
		if s.format == format && len(s.text) < 1000 {
			f.Add(s.text)
			f.Add(s.text + strings.Repeat(" ", 50)) // numbers near the end take the slow path
			f.Add(gzipped(s.text))
		}
	}
	for _, fault := range faults() {
		if detected(f, fault[0]) == format {
			f.Add(fault[0])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		detected(t, text)
		input, err := readText(t, text, Options{Format: format})
		if err != nil {
			wantError(t, text, err, "f: ")
			return
		}
		var first strings.Builder
		if err := Write(&first, input.Instance, JSON); err != nil {
			wantError(t, text, err, "at most 4094 bytes") // a name can grow by being escaped
		} else if second := written(t, mustRead(t, first.String()).Instance, JSON); second != first.String() {
			t.Errorf("%s\ncame back as\n%s", &first, second)
		}
	})
}

func detected(tb testing.TB, text string) (format Format) {
	tb.Helper()
	if source, err := openSource(tb.Context(), strings.NewReader(text)); err == nil {
		format, _ = detect(source)
	}
	return format
}
