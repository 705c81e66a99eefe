package layers

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Go initialises every package of a program at each start, used or not, and a small proof
// takes only milliseconds. Before a module joins this list, see what it costs:
//
//	GODEBUG=inittrace=1 uflh --version
var lightModules = []string{
	"uflh",
	"github.com/cpuguy83/go-md2man/v2",
	"github.com/ebitengine/purego",
	"github.com/gofrs/flock",
	"github.com/kballard/go-shellquote",
	"github.com/russross/blackfriday/v2",
	"github.com/urfave/cli/v2",
	"github.com/xrash/smetrics",
	"golang.org/x/sys",
	"golang.org/x/term",
	"golang.org/x/text",
	"gonum.org/v1/gonum",
}

// heavyPackages are slow to start, or bring much with them.
var heavyPackages = []string{"net", "encoding/gob", "image", "testing", "runtime/pprof", "golang.org/x/text/message", "golang.org/x/text/collate"}

func TestTheProgramImportsNothingHeavy(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "{{.ImportPath}} {{with .Module}}{{.Path}}{{end}}", "uflh/cmd/uflh").Output()
	if err != nil || !strings.Contains(string(listed), "uflh/instance uflh\n") {
		t.Fatalf("go list gave %.100q, error %v", listed, err)
	}
	for line := range strings.Lines(string(listed)) {
		path, module, _ := strings.Cut(strings.TrimSpace(line), " ")
		if slices.Contains(heavyPackages, path) || module != "" && !slices.Contains(lightModules, module) {
			t.Errorf("the program imports %s, which slows down its start", path)
		}
	}
}
