// Package until keeps work that cannot be interrupted from outlasting a context.
package until

import "context"

// Done returns what work returns, or the context's error as soon as that ends.
// The work then finishes in the background.
func Done[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
