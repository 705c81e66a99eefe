// Package stored is the wrapping of checkpoints and of the files of a split: four lines,
// which hold the kind and version, the digest, a JSON object, and a checksum of the
// other three. docs/long-proofs.md specifies them.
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

	"uflh/internal/safefile"
)

const (
	version = "1"
	// MaxBytes limits the size of a file.
	MaxBytes = 256 << 20
)

// Digest is that of an instance under its rules.
type Digest = [sha256.Size]byte

// ErrForeign is the cause where a whole file has another digest.
var ErrForeign = errors.New("it was made for another instance, or under other rules")

var errTooLarge = fmt.Errorf("it is larger than the limit of %d bytes", MaxBytes)

// Encode returns the bytes of a file.
func Encode(kind string, digest Digest, body any) ([]byte, error) {
	text, err := json.Marshal(body)
	if err != nil {
		return nil, err
	}
	data := fmt.Appendf(nil, "uflh %s %s\n%x\n%s\n", kind, version, digest, text)
	if data = fmt.Appendf(data, "%x\n", sha256.Sum256(data)); len(data) > MaxBytes {
		return nil, errTooLarge
	}
	return data, nil
}

// Write saves a file whole, or leaves it as it was.
func Write(path, kind string, digest Digest, body any) error {
	return safefile.Write(path, func(w io.Writer) error {
		data, err := Encode(kind, digest, body)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
}

// Decode fills body from a file's bytes, and returns the file's digest.
func Decode(from io.Reader, kind string, body any) (digest Digest, err error) {
	magic := "uflh " + kind + " "
	var file bytes.Buffer
	if _, err := file.ReadFrom(io.LimitReader(from, int64(len(magic+version))+1)); err != nil {
		return digest, err
	}
	switch first := file.Bytes(); {
	case len(first) == 0:
		return digest, errors.New("it is empty")
	case !bytes.HasPrefix(first, []byte(magic)):
		return digest, fmt.Errorf("it does not begin with %q", magic+version)
	case len(first) > len(magic+version) && string(first) != magic+version+"\n":
		return digest, fmt.Errorf("its version begins with %q, and this program reads version %s", first[len(magic):], version)
	}
	if _, err := file.ReadFrom(io.LimitReader(from, MaxBytes)); err != nil {
		return digest, err
	} else if file.Len() > MaxBytes {
		return digest, errTooLarge
	}
	lines := bytes.SplitN(file.Bytes(), []byte("\n"), 4)
	if len(lines) < 4 || string(lines[3]) != fmt.Sprintf("%x\n", sha256.Sum256(file.Bytes()[:file.Len()-len(lines[3])])) {
		return digest, errors.New("it is damaged or cut short: its checksum does not match")
	}
	sum, err := hex.DecodeString(string(lines[1]))
	if err != nil || len(sum) != len(digest) {
		return digest, errors.New("line 2 is not a digest")
	}
	if err := json.Unmarshal(lines[2], body); err != nil {
		return digest, fmt.Errorf("line 3: %.200w", err)
	}
	return Digest(sum), nil
}

// Peek is [Decode] for a path. Its errors do not name that.
func Peek(path, kind string, body any) (digest Digest, err error) {
	if safefile.IsStream(path) {
		return digest, errors.New("it is not a regular file")
	}
	file, err := os.Open(path)
	if err == nil {
		defer func() { _ = file.Close() }() // only read
		digest, err = Decode(file, kind, body)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return digest, err
}

// Read is [Peek] for a file that must have a certain digest.
func Read(path, kind string, digest Digest, body any) error {
	found, err := Peek(path, kind, body)
	if err == nil && found != digest {
		return ErrForeign
	}
	return err
}
