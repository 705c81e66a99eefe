package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// finishTables completes the CSV files of the Python package. Python takes five times as long as Go to spell
// a number, so it writes NAME.cells with a zero byte for each, and their bits in NAME.numbers. These become NAME.
func finishTables(folder string) error {
	tables, err := fs.Glob(os.DirFS(folder), "*.cells")
	for _, name := range tables {
		err = errors.Join(err, finishTable(filepath.Join(folder, strings.TrimSuffix(name, ".cells"))))
	}
	return err
}

func finishTable(path string) error {
	cells, errCells := os.ReadFile(path + ".cells")
	numbers, errNumbers := os.ReadFile(path + ".numbers")
	if err := errors.Join(errCells, errNumbers); err != nil {
		return err
	}
	if 8*bytes.Count(cells, []byte{0}) != len(numbers) {
		return fmt.Errorf("%s: its cells and its numbers do not match", path)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<16)
	for text := range bytes.SplitSeq(cells, []byte{0}) {
		part := append(out.AvailableBuffer(), text...)
		if len(numbers) > 0 {
			part, numbers = appendNumber(part, math.Float64frombits(binary.LittleEndian.Uint64(numbers))), numbers[8:]
		}
		_, _ = out.Write(part) // out keeps its first error
	}
	return errors.Join(out.Flush(), file.Close())
}

// appendNumber spells a number as python/uflh/_text.py does, since a number may be a name there too.
func appendNumber(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return text
	case math.IsInf(x, 1):
		return append(text, "inf"...)
	case math.IsInf(x, -1):
		return append(text, "-inf"...)
	case x == math.Trunc(x) && size < 1e18:
		return strconv.AppendInt(text, int64(x), 10)
	case size < 1e-4 || size >= 1e18:
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	text = strconv.AppendFloat(text, x, 'f', -1, 64)
	if len(text)-bytes.LastIndexByte(text, '.') == len(".125") {
		text = append(text, '0') // 1.125 could be read as a thousand, 1.1250 cannot
	}
	return text
}
