// Package square redraws the new edges of a complete draft in upright and level pieces, and
// lines its new nodes up with the columns, rows and grid that are there.
//
// Each edge takes the cheapest way through a sparse lattice of lines, with a price on each turn,
// and the pieces that share a channel are then parted and centred. No two pieces ever share a line, so
// the picture is valid after every step. An edge that finds no way keeps its polyline. All effort is counted.
package square

import (
	"context"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

// Prices, in multiples of [scoring.Spacing.Unit]. A length costs itself.
const (
	turnPrice     = 0.6
	crossingPrice = 6.0
	backwardPrice = 40.0
	excusedPrice  = 0.5  // an edge that need not rise, and does not
	labelPrice    = 3.0  // a covered label
	wrongPrice    = 60.0 // a missed port, a stranger in a frame
	slantPrice    = 200.0
	tightPrice    = 300.0
	breakPrice    = 1e6 // what would change the verdict
)

// mostAtANode is how many edges can be squared at one node. Their work grows with the square of that, and their ends merge.
const mostAtANode = 500

// A router holds a scene while its edges are squared.
type router struct {
	*scoring.Scene
	ctx context.Context
	// edges are the new ones, and wires their right-angled forms: nil for an edge that has none.
	edges []int32
	wires []*wire
	// spared marks the edges that keep their polylines.
	spared    []bool
	loops     map[int32][]int32 // the new ones at each node
	backdrops []int32
	habits    habits
	// crowds counts the wires that end at each side of each node.
	crowds [][headings]int32

	// planar and rising say what the draft is, and the result must therefore be.
	planar, rising bool
	// loose is true while pieces have yet to be parted, so that it matters little how near they are.
	loose    bool
	mostWork int

	surroundings surroundings
	lattice      lattice
	search       search
}

// A Promise is what a draft was, and its right-angled form must therefore be: free of crossings, and of edges that run backward.
type Promise struct{ Planar, Rising bool }

// Apply squares the figure of a scene that holds every node and every edge but the new loops, which
// it adds where it can. It leaves the spared edges and their ends alone. A draft without crossings gets
// none, and one in which every edge rises gets no piece that runs backward. Once ctx is done, it stops.
func Apply(ctx context.Context, s *scoring.Scene, spared []int32) Promise {
	const leastWork, workForAnEdge = 60_000_000, 12_000
	const mostForLooks, looksForAnEdge, looksForAFurtherEdge = 1_500_000, 400_000, 1500
	r := newRouter(ctx, s, spared)
	r.mostWork = s.Work + leastWork + workForAnEdge*len(r.edges)
	r.followDraft()
	r.loose = false
	r.nudge()
	r.mostWork = s.Work + min(looksForAnEdge*(len(r.edges)+1), mostForLooks) + looksForAFurtherEdge*len(r.edges)
	r.improve()
	return Promise{r.planar, r.rising}
}

func newRouter(ctx context.Context, s *scoring.Scene, spared []int32) *router {
	f := s.Figure
	r := &router{
		Scene: s, ctx: ctx, wires: make([]*wire, len(f.Edges)), spared: make([]bool, len(f.Edges)),
		loops: map[int32][]int32{}, habits: habitsOf(f), crowds: make([][headings]int32, len(f.Nodes)), loose: true,
	}
	r.surroundings.seen = make([]uint32, len(f.Edges))
	for _, e := range spared {
		r.spared[e] = true
	}
	for e := range int32(len(f.Edges)) {
		edge := &f.Edges[e]
		r.spared[e] = r.spared[e] || max(len(s.Incidence.At(edge.Tail)), len(s.Incidence.At(edge.Head))) > mostAtANode
		if !edge.Drawn && !r.spared[e] {
			if r.edges = append(r.edges, e); edge.Loop() {
				r.loops[edge.Tail] = append(r.loops[edge.Tail], e)
			}
		}
	}
	for v := range int32(len(f.Nodes)) {
		if f.Nodes[v].Backdrop {
			r.backdrops = append(r.backdrops, v)
		}
	}
	return r
}

func (r *router) weary() bool { return r.Work > r.mostWork || r.ctx.Err() != nil }

func (r *router) node(v int32) *figure.Node { return &r.Figure.Nodes[v] }

func (r *router) edge(e int32) *figure.Edge { return &r.Figure.Edges[e] }

// endOf returns the tail (side 0) or the head (side 1) of edge e.
func (r *router) endOf(e int32, side int) int32 {
	return [2]int32{r.edge(e).Tail, r.edge(e).Head}[side]
}

// pitch is the room wished for between two parallel pieces.
func (r *router) pitch() float64 { return r.Clearance }

// speck is the least distance at which two things count as apart.
func (r *router) speck() float64 { return r.Unit * 1e-6 }

// contactPrice is what it costs to meet an edge.
func (r *router) contactPrice() float64 {
	if r.planar {
		return breakPrice * r.Unit
	}
	return crossingPrice * r.Unit
}

// turningPrice is what it costs if edge e does not run forward.
func (r *router) turningPrice(e int32) float64 {
	switch edge := r.edge(e); {
	case edge.Loop():
		return 0
	case r.rising:
		return breakPrice * r.Unit
	case r.Figure.MayTurn(edge):
		return excusedPrice * r.Unit
	}
	return backwardPrice * r.Unit
}
