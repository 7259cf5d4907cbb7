package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/realize"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// mostNeighbours is a variable so that tests can make a sketch take on a hub.
var mostNeighbours = 64.0

// crowded reports whether the new edges of f have a great many neighbours each, on average: those that
// they meet at a node, and for long ones what they pass. A sketch would score each against all of those.
func crowded(f *figure.Figure, sp scoring.Spacing) bool {
	const unitsForOne = 8
	degree, edges, neighbours := make([]float64, len(f.Nodes)), 0.0, 0.0
	for i := range f.Edges {
		e := &f.Edges[i]
		if e.Drawn || e.Loop() {
			continue
		}
		degree[e.Tail]++
		degree[e.Head]++
		edges++
		if tail, head := &f.Nodes[e.Tail], &f.Nodes[e.Head]; tail.Pinned && head.Pinned {
			neighbours += min(tail.Pos.Dist(head.Pos)/(unitsForOne*sp.Unit), float64(len(f.Nodes)))
		}
	}
	for _, d := range degree {
		neighbours += d * d
	}
	// A plan knows nothing of frames and rows, but it cannot misplace a node if all are pinned.
	most := mostNeighbours
	if !slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return !n.Pinned }) {
		most /= 4
	} else if len(f.Groups)+len(f.SameRow) > 0 {
		most *= 4
	}
	return edges > most && neighbours > most*edges
}

// drawCrowded draws a crowded part straight from its plan. It returns nil if the part is of
// another kind, if no plan is soon found, or if the plan winds so that a sketch may do better.
func (j *job) drawCrowded(p *part) *sketch.Sketch {
	f := p.figure
	if !crowded(f, j.spacing) || j.verdict(p, 5*glance(f)) != plan.Yes {
		return nil
	}
	draft, err := j.realize(p, sketch.Guess(f, j.spacing), min(len(f.Edges), realize.MostBends))
	if err != nil {
		return nil
	}
	k := sketch.Resume(j.optional, f, draft, j.spacing, sketch.Valid)
	k.TrustClearLines()
	k.AttachPorts()
	k.ClearTitles()
	return k
}
