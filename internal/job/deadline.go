package job

import (
	"context"
	"errors"

	"github.com/upe/upe/formats"
)

var errReadingTimedOut = errors.New("undecided: time ran out while the file was being read; --timeout allows more")

// parse reads a file, and gives up on a large one when ctx ends. The reading then finishes by itself, unheeded.
func (j Job) parse(ctx context.Context, data []byte) (*formats.File, error) {
	const readAtOnce = 64 << 10
	if alwaysFinishes := j.Mode == Convert || j.Mode == Extend && (j.Options.BestEffort || j.Options.Evolve); alwaysFinishes || len(data) <= readAtOnce {
		return formats.Parse(data, j.Read)
	}
	var file *formats.File
	done := make(chan error, 1)
	go func() {
		done <- Guarded(func() (err error) {
			file, err = formats.Parse(data, j.Read)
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
