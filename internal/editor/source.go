package editor

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/internal/atomicfile"
	"github.com/upe/upe/internal/job"
)

// A source is a version of the file that could be read.
type source struct {
	file *formats.File
	// sheets has each graph with no edit.
	sheets []*sheet
}

func readBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the file: %w", failure.Err)
	}
	defer file.Close()
	return formats.ReadAll(file)
}

func (o Options) parse(data []byte) (s *source, err error) {
	s = &source{}
	err = job.Guarded(func() error {
		if s.file, err = formats.Parse(data, o.Read); err != nil {
			return err
		}
		if len(s.file.Drawings()) == 0 {
			return &core.InputError{Cause: "the file holds no graph"}
		}
		// Called off at once, a check still says what the options free and pin, and which way edges run.
		over, cancel := context.WithCancel(context.Background())
		cancel()
		checked, err := s.file.Check(over, formats.Options{Options: o.Extend})
		if err != nil {
			return err
		}
		for _, r := range checked.Results {
			s.sheets = append(s.sheets, &sheet{base: r.Partial, partial: r.Partial, direction: r.Direction, lenient: o.Extend.BestEffort || o.Extend.Evolve})
		}
		return nil
	})
	return s, err
}

// isPlainDOT reports whether the file routes no edge, so that pins alone make sense in it.
func (s *source) isPlainDOT() bool {
	for _, d := range s.file.Drawings() {
		for _, e := range d.Edges {
			if e.Route != nil {
				return false
			}
		}
	}
	return s.file.Format() == formats.DOT
}

// spliced returns the file with the geometry of the drawings, complete or not, written into it.
func (s *source) spliced(ctx context.Context, drawings []*core.Drawing) ([]byte, error) {
	outcome := s.file.Convert(formats.Options{})
	for i, d := range drawings {
		if d != nil {
			outcome.Results[i].Partial = d
		}
	}
	data, _, err := outcome.Encode(ctx, formats.WriteOptions{})
	return data, err
}

// readsBack reports whether a file gives the pins of the drawings. With no route in it, their unit is a guess.
func readsBack(data []byte, drawings []*core.Drawing) bool {
	file, err := formats.Parse(data, formats.ReadOptions{})
	return err == nil && slices.EqualFunc(drawings, file.Drawings(), func(want, got *core.Drawing) bool {
		return want == nil || slices.EqualFunc(want.Nodes, got.Nodes, func(a, b core.Node) bool {
			return a.Placement != core.Pinned || math.Hypot(a.Pos.X-b.Pos.X, a.Pos.Y-b.Pos.Y) < 0.01
		})
	})
}

// A fault is why the file on disk cannot be used.
type fault struct {
	Text    string `json:"text"`
	Line    int32  `json:"line"` // zero for the whole file
	Column  int32  `json:"column"`
	Excerpt string `json:"excerpt"`
}

func faultOf(err error, data []byte) *fault {
	const longestExcerpt = 200
	input, ok := errors.AsType[*core.InputError](err)
	if !ok {
		return &fault{Text: err.Error()}
	}
	f := &fault{Text: input.Cause, Line: input.Source.Line, Column: input.Source.Column}
	number := int32(0)
	for line := range bytes.Lines(data) {
		if number++; number == f.Line && bytes.IndexByte(line, 0) < 0 {
			f.Excerpt = strings.ToValidUTF8(string(bytes.TrimSpace(line[:min(len(line), longestExcerpt)])), "?")
		}
	}
	return f
}

// follow takes up each save of the file, until ctx ends. It looks rather than
// listens, which works alike for every way of saving and every file system.
func (s *Session) follow(ctx context.Context) {
	const interval = 100 * time.Millisecond
	same := func(a, b os.FileInfo) bool {
		return a == nil && b == nil || a != nil && b != nil && os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
	}
	var last os.FileInfo
	for tick, due := time.Tick(interval), false; ; {
		select {
		case <-ctx.Done():
			return
		case <-tick:
		}
		// A save may take several steps, so wait until the file is at rest.
		if now, _ := os.Stat(s.path); !same(now, last) {
			last, due = now, true
		} else if due {
			due = false
			s.mu.Lock()
			s.reload(ctx)
			s.mu.Unlock()
		}
	}
}

func (s *Session) reload(ctx context.Context) {
	data, err := readBytes(s.path)
	if err == nil && bytes.Equal(data, s.disk) {
		if s.fault != nil {
			s.fault = nil
			s.announce()
		}
		return
	}
	defer s.announce()
	var fresh *source
	if err == nil {
		fresh, err = s.options.parse(data)
	}
	if err == nil {
		err = job.Guarded(func() error { s.switchTo(ctx, fresh); return nil })
	}
	if err != nil {
		s.fault = faultOf(err, data)
		return
	}
	s.disk, s.fault = data, nil
}

// switchTo makes a version of the file the current one, and keeps the edits that still apply.
func (s *Session) switchTo(ctx context.Context, fresh *source) {
	books := make([]*book, len(fresh.sheets))
	for i, first := range fresh.sheets {
		if books[i] = (&book{now: first}); i < len(s.books) {
			*books[i] = *s.books[i]
			books[i].now = s.books[i].now.rebased(ctx, first)
		}
	}
	s.source, s.books, s.graph = fresh, books, min(s.graph, len(books)-1)
	s.numbering++
}

// save writes the current picture, or only the pins, into the file.
//
// The session goes on from the version that it read, not from what it wrote, so
// that what is free stays free and the history stays whole.
func (s *Session) save(ctx context.Context, onlyPins bool) error {
	if onlyPins && !s.source.isPlainDOT() {
		return refusal("Only a DOT source with no routed edge can take the pins alone.")
	}
	drawings := make([]*core.Drawing, len(s.books))
	for i, b := range s.books {
		switch a := b.now.answer; {
		case i != s.graph && b.now.edition == 0 && !b.written:
		case onlyPins:
			drawings[i] = b.now.partial
		case a == nil:
			return refusal("Nothing was saved: a graph of the file has not been drawn since its last change.")
		case !job.Drawn(a.verdict):
			return refusal("Nothing was saved: choose a way out of the conflict first.")
		default:
			drawings[i] = a.drawing
		}
	}
	data, err := s.source.spliced(ctx, drawings)
	if err != nil {
		return err
	}
	if onlyPins && !readsBack(data, drawings) {
		return refusal("Nothing was saved: in this file, so few pins would be read as inches. Pin one more node, or save the drawing.")
	}
	if !atomicfile.Holds(s.path, s.disk) {
		s.reload(ctx)
		return errChangedOnDisk
	}
	if err := atomicfile.Write(s.path, data); err != nil {
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		return refusal("Nothing was saved: " + err.Error() + ".")
	}
	s.disk = data
	for i, b := range s.books {
		b.saved, b.written = b.now.edition, drawings[i] != nil
	}
	return nil
}
