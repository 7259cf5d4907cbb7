package finish

import (
	"context"
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What the place of a label costs, in units, besides its score.
const (
	wrongCost   = 1000.0
	onFrameCost = 0.35
	strayCost   = 1.0 // for each clearance that it lies further from its line than usual
	// fairCost is what a place may cost for the search to end with it.
	fairCost = 0.15
)

// placeLabels finds a clear place for each label of a new edge or node. One that has a fair place keeps it.
func placeLabels(ctx context.Context, s *scoring.Scene) {
	const leastWork, workForAnEdge = 1_000_000, 2000
	f := s.Figure
	mostWork := s.Work + leastWork + workForAnEdge*len(f.Edges)
	wanted := func(l *figure.Label) bool {
		return l != nil && l.Half.X > 0 && l.Half.Y > 0 && s.Work < mostWork && ctx.Err() == nil
	}
	// Labels at ends have the least choice, so they go first.
	for e := range int32(len(f.Edges)) {
		for side, label := range [2]**figure.Label{&f.Edges[e].TailLabel, &f.Edges[e].HeadLabel} {
			if !f.Edges[e].Drawn && wanted(*label) {
				*label = placeAtEnd(s, e, side, (*label).Half)
				s.AddLabel(*label, scoring.Owner{Role: scoring.EndLabel, Index: e})
			}
		}
	}
	var poor []int32
	for e := range int32(len(f.Edges)) {
		if !f.Edges[e].Drawn && wanted(f.Edges[e].Label) && !placeOnEdge(s, e) {
			poor = append(poor, e)
		}
	}
	// Those placed later may have moved out of the way. Where many are poor, the drawing is too dense for that to help.
	const secondWork = 50_000
	enough := s.Work + secondWork
	for _, e := range poor {
		if s.Work < enough && wanted(f.Edges[e].Label) {
			placeOnEdge(s, e)
		}
	}
	// Graphviz may abort on a label that has no place, even a blank one.
	for e := range int32(len(f.Edges)) {
		if edge := &f.Edges[e]; !edge.Drawn && edge.Label != nil && !edge.Label.Placed {
			edge.Label = s.Midway(s.Line(e), edge.Label.Half)
		}
	}
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; !n.Pinned && wanted(n.Outside) {
			if !n.Outside.Placed {
				n.Outside = placeByNode(s, v)
			}
			s.AddLabel(n.Outside, scoring.Owner{Role: scoring.Caption, Index: v})
		}
	}
}

// A search looks for the best place for an absent label.
type search struct {
	*scoring.Scene
	owner scoring.Owner
	best  figure.Label
	least float64
	// line is that of the label's edge, or nil.
	line   *scoring.Line
	chords []scoring.Chord
}

func newSearch(s *scoring.Scene, owner scoring.Owner, half geom.Point) *search {
	return &search{Scene: s, owner: owner, best: figure.Label{Half: half, Placed: true}, least: math.Inf(1)}
}

// try considers a place that costs something, in units, to begin with.
func (s *search) try(p geom.Point, cost float64) {
	if cost >= s.least {
		return
	}
	box := geom.Around(p, s.best.Half)
	score := s.LabelScore(box, s.owner)
	if cost += score.Cost/s.Unit + wrongCost*float64(score.Wrongs) + onFrameCost*float64(s.framesCut(box)); cost >= s.least {
		return
	}
	if cost += s.doubt(p); cost < s.least {
		s.best.Pos, s.least = p, cost
	}
}

// doubt prices the chance that a reader gives a label to another line. The eye
// measures from the middle of the text, whichever line its box may touch.
func (s *search) doubt(p geom.Point) float64 {
	const plainly, cost = 1.5, 1.5 // how many times further all other lines should be, and the cost if one is as near
	if s.line == nil {
		return 0
	}
	own := max(s.line.GapTo(geom.Span(p, p)), s.Hair())
	other := plainly * own
	s.chords = s.ChordsIn(s.chords[:0], geom.Span(p, p).Grow(other))
	for _, c := range s.chords {
		if c.Edge != s.line.Edge {
			other = min(other, p.Dist(geom.Nearest(p, c.A, c.B)))
		}
	}
	const most = 1.8 // less than for a line through the text
	return min(cost*(plainly-other/own)/(plainly-1), most)
}

