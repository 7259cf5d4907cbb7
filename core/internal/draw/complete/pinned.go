package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/layered"
	"github.com/upe/upe/core/internal/draw/sketch"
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

// refine improves a sketch by an aim. Defects get up to the given work, and the rest a part of it.
func refine(k *sketch.Sketch, aim sketch.Aim, work int) *sketch.Sketch {
	k.Aim = aim
	k.Polish(work / 3)
	if aim == sketch.Readable { // crossings are to be expected
		k.Mend(sketch.Misfits, work/2, 12)
		k.Mend(sketch.Faults, work/8, 4)
	} else {
		k.Mend(sketch.Defects, work, 24)
	}
	k.Mend(sketch.Looks, work/8, 4)
	k.Polish(work / 8)
	return k
}

// A pinnedJob draws a part that has pins: it starts from a few guesses, refines each, and keeps the best.
type pinnedJob struct {
	*job
	effort
	f    *figure.Figure
	part *part
	aim  sketch.Aim
	// guesses counts those made. layers is the drawing of the bare graph, once there is one, and tangled says that it has breaks.
	guesses int
	layers  *figure.Figure
	tangled bool
}

func (j *job) newPinnedJob(p *part, aim sketch.Aim) *pinnedJob {
	return &pinnedJob{job: j, effort: effortFor(p.figure), f: p.figure, part: p, aim: aim}
}

// drawPinned draws a part that has pins, or returns nil and leaves the reason in the job.
func (j *job) drawPinned(p *part) *sketch.Sketch {
	pj := j.newPinnedJob(p, sketch.Clean)
	refuted := func() bool { return j.verdict(p, 5*glance(p.figure)) == plan.No }
	// A drawn part with crossings of its own seldom lets new edges through, and is slow to sketch in.
	if p.model != nil && len(p.model.Flaws) > 0 && refuted() {
		return nil
	}
	if k := j.drawCrowded(p); k != nil {
		return k
	}
	if k := pj.hung(); k != nil || p.outcome.Verdict == plan.No {
		return k
	}
	k := pj.guess()
	if k.Exhausted() {
		if k = j.fromPlan(p, k.Figure); k != nil {
			k.Polish(pj.work)
		}
		return k
	}
	// A sketch that is valid is kept so, and is still an answer if time runs short.
	valid := k.Valid()
	if !valid && refuted() {
		return nil
	}
	if valid {
		k = pj.orLayers(refine(k, sketch.Valid, pj.work))
	} else if k = pj.orLayers(refine(k, sketch.Clean, pj.work)); !k.Valid() {
		if k = j.repair(p, k, pj.effort); k == nil {
			return nil
		}
		refine(k, sketch.Valid, pj.work)
	}
	k.Aim = sketch.Valid
	return pj.restart(k, func(k *sketch.Sketch) bool { return len(k.TightSpots()) > 0 }, 2*pj.work)
}

func (j *job) approximatePinned(p *part) *sketch.Sketch {
	pj := j.newPinnedJob(p, sketch.Readable)
	if k := pj.hung(); k != nil {
		return k
	}
	k := pj.orLayers(refine(pj.guess(), sketch.Readable, pj.work))
	return pj.restart(k, func(k *sketch.Sketch) bool { return len(k.Flaws()) > 0 }, pj.work/4-k.Work)
}

// guess returns a sketch that differs from the earlier ones.
func (j *pinnedJob) guess() *sketch.Sketch {
	j.guesses++
	return sketch.Start(j.optional, j.f, j.spacing, j.aim, j.guesses-1)
}

// restart refines further guesses at a small figure while the best sketch is flawed and some work lasts.
func (j *pinnedJob) restart(best *sketch.Sketch, flawed func(*sketch.Sketch) bool, work int) *sketch.Sketch {
	const mostGuesses, mostNodes = 5, 200
	for work > 0 && j.guesses < mostGuesses && j.nodes > 0 && j.nodes <= mostNodes && flawed(best) {
		k := refine(j.guess(), j.aim, j.work/2)
		best, work = better(best, k), work-k.Work
	}
	return best
}

// inLayers draws the whole graph as if nothing were pinned, once.
func (j *pinnedJob) inLayers() *figure.Figure {
	if j.layers == nil {
		layers, flaws := layered.Draw(j.optional, j.unpinned(j.f))
		j.layers, j.tangled = layers, flaws > 0
	}
	return j.layers
}

// hung returns the drawing in layers, moved onto the only pin, if nothing else
// holds the figure and the aim allows it. It needs no scoring, however large it is.
func (j *pinnedJob) hung() *sketch.Sketch {
	held := slices.ContainsFunc(j.f.Nodes, func(n figure.Node) bool { return n.Homed || n.Within != nil }) ||
		slices.ContainsFunc(j.f.Groups, func(g figure.Group) bool { return g.Framed }) ||
		slices.ContainsFunc(j.f.Edges, func(e figure.Edge) bool { return e.Drawn })
	if !j.mostlyFree || j.nodes != len(j.f.Nodes)-1 || held {
		return nil
	}
	if j.aim != sketch.Readable && j.verdict(j.part, glance(j.f)) == plan.No {
		return nil
	}
	if j.inLayers(); j.tangled && j.aim != sketch.Readable {
		if j.verdict(j.part, 0) != plan.Yes {
			return nil
		}
		j.layers, j.tangled = layered.Realize(j.ctx, j.unpinned(j.f), j.part.model, j.part.outcome.Plan), false
	}
	k := j.bent(1, sketch.Valid)
	if k.Trust(); j.aim == sketch.Readable {
		k.Aim = j.aim
	}
	k.AttachPorts()
	k.ClearTitles()
	return k
}

// orLayers bends the drawing in layers, or its mirror image, to meet the pins,
// and returns the better of that and a sketch. It suits a figure that is mostly free, or a small one that the sketch has failed at.
func (j *pinnedJob) orLayers(k *sketch.Sketch) *sketch.Sketch {
	const mostNodes = 500
	failed := func() bool {
		return j.aim != sketch.Readable && j.nodes > 3 && len(j.f.Nodes) <= mostNodes && !k.Valid()
	}
	if j.optional.Err() != nil || k.Exhausted() || !j.mostlyFree && !failed() {
		return k
	}
	return better(k, refine(better(j.bent(1, k.Aim), j.bent(-1, k.Aim)), k.Aim, j.work))
}

// bent returns a sketch whose free part is taken from the drawing in layers.
func (j *pinnedJob) bent(mirror float64, aim sketch.Aim) *sketch.Sketch {
	return sketch.Resume(j.optional, j.f, sketch.Fitted(j.f, j.spacing, j.inLayers(), mirror), j.spacing, aim)
}
