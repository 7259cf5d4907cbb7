package core

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/upe/upe/core/internal/draw/complete"
)

// promptly stops waiting for a drawing soon after ctx ends. On a large figure
// some steps take longer than that to look up; they run on a copy, and stop by themselves.
func promptly(ctx context.Context, draw func() (complete.Outcome, error)) (complete.Outcome, error) {
	const grace = 70 * time.Millisecond
	var outcome complete.Outcome
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%v", cause)
			}
			done <- err
		}()
		outcome, err = draw()
	}()
	select {
	case err := <-done:
		return outcome, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return outcome, err
	case <-time.After(grace):
		return complete.Outcome{}, nil
	}
}

// withoutDeadline returns a context that ends when ctx is cancelled, but not when its deadline passes.
func withoutDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	patient, stop := context.WithCancel(context.WithoutCancel(ctx))
	follow := func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			stop()
		}
	}
	detach := context.AfterFunc(ctx, follow)
	follow()
	return patient, func() { detach(); stop() }
}
