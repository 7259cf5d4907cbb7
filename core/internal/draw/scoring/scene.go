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

	placed  []bool
	bodies  []body
	lines   []*Line
	labels  []label
	pieces  []*piece // by their id in pieceGrid
	scratch []piece
	// spare and spareLabels are ids that are free again.
	spare, spareLabels []int32

	// mostSlack is the furthest that any line drawn so far strays from its pieces.
	mostSlack float64

	backdrops   []int32
	frames      []frame
	framesFixed bool
	outermost   []int32     // groups
	sides       []geom.Rect // of the frames that groups came with

	nodeGrid, pieceGrid, labelGrid, sideGrid grid
	edgeTally, nodeTally, labelTally         tally
}

// Culprits lists nodes and edges.
type Culprits struct{ Nodes, Edges []int32 }

// New returns a scene that holds the drawn part of f, and edits f from then on.
// The Pos of free nodes should say roughly where the picture will reach.
func New(f *figure.Figure, sp Spacing) *Scene {
	s := &Scene{
		Spacing: sp, Figure: f, Incidence: f.Incidence(),
		placed: make([]bool, len(f.Nodes)), bodies: make([]body, len(f.Nodes)), lines: make([]*Line, len(f.Edges)),
		edgeTally: newTally(len(f.Edges)), nodeTally: newTally(len(f.Nodes)),
	}
	bounds := geom.Nowhere
	for v := range f.Nodes {
		bounds, s.bodies[v] = bounds.Union(f.Nodes[v].Box()), newBody(&f.Nodes[v], f.Lenient)
		if f.Nodes[v].Backdrop {
			s.backdrops = append(s.backdrops, int32(v))
		}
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
			s.addPlaced(n.Outside, Owner{Caption, int32(v)})
		}
	}
	s.pieces = make([]*piece, 0, len(f.Edges))
	for i := range f.Edges {
		if e := &f.Edges[i]; e.Drawn {
			s.Draw(s.asGiven(int32(i)))
			s.addPlaced(e.TailLabel, Owner{EndLabel, int32(i)})
			s.addPlaced(e.HeadLabel, Owner{EndLabel, int32(i)})
		}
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
			s.Draw(s.asGiven(int32(i)))
		}
	}
	return s
}

// asGiven returns the line that edge e has in the figure, with its label if that is placed.
func (s *Scene) asGiven(e int32) *Line {
	edge := &s.Figure.Edges[e]
	l := s.Trace(e, edge.Route)
	if edge.Label != nil && edge.Label.Placed {
		l.Label = edge.Label
	}
	return l
}

// Faint reports whether edge e is in nothing's way, because it is not painted and the figure is lenient.
func (s *Scene) Faint(e int32) bool { return s.Figure.Lenient && s.Figure.Edges[e].Hidden }

// Placed reports whether node v is present.
func (s *Scene) Placed(v int32) bool { return s.placed[v] }

// Line returns the line of edge e, or nil if it is absent.
func (s *Scene) Line(e int32) *Line { return s.lines[e] }

// Place puts the absent node v at p.
func (s *Scene) Place(v int32, p geom.Point) {
	n := &s.Figure.Nodes[v]
	n.Pos, s.placed[v], s.bodies[v] = p, true, s.bodyAt(v, p)
	s.nodeGrid.add(v, p, p, s.bodies[v].half)
	if !n.Pinned && !s.framesFixed {
		s.growFrames(n.Group, s.bodies[v].box)
	}
}

// Lift takes node v out. Its edges must be absent.
func (s *Scene) Lift(v int32) {
	b := &s.bodies[v]
	s.placed[v] = false
	s.nodeGrid.remove(v, b.pos, b.pos, b.half)
	if n := &s.Figure.Nodes[v]; !n.Pinned && !s.framesFixed {
		s.shrinkFrames(n.Group, b.box)
	}
}

// Draw puts in the line of an absent edge, and its label if it has a place for it.
func (s *Scene) Draw(l *Line) {
	s.lines[l.Edge], s.Figure.Edges[l.Edge].Route = l, l.Route
	s.SetLabel(l.Edge, l.Label)
	for i := range l.pieces {
		p := &l.pieces[i]
		if last := len(s.spare) - 1; last >= 0 {
			p.id, s.spare = s.spare[last], s.spare[:last]
			s.pieces[p.id] = p
		} else {
			p.id, s.pieces = int32(len(s.pieces)), append(s.pieces, p)
		}
		s.mostSlack = max(s.mostSlack, p.slack)
		s.pieceGrid.add(p.id, p.a, p.b, geom.Point{})
	}
}

// Erase takes edge e out and returns its line.
func (s *Scene) Erase(e int32) *Line {
	l := s.lines[e]
	s.lines[e] = nil
	s.removeLabel(&l.labelID)
	for i := range l.pieces {
		p := &l.pieces[i]
		s.pieceGrid.remove(p.id, p.a, p.b, geom.Point{})
		s.spare = append(s.spare, p.id)
	}
	return l
}

func (s *Scene) near(g *grid, a, b, half geom.Point) []int32 {
	ids, work := g.near(a, b, half)
	s.Work += work
	return ids
}

// NodesIn appends the present nodes whose boxes meet the window, but for backdrops.
func (s *Scene) NodesIn(nodes []int32, window geom.Rect) []int32 {
	for _, v := range s.near(&s.nodeGrid, window.Center(), window.Center(), window.Half()) {
		if b := &s.bodies[v]; b.box.Meets(window) && b.kind != backdrop {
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

// ChordsIn appends the chords of present edges that may meet the window, but for faint ones.
func (s *Scene) ChordsIn(chords []Chord, window geom.Rect) []Chord {
	for _, id := range s.near(&s.pieceGrid, window.Center(), window.Center(), window.Half()) {
		if p := s.pieces[id]; p.bounds.Meets(window) && !p.line.faint {
			chords = append(chords, Chord{p.a, p.b, p.line.Edge})
		}
	}
	return chords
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
	// hides says that an edge runs visibly over the corner of a box.
	hides bool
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
