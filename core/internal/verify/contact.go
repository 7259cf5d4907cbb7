package verify

import (
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/poll"
)

const none int32 = -1

// onBorder is how far outside a box a point still lies in it.
const onBorder = 1e-6

// An item is one piece of an edge, or the centre of a node.
type item struct {
	curve geom.Cubic
	edge  int32 // none for a node
	// home is the node itself, or an end of the edge in whose box the whole piece lies, or none.
	// Items with one home cannot be at fault with each other.
	home int32
	// hubs are the tail if the piece starts at its centre, and the head if it ends at its centre, or none.
	hubs [2]int32
	bent bool
}

var noHubs = [2]int32{none, none}

// contacts finds where something new touches something else.
type contacts struct {
	partial, f *figure.Figure
	crossings  map[[2]int32]Crossing
	faults     []Fault
	most       int // crossings
}

func (c *contacts) find(ctx context.Context) error {
	count := 0
	for i := range c.f.Edges {
		if r := &c.f.Edges[i].Route; !c.partial.Edges[i].Drawn && r.Curved {
			count += len(r.Points)/3 + 4
		} else if !c.partial.Edges[i].Drawn {
			count += len(r.Points) + 2
		}
	}
	index, err := newIndex(ctx, slices.AppendSeq(make([]item, 0, count), c.items(ctx, true)))
	if err != nil || len(index.items) == 0 {
		return err
	}
	c.crossings = map[[2]int32]Crossing{}
	compareNear := func(it *item, from int32) error {
		if err := index.near(it, from, c.compare); err != nil || len(c.crossings) <= c.most {
			return err
		}
		return ErrTangled
	}
	for k := range index.items {
		if err := compareNear(&index.items[k], int32(k+1)); err != nil {
			return err
		}
	}
	var old item // outside the loop, so that it is allocated once
	for old = range c.items(ctx, false) {
		if err := compareNear(&old, 0); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// items yields the new part or the old, and stops early if the context ends.
func (c *contacts) items(ctx context.Context, fresh bool) iter.Seq[item] {
	return func(yield func(item) bool) {
		for v := range int32(len(c.f.Nodes)) {
			p := c.f.Nodes[v].Pos
			if c.partial.Nodes[v].Pinned != fresh && !yield(item{geom.Cubic{p, p, p, p}, none, v, noHubs, false}) {
				return
			}
		}
		for i := range int32(len(c.f.Edges)) {
			e := &c.f.Edges[i]
			if c.partial.Edges[i].Drawn == fresh {
				continue
			}
			for piece := range e.Route.Pieces(c.f.Nodes[e.Tail].Pos, c.f.Nodes[e.Head].Pos) {
				if !yield(c.itemOf(i, piece)) {
					return
				}
			}
			if poll.Err(ctx, i) != nil {
				return
			}
		}
	}
}

func (c *contacts) itemOf(edge int32, piece geom.Cubic) item {
	it := item{curve: piece, edge: edge, home: none, hubs: noHubs, bent: piece[1] != piece[0] || piece[2] != piece[3]}
	bounds := hull(&piece)
	for k, v := range [2]int32{c.f.Edges[edge].Tail, c.f.Edges[edge].Head} {
		n := &c.f.Nodes[v]
		if box := n.Box(); box.Holds(bounds.Min) && box.Holds(bounds.Max) {
			it.home = v
		}
		if piece[3*k] == n.Pos {
			it.hubs[k] = v
		}
	}
	return it
}

// compare records how two items touch, if they do.
func (c *contacts) compare(a, b *item) {
	if a.edge != none && b.edge == none {
		a, b = b, a
	}
	switch {
	case a.edge != none:
		c.compareEdges(a, b)
	case b.edge == none:
		if a.curve[0] == b.curve[0] {
			c.faults = append(c.faults, Fault{Kind: NodeOnNode, Nodes: []int32{max(a.home, b.home), min(a.home, b.home)}})
		}
	default:
		if e := &c.f.Edges[b.edge]; e.Tail != a.home && e.Head != a.home && onPiece(a.curve[0], b.curve) {
			c.faults = append(c.faults, Fault{Kind: NodeOnEdge, Nodes: []int32{a.home}, Edges: []int32{b.edge}})
		}
	}
}

func (c *contacts) compareEdges(a, b *item) {
	if a.edge == b.edge {
		return
	}
	if a.edge > b.edge {
		a, b = b, a
	}
	pair := [2]int32{a.edge, b.edge}
	if known, found := c.crossings[pair]; found && !known.Grazing {
		return
	}
	shared := c.sharedBoxes(&c.f.Edges[a.edge], &c.f.Edges[b.edge])
	if !a.bent && !b.bent {
		if at, meet := shared.segments(a.curve[0], a.curve[3], b.curve[0], b.curve[3]); meet {
			c.crossings[pair] = Crossing{Edges: pair, At: at}
		}
		return
	}
	if separate(&a.curve, &b.curve) {
		return
	}
	if at, meet := shared.polylines(a.curve, b.curve); meet {
		c.crossings[pair] = Crossing{Edges: pair, At: at}
	} else if at, meet := shared.curves(a.curve, b.curve, maxDepth); meet {
		c.crossings[pair] = Crossing{Edges: pair, At: at, Grazing: true}
	}
}

func (c *contacts) sharedBoxes(e, g *figure.Edge) exemption {
	shared := exemption{geom.Nowhere, geom.Nowhere}
	for k, v := range [2]int32{e.Tail, e.Head} {
		if v == g.Tail || v == g.Head {
			shared[k] = c.f.Nodes[v].Box().Grow(onBorder)
		}
	}
	return shared
}

func (c *contacts) report() Report {
	slices.SortFunc(c.faults, compareFaults)
	return Report{
		Faults:    slices.CompactFunc(c.faults, func(a, b Fault) bool { return compareFaults(a, b) == 0 }),
		Crossings: slices.SortedFunc(maps.Values(c.crossings), func(a, b Crossing) int { return slices.Compare(a.Edges[:], b.Edges[:]) }),
	}
}
