// Package readback reads an SVG picture as the earlier drawing of a graph.
//
// A picture of ours holds its exact geometry in a metadata element, which
// [Remember] writes. Any other is read by its shapes, if it has the structure
// that Graphviz gives it. Either way the result says where things stood and
// what text they showed, which is what [core.Drawing.Adopt] needs, and no more.
package readback

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// ErrNoDrawing is wrapped by the error for a file that is no picture of a graph, as opposed to a damaged one.
var ErrNoDrawing = errors.New("the file holds no drawing of a graph")

// noDrawing is both an input error and [ErrNoDrawing].
type noDrawing struct{ *core.InputError }

func (e noDrawing) Unwrap() []error { return []error{e.InputError, ErrNoDrawing} }

func refusal(cause string) error {
	return noDrawing{&core.InputError{Source: core.Position{Line: 1, Column: 1}, Cause: cause}}
}

// prolog matches what may stand before the root element, and then the start of an SVG's.
var prolog = regexp.MustCompile(`^\x{FEFF}?(?s:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*?<([^?!\s/>][^\s/>]*)`)

// IsSVG reports whether a UTF-8 text is XML whose root is an svg element.
func IsSVG(text []byte) bool {
	const longestProlog = 1 << 16
	root := prolog.FindSubmatch(text[:min(len(text), longestProlog)])
	return root != nil && string(root[1][bytes.IndexByte(root[1], ':')+1:]) == "svg"
}

// Read returns the drawings that a UTF-8 text pictures, with every node pinned.
// Every error is a [*core.InputError].
func Read(text []byte) ([]*core.Drawing, []core.Message, error) {
	if !IsSVG(text) {
		return nil, nil, refusal("the file is no SVG picture")
	}
	whole := string(text)
	r := &reader{places: markup.NewLocator(whole)}
	for _, document := range documents(whole) {
		tree, err := markup.Parse(document)
		if err != nil {
			return nil, nil, &core.InputError{Source: r.position(err.Offset), Cause: err.Cause}
		}
		if r.readDocument(tree); r.err != nil {
			return nil, nil, r.err
		}
		r.start += len(document)
	}
	if len(r.drawings) == 0 {
		return nil, nil, refusal("this SVG shows no graph that can be read back; that needs one written by upe-convert, or by Graphviz with -Tsvg")
	}
	return r.drawings, r.messages, nil
}

// documents parts the pictures that Graphviz writes one after another for a file of several graphs.
func documents(text string) (parts []string) {
	start := 0
	for _, seam := range seams.FindAllStringIndex(text, -1) {
		end := seam[1] - len("<?xml ")
		parts, start = append(parts, text[start:end]), end
	}
	return append(parts, text[start:])
}

var seams = regexp.MustCompile(`</svg>\s*<\?xml `)

type element = markup.Element

type reader struct {
	places   *markup.Locator
	start    int // of the current document
	drawings []*core.Drawing
	messages []core.Message
	err      *core.InputError // the first
}

func (r *reader) position(offset int) core.Position {
	line, column := r.places.Locate(r.start + offset)
	return core.Position{Line: int32(line), Column: int32(column)}
}

func (r *reader) fail(e element, attribute, format string, args ...any) {
	if r.err == nil {
		r.err = &core.InputError{Source: r.position(e.AttrOffset(attribute)), Cause: fmt.Sprintf(format, args...)}
	}
}

func (r *reader) warn(at core.Position, text string) {
	r.messages = append(r.messages, core.Message{Severity: core.SeverityWarning, Source: at, Text: text})
}

func (r *reader) readDocument(tree *markup.Tree) {
	for e := range tree.Root().Descendants() {
		if e.Space() != memorySpace {
			continue
		}
		tree.Pictured = e.Attr("pictured") != ""
		drawings := r.recall(e)
		if r.err == nil {
			r.drawings = append(r.drawings, drawings...)
			return
		}
		r.warn(r.err.Source, r.err.Cause+"; the picture is read by its shapes instead")
		r.err = nil
		break
	}
	r.findGraphs(tree.Root())
}

// farthest is the bound that core sets on coordinates and sizes.
const farthest = 1e9

// numbers reads an attribute that lists numbers, or returns nil.
func (r *reader) numbers(e element, name string) (values []float64) {
	for s := (scanner{text: e.Attr(name)}); s.more(); {
		value, ok := s.number()
		if !ok {
			r.fail(e, name, "%s %q is not a list of numbers within 1e9", name, markup.Brief(e.Attr(name)))
			return nil
		}
		values = append(values, value)
	}
	return values
}

// points reads an attribute that lists pairs of numbers.
func (r *reader) points(e element, name string) (points []core.Point) {
	values := r.numbers(e, name)
	if len(values)%2 == 1 {
		r.fail(e, name, "%s holds %d numbers, but each point needs two", name, len(values))
		return nil
	}
	for pair := range slices.Chunk(values, 2) {
		points = append(points, core.Point{X: pair[0], Y: pair[1]})
	}
	return points
}
