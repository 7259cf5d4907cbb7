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
	"github.com/upe/upe/svg"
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
	// complaints and graphvizExit come from Graphviz, if it ran.
	complaints   string
	graphvizExit int
	// written has the digest of each file that was written, with --watch.
	written map[string][sha256.Size]byte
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
	err = s.drawOrHandOver(ctx, a, data, err)
	if err != nil {
		a.fail(err)
	}
	if !s.standIn {
		a.messages, a.complaints = append(a.messages, asWarnings(a.complaints)...), ""
	}
	if s.filter && (s.check || t.prints() && !a.succeeded()) {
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

// readOptions are those of the flags, with the place where the images of a file lie.
func (c *config) readOptions(path string) formats.ReadOptions {
	o := c.read
	if o.DOT.Folder = filepath.Dir(path); c.standIn {
		o.DOT.Folder = "." // where dot looks
	}
	return o
}

func (s *invocation) process(ctx context.Context, j job.Job, a *answer, input []byte) error {
	j.Read = s.readOptions(a.input)
	j.GraphvizFlags = append(j.GraphvizFlags, imagePath(j.Read.DOT.Folder, input)...)
	began := time.Now()
	memory := s.recall(a.task, j.Read)
	a.line.Seconds.Read += since(began)
	j.Layout = memory.layout
	outputs := make([]job.Output, len(a.outputs))
	for i, d := range a.outputs {
		outputs[i] = job.Output{
			Format: d.format, InPlace: d.inPlace, Separately: s.graphviz.autoOutput, Memory: s.extend.Evolve && d.isFile(),
			Write:          formats.WriteOptions{Compression: s.compression(a.input, d), SVG: svg.Options{Plain: s.plain}},
			PreferGraphviz: s.standIn && s.plain && !d.inPlace || s.graphviz.invertY && d.format.Native() == formats.DOT,
		}
	}
	r, err := j.Run(ctx, input, outputs...)
	a.messages, a.complaints = r.Messages, r.Complaints
	a.line.describe(r)
	if err != nil || len(r.Products) == 0 {
		return hintAtFormat(err)
	}
	a.messages = append(a.messages, memory.notes...)
	began = time.Now()
	err = s.save(a, r.Products, input, memory)
	a.line.Seconds.Write += since(began)
	return err
}

// A saveError is a failure to store a finished result.
type saveError struct{ error }

func (s *invocation) save(a *answer, products []job.Product, input []byte, memory memory) error {
	var printed []io.Reader
	for _, p := range products {
		d := a.outputs[p.Output]
		if p.Graph > 0 {
			d.path = autoName(a.input, p.Graph, d.format)
		}
		switch {
		case d.path == standard:
			printed = append(printed, bytes.NewReader(p.Data))
			a.stdout = io.MultiReader(printed...)
			continue
		case d.inPlace && !atomicfile.Holds(a.input, input):
			return saveError{errors.New("the file changed while it was being drawn, so it was left alone")}
		}
		data := memory.unlessSame(d.path, p.Data)
		if err := s.writeFile(d.path, data); err != nil {
			return saveError{fileError("cannot write "+d.path, err)}
		}
		if a.line.addOutput(d.path); s.watch {
			if a.written == nil {
				a.written = map[string][sha256.Size]byte{}
			}
			a.written[d.path] = sha256.Sum256(data)
		}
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
func (s *invocation) compression(input string, d destination) formats.Compression {
	format, packed := formats.ByName(d.path)
	switch {
	case d.path == standard && isTerminal(s.std.out):
		return formats.Uncompressed
	case d.inPlace || s.outDir != "" && filepath.Base(d.path) == filepath.Base(input):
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
