// Package layers tests that imports run one way, and that the library stays a library.
package layers

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the top folders, lowest first. A package may import from lower
// layers and from its own top folder. A folder under internal/ counts as a top
// folder; one that is not listed is in the lowest layer.
var layers = [][]string{
	{"run"},
	{"instance"},
	{"internal/derive", "internal/digest", "internal/scale", "internal/trim", "pseudoboolean"},
	{"internal/delta", "internal/sample"},
	{"eval"},
	{"formats", "internal/checkpoint", "internal/gate", "internal/proof", "internal/testkit"},
	{"heuristics", "internal/alternatives", "internal/conflict", "internal/engine", "internal/presolve"},
	{"vns", "tabu", "exact", "internal/enumerate", "internal/trips"},
	{"."},
	{"benchmarks", "internal/planfile", "sweep"},
	{"report"},
	{"cmd", "examples", "scripts"},
}

func top(folder string) string {
	parts := strings.Split(folder, "/")
	if parts[0] == "internal" {
		return path.Join(parts[:2]...)
	}
	return parts[0]
}

func layer(folder string) int {
	return slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, top(folder)) })
}

// eachSource visits the module's Go files, apart from its tests.
func eachSource(t *testing.T, visit func(name string, file *ast.File)) {
	module, visited := os.DirFS("../.."), 0
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "testdata"):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join("../..", name), nil, parser.SkipObjectResolution)
		if err == nil {
			visit(name, file)
			visited++
		}
		return err
	})
	if err != nil || visited == 0 {
		t.Fatalf("%d files, error %v", visited, err)
	}
}

func TestImportsRunOneWay(t *testing.T) {
	eachSource(t, func(name string, file *ast.File) {
		from := path.Dir(name)
		if layer(from) < 0 && !strings.HasPrefix(from, "internal/") {
			t.Errorf("%s is in no layer", from)
		}
		for _, spec := range file.Imports {
			to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`)+"/", "uflh/")
			switch to = path.Clean(to); {
			case !ours || top(to) == top(from):
			case to == "internal/testkit":
				t.Errorf("%s imports the test kit", name)
			case layer(to) >= 0 && layer(to) >= layer(from):
				t.Errorf("%s imports %s, which is not in a lower layer", name, to)
			}
		}
	})
}

func TestLibraryNeitherPrintsNorExits(t *testing.T) {
	banned := []string{"os.Exit", "fmt.Print", "fmt.Printf", "fmt.Println"}
	eachSource(t, func(name string, file *ast.File) {
		if file.Name.Name == "main" {
			return
		}
		for node := range ast.Preorder(file) {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if pkg, ok := selector.X.(*ast.Ident); ok && slices.Contains(banned, pkg.Name+"."+selector.Sel.Name) {
					t.Errorf("%s calls %s.%s", name, pkg.Name, selector.Sel.Name)
				}
			}
		}
	})
}
