package formats

import (
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func BenchmarkRead(b *testing.B) {
	classical, sparse := instance.PaperRecipe(2000, 1000, 1), instance.PaperRecipe(5000, 40_000, 1)
	classical.Taste, sparse.Nearest = instance.Taste{}, 50
	for _, c := range []struct {
		name   string
		recipe instance.Recipe
		format Format
	}{
		{"native-30x30", instance.PaperRecipe(30, 30, 1), Native},
		{"native", instance.PaperRecipe(2000, 1000, 1), Native},
		{"native-classical", classical, Native},
		{"orlib", classical, ORLibrary},
		{"ufllib", classical, UflLib},
		{"mosel", instance.PaperRecipe(2000, 1000, 1), Mosel},
		{"json-sparse", sparse, JSON},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := written(b, testkit.Must(c.recipe.Generate(b.Context())), c.format)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				mustRead(b, text)
			}
		})
	}
}
