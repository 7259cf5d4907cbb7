package core

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/match"
)

// Adopt returns d with the geometry of an earlier drawing in place of its own,
// ready for [Extend] to draw what has been added since.
//
// Nodes and groups are matched by id, and the rest by a label that is unique on
// both sides; where the edges show that the nodes have been renumbered, labels
// go first. Edges are matched by their ends: parallel ones by label and
// look, and then in order. Positions, sizes, routes, the places of labels and frames carry
// over, and so does the direction unless d states one. What the earlier drawing
// lacks is left undrawn.
//
// A node whose label, shape or font has changed keeps its centre but takes the
// size that it now needs, and its edges are cut again at the new outline. A group
// that an old node has joined or left, or whose title no longer fits, is framed anew.
//
// The options are those that Extend will get. Where nodes overlap,
// [Options.MakeRoom] stretches the drawing for as long as ctx lasts. The messages
// warn of grown nodes that lack room, and of a layout that does not suit d.
func (d *Drawing) Adopt(ctx context.Context, earlier *Drawing, o Options) (*Drawing, []Message) {
	a := adopt(d, earlier)
	if len(d.Nodes) > 0 && !slices.ContainsFunc(a.Nodes, func(n Node) bool { return n.Placement != Unplaced }) {
		return a.Drawing, []Message{{Severity: SeverityWarning, Text: "the earlier layout places none of this graph's nodes"}}
	}
	messages := slices.Concat(a.explainTurn(o), a.settle(ctx, o))
	if a.renumbered {
		messages = append(messages, Message{Severity: SeverityNote, Text: "the ids have shifted since the earlier layout, so nodes are matched by label first"})
	}
	for v := range a.Nodes {
		if a.grown[v] {
			a.enclose(&a.Nodes[v])
		}
	}
	return a.Drawing, messages
}

// adopt gives d the geometry of an earlier drawing, and neither makes room for what has grown nor warns of it.
func adopt(d, earlier *Drawing) *adoption {
	pairs := match.Versions(d.version(), earlier.version())
	a := &adoption{
		Drawing: d.Clone(), earlier: earlier, grown: make([]bool, len(d.Nodes)),
		oldNode: pairs.Nodes, oldEdge: pairs.Edges, oldGroup: pairs.Groups, renumbered: pairs.Renumbered,
	}
	a.Direction = cmp.Or(d.Direction, earlier.Direction)
	a.Label = adoptLabel(d.Label, earlier.Label)
	for v := range a.Nodes {
		a.adoptNode(v)
	}
	a.scaleNewNodes(d)
	a.fitInsides(d)
	a.adoptFrames()
	for i, old := range a.oldEdge {
		a.adoptEdge(i, old)
	}
	return a
}

// explainTurn tells whoever has changed the direction why the picture has not turned.
func (a *adoption) explainTurn(o Options) []Message {
	now, before := a.Direction, a.earlier.resolve(Auto)
	t := turnFor(now)
	against := func(e Edge) bool {
		pinned := func(v int) bool { return v != NoNode && a.Nodes[v].Placement == Pinned }
		return e.Tail != e.Head && pinned(e.Tail) && pinned(e.Head) && t.in(a.Nodes[e.Head].Pos).Y <= t.in(a.Nodes[e.Tail].Pos).Y
	}
	if now == Auto || now == before || o.Direction != Auto || len(o.Free) > 0 || !slices.ContainsFunc(a.Edges, against) {
		return nil
	}
	return []Message{{Severity: SeverityNote, Text: fmt.Sprintf(
		"the earlier layout runs %s, but this graph runs %s; --free '*' lays it out afresh", before, now)}}
}

// An adoption is a drawing on its way to an earlier one's geometry.
type adoption struct {
	*Drawing
	earlier                    *Drawing
	oldNode, oldEdge, oldGroup []int // indices in earlier, or unmatched
	grown                      []bool
	renumbered                 bool
}

func (a *adoption) adoptNode(v int) {
	n := &a.Nodes[v]
	if a.oldNode[v] == unmatched || a.earlier.Nodes[a.oldNode[v]].Placement == Unplaced {
		n.Pos, n.Placement, n.Outside = Point{}, Unplaced, adoptLabel(n.Outside, nil)
		return
	}
	old := &a.earlier.Nodes[a.oldNode[v]]
	n.Pos, n.Outside = old.Pos, adoptLabel(n.Outside, old.Outside)
	if n.Placement != Loose {
		n.Placement = old.Placement
	}
	atLeastOld := func(s Size) Size { return Size{atLeast(old.Size.W, s.W), atLeast(old.Size.H, s.H)} }
	switch {
	case old.Size != (Size{}) && a.sameContent(n, old):
		n.Size = atLeastOld(n.MinSize)
	case n.Label == old.Label || a.Routing == Polylines || a.Routing != a.earlier.Routing:
		n.Size = atLeastOld(n.Size) // only a size that the old label had decided may shrink
	}
	a.grown[v] = atLeastOld(n.Size) != old.Size
}

