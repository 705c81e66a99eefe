// Package await makes work that may block give way to a context.
package await

import "context"

// Until returns what work returns, or ctx's error as soon as ctx ends. Work that
// is blocked then, such as on reading a pipe, is left behind.
func Until[T any](ctx context.Context, work func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return work()
	}
	var value, zero T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		if err == nil || ctx.Err() == nil {
			return value, err
		}
	case <-ctx.Done():
	}
	return zero, ctx.Err()
}
