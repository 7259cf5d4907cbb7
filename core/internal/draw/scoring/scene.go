// Package scoring holds a picture while it is being drawn, and scores any node
// or line against everything that is already in it.
//
// Each flaw belongs to a pair of things and scores the same whichever of them
// came second. So the scores of things as they are taken out, or put in, one by
// one add up to their share of the whole, and two arrangements can be compared.
package scoring

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A Scene is a figure of which some nodes and edges are present.
type Scene struct {
	Spacing
	// Figure holds the positions and routes of what is present.
	Figure    *figure.Figure
	Incidence figure.Incidence
	// Work counts geometric tests. It stands in for time, which is not repeatable.
	Work int
	// Culprits are what the last score found a clash with, and the edges that it hugged.
	Culprits Culprits

	placed []bool
	lines  []*Line
	labels []geom.Rect
	sides  []geom.Rect // of the frames of groups

	pieces []*piece // by their id in pieceGrid
	spare  []int32

	nodeGrid, pieceGrid, labelGrid, sideGrid grid
	edgeTally, nodeTally                     tally
}

// Culprits lists nodes and edges.
type Culprits struct{ Nodes, Edges []int32 }

// New returns a scene that holds the drawn part of f, and edits f from then on.
// The Pos of free nodes should say roughly where the picture will reach.
func New(f *figure.Figure, sp Spacing) *Scene {
	s := &Scene{
		Spacing: sp, Figure: f, Incidence: f.Incidence(),
		placed: make([]bool, len(f.Nodes)), lines: make([]*Line, len(f.Edges)),
		edgeTally: newTally(len(f.Edges)), nodeTally: newTally(len(f.Nodes)),
	}
	bounds := geom.Nowhere
	for v := range f.Nodes {
		bounds = bounds.Union(f.Nodes[v].Box())
	}
	if bounds.Empty() {
		bounds = geom.Rect{}
	}
	cells := 2*(len(f.Nodes)+len(f.Edges)) + 1
	// Cells grow where edges are so long that listing them cell by cell would take too much memory.
	const mostCellsForAnEdge = 64
	length := 0.0
	for i := range f.Edges {
		length += f.Nodes[f.Edges[i].Tail].Pos.Dist(f.Nodes[f.Edges[i].Head].Pos)
	}
	s.nodeGrid = newGrid(bounds, sp.Unit, cells)
	s.pieceGrid = newGrid(bounds, max(sp.Unit, length/float64(mostCellsForAnEdge*len(f.Edges)+1)), cells)
	s.labelGrid = newGrid(bounds, 2*sp.Unit, cells/4+1)
	for v := range f.Nodes {
		if n := &f.Nodes[v]; n.Pinned {
			s.Place(int32(v), n.Pos)
			s.AddLabel(n.Outside)
		}
	}
	s.pieces = make([]*piece, 0, len(f.Edges))
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Drawn {
			s.Draw(s.Trace(int32(i), e.Route))
			s.AddLabel(e.Label)
		}
	}
	for g := range f.Groups {
		s.AddLabel(f.Groups[g].Label)
	}
	s.addFrames(bounds)
	s.Work = 0
	return s
}

// Whole returns a scene that holds all of a figure whose free nodes have
// positions and whose free edges have routes, except for the free loops.
func Whole(f *figure.Figure, sp Spacing) *Scene {
	s := New(f, sp)
	for v := range f.Nodes {
		if !f.Nodes[v].Pinned {
			s.Place(int32(v), f.Nodes[v].Pos)
		}
	}
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Drawn && !e.Loop() {
			s.Draw(s.Trace(int32(i), e.Route))
		}
	}
	return s
}

// Placed reports whether node v is present.
func (s *Scene) Placed(v int32) bool { return s.placed[v] }

// Line returns the line of edge e, or nil if it is absent.
func (s *Scene) Line(e int32) *Line { return s.lines[e] }

