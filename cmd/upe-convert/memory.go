package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/graphml"
	"github.com/upe/upe/internal/job"
	"github.com/upe/upe/internal/readback"
)

// A memory is the earlier drawing of a task.
type memory struct {
	// layout is nil if the input's own geometry counts.
	layout *formats.File
	// pictures has the content of the outputs that hold an SVG drawing, by path.
	pictures map[string][]byte
	// notes tell of outputs that hold no drawing, or a damaged one.
	notes []core.Message
}

// recall finds the earlier drawing: --layout, or under --evolve the first output that holds one.
func (s *invocation) recall(t task, options formats.ReadOptions) (m memory) {
	given := memory{layout: s.earlier}
	if s.earlier != nil {
		given.notes = aboutPicture(s.layout, s.earlier)
	}
	switch {
	case !s.extend.Evolve:
		return given
	case isSameFile(s.layout, t.input):
		return memory{}
	case s.earlier != nil && !isSameFile(s.layout, t.outputs[0].path):
		return given
	case s.graphviz.keep > 0 || slices.ContainsFunc(t.outputs, func(d destination) bool { return d.inPlace }):
		return given
	}
	// What we wrote is in points, whatever the flags say of the input.
	options.DOT.Units, options.DOT.InputScale = dot.AutoUnits, 0
	m.pictures = map[string][]byte{}
	var source string
	for _, d := range t.outputs {
		// An empty file is only a name that the caller reserved.
		if info, err := os.Stat(d.path); !d.isFile() || err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
			continue
		}
		data, layout, err := s.readDrawing(d.path, options)
		if err != nil {
			m.notes = append(m.notes, core.Message{Severity: core.SeverityNote, Text: fmt.Sprintf("%s is replaced and not carried on from: %v", d.path, err)})
			continue
		}
		if layout.Format() == formats.SVG {
			m.pictures[d.path] = data
		}
		if m.layout == nil {
			m.layout, source = layout, d.path
		}
	}
	if m.layout != nil {
		m.notes = aboutPicture(source, m.layout)
	}
	return m
}

// aboutPicture returns what the reader said of an earlier SVG. What it says of a graph file concerns parts that are not used.
func aboutPicture(path string, layout *formats.File) (messages []core.Message) {
	if layout.Format() == formats.SVG {
		for _, m := range layout.Messages() {
			messages = append(messages, core.Message{Severity: m.Severity, Text: "in the earlier drawing " + path + ": " + m.Text})
		}
	}
	return messages
}

func (s *invocation) readDrawing(path string, options formats.ReadOptions) ([]byte, *formats.File, error) {
	if formatOfName(path).Rendered() && extensionOf(path) != "xdot" {
		return nil, nil, errors.New("only DOT, GraphML and SVG hold a drawing")
	}
	data, err := s.readInput(path)
	if err != nil {
		return nil, nil, err
	}
	layout, err := parseLayout(data, options)
	if err == nil && !slices.ContainsFunc(layout.Drawings(), isDrawn) {
		err = errors.New("no node in it has a position")
	}
	return data, layout, err
}

// isDrawn reports whether any node of d has a position, or it has no node.
func isDrawn(d *core.Drawing) bool {
	return len(d.Nodes) == 0 || slices.ContainsFunc(d.Nodes, func(n core.Node) bool { return n.Placement != core.Unplaced })
}

func parseLayout(data []byte, options formats.ReadOptions) (layout *formats.File, err error) {
	options.Format, options.GraphML.Dialect = "", graphml.AutoDialect // these speak of the inputs
	err = job.Guarded(func() (err error) {
		layout, err = formats.ParseLayout(data, options)
		return err
	})
	return layout, err
}

// unlessSame returns what to store at path. After no edit, that is the old
// picture, although the new one would no longer mark the last change.
func (m memory) unlessSame(path string, data []byte) []byte {
	if old := m.pictures[path]; old != nil && readback.SamePicture(unpacked(old), unpacked(data)) {
		return old
	}
	return data
}

func unpacked(data []byte) []byte {
	if r, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		if plain, err := io.ReadAll(r); err == nil {
			return plain
		}
	}
	return data
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	second, _ := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
