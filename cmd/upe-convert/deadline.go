package main

import (
	"context"
	"errors"

	"github.com/upe/upe/formats"
)

var errReadingTimedOut = errors.New("undecided: time ran out while the file was being read; --timeout allows more")

// parse reads a file, and gives up on a large one when ctx ends. The reading then finishes by itself, unheeded.
func (s *invocation) parse(ctx context.Context, data []byte) (*formats.File, error) {
	const readAtOnce = 64 << 10
	if alwaysFinishes := s.noExtend || s.extend.BestEffort && !s.check; alwaysFinishes || len(data) <= readAtOnce {
		return formats.Parse(data, s.read)
	}
	var file *formats.File
	done := make(chan error, 1)
	go func() {
		done <- guarded(func() (err error) {
			file, err = formats.Parse(data, s.read)
			return err
		})
	}()
	select {
	case err := <-done:
		return file, err
	case <-ctx.Done():
		return nil, errReadingTimedOut
	}
}
