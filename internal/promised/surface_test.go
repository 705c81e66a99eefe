package promised

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// Each exported name is one more for a user to read past. Before raising the limit, see whether the
// new name could be internal.
func TestThePublicPackagesExportFewNames(t *testing.T) {
	const most = 335
	files, packages := token.NewFileSet(), map[string][]*ast.File{}
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		switch name := entry.Name(); {
		case err != nil:
			return err
		case name == "internal" || name == "testdata" || entry.IsDir() && name != ".." && name[0] == '.':
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err == nil && file.Name.Name != "main" {
			packages[filepath.Dir(path)] = append(packages[filepath.Dir(path)], file)
		}
		return err
	})
	names := 0
	for dir, sources := range packages {
		p, err := doc.NewFromFiles(files, sources, dir)
		if err != nil {
			t.Fatal(err)
		}
		names += len(p.Funcs) + valueNames(p.Consts) + valueNames(p.Vars)
		for _, kind := range p.Types {
			names += 1 + len(kind.Funcs) + len(kind.Methods) + valueNames(kind.Consts) + valueNames(kind.Vars)
		}
	}
	if err != nil || names == 0 || names > most {
		t.Errorf("%d exported names, want at most %d; error %v", names, most, err)
	}
}

func valueNames(values []*doc.Value) (count int) {
	for _, value := range values {
		for _, name := range value.Names {
			if token.IsExported(name) {
				count++
			}
		}
	}
	return count
}
