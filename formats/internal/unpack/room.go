package unpack

import (
	"io"
	"io/fs"
	"runtime"

	"uflh/internal/memory"
)

// checkEvery is the number of bytes read between two looks at the memory.
const checkEvery = 4 << 20

// sizeOf returns the size of a regular file, or else 0.
func sizeOf(r io.Reader) int64 {
	file, ok := r.(fs.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}

// checkRoom refuses an input that is filling the memory, before the runtime would crash on it.
// Where the file's size is known, the rest is taken to need as much for each byte as what has been read.
func (m *meter) checkRoom() error {
	limit := memory.Limit()
	if memory.Available() > limit/4 {
		return nil
	}
	runtime.GC()
	used, spare := limit-memory.Available(), limit/8
	switch {
	case used < limit/2:
		return nil
	case m.size == 0:
		return memory.Check("even the next part of the input", spare)
	}
	rest := float64(used) * float64(m.size-m.bytes) / float64(m.bytes)
	return memory.Check("the rest of the input", int64(rest)+spare)
}
