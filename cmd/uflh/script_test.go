package main

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"uflh/internal/safefile"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"uflh": main})
}

// TestScripts runs testdata/script/*.txtar. Beside testscript's own, scripts have
//
//	$ROOT                     the checkout
//	$UFLH_DATA, [data]        the reference data, and whether it is there
//	[highs]                   whether UFLH_HIGHS_LIB names the HiGHS library
//	[full]                    whether /dev/full is a device, which no write will replace
//	exits CODE PROGRAM ARG…   exec, wanting this exit code
//	json FILE KEY.KEY VALUE   a value in FILE (or stdout), as compact JSON; numbers to 1e-9
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", checkoutRoot())
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each run under -race ends with a second's sleep
			for _, pair := range os.Environ() {
				if strings.HasPrefix(pair, "UFLH_") {
					env.Vars = append(env.Vars, pair)
				}
			}
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name == "full" {
				return safefile.IsStream("/dev/full"), nil
			}
			variable, known := map[string]string{"data": "UFLH_DATA", "highs": "UFLH_HIGHS_LIB"}[name]
			if !known {
				return false, errors.New("unknown condition " + name)
			}
			return os.Getenv(variable) != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": scriptExits, "json": scriptJSON},
	})
}

func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func scriptJSON(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 3 {
		ts.Fatalf("usage: json FILE KEY VALUE")
	}
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &value))
	for key := range strings.SplitSeq(args[1], ".") {
		object, _ := value.(map[string]any)
		if list, isList := value.([]any); isList {
			object = map[string]any{}
			for k, item := range list {
				object[strconv.Itoa(k)] = item
			}
		}
		var found bool
		if value, found = object[key]; !found {
			ts.Fatalf("%s has no key %s", args[0], args[1])
		}
	}
	got, err := json.Marshal(value)
	ts.Check(err)
	equal := string(got) == args[2] || value == args[2]
	if want, err := strconv.ParseFloat(args[2], 64); err == nil {
		number, isNumber := value.(float64)
		equal = equal || isNumber && math.Abs(number-want) <= 1e-9*math.Abs(want)
	}
	if equal == negated {
		ts.Fatalf("%s is %s; compared with %s", args[1], got, args[2])
	}
}
