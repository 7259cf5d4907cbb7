package complete

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Forest reports whether f has no cycle but loops, whichever way its edges run, and no frame or row that could force a crossing.
func Forest(f *figure.Figure) bool {
	trees := instance.NewPartition(len(f.Nodes))
	for i := range f.Edges {
		e := &f.Edges[i]
		if !e.Loop() && trees.Find(e.Tail) == trees.Find(e.Head) {
			return false
		}
		trees.Join(e.Tail, e.Head)
	}
	return len(f.Groups)+len(f.SameRow)+len(f.EndRows) == 0
}

// fallingEdges returns the new edges of a forest that end a path from a pin at one that is no higher.
func fallingEdges(f *figure.Figure) (falling []int32) {
	leaving := instance.GroupBy(len(f.Nodes), len(f.Edges), func(i int32) int32 {
		if e := &f.Edges[i]; !e.Drawn && !e.Loop() {
			return e.Tail
		}
		return -1
	})
	order, _ := instance.Topological(leaving, func(i int32) int32 { return f.Edges[i].Head })
	floor := instance.Filled(len(f.Nodes), math.Inf(-1))
	for _, v := range order {
		if n := &f.Nodes[v]; n.Pinned {
			floor[v] = n.Pos.Y
		}
		for _, i := range leaving.Of(v) {
			head := f.Edges[i].Head
			if n := &f.Nodes[head]; n.Pinned && n.Pos.Y <= floor[v] && (n.Pos.Y < floor[v] || !f.Nodes[v].Pinned) {
				falling = append(falling, i)
			}
			floor[head] = max(floor[head], floor[v])
		}
	}
	return falling
}

// orSketch returns a turned forest, which may be nil, or else an ordinary sketch. Where that is cheap
// it makes both, since a sketch may find one edge to turn in place of many.
func (j *job) orSketch(p *part, turned *sketch.Sketch) *sketch.Sketch {
	const mostNodes = 200
	if turned != nil && effortFor(p.figure).nodes > mostNodes {
		return turned
	}
	k := j.approximatePinned(p)
	switch {
	case turned == nil:
		return k
	case audit.Measure(k.Figure).Crossings > audit.Measure(turned.Figure).Crossings:
		return turned
	}
	return better(turned, k)
}

// turnedForest draws a forest whose pins make a few edges fall, without a crossing: it turns
// those round and draws the result exactly. It returns nil for any other part, or if that fails.
func (j *job) turnedForest(p *part) *sketch.Sketch {
	f := p.figure
	if !Forest(f) {
		return nil
	}
	falling := fallingEdges(f)
	if len(falling) == 0 {
		return nil
	}
	turned := strict(f).Clone()
	for _, i := range falling {
		e := &turned.Edges[i]
		e.Tail, e.Head, e.TailPort, e.HeadPort, e.Wishes = e.Head, e.Tail, nil, nil, nil
		e.OutRank, e.InRank = figure.NoRank, figure.NoRank
	}
	trial, whole := *j, &part{figure: turned}
	if trial.ctx = j.optional; trial.verdict(whole, 5*glance(f)) != plan.Yes {
		return nil
	}
	k := trial.drawPinned(whole)
	if k == nil {
		return nil
	}
	draft := f.Clone()
	draft.Nodes = k.Figure.Nodes
	for i := range draft.Edges {
		e, drawn := &draft.Edges[i], &k.Figure.Edges[i]
		if e.Route, e.Label = drawn.Route, drawn.Label; drawn.Tail != e.Tail {
			e.Route.Points = slices.Clone(e.Route.Points)
			slices.Reverse(e.Route.Points)
		}
	}
	k = sketch.Resume(j.optional, f, draft, j.spacing, sketch.Readable)
	k.AttachPorts()
	return k
}
