package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/atomicfile"
	"github.com/upe/upe/internal/job"
)

// verdictError is the verdict on an input that could not be used.
const verdictError core.Verdict = "error"

// An answer is what is left of a task once it is done. It holds no drawing, so many can wait their turn.
type answer struct {
	task
	line     reportLine
	messages []core.Message
	err      error
	stdout   io.Reader
	// written is the digest of the file that was written, with --watch.
	written [sha256.Size]byte
}

func (a *answer) verdict() core.Verdict { return a.line.Verdict }

func (a *answer) fail(err error) {
	a.err, a.stdout = err, nil
	a.line.Verdict, a.line.Error = verdictError, err.Error()
}

func (a *answer) succeeded() bool { return job.Drawn(a.verdict()) }

// do runs one task. Whatever goes wrong stays within its answer.
func (s *invocation) do(ctx context.Context, t task) *answer {
	defer s.console.advance()
	a := &answer{task: t, line: reportLine{Input: t.input}}
	if s.extend.Evolve {
		a.line.Moved, a.line.Removed = []string{}, []string{}
	}
	began := time.Now()
	data, err := s.readInput(t.input)
	a.line.Seconds.Read = since(began)
	if t.refusal != nil {
		err = t.refusal
	}
	if err == nil {
		err = s.process(ctx, a, data)
	}
	if err != nil {
		a.fail(err)
	}
	if s.filter && (s.check || t.output == standard && !a.succeeded()) {
		if a.stdout = bytes.NewReader(data); t.input == standard {
			a.stdout = io.MultiReader(a.stdout, unread(data, s.std.in))
		}
	}
	return a
}

// unread returns the rest of an input that was over the size limit.
func unread(data []byte, in io.Reader) io.Reader {
	if len(data) > 0 && len(data) <= formats.MaxSize {
		return bytes.NewReader(nil)
	}
	return in
}

func (s *invocation) readInput(name string) (data []byte, err error) {
	in := s.std.in
	if name != standard {
		file, err := os.Open(name)
		if err != nil {
			return nil, fileError("cannot read the file", err)
		}
		defer file.Close()
		in = file
	}
	data, err = formats.ReadAll(in)
	if _, isIO := errors.AsType[*fs.PathError](err); isIO {
		err = fileError("cannot read the file", err)
	}
	return data, err
}

func (s *invocation) process(ctx context.Context, a *answer, input []byte) error {
	j := s.job()
	j.Layout = s.earlier
	r, err := j.Run(ctx, input, job.Output{Format: s.to, Compression: s.compression(a.task), InPlace: a.inPlace})
	a.messages = r.Messages
	a.line.describe(r)
	if err != nil || r.Data == nil {
		return hintAtFormat(err)
	}
	began := time.Now()
	err = s.save(a, r.Data, input)
	a.line.Seconds.Write += since(began)
	return err
}

func (s *invocation) save(a *answer, result, input []byte) error {
	switch {
	case a.output == standard:
		a.stdout = bytes.NewReader(result)
		return nil
	case a.inPlace && !atomicfile.Holds(a.input, input):
		return errors.New("the file changed while it was being drawn, so it was left alone")
	}
	if err := s.writeFile(a.output, result); err != nil {
		return fileError("cannot write "+a.output, err)
	}
	if a.line.Output = a.output; s.watch {
		a.written = sha256.Sum256(result)
	}
	return nil
}

func (s *invocation) writeFile(path string, data []byte) error {
	err := atomicfile.Write(path, data)
	if s.outDir != "" && errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(filepath.Dir(path), 0o777); err == nil {
			err = atomicfile.Write(path, data)
		}
	}
	return err
}

// compression follows the name of a new output, and else the input.
func (s *invocation) compression(t task) formats.Compression {
	format, packed := formats.ByName(t.output)
	switch {
	case s.to.Rendered() || t.output == standard && isTerminal(s.std.out):
		return formats.Uncompressed
	case t.inPlace || s.outDir != "" && filepath.Base(t.output) == filepath.Base(t.input):
		return formats.AsInput
	case packed:
		return formats.Gzip
	case format != "":
		return formats.Uncompressed
	}
	return formats.AsInput
}

// fileError drops the system call and the path, which may be a temporary one, from an error.
func fileError(doing string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	} else if link, ok := errors.AsType[*os.LinkError](err); ok {
		err = link.Err
	}
	return fmt.Errorf("%s: %w", doing, err)
}
