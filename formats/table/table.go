// Package table reads planners' spreadsheets.
package table

import (
	"bytes"
	"context"
	"errors"
	"io"

	"uflh/instance"
)

// Sniff reports whether a file that begins with head looks like a table.
func Sniff(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.ContainsAny(head, ",;")
}

// Read makes an instance of the table of links in r and the tables that options names.
func Read(_ context.Context, _ io.Reader, name string, options Options, _ instance.Ties) (*instance.Instance, []string, error) {
	return nil, nil, errors.Join(options.check(), errors.New(name+": tables cannot be read yet"))
}
