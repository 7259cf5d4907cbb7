package complete

import (
	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/layered"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/scene"
	"github.com/upe/upe/core/internal/sketch"
)

// An effort is an allowance of work for each stage of improvement, and the size of the free part that it is for.
type effort struct {
	work       int
	nodes      int
	mostlyFree bool
}

// effortFor gives a small drawing far more work for each free thing than a large one, since every detail of it is seen.
func effortFor(f *figure.Figure) effort {
	const perThing, small, perFurtherThing = 40_000, 3_000_000, 300
	var e effort
	things := 0
	for v := range f.Nodes {
		if !f.Nodes[v].Pinned {
			e.nodes++
		}
	}
	for i := range f.Edges {
		if !f.Edges[i].Drawn {
			things++
		}
	}
	things += e.nodes
	e.work = min(perThing*things, small) + perFurtherThing*things
	e.mostlyFree = 2*e.nodes > len(f.Nodes) && e.nodes > 3
	return e
}

// A candidate is a sketch with its total score.
type candidate struct {
	*sketch.Sketch
	score scene.Score
}

func rate(k *sketch.Sketch) candidate { return candidate{k, k.Total()} }

// better returns the better of two candidates by the aim of the first. The second may be empty.
func (c candidate) better(other candidate) candidate {
	if other.Sketch != nil && c.Weigh(other.score) < c.Weigh(c.score) {
		other.Aim = c.Aim
		return other
	}
	return c
}

// refine improves a sketch by an aim, with a stage's work for each of its three stages.
func refine(k *sketch.Sketch, aim sketch.Aim, work int) candidate {
	k.Aim = aim
	k.Polish(work)
	k.Mend(work, 24, false)
	k.Mend(work/4, 5, true)
	k.Polish(work / 4)
	return rate(k)
}

// drawPinned draws a part that has pins, or returns nil and leaves the reason in the job.
func (j *job) drawPinned(p *part) *figure.Figure {
	f, e := p.figure, effortFor(p.figure)
	k := sketch.Start(j.optional, f, j.spacing, sketch.Clean, 0)
	if !k.Valid() && j.verdict(p, 5*glance(f)) == plan.No {
		return nil
	}
	best := refine(k, sketch.Clean, e.work)
	if best.score.Breaks > 0 || e.mostlyFree {
		best = best.better(j.fromLayers(f, e, sketch.Clean))
	}
	if best.score.Breaks > 0 {
		repaired := j.repair(p, best.Sketch, e)
		if repaired == nil {
			return nil
		}
		best = refine(repaired, sketch.Valid, e.work)
	}
	best.Aim = sketch.Valid
	return j.unclutter(p, best, e).Figure
}

// unclutter starts again from other guesses while the best sketch of a small figure has tight spots.
func (j *job) unclutter(p *part, best candidate, e effort) candidate {
	const restarts, mostNodes = 4, 200
	for i := 0; i < restarts && best.score.Tight > 0 && e.nodes > 0 && e.nodes <= mostNodes && j.optional.Err() == nil; i++ {
		k := sketch.Start(j.optional, p.figure, j.spacing, sketch.Clean, i+1)
		best = best.better(refine(k, sketch.Clean, e.work/2))
	}
	return best
}

func (j *job) approximatePinned(p *part) *figure.Figure {
	const mostRestarts = 6
	f, e := p.figure, effortFor(p.figure)
	best := refine(sketch.Start(j.optional, f, j.spacing, sketch.Readable, 0), sketch.Readable, e.work)
	if e.mostlyFree {
		best = best.better(j.fromLayers(f, e, sketch.Readable))
	}
	for i, spent := 0, best.Work; i < mostRestarts && spent < e.work && e.nodes > 1 && !best.score.Clean() && j.optional.Err() == nil; i++ {
		k := sketch.Start(j.optional, f, j.spacing, sketch.Readable, i+1)
		best = best.better(refine(k, sketch.Readable, e.work/4))
		spent += k.Work
	}
	return best.Figure
}

// fromLayers draws the whole graph in layers, as if nothing were pinned, and
// bends that drawing, or its mirror image, to meet the pins. It suits a figure that is mostly free.
func (j *job) fromLayers(f *figure.Figure, e effort, aim sketch.Aim) candidate {
	const mostNodes = 2000
	if len(f.Nodes) > mostNodes && !e.mostlyFree || e.nodes < 4 || j.optional.Err() != nil {
		return candidate{}
	}
	layers, _ := layered.Draw(j.optional, j.unpinned(f))
	bent := func(mirror float64) candidate {
		return rate(sketch.Resume(j.optional, f, bend(f, layers, mirror, j.spacing), j.spacing, aim))
	}
	best := bent(1).better(bent(-1))
	if best.score.Clean() && e.nodes == len(f.Nodes)-1 {
		best.AttachPorts()
		// With one pin the layers fit as they are, and they look better than their score says.
		best.score.Cost = 0
		return best
	}
	return refine(best.Sketch, aim, e.work)
}

// bend returns f with its free part taken from a drawing of the whole graph.
func bend(f, drawing *figure.Figure, mirror float64, sp scene.Spacing) *figure.Figure {
	flip := func(p geom.Point) geom.Point { return geom.Pt(mirror*p.X, p.Y) }
	from := sketch.Positions(drawing)
	for v := range from {
		from[v] = flip(from[v])
	}
	to := sketch.Fitted(f, sp, from)
	bent := f.Clone()
	for v := range bent.Nodes {
		if n := &bent.Nodes[v]; !n.Pinned {
			n.Pos = sp.Round(to[v])
		}
	}
	for i := range bent.Edges {
		e := &bent.Edges[i]
		if e.Drawn {
			continue
		}
		tail, head := from[e.Tail], from[e.Head]
		e.Route = drawing.Edges[i].Route.Map(func(p geom.Point) geom.Point {
			share := 0.5
			if tail.Y != head.Y {
				share = (p.Y - tail.Y) / (head.Y - tail.Y)
			}
			return sp.Round(flip(p).Add(to[e.Tail].Sub(tail).Lerp(to[e.Head].Sub(head), share)))
		})
	}
	return bent
}