// scaleNewNodes enlarges the new nodes that d had laid out itself, if the earlier drawing shows
// that labels come out larger than d stored them, as they do on a machine with wider fonts.
func (a *adoption) scaleNewNodes(d *Drawing) {
	const noticeable, widestFace = 1.02, 1.5
	var widths, heights []float64
	for v, old := range a.oldNode {
		if n := &d.Nodes[v]; old != unmatched && n.Size.W > 0 && n.Size.H > 0 && a.sameContent(n, &a.earlier.Nodes[old]) {
			size := a.earlier.Nodes[old].Size
			widths, heights = append(widths, size.W/n.Size.W), append(heights, size.H/n.Size.H)
		}
	}
	factor := func(ratios []float64) float64 {
		ratios = slices.DeleteFunc(ratios, func(ratio float64) bool { return ratio > widestFace })
		slices.Sort(ratios)
		// Small labels fit the least size in any font, so a quarter of the nodes is evidence enough.
		if len(ratios) < 3 || ratios[len(ratios)*3/4] < noticeable {
			return 1
		}
		return ratios[len(ratios)-1] * noticeable
	}
	wider, taller := factor(widths), factor(heights)
	for v := range a.Nodes {
		if n := &a.Nodes[v]; a.oldNode[v] == unmatched && wider*taller > 1 && d.Nodes[v].Placement != Unplaced {
			n.Size = Size{geom.Round(n.Size.W * wider), geom.Round(n.Size.H * taller)}
		}
	}
}

// fitInsides stretches the fields and ports of each node, which d laid out for the size that it had there.
func (a *adoption) fitInsides(d *Drawing) {
	fitted := func(r Rect, v int) Rect {
		from, to := d.Nodes[v].Size, a.Nodes[v].Size
		if from.W <= 0 || from.H <= 0 {
			return r
		}
		fit := func(p Point) Point { return Point{p.X * to.W / from.W, p.Y * to.H / from.H} }
		return Rect{fit(r.Min), fit(r.Max)}
	}
	resized := func(v int) bool { return v != NoNode && a.Nodes[v].Size != d.Nodes[v].Size }
	for v := range a.Nodes {
		if n := &a.Nodes[v]; resized(v) && n.Cells != nil {
			n.Cells = mapAll(n.Cells, func(c Cell) Cell { c.Box = fitted(c.Box, v); return c })
		}
	}
	for i := range a.Edges {
		e := &a.Edges[i]
		if e.TailPort != nil && resized(e.Tail) {
			e.TailPort = new(fitted(*e.TailPort, e.Tail))
		}
		if e.HeadPort != nil && resized(e.Head) {
			e.HeadPort = new(fitted(*e.HeadPort, e.Head))
		}
	}
}

// atLeast keeps a length that is enough but for Graphviz's rounding to whole points.
func atLeast(length, needed float64) float64 {
	const rounding = 0.51
	if needed > length+rounding || length == 0 {
		return needed
	}
	return length
}

// sameContent reports whether nothing that decides a node's size has changed.
func (a *adoption) sameContent(n, old *Node) bool {
	// In DOT a size follows from the shape and font as well; in yEd it is the author's choice.
	if a.earlier.Routing != Polylines && a.Routing != Polylines && (n.Shape != old.Shape || fontSizeOf(n) > fontSizeOf(old)) {
		return false
	}
	sameCells := len(n.Cells) == 0 || len(old.Cells) == 0 ||
		slices.EqualFunc(n.Cells, old.Cells, func(a, b Cell) bool { return a.Text == b.Text })
	return n.Label == old.Label && sameCells
}

func fontSizeOf(n *Node) float64 {
	const usual = 14
	if n.Style == nil {
		return usual
	}
	return cmp.Or(n.Style.FontSize, usual)
}

func boxOf(n *Node) geom.Rect { return geom.Around(geom.Point(n.Pos), unturned.halfIn(n.Size)) }

// adoptLabel gives l the place of old, unless it needs more room than old had.
func adoptLabel(l, old *Label) *Label {
	switch {
	case l == nil:
		return nil
	case old != nil && old.Pos != nil && (l.Text == old.Text || l.Size.W <= old.Size.W && l.Size.H <= old.Size.H):
		return &Label{Text: l.Text, Size: l.Size, Pos: old.Pos}
	}
	return &Label{Text: l.Text, Size: l.Size}
}
