package benchmarks

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Limits on campaign.json and on one line of runs.jsonl.
const (
	maxObject = 64 << 20 // bytes
	maxValues = 2_000_000
	maxNested = 400_000 // objects, of which one of two bytes takes sixty in memory
)

// journal is the content of a runs.jsonl.
type journal struct {
	runs []*Run
	// ragged says that the last line has no end. Where a kill cut it short, its
	// run is not among the runs.
	ragged bool
}

// readJournal reads a file that need not exist, and to which another process may be appending.
func readJournal(path string) (journal, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return journal{}, nil
	}
	if err != nil {
		return journal{}, err
	}
	defer func() { _ = file.Close() }()
	j, err := parseJournal(file)
	if err != nil {
		return journal{}, fmt.Errorf("%s: %w", path, err)
	}
	return j, nil
}

func parseJournal(r io.Reader) (journal, error) {
	var j journal
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxObject)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		j.ragged = j.ragged || atEOF && len(data) > 0 && !bytes.Contains(data, []byte("\n"))
		return bufio.ScanLines(data, atEOF)
	})
	seen := map[runKey]int{}
	number := 1
	for ; lines.Scan(); number++ {
		line := lines.Bytes()
		if len(bytes.TrimSpace(line)) == 0 || j.ragged && isTorn(line) {
			continue
		}
		record := new(Run)
		if err := cmp.Or(decode(line, record, &record.Schema), record.check()); err != nil {
			return journal{}, fmt.Errorf("line %d: %w; delete the line to have its run made again", number, err)
		}
		if first, repeated := seen[record.key()]; repeated {
			return journal{}, fmt.Errorf("line %d: %s is already on line %d; delete one", number, record.name(), first)
		}
		seen[record.key()], j.runs = number, append(j.runs, record)
	}
	if err := lines.Err(); err != nil {
		return journal{}, fmt.Errorf("line %d: %w", number, err)
	}
	return j, nil
}

// isTorn reports whether a line is the beginning of one of ours. After a power
// cut, zero bytes may stand in for the rest.
func isTorn(line []byte) bool {
	opening, written := []byte(`{"schema":`), bytes.TrimRight(line, "\x00")
	return !json.Valid(line) && (bytes.HasPrefix(written, opening) || bytes.HasPrefix(opening, written))
}

// decode reads a JSON object into value, of which version is the schema field.
// A newer schema is named as the cause of whatever does not fit.
func decode[T Run | Design](data []byte, value *T, version *int) error {
	if bytes.Count(data, []byte(",")) > maxValues || bytes.Count(data, []byte("{")) > maxNested {
		return fmt.Errorf("more than %d values or %d objects", maxValues, maxNested)
	}
	err := json.Unmarshal(data, value)
	switch {
	case *version > schema:
		return fmt.Errorf("schema %d was written by a newer uflh; this one reads up to %d", *version, schema)
	case err != nil:
		return fmt.Errorf("not as uflh bench writes it (%w)", err)
	case *version < 1:
		return errors.New("no schema: this was not written by uflh bench")
	}
	return nil
}

// writeRuns writes each run as one line, with one call of Write.
func writeRuns(w io.Writer, runs ...*Run) error {
	encoder := json.NewEncoder(w)
	for _, record := range runs {
		if err := encoder.Encode(record); err != nil {
			return err
		}
	}
	return nil
}

func readSmallFile(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, limit>>20)
	}
	return data, err
}
