package core

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/internal/fontmetrics"
)

func (a *adoption) adoptNode(v int) {
	n := &a.Nodes[v]
	if a.oldNode[v] == unmatched || a.earlier.Nodes[a.oldNode[v]].Placement == Unplaced {
		if !a.stays(v) {
			n.Pos, n.Placement, n.Outside = Point{}, Unplaced, adoptLabel(n.Outside, nil)
		}
		return
	}
	old := &a.earlier.Nodes[a.oldNode[v]]
	if !a.stays(v) || n.Pos == old.Pos {
		n.Pos, n.Outside = old.Pos, adoptLabel(n.Outside, old.Outside)
	}
	if n.Placement != Loose && !a.stays(v) {
		n.Placement = old.Placement
	}
	atLeastOld := func(s Size) Size { return Size{atLeast(old.Size.W, s.W), atLeast(old.Size.H, s.H)} }
	const rounding = 0.01 // of a size that was stored in inches
	own := n.Size
	switch {
	case sizesWithin(n.Size, old.Size, rounding):
	case a.sizedByLook() && (regularUnlike(n.Size, old.Size) || regularUnlike(old.Size, n.Size)):
		// It has become a circle or a square, or ceased to be one, so the old size would misshape it.
	case old.Size != (Size{}) && a.sameContent(n, old) && !a.needsMoreRoom(n, old):
		n.Size = atLeastOld(n.MinSize)
	case len(old.Cells) == 0 && sameFields(n, old) || sameWords(n.Label, old.Label) || a.Routing == Polylines || a.Routing != a.earlier.Routing:
		n.Size = atLeastOld(n.Size) // only a size that the old label had decided may shrink
	}
	if a.evolving { // a size that only rounding tells from the source's would be written anew by a run with no edit
		n.Size = Size{unlessNear(n.Size.W, own.W), unlessNear(n.Size.H, own.H)}
	}
	a.grown[v] = atLeastOld(n.Size) != old.Size
}

// stays reports whether node v keeps the position that its source gives it.
func (a *adoption) stays(v int) bool {
	return a.evolving && a.Nodes[v].Fixed && a.Nodes[v].Placement == Pinned
}

// inPlace reports whether an end of an edge, which may be [NoNode], stands where it stood.
func (a *adoption) inPlace(v int) bool {
	if v == NoNode {
		return true
	}
	if a.oldNode[v] == unmatched {
		return false
	}
	old := &a.earlier.Nodes[a.oldNode[v]]
	return old.Placement != Unplaced && old.Pos == a.Nodes[v].Pos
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
	fittedText := func(text *RichText, v int) *RichText {
		return mapOptional(text, func(t RichText) RichText { t.Box = fitted(t.Box, v); return t })
	}
	resized := func(v int) bool { return v != NoNode && a.Nodes[v].Size != d.Nodes[v].Size }
	for v := range a.Nodes {
		if n := &a.Nodes[v]; resized(v) && n.Cells != nil {
			n.Cells = mapAll(n.Cells, func(c Cell) Cell { c.Box, c.Rich = fitted(c.Box, v), fittedText(c.Rich, v); return c })
		}
		if resized(v) {
			a.Nodes[v].Rich = fittedText(a.Nodes[v].Rich, v)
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

// sizesWithin reports whether two sizes differ by less than a length, in width and in height.
func sizesWithin(a, b Size, length float64) bool {
	return max(math.Abs(a.W-b.W), math.Abs(a.H-b.H)) < length
}

// wholePoints is how much Graphviz's rounding may change a size.
const wholePoints = 0.51

// atLeast keeps a length that is enough but for that rounding.
func atLeast(length, needed float64) float64 {
	if needed > length+wholePoints || length == 0 {
		return needed
	}
	return length
}

// unlessNear returns a length, or another that differs from it only by that rounding.
func unlessNear(length, other float64) float64 {
	if math.Abs(length-other) < wholePoints {
		return other
	}
	return length
}

// sizedByLook reports whether a size follows from the shape and font as well, as in DOT; in yEd it is the author's choice.
// An evolving picture is the source's, whichever format it is kept in.
func (a *adoption) sizedByLook() bool {
	return a.Routing != Polylines && (a.earlier.Routing != Polylines || a.evolving)
}

// regularUnlike reports whether one size is as high as wide, and another plainly not.
func regularUnlike(s, other Size) bool {
	const plainly = 3 // old versions of Graphviz made circles a little higher than wide
	return math.Abs(s.W-s.H) < wholePoints && math.Abs(other.W-other.H) > plainly
}

// needsMoreRoom reports whether a node with its old content needs more room all the same, as for a margin or another outline.
// Fonts differ between machines, so only an evolving picture, which can make room, goes by the size alone.
func (a *adoption) needsMoreRoom(n, old *Node) bool {
	const slack = 2
	if a.evolving {
		return a.sizedByLook() && max(n.Size.W-old.Size.W, n.Size.H-old.Size.H) > slack
	}
	return a.sizedByLook() && cmp.Or(n.Style, &Style{}).Outlines > cmp.Or(old.Style, &Style{}).Outlines
}

// sameContent reports whether nothing that decides a node's size has changed.
func (a *adoption) sameContent(n, old *Node) bool {
	if a.sizedByLook() && !n.Style.hidden() && (n.Shape != old.Shape || largerFont(n, old)) {
		return false
	}
	sameCells := len(n.Cells) == 0 || len(old.Cells) == 0 ||
		slices.EqualFunc(n.Cells, old.Cells, func(a, b Cell) bool { return a.Text == b.Text })
	return n.Label == old.Label && sameCells || len(old.Cells) == 0 && sameWords(n.shownText(), old.Label)
}

// largerFont reports whether the text of n takes more room in its font than in that of old.
func largerFont(n, old *Node) bool {
	now, before := cmp.Or(n.Style, &Style{}), cmp.Or(old.Style, &Style{})
	if now.Font == before.Font && now.FontSize == before.FontSize && now.Bold == before.Bold {
		return false
	}
	w, h := fontmetrics.Measure(n.shownText(), now.Font, now.FontSize, now.Bold)
	oldW, oldH := fontmetrics.Measure(n.shownText(), before.Font, before.FontSize, before.Bold)
	return w > oldW || h > oldH
}

// sameFields reports whether old shows the fields of n, run together as they are in a picture.
func sameFields(n, old *Node) bool {
	return len(n.Cells) > 0 && strings.Join(strings.Fields(n.shownText()), "") == strings.Join(strings.Fields(old.Label), "")
}

func boxOf(n *Node) geom.Rect { return geom.Around(geom.Point(n.Pos), unturned.halfIn(n.Size)) }
