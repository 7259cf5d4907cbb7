package complete

import (
	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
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

// strict returns f with the two rules above all its wishes.
func strict(f *figure.Figure) *figure.Figure {
	if !f.Lenient {
		return f
	}
	f = f.Clone()
	f.Lenient = false
	for e := range f.Edges {
		f.Edges[e].Exempt = false
	}
	return f
}

// better returns the better of two sketches by the aim of the first. The second may be nil.
func better(k, other *sketch.Sketch) *sketch.Sketch {
	if other != nil && k.Weigh(other.Total()) < k.Weigh(k.Total()) {
		other.Aim = k.Aim
		return other
	}
	return k
}

// refine improves a sketch by an aim, with a stage's work for each of its stages.
func refine(k *sketch.Sketch, aim sketch.Aim, work int) *sketch.Sketch {
	k.Aim = aim
	k.Polish(work)
	k.Mend(sketch.Faults, work, 24)
	k.Mend(sketch.Looks, work/2, 8)
	k.Polish(work / 4)
	return k
}

// drawPinned draws a part that has pins, or returns nil and leaves the reason in the job.
func (j *job) drawPinned(p *part) *sketch.Sketch {
	f, e := p.figure, effortFor(p.figure)
	refuted := func() bool { return j.verdict(p, 5*glance(f)) == plan.No }
	// A drawn part with crossings of its own seldom lets new edges through, and is slow to sketch in.
	if p.model != nil && len(p.model.Flaws) > 0 && refuted() {
		return nil
	}
	k := sketch.Start(j.optional, f, j.spacing, sketch.Clean, 0)
	if k.Exhausted() {
		if k = j.fromPlan(p, k.Figure); k != nil {
			k.Polish(e.work)
		}
		return k
	}
	k.Mend(sketch.Faults, e.work/16, 2)
	// A sketch that is valid is kept so, and is still an answer if time runs short.
	valid, aim := k.Valid(), sketch.Valid
	if !valid {
		if aim = sketch.Clean; refuted() {
			return nil
		}
	}
	if refine(k, aim, e.work); e.mostlyFree || !valid && !k.Valid() {
		k = j.orLayers(k, f, e)
	}
	if !valid && !k.Valid() {
		if k = j.repair(p, k, e); k == nil {
			return nil
		}
		refine(k, sketch.Valid, e.work)
	}
	k.Aim = sketch.Valid
	return j.unclutter(p, k, e)
}

// unclutter starts again from other guesses while the best sketch of a small figure has tight spots.
func (j *job) unclutter(p *part, best *sketch.Sketch, e effort) *sketch.Sketch {
	const restarts, mostNodes = 4, 200
	for i := 0; i < restarts && e.nodes > 0 && e.nodes <= mostNodes && len(best.TightSpots()) > 0; i++ {
		k := sketch.Start(j.optional, p.figure, j.spacing, sketch.Clean, i+1)
		best = better(best, refine(k, sketch.Clean, e.work/2))
	}
	return best
}

func (j *job) approximatePinned(p *part) *sketch.Sketch {
	const mostRestarts = 6
	f, e := p.figure, effortFor(p.figure)
	best := refine(sketch.Start(j.optional, f, j.spacing, sketch.Readable, 0), sketch.Readable, e.work)
	if e.mostlyFree && !best.Exhausted() {
		best = j.orLayers(best, f, e)
	}
	for i, spent := 0, best.Work; i < mostRestarts && spent < e.work && e.nodes > 1 && len(best.Flaws()) > 0; i++ {
		k := sketch.Start(j.optional, f, j.spacing, sketch.Readable, i+1)
		best = better(best, refine(k, sketch.Readable, e.work/4))
		spent += k.Work
	}
	// Crossings may have used up all the work so far, and a box that is hit matters more.
	best.Mend(sketch.Misfits, 2*e.work, 8)
	return best
}

// orLayers draws the whole graph in layers, as if nothing were pinned, and bends
// that drawing, or its mirror image, to meet the pins, which suits a figure that
// is mostly free. It returns the better of that and a sketch.
func (j *job) orLayers(k *sketch.Sketch, f *figure.Figure, e effort) *sketch.Sketch {
	const mostNodes = 500
	if len(f.Nodes) > mostNodes && !e.mostlyFree || e.nodes < 4 || j.optional.Err() != nil {
		return k
	}
	layers, _ := layered.Draw(j.optional, j.unpinned(f))
	bent := func(mirror float64) *sketch.Sketch {
		return sketch.Resume(j.optional, f, bend(f, layers, mirror, j.spacing), j.spacing, k.Aim)
	}
	// With one pin the layers fit as they are, and they look better than their score says.
	if e.nodes == len(f.Nodes)-1 {
		if whole := bent(1); len(whole.Flaws()) == 0 && whole.Valid() {
			whole.AttachPorts()
			return whole
		}
	}
	return better(k, refine(better(bent(1), bent(-1)), k.Aim, e.work))
}

// bend returns f with its free part taken from a drawing of the whole graph.
func bend(f, drawing *figure.Figure, mirror float64, sp scoring.Spacing) *figure.Figure {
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
