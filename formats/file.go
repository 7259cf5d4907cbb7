package formats

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/graphml"
	"github.com/upe/upe/internal/readback"
)

// ReadOptions settle what a file leaves open. The zero value infers everything.
type ReadOptions struct {
	// Format is [DOT] or [GraphML]; by default it is recognised from the content.
	Format  Format
	DOT     dot.Options
	GraphML graphml.Options
}

// A File is a DOT or GraphML file that has been read. It never changes, so it
// may be extended any number of times, and from several goroutines.
type File struct {
	raw    []byte // as it was given
	plain  []byte // after unpacking
	source *source
	doc    document
	// dialect is that of the GraphML that is written from it.
	dialect graphml.Dialect
}

// A document is what the packages of both formats offer.
type document interface {
	Drawings() []*core.Drawing
	Messages() []core.Message
	Splice(results []*core.Drawing) ([]byte, []core.Message, error)
	Annotate(results []*core.Drawing) []*core.Drawing
}

// ReadFile reads and parses the named file.
func ReadFile(name string, o ReadOptions) (*File, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := ReadAll(file)
	if err != nil {
		return nil, err
	}
	return Parse(data, o)
}

// ReadAll is [io.ReadAll], but refuses more than [MaxSize] bytes. With an
// error it returns the bytes that it has taken from r.
func ReadAll(r io.Reader) ([]byte, error) {
	readAll := io.ReadAll
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxSize {
				return nil, tooLarge(MaxSize)
			}
			// A known size needs one allocation and no copying.
			readAll = func(r io.Reader) ([]byte, error) {
				data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
				_, err := data.ReadFrom(r)
				return data.Bytes(), err
			}
		}
	}
	data, err := readAll(io.LimitReader(r, MaxSize+1))
	if err == nil && len(data) > MaxSize {
		err = tooLarge(MaxSize)
	}
	return data, err
}

// Parse reads DOT or GraphML, compressed with gzip or not, in UTF-8, UTF-16 or
// a legacy encoding. The File keeps data, which must not be changed afterwards.
func Parse(data []byte, o ReadOptions) (*File, error) { return parse(data, o, false) }

// ParseLayout is [Parse] for an [Options.Layout], which may also be an SVG
// picture, of ours or of Graphviz. A picture gives only geometry, ids and the texts that it shows.
func ParseLayout(data []byte, o ReadOptions) (*File, error) { return parse(data, o, true) }

func parse(data []byte, o ReadOptions, orPicture bool) (*File, error) {
	f := &File{raw: data, plain: data, dialect: o.GraphML.Dialect}
	var err error
	if len(data) > MaxSize {
		return nil, tooLarge(MaxSize)
	}
	if isGzip(data) {
		if f.plain, err = unpack(data, MaxSize); err != nil {
			return nil, err
		}
	}
	if err = refuseStranger(f.plain); err != nil {
		return nil, err
	}
	if f.source, err = decodeSource(f.plain, o.Format); err != nil {
		return nil, err
	}
	switch text := f.source.text; {
	case len(bytes.TrimLeft(text, whiteSpace)) == 0:
		err = &core.InputError{Source: start, Cause: "the input is empty"}
	case f.source.format == DOT:
		f.doc, err = dot.Read(text, o.DOT)
	case f.source.format == GraphML && orPicture && readback.IsSVG(text):
		f.source.format = SVG
		f.doc, err = readPicture(text)
	case f.source.format == GraphML:
		f.doc, err = graphml.Read(text, o.GraphML)
	default:
		err = fmt.Errorf("formats: cannot read %q", o.Format)
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// Format returns [DOT] or [GraphML], or after [ParseLayout] also [SVG].
func (f *File) Format() Format { return f.source.format }

// Drawings returns the file's graphs, which must not be changed.
func (f *File) Drawings() []*core.Drawing { return f.doc.Drawings() }

// Engine returns the Graphviz engine that a graph of a DOT file names in its layout attribute, or "".
func (f *File) Engine(drawing int) string {
	if doc, ok := f.doc.(*dot.Document); ok {
		return doc.Engine(drawing)
	}
	return ""
}

// EdgePlace returns the place, from 0, of an edge of a drawing among all the
// file's edges. Those of earlier graphs count, and so do those hidden in closed folders.
func (f *File) EdgePlace(drawing, edge int) int {
	if doc, ok := f.doc.(*graphml.Document); ok {
		return doc.EdgePlace(drawing, edge)
	}
	for _, d := range f.Drawings()[:drawing] {
		edge += len(d.Edges)
	}
	return edge
}

// Messages returns the warnings and notes from reading.
func (f *File) Messages() []core.Message {
	messages := slices.Concat(f.source.warnings, f.doc.Messages())
	if len(f.Drawings()) == 0 && len(f.doc.Messages()) == 0 {
		messages = append(messages, core.Message{Severity: core.SeverityWarning, Source: start, Text: "the file holds no graph"})
	}
	return messages
}
