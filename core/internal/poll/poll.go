// Package poll lets a tight loop notice that its context has ended.
package poll

import "context"

const period = 256

// Err returns ctx's error, but looks only once in a few hundred steps. The caller
// counts step up or down by one.
func Err[Step ~int | ~int32](ctx context.Context, step Step) error {
	if step%period != 0 {
		return nil
	}
	return ctx.Err()
}