// Place puts the absent node v at p.
func (s *Scene) Place(v int32, p geom.Point) {
	n := &s.Figure.Nodes[v]
	n.Pos, s.placed[v] = p, true
	s.nodeGrid.add(v, p, p, n.Half)
}

// Lift takes node v out. Its edges must be absent.
func (s *Scene) Lift(v int32) {
	n := &s.Figure.Nodes[v]
	s.placed[v] = false
	s.nodeGrid.remove(v, n.Pos, n.Pos, n.Half)
}

// Draw puts in the line of an absent edge.
func (s *Scene) Draw(l *Line) {
	s.lines[l.Edge], s.Figure.Edges[l.Edge].Route = l, l.Route
	for i := range l.pieces {
		p := &l.pieces[i]
		if last := len(s.spare) - 1; last >= 0 {
			p.id, s.spare = s.spare[last], s.spare[:last]
			s.pieces[p.id] = p
		} else {
			p.id, s.pieces = int32(len(s.pieces)), append(s.pieces, p)
		}
		s.pieceGrid.add(p.id, p.a, p.b, geom.Point{})
	}
}

// Erase takes edge e out and returns its line.
func (s *Scene) Erase(e int32) *Line {
	l := s.lines[e]
	s.lines[e] = nil
	for i := range l.pieces {
		p := &l.pieces[i]
		s.pieceGrid.remove(p.id, p.a, p.b, geom.Point{})
		s.spare = append(s.spare, p.id)
	}
	return l
}

// AddLabel makes a placed label something to keep off.
func (s *Scene) AddLabel(l *figure.Label) {
	if l != nil && l.Placed && l.Half.X > 0 {
		s.labelGrid.add(int32(len(s.labels)), l.Pos, l.Pos, l.Half)
		s.labels = append(s.labels, geom.Around(l.Pos, l.Half))
	}
}

func (s *Scene) near(g *grid, a, b, half geom.Point) []int32 {
	ids, work := g.near(a, b, half)
	s.Work += work
	return ids
}

// NodesIn appends the present nodes whose boxes meet the window.
func (s *Scene) NodesIn(nodes []int32, window geom.Rect) []int32 {
	for _, v := range s.near(&s.nodeGrid, window.Center(), window.Center(), window.Half()) {
		if s.Figure.Nodes[v].Box().Meets(window) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// A Chord is a straight stretch that stays close to the line of an edge.
type Chord struct {
	A, B geom.Point
	Edge int32
}

// ChordsIn appends the chords of present edges that may meet the window.
func (s *Scene) ChordsIn(chords []Chord, window geom.Rect) []Chord {
	for _, id := range s.near(&s.pieceGrid, window.Center(), window.Center(), window.Half()) {
		if p := s.pieces[id]; p.bounds.Meets(window) {
			chords = append(chords, Chord{p.a, p.b, p.line.Edge})
		}
	}
	return chords
}

// LabelsIn appends the boxes of the labels that meet the window.
func (s *Scene) LabelsIn(boxes []geom.Rect, window geom.Rect) []geom.Rect {
	if len(s.labels) == 0 {
		return boxes
	}
	for _, id := range s.near(&s.labelGrid, window.Center(), window.Center(), window.Half()) {
		if s.labels[id].Meets(window) {
			boxes = append(boxes, s.labels[id])
		}
	}
	return boxes
}

// A tally keeps, for each thing that one score comes near, its closest approach.
type tally struct {
	slot    []int32
	entries []approach
}

type approach struct {
	id      int32
	gap     float64
	contact contact
	// sharpness is how parallel two lines are where they touch, from 0 to 1.
	sharpness float64
}

func newTally(count int) tally { return tally{slot: make([]int32, count)} }

func (t *tally) reset() { t.entries = t.entries[:0] }

func (t *tally) of(id int32) *approach {
	if i := int(t.slot[id]); i >= len(t.entries) || t.entries[i].id != id {
		t.slot[id] = int32(len(t.entries))
		t.entries = append(t.entries, approach{id: id, gap: math.Inf(1)})
	}
	return &t.entries[t.slot[id]]
}
