package evolve

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/settle"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// closing is the pull on edges with which holes close.
const closing = 2

// mayFit reports whether the edit is small enough that it may fit with nothing moved, and leaves no frame half empty.
func (e *evolution) mayFit() bool {
	free := 0
	content := slices.Repeat([]geom.Rect{geom.Nowhere}, len(e.f.Groups))
	for v := range e.f.Nodes {
		n := &e.f.Nodes[v]
		if !n.Pinned {
			free++
		}
		for g := n.Group; g != figure.NoGroup && n.Pinned && e.edit.Removed; g = e.f.Groups[g].Parent {
			content[g] = content[g].Union(n.Box())
		}
	}
	for g, group := range e.f.Groups {
		if group.Framed && !content[g].Empty() {
			group.Framed = false
			if spare := group.Frame.Half().Sub(e.f.FrameFor(&group, content[g]).Half()); 2*max(spare.X, spare.Y) > e.Unit {
				return false
			}
		}
	}
	undrawn := 0
	for i := range e.f.Edges {
		if !e.f.Edges[i].Drawn {
			undrawn++
		}
	}
	return free <= 3+len(e.f.Nodes)/20 && undrawn <= 8+len(e.f.Edges)/50
}

// sketched draws what is new in f around what is old, and reroutes the old edges that a node has grown up to.
func (e *evolution) sketched(f *figure.Figure) *draft {
	if clashes := e.crowding(f); len(clashes) > 0 {
		f = f.Clone()
		for _, c := range clashes {
			if c.Edge != audit.None {
				f.Undraw(c.Edge)
			}
		}
	}
	return draftOf(sketch.Quick(e.ctx, f, e.Spacing))
}

func draftOf(k *sketch.Sketch) *draft {
	f := k.Figure.Clone()
	f.Groups = finish.FittedGroups(k.Scene)
	return &draft{Figure: f}
}

// settled opens room in a draft, closes holes as the pull asks, and lets what is new make use of that.
func (e *evolution) settled(d *draft, pull float64) *draft {
	const polishWork = 200_000
	if d == nil {
		return nil
	}
	// Settling turns no edge round, and is at its slowest on a picture that runs the wrong way.
	if !e.edit.Authored && !slices.ContainsFunc(d.Nodes, func(n figure.Node) bool { return n.Fixed }) && e.turned(d.Figure) {
		return nil
	}
	f := settle.Apply(e.ctx, d.Figure, settle.Options{Spacing: e.Spacing, Grown: e.edit.Grown, Pull: pull})
	if f == nil {
		return nil
	}
	k := sketch.Resume(e.ctx, f, f, e.Spacing, sketch.Readable)
	k.Mend(sketch.Misfits, polishWork, 4)
	k.Polish(polishWork)
	return draftOf(k)
}

// released places anew the few old nodes that a draft shows to be in the wrong row or frame, or
// to hold a new edge back or draw it out. It returns nil if there are none.
func (e *evolution) released(d *draft) *draft {
	f, incidence, count := e.f.Clone(), e.f.Incidence(), 0
	free := func(v int32) bool { return v != audit.None && !f.Nodes[v].Pinned }
	release := func(candidates ...int32) {
		if slices.ContainsFunc(candidates, func(v int32) bool { return free(v) && e.f.Nodes[v].Pinned }) {
			return
		}
		candidates = slices.DeleteFunc(candidates, func(v int32) bool { return v == audit.None || free(v) || f.Nodes[v].Fixed || f.Nodes[v].StandIn })
		if len(candidates) == 0 {
			return
		}
		v := slices.MinFunc(candidates, func(u, v int32) int { return len(incidence.At(u)) - len(incidence.At(v)) })
		f.Nodes[v].Pinned, f.Nodes[v].Outside = false, f.Nodes[v].Outside.Unplaced()
		count++
	}
	for _, b := range e.flaws(d.Figure, nil) {
		release(b.Node)
	}
	lengths := []float64{e.Unit}
	for _, edge := range f.Edges {
		lengths = append(lengths, d.Nodes[edge.Tail].Pos.Dist(d.Nodes[edge.Head].Pos))
	}
	slices.Sort(lengths)
	usual := lengths[len(lengths)/2]
	for i := range f.Edges {
		edge := &e.f.Edges[i]
		tail, head := d.Nodes[edge.Tail].Pos, d.Nodes[edge.Head].Pos
		if !edge.Drawn && !edge.Loop() && (head.Y <= tail.Y && !edge.Exempt || tail.Dist(head) > 4*usual) {
			release(edge.Tail, edge.Head)
		}
	}
	if count == 0 {
		return nil
	}
	for i := range f.Edges {
		if edge := &f.Edges[i]; free(edge.Tail) || free(edge.Head) {
			f.Undraw(int32(i))
		}
	}
	return e.sketched(f)
}