// framesCut counts the frames whose sides run through a box.
func (s *search) framesCut(box geom.Rect) (count int) {
	var store [8]int32
	for pending := append(store[:0], figure.NoGroup); len(pending) > 0; {
		inner := s.Inner(pending[len(pending)-1])
		pending, s.Work = pending[:len(pending)-1], s.Work+len(inner)/4
		for _, g := range inner {
			if frame := s.Frame(g); frame.Meets(box) {
				if pending = append(pending, g); !frame.Holds(box.Min) || !frame.Holds(box.Max) {
					count++
				}
			}
		}
	}
	return count
}

// along tries both sides of a line at some distances, which cost in proportion to how far they are from the first.
// It goes further from the line while all the places are bad.
func (s *search) along(distances []float64, rate float64) {
	for _, gaps := range [...]float64{1, 0.2, 3, 6} {
		stray := strayCost * math.Abs(gaps-1) * s.LabelGap() / s.Clearance
		for _, distance := range distances {
			cost := stray + rate*math.Abs(distance-distances[0])
			if cost >= s.least {
				continue
			}
			for p := range s.Beside(s.line, distance, s.best.Half, gaps*s.LabelGap()) {
				s.try(p, cost)
			}
		}
	}
}

// placeOnEdge puts the label of edge e beside it, and reports whether the place is a fair one.
func placeOnEdge(sc *scoring.Scene, e int32) bool {
	const mostSteps, costAtAnEnd = 8, 0.3
	l, given := sc.Line(e), sc.Figure.Edges[e].Label
	sc.SetLabel(e, nil)
	s := newSearch(sc, scoring.Owner{Role: scoring.EdgeLabel, Index: e}, given.Half)
	if s.line = l; given.Placed {
		s.try(given.Pos, strayCost*max(l.GapTo(geom.Around(given.Pos, given.Half))-1.5*s.LabelGap(), 0)/s.Clearance)
	}
	if s.least > fairCost {
		from, to := s.Shown(l)
		middle, reach := (from+to)/2, max((to-from)/2, s.Hair())
		steps := min(max(int(reach/(0.7*s.Clearance)), 3), mostSteps)
		distances := []float64{middle}
		for step := 1; step <= steps; step++ {
			off := reach * float64(step) / (float64(steps) + 0.5)
			distances = append(distances, middle-off, middle+off)
		}
		s.along(distances, costAtAnEnd/reach)
	}
	if given.Placed && s.best.Pos == given.Pos {
		sc.SetLabel(e, given)
	} else {
		sc.SetLabel(e, &s.best)
	}
	return s.least <= fairCost+costAtAnEnd
}

// placeAtEnd returns a label close to the tail (side 0) or the head (side 1) of edge e.
func placeAtEnd(sc *scoring.Scene, e int32, side int, half geom.Point) *figure.Label {
	const steps = 8
	s := newSearch(sc, scoring.Owner{Role: scoring.EndLabel, Index: e}, half)
	s.line = s.Line(e)
	from, to := s.Shown(s.line)
	first := min(half.X, half.Y) + s.LabelGap()/2
	distances := make([]float64, steps)
	for step := range distances {
		off := min(first+float64(step)*max(s.Clearance/2, half.Len()/4), (to-from)/2)
		if distances[step] = from + off; side == 1 {
			distances[step] = to - off
		}
	}
	s.along(distances, 2/s.Unit)
	return &s.best
}

func placeByNode(sc *scoring.Scene, v int32) *figure.Label {
	n := &sc.Figure.Nodes[v]
	s := newSearch(sc, scoring.Owner{Role: scoring.Caption, Index: v}, n.Outside.Half)
	reach := n.Room().Add(n.Outside.Half).Add(geom.Pt(s.Clearance/4, s.Clearance/4))
	for i, side := range sides {
		s.try(s.Round(n.Pos.Add(geom.Pt(side.X*reach.X, side.Y*reach.Y))), 0.01*float64(i))
	}
	return &s.best
}
