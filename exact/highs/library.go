package highs

import (
	"fmt"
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

// binder looks up functions, and remembers the first that is missing.
type binder struct {
	handle  uintptr
	missing string
}

func bind[F any](b *binder, function *F, name string) {
	if address, err := symbol(b.handle, "Highs_"+name); err == nil {
		purego.RegisterFunc(function, address)
	} else if b.missing == "" {
		b.missing = "Highs_" + name
	}
}

// open loads the library at a path and checks that it is a HiGHS that will do.
func open(path string) (*library, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be loaded: %w", path, err)
	}
	lib, b := &library{path: path}, &binder{handle: handle}
	bind(b, &lib.create, "create")
	if b.missing != "" {
		return nil, fmt.Errorf("%s is not the HiGHS library: it has no %s", path, b.missing)
	}
	if err := lib.checkVersion(b); err != nil {
		return nil, fmt.Errorf("%s is %w, but %d.%d or a later %[3]d.x is needed", path, err, wantMajor, oldestMinor)
	}
	var intSize func(h uintptr) int32
	bind(b, &intSize, "getSizeofHighsInt")
	lib.bindAll(b)
	if b.missing != "" {
		return nil, fmt.Errorf("%s is an incomplete HiGHS %s: it has no %s", path, lib.version, b.missing)
	}
	h := lib.create()
	defer lib.destroy(h)
	if size := intSize(h); size != 4 {
		return nil, fmt.Errorf("%s has %d-bit integers (HIGHSINT64), not the usual 32-bit ones", path, 8*size)
	}
	return lib, nil
}

func (lib *library) checkVersion(b *binder) error {
	var major, minor, patch func() int32
	bind(b, &major, "versionMajor")
	bind(b, &minor, "versionMinor")
	bind(b, &patch, "versionPatch")
	if b.missing != "" {
		return fmt.Errorf("a HiGHS too old to have %s", b.missing)
	}
	lib.version = fmt.Sprintf("%d.%d.%d", major(), minor(), patch())
	if major() != wantMajor || minor() < oldestMinor {
		return fmt.Errorf("HiGHS %s", lib.version)
	}
	return nil
}

func (lib *library) bindAll(b *binder) {
	bind(b, &lib.destroy, "destroy")
	bind(b, &lib.run, "run")
	bind(b, &lib.setOption, "setStringOptionValue")
	bind(b, &lib.passLp, "passLp")
	bind(b, &lib.setIntegrality, "changeColsIntegralityByRange")
	bind(b, &lib.setSolution, "setSolution")
	bind(b, &lib.setCallback, "setCallback")
	bind(b, &lib.startCallback, "startCallback")
	bind(b, &lib.callbackItem, "getCallbackDataOutItem")
	bind(b, &lib.modelStatus, "getModelStatus")
	bind(b, &lib.getSolution, "getSolution")
	bind(b, &lib.intInfo, "getIntInfoValue")
	bind(b, &lib.int64Info, "getInt64InfoValue")
	bind(b, &lib.doubleInfo, "getDoubleInfoValue")
}
