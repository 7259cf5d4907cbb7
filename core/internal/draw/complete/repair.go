package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/realize"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// repair rids a sketch of its breaks. It first keeps all that lies far from
// them, as if it were drawn, and lets a solver redo ever wider windows; in the
// end the solver gets the whole part. It returns nil if that does not say yes.
func (j *job) repair(p *part, k *sketch.Sketch, e effort) *sketch.Sketch {
	const mostForOnePlan = 12 // free nodes, up to which windows would hold them all anyway
	for radius := 0.5; radius < 20 && e.nodes > mostForOnePlan && j.optional.Err() == nil; radius *= 3 {
		window := &part{figure: freezeAround(k, radius), nodes: p.nodes}
		solver := j.Solver
		verdict := j.verdict(window, 20*glance(p.figure))
		if j.Solver = solver; verdict != plan.Yes || len(window.model.Buried) > 0 {
			continue
		}
		if draft, err := j.realize(window, k.Figure, 0); err == nil {
			patch := sketch.Resume(j.optional, window.figure, draft, j.spacing, sketch.Valid)
			if patch.Polish(4 * effortFor(window.figure).work); patch.Valid() {
				return sketch.Resume(j.optional, p.figure, thaw(draft, p.figure), j.spacing, sketch.Valid)
			}
		}
	}
	return j.fromPlan(p, k.Figure)
}

// fromPlan decides a part in full and realises its plan, or returns nil and leaves the reason in the job.
func (j *job) fromPlan(p *part, attempt *figure.Figure) *sketch.Sketch {
	if j.Verdict = j.verdict(p, 0); j.Verdict != plan.Yes {
		return nil
	}
	draft, err := j.realize(p, attempt, 0)
	if err != nil {
		if j.Verdict = plan.Undecided; j.ctx.Err() == nil {
			j.Shortfall = err
		}
		return nil
	}
	k := sketch.Resume(j.optional, p.figure, draft, j.spacing, sketch.Valid)
	if crowded(p.figure, j.spacing) {
		k.TrustClearLines()
	}
	return k
}

// freezeAround returns a sketch as a partial figure, in which only the free things within radius units of a break are undrawn.
func freezeAround(k *sketch.Sketch, radius float64) *figure.Figure {
	f := k.Figure
	frozen := f.Clone()
	markDrawn(frozen)
	freeEdge := func(e int32) { frozen.Edges[e].Drawn = f.Edges[e].Drawn }
	freeNode := func(v int32) {
		if !f.Nodes[v].Pinned {
			frozen.Nodes[v].Pinned = false
			for _, e := range k.Incidence.At(v) {
				freeEdge(e)
			}
		}
	}
	for _, flaw := range slices.DeleteFunc(k.Flaws(), func(f sketch.Flaw) bool { return f.Score.Breaks == 0 }) {
		var window geom.Rect
		if flaw.Edge >= 0 {
			window = geom.Bounds(k.Line(flaw.Edge).Path)
		} else {
			window = f.Nodes[flaw.Node].Box()
		}
		window = window.Grow(radius * k.Unit)
		for _, v := range k.NodesIn(nil, window) {
			freeNode(v)
		}
		for _, chord := range k.ChordsIn(nil, window) {
			freeEdge(chord.Edge)
		}
	}
	for e := range int32(len(f.Edges)) {
		if f.Edges[e].Loop() {
			freeEdge(e)
		}
	}
	return frozen
}

// thaw marks as free again, in a draft, all that is free in the partial figure.
func thaw(draft, partial *figure.Figure) *figure.Figure {
	for v := range draft.Nodes {
		draft.Nodes[v].Pinned = partial.Nodes[v].Pinned
	}
	for e := range draft.Edges {
		draft.Edges[e].Drawn = partial.Edges[e].Drawn
	}
	return draft
}

// drawPlan is a variable so that tests can make it fail.
var drawPlan = realize.Draw

// realize draws a part from its plan, as near to a failed attempt as the plan allows.
func (j *job) realize(p *part, attempt *figure.Figure, mostBends int) (*figure.Figure, error) {
	m := p.model
	wishes := realize.Wishes{
		Pos: slices.Clone(m.Instance.Pos), Half: make([]geom.Point, m.Instance.Order()),
		NodeGap: j.spacing.NodeGap, RowGap: j.spacing.RowGap, Clearance: j.spacing.Clearance, MostBends: mostBends,
	}
	for v, vertex := range m.Vertex {
		wishes.Pos[vertex], wishes.Half[vertex] = attempt.Nodes[v].Pos, attempt.Nodes[v].Half
	}
	drawing, err := drawPlan(j.ctx, m.Instance, p.outcome.Plan, wishes)
	if err != nil {
		return nil, err
	}
	draft := p.figure.Clone()
	for v, vertex := range m.Vertex {
		if n := &draft.Nodes[v]; !n.Pinned {
			n.Pos = drawing.Pos[vertex]
		}
	}
	for i, edge := range m.Edge {
		if e := &draft.Edges[i]; edge >= 0 {
			path := m.Thread(slices.Concat([]geom.Point{draft.Nodes[e.Tail].Pos}, drawing.Bends[edge], []geom.Point{draft.Nodes[e.Head].Pos}), e)
			e.Route = figure.Route{Points: path[1 : len(path)-1]}
		}
	}
	return draft, nil
}
