// Package stored reads and writes checkpoints and the files of a split. Each has four lines: its
// kind and version, the instance's digest, a JSON object, and a checksum of the other three.
// docs/long-proofs.md specifies them.
package stored

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"uflh/internal/digest"
	"uflh/internal/safefile"
)

const (
	version  = "1"
	maxBytes = 256 << 20
)

var errTooLarge = fmt.Errorf("it is larger than the limit of %d bytes", maxBytes)

// Write saves a file whole, or leaves it as it was.
func Write(path, kind string, sum digest.Sum, body any) error {
	return safefile.Write(path, func(w io.Writer) error {
		text, err := json.Marshal(body)
		if err != nil {
			return err
		}
		data := fmt.Appendf(nil, "uflh %s %s\n%x\n%s\n", kind, version, sum, text)
		data = fmt.Appendf(data, "%x\n", sha256.Sum256(data))
		if len(data) > maxBytes {
			return errTooLarge
		}
		_, err = w.Write(data)
		return err
	})
}

// Read fills body from a file, and returns the file's digest. Its errors do not name the path.
func Read(path, kind string, body any) (digest.Sum, error) {
	var data []byte
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("it is not a regular file")
	case info.Size() > maxBytes:
		err = errTooLarge
	default:
		data, err = os.ReadFile(path)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return digest.Sum{}, err
	}
	return Decode(data, kind, body)
}

// Decode is [Read] for a file's bytes.
func Decode(data []byte, kind string, body any) (sum digest.Sum, err error) {
	lines := bytes.SplitN(data, []byte("\n"), 4)
	found, isKind := bytes.CutPrefix(lines[0], []byte("uflh "+kind+" "))
	switch {
	case !isKind:
		return sum, fmt.Errorf("it does not begin with %q", "uflh "+kind+" "+version)
	case string(found) != version:
		return sum, fmt.Errorf("its version is %.20q, and this program reads version %s", found, version)
	case len(lines) < 4 || string(lines[3]) != fmt.Sprintf("%x\n", sha256.Sum256(data[:len(data)-len(lines[3])])):
		return sum, errors.New("it is damaged or cut short: its checksum does not match")
	}
	digits, err := hex.DecodeString(string(lines[1]))
	if err != nil || len(digits) != len(sum) {
		return sum, errors.New("line 2 is not a digest")
	}
	if err := json.Unmarshal(lines[2], body); err != nil {
		return sum, fmt.Errorf("line 3: %.200w", err)
	}
	return digest.Sum(digits), nil
}
