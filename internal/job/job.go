// Package job takes one input from its bytes to those of its result: it reads,
// draws and encodes, within a time limit and without a panic. It knows no flag,
// console or output file, so every front of the program can share it.
package job

import (
	"context"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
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
	// Accept, if set, sees the file once it has been read. Its error ends the job.
	Accept func(*formats.File) error
	// GraphvizFlags are passed to Graphviz where it paints.
	GraphvizFlags []string
}

// An Output is a form in which the result is wanted.
type Output struct {
	Format Format
	Write  formats.WriteOptions
	// InPlace says that it will replace the input, whose format it must then have.
	InPlace bool
	// PreferGraphviz leaves even DOT and SVG to Graphviz, if there is one.
	PreferGraphviz bool
	// Memory says that the next run will carry on from this output.
	Memory bool
	// Separately asks for a file for each graph, where Graphviz paints.
	Separately bool
}

// A Result holds as much as a job got done.
type Result struct {
	// Verdict is empty until there is one.
	Verdict  core.Verdict
	File     *formats.File
	Outcome  *formats.Outcome
	Messages []core.Message
	// Complaints is what Graphviz printed while it painted.
	Complaints string
	// Products is empty if there is nothing to write, or if any output failed.
	Products             []Product
	ReadTime, EncodeTime time.Duration
}

// A Product is the content of one file.
type Product struct {
	// Output is an index into the job's outputs, and Graph counts the files of [Output.Separately].
	Output, Graph int
	Data          []byte
}

// Drawn reports whether a verdict is a success.
func Drawn(v core.Verdict) bool {
	return v == core.Extended || v == core.Relaxed || v == core.Approximate || v == formats.Converted
}

// Run does the job for one or more outputs. There is a result even with an error.
func (j Job) Run(ctx context.Context, input []byte, outputs ...Output) (*Result, error) {
	r := &run{Job: j, ctx: ctx, limited: ctx, outcomes: map[formats.Format]*formats.Outcome{}}
	if j.Timeout > 0 {
		var cancel context.CancelFunc
		r.limited, cancel = context.WithTimeout(ctx, j.Timeout)
		defer cancel()
	}
	err := Guarded(func() error { return r.all(input, outputs) })
	if err != nil {
		r.Products = nil
	}
	return &r.Result, err
}
