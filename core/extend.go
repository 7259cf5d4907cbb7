package core

import "context"

// Extend completes d.
func Extend(ctx context.Context, d *Drawing, o Options) (*Result, error) {
	return nil, &InternalError{Cause: "no solver is linked in yet"}
}

// Check decides whether d can be completed.
func Check(ctx context.Context, d *Drawing, o Options) (*Result, error) { return Extend(ctx, d, o) }