// inNewRows redraws the figure in rows. The ends of edges at groups are no places to keep.
func (e *evolution) inNewRows(stiffness layered.Stiffness) *draft {
	f := e.f.Clone()
	for i := range int32(len(f.Edges)) {
		if f.Nodes[f.Edges[i].Tail].StandIn || f.Nodes[f.Edges[i].Head].StandIn {
			f.Undraw(i)
		}
	}
	return e.redrawn(layered.Redraw(e.ctx, f, stiffness))
}

// redrawn makes a draft of a drawing in rows, in which only the nodes that have stayed count as pinned.
func (e *evolution) redrawn(f *figure.Figure) *draft {
	if f == nil {
		return nil
	}
	for v := range f.Nodes {
		n, was := &f.Nodes[v], &e.f.Nodes[v]
		n.Pinned, n.Outside = was.Pinned && was.Pos == n.Pos && n.Outside == nil && !n.StandIn, n.Outside.Unplaced()
		n.Homed = !n.Pinned // or a drawing in which all have moved would count as fresh
	}
	for i := range f.Edges {
		edge := &f.Edges[i]
		if edge.Drawn, edge.TailLabel, edge.HeadLabel = false, edge.TailLabel.Unplaced(), edge.HeadLabel.Unplaced(); edge.Loop() {
			f.Undraw(int32(i))
		}
	}
	return &draft{Figure: f, redrawn: true}
}

// restoreRoutes gives each edge between nodes that have stayed its old route again, unless the new one is clearly better.
func (e *evolution) restoreRoutes(f *figure.Figure) {
	const sameLabel, slack = 3, 0.4
	scene := scoring.Whole(f.Clone(), e.Spacing)
	for i := range int32(len(f.Edges)) {
		was, edge := &e.f.Edges[i], &f.Edges[i]
		if !was.Drawn || !f.Nodes[edge.Tail].Pinned || !f.Nodes[edge.Head].Pinned || edge.Loop() || e.ctx.Err() != nil ||
			edge.Label != nil && (!was.Label.Placed || was.Label.Pos.Dist(edge.Label.Pos) > sameLabel) {
			continue
		}
		line, old := scene.Erase(i), scene.Trace(i, was.Route)
		now, before := scene.Contacts(line), scene.Contacts(old)
		if before.NoWorseThan(now) && before.Cost+geom.Length(old.Path) <= now.Cost+geom.Length(line.Path)+slack*e.Unit {
			line, *edge = old, *was
		}
		scene.Draw(line)
	}
}

// aligned returns a fresh drawing, or its mirror image, laid over the old one.
func (e *evolution) aligned(fresh *figure.Figure) *figure.Figure {
	var best *figure.Figure
	least := math.Inf(1)
	for _, mirror := range []float64{1, -1} {
		f := fresh.Clone()
		f.Move(func(p geom.Point) geom.Point { return geom.Pt(mirror*p.X, p.Y) })
		f.Move(figure.Shifter(e.Round(e.shift(f).Scale(-1))))
		if moved := e.movement(f); moved < least {
			best, least = f, moved
		}
		if slices.ContainsFunc(f.Edges, func(e figure.Edge) bool { return e.Ported() || e.Ranked() }) || len(f.Rows()) > 0 || f.Top.Y == 0 && len(f.Groups) > 0 ||
			slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.OrderedIn || n.OrderedOut }) {
			break // left and right have a meaning
		}
	}
	return best
}
