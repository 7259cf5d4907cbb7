// Package sketch draws the free part of a figure the way a person would: it
// puts each node in the best place that it can find near its neighbours, runs
// its edges around what is there, and takes up again what came out badly.
//
// It proves nothing when it fails, but a sketch without breaks is an extension,
// and it is the one that looks best. All effort is counted, never timed.
package sketch

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch/corridor"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// An Aim sets the price of a break, of a tight spot and of a wrong, in multiples of the drawing's unit.
type Aim struct{ brk, tight, wrong float64 }

var (
	// Clean seeks a picture with none of them, and may trade one for another on the way.
	Clean = Aim{brk: 60, tight: 45, wrong: 6}
	// Valid never accepts a break to be rid of anything else.
	Valid = Aim{brk: 1e7, tight: 45, wrong: 6}
	// Readable would rather cross a few edges than one box, or than show something false.
	Readable = Aim{brk: 14, tight: 300, wrong: 200}
)

// A target is mostly a hint, and sometimes an order. A new sibling leaves room for those to come.
const weakPull, siblingPull, strongPull = 0.05, 1.2, 3

// A Sketch is a scene and the means to improve it.
type Sketch struct {
	*scoring.Scene
	Aim Aim

	ctx    context.Context
	random *rand.Rand
	// targets are where free nodes are expected before they are placed.
	targets []geom.Point
	// pulls is what it costs each node to stray from its target, for each length.
	pulls  []float64
	wishes wishes
	doubts doubts
	// patience is the work after which the search for one node's place settles for the best so far.
	patience int
	mostWork int

	// nodeBoard serves all the edges of a node being placed, and edgeBoard one edge.
	nodeBoard, edgeBoard corridor.Board
	nodeFields           []corridor.Field
	edgeField            corridor.Field
	nodeWalls, edgeWalls []corridor.Obstacle
	chords               []scoring.Chord
	nodes                []int32
	spots                []spot
	queue                []queued
	blocks               []stretch
}

// Start sketches the free part of f, which it leaves unchanged. Loops are left
// out. Each attempt after number 0 makes other choices by chance. Once ctx is
// done the sketch is finished in haste.
func Start(ctx context.Context, f *figure.Figure, sp scoring.Spacing, aim Aim, attempt int) *Sketch {
	k, nodes, edges := prepare(ctx, f, sp, aim)
	if attempt > 0 {
		k.random = rand.New(rand.NewPCG(1, uint64(attempt)))
		k.random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
		for _, v := range nodes {
			k.targets[v].X += k.random.NormFloat64() * sp.Unit
		}
	}
	k.insert(nodes, edges, attempt > 0)
	return k
}

// prepare returns a sketch of the drawn part of f, the free nodes, and the free edges between pins, shortest first.
func prepare(ctx context.Context, f *figure.Figure, sp scoring.Spacing, aim Aim) (k *Sketch, nodes, edges []int32) {
	incidence := f.Incidence()
	w := newWishes(f, incidence)
	hints, work := targets(f, sp, incidence, &w), f.Clone()
	for v := range work.Nodes {
		if n := &work.Nodes[v]; !n.Pinned {
			n.Pos, nodes = hints[v], append(nodes, int32(v))
		}
	}
	for i := range work.Edges {
		if e := &work.Edges[i]; !e.Drawn && !e.Loop() && work.Nodes[e.Tail].Pinned && work.Nodes[e.Head].Pinned {
			edges = append(edges, int32(i))
		}
	}
	k = newSketch(ctx, scoring.New(work, sp), w, aim, hints)
	for _, v := range nodes {
		if w.kin[v].siblings != noSiblings {
			k.pulls[v] = siblingPull
		}
	}
	k.sortByLength(edges)
	return k, nodes, edges
}

// Resume takes up a complete drawing of the partial figure f, and edits it in place.
func Resume(ctx context.Context, f, complete *figure.Figure, sp scoring.Spacing, aim Aim) *Sketch {
	s := scoring.Whole(complete, sp)
	k := newSketch(ctx, s, newWishes(f, s.Incidence), aim, Positions(complete))
	nodes, edges := k.freeParts()
	for _, v := range nodes {
		k.doubts.nodes[v] = true
	}
	for _, e := range edges {
		k.doubts.edges[e] = true
	}
	return k
}

