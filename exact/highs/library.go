package highs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"unsafe"

	"github.com/ebitengine/purego"
)

// The oldest HiGHS that will do. Another major version may change the C API.
const wantMajor, oldestMinor = 1, 10

// Constants of highs_c_api.h, and of HConst.h where that lacks them.
const (
	statusError      = -1 // 0 is success and 1 a warning, as after a time limit
	formatRowwise    = 2
	senseMinimize    = 1
	typeInteger      = 1
	solutionNone     = 0
	solutionFeasible = 2

	modelOptimal        = 7
	modelInfeasible     = 8
	modelTimeLimit      = 13
	modelInterrupt      = 17
	modelHighsInterrupt = 19

	callbackSimplexInterrupt  = 1
	callbackIpmInterrupt      = 2
	callbackImprovingSolution = 4
	callbackMipInterrupt      = 6
)

// library is the part of HiGHS's C API that is used, with HighsInt as int32.
type library struct {
	path, version string

	create  func() uintptr
	destroy func(h uintptr)
	run     func(h uintptr) int32

	setOption func(h uintptr, name, value string) int32 // parses the value for options of any type
	passLp    func(h uintptr, columns, rows, nonzeros, format, sense int32, offset float64,
		cost, lower, upper, rowLower, rowUpper []float64, start, index []int32, value []float64) int32
	setIntegrality func(h uintptr, from, to int32, types []int32) int32
	setSolution    func(h uintptr, values, rowValues, duals, rowDuals []float64) int32

	setCallback   func(h, callback, data uintptr) int32
	startCallback func(h uintptr, kind int32) int32
	callbackItem  func(out uintptr, name string) unsafe.Pointer

	modelStatus func(h uintptr) int32
	getSolution func(h uintptr, values, duals, rowValues, rowDuals []float64) int32
	intInfo     func(h uintptr, name string, value *int32) int32
	int64Info   func(h uintptr, name string, value *int64) int32
	doubleInfo  func(h uintptr, name string, value *float64) int32
}

// bind makes each variable call the C function of its name. The error names one that is missing.
func bind(handle uintptr, functions map[string]any) error {
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		address, err := symbol(handle, "Highs_"+name)
		if err != nil {
			return errors.New("it has no Highs_" + name)
		}
		purego.RegisterFunc(functions[name], address)
	}
	return nil
}

// open loads the library at a path and checks that it is a HiGHS that will do.
func open(path string) (*library, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be loaded: %w", path, err)
	}
	lib := &library{path: path}
	if err := bind(handle, map[string]any{"create": &lib.create}); err != nil {
		return nil, fmt.Errorf("%s is not the HiGHS library: %w", path, err)
	}
	var major, minor, patch func() int32
	needed := fmt.Sprintf("%d.%d or a later %[1]d.x is needed", wantMajor, oldestMinor)
	err = bind(handle, map[string]any{"versionMajor": &major, "versionMinor": &minor, "versionPatch": &patch})
	if err != nil {
		return nil, fmt.Errorf("%s is too old, as %w; %s", path, err, needed)
	}
	lib.version = fmt.Sprintf("%d.%d.%d", major(), minor(), patch())
	if major() != wantMajor || minor() < oldestMinor {
		return nil, fmt.Errorf("%s is HiGHS %s, but %s", path, lib.version, needed)
	}
	var intSize func(h uintptr) int32
	err = bind(handle, map[string]any{
		"destroy":                      &lib.destroy,
		"run":                          &lib.run,
		"setStringOptionValue":         &lib.setOption,
		"passLp":                       &lib.passLp,
		"changeColsIntegralityByRange": &lib.setIntegrality,
		"setSolution":                  &lib.setSolution,
		"setCallback":                  &lib.setCallback,
		"startCallback":                &lib.startCallback,
		"getCallbackDataOutItem":       &lib.callbackItem,
		"getModelStatus":               &lib.modelStatus,
		"getSolution":                  &lib.getSolution,
		"getIntInfoValue":              &lib.intInfo,
		"getInt64InfoValue":            &lib.int64Info,
		"getDoubleInfoValue":           &lib.doubleInfo,
		"getSizeofHighsInt":            &intSize,
	})
	if err != nil {
		return nil, fmt.Errorf("%s is an incomplete HiGHS %s: %w", path, lib.version, err)
	}
	h := lib.create()
	defer lib.destroy(h)
	if size := intSize(h); size != 4 {
		return nil, fmt.Errorf("%s has %d-bit integers (HIGHSINT64), not the usual 32-bit ones", path, 8*size)
	}
	return lib, nil
}
