package editor

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/upe/upe/core"
	"github.com/upe/upe/svg"
)

// A view is all that the page shows. page/api.js describes its fields.
type view struct {
	Revision  int      `json:"revision"`
	Numbering int      `json:"numbering"`
	Name      string   `json:"name"`
	Graphs    []string `json:"graphs"`
	Graph     int      `json:"graph"`
	Fault     *fault   `json:"fault"`

	Picture picture    `json:"picture"`
	Nodes   []nodeView `json:"nodes"`
	Edges   []edgeView `json:"edges"`

	Verdict   core.Verdict  `json:"verdict"`
	Crossings int           `json:"crossings"`
	Backward  int           `json:"backward"`
	Conflict  *conflictView `json:"conflict"`
	Warnings  []string      `json:"warnings"`

	Plain     bool `json:"plain"`
	Lenient   bool `json:"lenient"`
	Unsaved   bool `json:"unsaved"`
	CanUndo   bool `json:"canUndo"`
	CanRedo   bool `json:"canRedo"`
	TakesPins bool `json:"takesPins"`
}

type picture struct {
	SVG       string `json:"svg"`
	ViewBox   string `json:"viewBox"`
	Transform string `json:"transform"`
}

type nodeView struct {
	ID     string  `json:"id"`
	Name   string  `json:"name"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	W      float64 `json:"w"`
	H      float64 `json:"h"`
	Pinned bool    `json:"pinned"`
}

type edgeView struct {
	Tail   int       `json:"tail"`
	Head   int       `json:"head"`
	Points []float64 `json:"points"`
	Kept   bool      `json:"kept"`
}

type conflictView struct {
	Reasons  []string `json:"reasons"`
	CanRelax bool     `json:"canRelax"`
}

func (s *Session) viewOf(ctx context.Context, shown *sheet) (*view, error) {
	b, a := s.books[s.graph], shown.answer
	v := &view{
		Revision: s.revision, Numbering: s.numbering, Name: filepath.Base(s.path), Graph: s.graph, Fault: s.fault,
		Nodes: make([]nodeView, len(a.drawing.Nodes)), Edges: make([]edgeView, len(a.drawing.Edges)),
		Verdict: a.verdict, Crossings: len(a.crossings), Backward: len(a.backward), Warnings: []string{},
		Plain: s.plain, Lenient: shown.lenient, Unsaved: s.unsaved(), CanUndo: len(b.undo) > 0, CanRedo: len(b.redo) > 0,
		TakesPins: s.source.isPlainDOT(),
	}
	for i, d := range s.source.file.Drawings() {
		v.Graphs = append(v.Graphs, cmp.Or(d.ID, fmt.Sprint("graph ", i+1)))
	}
	for i, n := range a.drawing.Nodes {
		v.Nodes[i] = nodeView{n.ID, nameOf(a.drawing, i), n.Pos.X, 0 - n.Pos.Y, n.Size.W, n.Size.H, shown.partial.Nodes[i].Placement == core.Pinned}
	}
	for i, e := range a.drawing.Edges {
		v.Edges[i] = edgeView{Tail: e.Tail, Head: e.Head, Points: []float64{}, Kept: shown.partial.Drawn(i)}
		for _, p := range visibleLine(a.drawing, i) {
			v.Edges[i].Points = append(v.Edges[i].Points, math.Round(p.X*10)/10, math.Round(-p.Y*10)/10)
		}
	}
	for _, m := range slices.Concat(s.source.file.Messages(), a.messages) {
		if m.Severity == core.SeverityWarning {
			v.Warnings = append(v.Warnings, withLine(m))
		}
	}
	if a.verdict == core.Impossible || a.verdict == core.Undecided {
		v.Conflict = conflictOf(shown)
	}
	var err error
	v.Picture, err = pictureOf(ctx, shown, s.plain)
	return v, err
}

// visibleLine is the path of an edge without the parts inside its nodes.
func visibleLine(d *core.Drawing, i int) []core.Point {
	if route := d.Clipped(i); !route.Curved {
		return route.Points
	}
	path := d.Path(i)
	return path[1 : len(path)-1]
}

func withLine(m core.Message) string {
	if m.Source.Line == 0 {
		return m.Text
	}
	return fmt.Sprintf("Line %d: %s", m.Source.Line, m.Text)
}

func conflictOf(s *sheet) *conflictView {
	c := &conflictView{Reasons: []string{}, CanRelax: true}
	for _, m := range s.answer.messages {
		// The page has buttons where the command names its flags.
		if text, _, _ := strings.Cut(m.Text, "; --"); m.Severity != core.SeverityWarning && !strings.HasPrefix(text, "--") {
			c.Reasons = append(c.Reasons, sentence(strings.TrimPrefix(text, string(s.answer.verdict)+": ")))
		}
	}
	if conflict := s.answer.conflict; conflict != nil {
		c.CanRelax = len(conflict.Pins) > 0 || slices.ContainsFunc(conflict.Edges, s.partial.Drawn)
	}
	return c
}

func sentence(message string) string {
	first, size := utf8.DecodeRuneInString(message)
	return string(unicode.ToUpper(first)) + message[size:] + "."
}

// nameOf is what a reader would call a node.
func nameOf(d *core.Drawing, v int) string {
	n := &d.Nodes[v]
	words := strings.Fields(n.Label)
	if len(words) == 0 {
		for _, cell := range n.Cells {
			words = append(words, strings.Fields(cell.Text)...)
		}
	}
	return cmp.Or(strings.Join(words, " "), n.ID)
}

// pictureHead finds where a picture lies: its view box, and the transform of its drawing.
var pictureHead = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)<svg [^>]*viewBox="([^"]*)".*?<g [^>]*transform="([^"]*)"`)
})

func pictureOf(ctx context.Context, s *sheet, plain bool) (picture, error) {
	a := s.answer
	r := &core.Result{Verdict: a.verdict, Direction: s.direction, Partial: s.partial, Drawing: a.drawing, Crossings: a.crossings, Backward: a.backward}
	for v, n := range s.partial.Nodes {
		if n.Placement != core.Pinned {
			r.NewNodes = append(r.NewNodes, v)
		}
	}
	for i := range s.partial.Edges {
		if !s.partial.Drawn(i) {
			r.NewEdges = append(r.NewEdges, i)
		}
	}
	// Where most is free, marking it would light up the whole page. The page's pins mark the rest.
	if 2*len(r.NewNodes) > len(s.partial.Nodes) {
		r.Partial, r.NewNodes, r.NewEdges = a.drawing, nil, nil
	}
	if a.conflict != nil {
		// Taken for drawn, everything stays in place while the conflict is lit.
		r, plain = &core.Result{Verdict: core.Impossible, Direction: s.direction, Partial: a.drawing, Conflict: a.conflict}, false
	}
	var text strings.Builder
	if err := svg.WriteWith(ctx, &text, svg.Options{Plain: plain}, r); err != nil {
		return picture{}, err
	}
	head := pictureHead().FindStringSubmatch(text.String())
	if head == nil {
		return picture{}, &core.InternalError{Cause: "the picture does not say where its drawing lies"}
	}
	return picture{text.String(), head[1], head[2]}, nil
}