func newSketch(ctx context.Context, s *scoring.Scene, w wishes, aim Aim, targets []geom.Point) *Sketch {
	f := s.Figure
	k := &Sketch{Scene: s, Aim: aim, ctx: ctx, random: rand.New(rand.NewPCG(1, 0)), targets: targets, wishes: w}
	k.pulls, k.doubts = slices.Repeat([]float64{weakPull}, len(f.Nodes)), doubts{make([]bool, len(f.Nodes)), make([]bool, len(f.Edges))}
	for v := range int32(len(f.Nodes)) {
		if s.Placed(v) {
			w.heights[f.Nodes[v].Pos.Y]++
		}
	}
	const allPlacements, leastForOne = 3_000_000, 20_000
	const leastWork, workForOne = 40_000_000, 500
	nodes, _ := k.freeParts()
	k.patience = max(allPlacements/(len(nodes)+1), leastForOne)
	k.mostWork = leastWork + workForOne*(len(f.Nodes)+len(f.Edges))
	return k
}

// Positions returns the position of each node.
func Positions(f *figure.Figure) []geom.Point {
	positions := make([]geom.Point, len(f.Nodes))
	for v := range f.Nodes {
		positions[v] = f.Nodes[v].Pos
	}
	return positions
}

// Renew gives the sketch another context and a fresh allowance of work.
func (k *Sketch) Renew(ctx context.Context) { k.ctx, k.Work = ctx, 0 }

// Trust takes it that nothing present is flawed, so that none of it is looked at again.
func (k *Sketch) Trust() {
	clear(k.doubts.nodes)
	clear(k.doubts.edges)
}

// Weigh puts a score on one scale, by the sketch's aim.
func (k *Sketch) Weigh(s scoring.Score) float64 {
	return s.Cost + k.Unit*(k.Aim.brk*(float64(s.Breaks)+0.9*float64(s.Grazes))+k.Aim.tight*float64(s.Tight)+k.Aim.wrong*float64(s.Wrongs))
}

// Exhausted reports that the figure is of a kind, such as a fan of thousands of edges, in which every score costs too much to go on.
func (k *Sketch) Exhausted() bool { return k.Work > k.mostWork }

func (k *Sketch) hurried() bool { return k.Exhausted() || k.ctx.Err() != nil }

func (k *Sketch) node(v int32) *figure.Node { return &k.Figure.Nodes[v] }

func (k *Sketch) edge(e int32) *figure.Edge { return &k.Figure.Edges[e] }

func (k *Sketch) put(v int32, p geom.Point) {
	k.Place(v, p)
	k.wishes.heights[p.Y]++
}

func (k *Sketch) lift(v int32) {
	k.Lift(v)
	k.wishes.heights[k.node(v).Pos.Y]--
}

// Total scores the whole free part, unless the sketch is in haste.
func (k *Sketch) Total() scoring.Score {
	if k.hurried() {
		return unscored
	}
	nodes, edges := k.freeParts()
	removed := k.remove(nodes, edges)
	k.restore(removed)
	return removed.score
}

func (k *Sketch) freeParts() (nodes, edges []int32) {
	for v := range int32(len(k.Figure.Nodes)) {
		if !k.node(v).Pinned {
			nodes = append(nodes, v)
		}
	}
	for e := range int32(len(k.Figure.Edges)) {
		if !k.edge(e).Drawn && k.Line(e) != nil {
			edges = append(edges, e)
		}
	}
	return nodes, edges
}

// A removal is a part of the picture that was taken out, with its share of the score.
type removal struct {
	nodes     []int32
	positions []geom.Point
	lines     []*scoring.Line
	score     scoring.Score
}

// remove takes out the nodes, every edge at them, and the further edges.
func (k *Sketch) remove(nodes, edges []int32) removal {
	r := removal{nodes: nodes}
	erase := func(edges []int32) {
		for _, e := range edges {
			if k.Line(e) != nil {
				line := k.Erase(e)
				r.lines, r.score = append(r.lines, line), r.score.Plus(k.scoreLine(line))
			}
		}
	}
	erase(edges)
	for _, v := range nodes {
		erase(k.Incidence.At(v))
	}
	for _, v := range nodes {
		k.lift(v)
		p := k.node(v).Pos
		r.positions, r.score = append(r.positions, p), r.score.Plus(k.standing(v, p, k.bandOf(v)))
	}
	return r
}

// restore puts a removal back, in place of whatever has been drawn for it since.
func (k *Sketch) restore(r removal) {
	for _, line := range r.lines {
		if k.Line(line.Edge) != nil {
			k.Erase(line.Edge)
		}
	}
	for i, v := range r.nodes {
		if k.Placed(v) {
			k.lift(v)
		}
		k.put(v, r.positions[i])
	}
	for _, line := range r.lines {
		k.Draw(line)
	}
}
