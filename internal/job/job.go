// Package job takes one input from its bytes to those of its result: it reads,
// draws and encodes, within a time limit and without a panic. It knows no flag,
// console or output file, so every front of the program can share it.
package job

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/graphviz"
)

// A Mode is how far a job goes.
type Mode uint8

const (
	// Extend draws what is missing.
	Extend Mode = iota
	// Check only decides.
	Check
	// Convert only changes the format.
	Convert
)

// A Job is what to do with an input.
type Job struct {
	Mode    Mode
	Read    formats.ReadOptions
	Options core.Options
	// Layout is an earlier drawing, or nil.
	Layout *formats.File
	// Timeout is zero for no limit.
	Timeout time.Duration
}

// An Output is a form in which the result is wanted.
type Output struct {
	Format      Format
	Compression formats.Compression
	// InPlace says that it will replace the input, whose format it must then have.
	InPlace bool
}

// A Result holds as much as a job got done.
type Result struct {
	// Verdict is empty until there is one.
	Verdict  core.Verdict
	File     *formats.File
	Outcome  *formats.Outcome
	Messages []core.Message
	// Data is nil if there is nothing to write.
	Data                 []byte
	ReadTime, EncodeTime time.Duration
}

// Drawn reports whether a verdict is a success.
func Drawn(v core.Verdict) bool {
	return v == core.Extended || v == core.Relaxed || v == core.Approximate || v == formats.Converted
}

// Run does the job. There is a result even with an error.
func (j Job) Run(ctx context.Context, input []byte, out Output) (*Result, error) {
	r := &Result{}
	return r, Guarded(func() error { return j.run(ctx, r, input, out) })
}

func (j Job) run(ctx context.Context, r *Result, input []byte, out Output) error {
	limited := ctx
	if j.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, j.Timeout)
		defer cancel()
	}
	began := time.Now()
	file, err := j.parse(limited, input)
	r.ReadTime = time.Since(began)
	if errors.Is(err, errReadingTimedOut) {
		r.Verdict, r.Messages = core.Undecided, []core.Message{{Severity: core.SeverityError, Text: err.Error()}}
		return nil
	} else if err != nil {
		return err
	}
	r.File, r.Messages = file, file.Messages()
	if out.InPlace && out.Format != "" && out.Format.Native() != file.Format() {
		return fmt.Errorf("the result in %s would replace this %s file; give it another name", out.Format, file.Format())
	}
	if r.Outcome, err = j.solve(limited, file, out.Format); err != nil {
		return err
	}
	r.Verdict, r.Messages = r.Outcome.Verdict, append(r.Messages, r.Outcome.Messages...)
	// A run that was called off must not save what a best effort made of its last moment.
	if j.Mode == Check || ctx.Err() != nil {
		return nil
	}
	began = time.Now()
	err = j.encode(ctx, limited, r, out)
	r.EncodeTime = time.Since(began)
	return err
}

func (j Job) solve(ctx context.Context, file *formats.File, to Format) (*formats.Outcome, error) {
	o := formats.Options{Options: j.Options, To: to.Native(), Layout: j.Layout}
	if to.Rendered() {
		o.To = formats.DOT
	}
	switch j.Mode {
	case Convert:
		return file.Convert(o), nil
	case Check:
		return file.Check(ctx, o)
	}
	return file.Extend(ctx, o)
}

func (j Job) encode(ctx, limited context.Context, r *Result, out Output) error {
	data, messages, err := r.Outcome.Encode(limited, formats.WriteOptions{Compression: out.Compression, UTF8: out.Format.Rendered()})
	if errors.Is(err, formats.ErrNoDrawing) && !Drawn(r.Verdict) {
		return nil
	}
	if r.Messages = append(r.Messages, messages...); err == nil && out.Format.Rendered() {
		data, messages, err = graphviz.Render(ctx, data, string(out.Format), j.Mode != Convert)
		r.Messages = append(r.Messages, messages...)
	}
	if err != nil {
		return err
	}
	if r.Data = data; data == nil {
		r.Data = []byte{}
	}
	return nil
}
