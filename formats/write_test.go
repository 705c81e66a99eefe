package formats

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestWhatIsWrittenKeepsEveryPlan(t *testing.T) {
	for _, format := range []Format{Native, JSON, ORLibrary, UflLib, Mosel, Polynomial, Matrices} {
		shape, accepted := testkit.Shape{MaxSites: 4, MaxCustomers: 5}, 0
		if format == Polynomial || format == Matrices { // which round sums of other numbers
			shape.Costs = []testkit.Costs{testkit.SmallIntegers, testkit.Integers}
		}
		for seed := range uint64(300) {
			in := testkit.Random(seed, shape)
			var text strings.Builder
			if err := Write(&text, in, format); err != nil {
				if text.Len() > 0 || format == JSON {
					t.Fatalf("%s, seed %d: %v, after writing %q", format, seed, err, &text)
				}
				continue
			}
			accepted++
			back := mustRead(t, text.String())
			if back.Format != format || format == JSON && !json.Valid([]byte(text.String())) {
				t.Fatalf("%s was read as %s:\n%s", format, back.Format, &text)
			}
			keepsLists := format == Native || format == JSON || format == Mosel
			for open := range testkit.Subsets(in.Sites()) {
				want, _ := eval.Recount(in, open)
				got, _ := eval.Recount(back.Instance, open)
				if (got == nil) != (want == nil) || got != nil && (got.Cost != want.Cost || keepsLists && !slices.Equal(got.Assignment, want.Assignment)) {
					t.Fatalf("%s, seed %d: plan %v is %+v, want %+v", format, seed, open, got, want)
				}
			}
		}
		if accepted < 15 {
			t.Errorf("%s held only %d instances", format, accepted)
		}
	}
}

func TestFilesLargerThanTheBuffers(t *testing.T) {
	in := testkit.Must(instance.Recipe{Sites: 150, Customers: 300, FixedCostScale: 1}.Generate(t.Context()))
	want := written(t, in, Native)
	for _, format := range []Format{Native, JSON, ORLibrary, UflLib, Mosel} {
		if written(t, mustRead(t, written(t, in, format)).Instance, Native) != want {
			t.Errorf("%s changed the instance", format)
		}
	}
}

func TestAwkwardNames(t *testing.T) {
	names := []string{"Zürich", "a b", "7", "minimize", "e1", "z1z2", "NaN", "#\n\"\\", "x-y"}
	var b instance.Builder
	for _, name := range names {
		if err := b.AddSite(instance.Site{Name: name, FixedCost: 2}); err != nil {
			t.Fatal(err)
		}
	}
	if err := b.AddCustomer(instance.Customer{Name: "c", UnservedCost: new(1.0), Demand: new(2.0), Location: &instance.Point{}}, nil); err != nil {
		t.Fatal(err)
	}
	in := testkit.Must(b.Build())
	for _, format := range []Format{JSON, Polynomial} {
		back := mustRead(t, written(t, in, format)).Instance
		for i, name := range names {
			if got := back.Site(i).Name; got != name {
				t.Errorf("%s: %q came back as %q", format, name, got)
			}
		}
	}
	for format, want := range map[Format]string{
		JSON: "", Native: "site names, customer names, demands, locations",
		ORLibrary: "site names, customer names, locations", Polynomial: "customer names, demands, locations",
	} {
		_, omitted := Choose(in, format)
		if got := strings.Join(omitted, ", "); got != want {
			t.Errorf("%s omits %q, want %q", format, got, want)
		}
	}
}

func TestAFailedWriteIsAnError(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	if err := Write(w, mustRead(t, nativeSample).Instance, Native); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got the error %v", err)
	}
}
