package audit

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// Figures are the measures of a picture. What is not painted does not count.
type Figures struct {
	// Clashes are the boxes and labels that cover each other, and the edges that run through nodes.
	Clashes             []Breach
	Crossings, Backward int
	Length, Area        float64
	// Crossed counts the crossings on each edge.
	Crossed []int32
}

// A chord is a straight stretch of an edge.
type chord struct {
	a, b geom.Point
	edge int32
}

// Measure takes the measures of f. An edge without a route counts as straight, and a loop without one not at all.
func Measure(f *figure.Figure) Figures {
	m := Figures{Crossed: make([]int32, len(f.Edges)), Backward: Backward(f)}
	boxes, extent := make([]geom.Rect, 0, len(f.Nodes)+3*len(f.Edges)), geom.Nowhere
	for v := range f.Nodes {
		if boxes = append(boxes, Body(&f.Nodes[v])); !f.Nodes[v].Hidden {
			extent = extent.Union(f.Nodes[v].Box())
		}
	}
	labels := labelsOf(f, func(l *figure.Label) {
		boxes = append(boxes, l.Box().Pad(geom.Pt(-min(1, 0.1*l.Half.X), -0.1*l.Half.Y)))
	})
	firstChord := int32(len(boxes))
	var chords []chord
	var path []geom.Point
	for i := range int32(len(f.Edges)) {
		if f.Edges[i].Hidden {
			continue
		}
		path = f.Path(path[:0], i)
		// Any more would make the lines of a close fan seem to cross.
		const tolerance = 0.25
		geom.Simplify(path, tolerance, func(from, to int, _ float64) {
			box := geom.Span(path[from], path[to])
			chords, boxes, extent = append(chords, chord{path[from], path[to], i}), append(boxes, box), extent.Union(box)
			m.Length += path[from].Dist(path[to])
		})
	}
	if !extent.Empty() {
		m.Area = 4 * extent.Half().X * extent.Half().Y
	}

	nodes := int32(len(f.Nodes))
	var crossings []int64
	for i, j := range geom.Pairs(boxes) {
		switch {
		case i >= firstChord:
			if c, d := &chords[i-firstChord], &chords[j-firstChord]; c.edge != d.edge && cross(f, c, d) {
				crossings = append(crossings, int64(c.edge)<<32|int64(d.edge))
			}
		case j < nodes:
			m.Clashes = append(m.Clashes, breach(Overlap).of(i, j))
		case j < firstChord && i < nodes:
			m.Clashes = append(m.Clashes, labels[j-nodes].of(labels[j-nodes].Node, i))
		case j < firstChord:
			m.Clashes = append(m.Clashes, labels[i-nodes], labels[j-nodes])
		case i < nodes && runsThrough(f, &chords[j-firstChord], i):
			if found := breach(Through).of(i, None).on(chords[j-firstChord].edge); !slices.Contains(m.Clashes[max(0, len(m.Clashes)-8):], found) {
				m.Clashes = append(m.Clashes, found)
			}
		}
	}
	slices.Sort(crossings)
	for _, pair := range slices.Compact(crossings) {
		m.Crossings++
		m.Crossed[pair>>32]++
		m.Crossed[int32(pair)]++
	}
	return m
}

// Backward counts the edges that should advance, and end lower than they begin.
func Backward(f *figure.Figure) (count int) {
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Exempt && !e.Loop() && f.Nodes[e.Head].Pos.Y <= f.Nodes[e.Tail].Pos.Y {
			count++
		}
	}
	return count
}

// labelsOf visits the placed labels that are painted, and returns for each the breach that would name it.
func labelsOf(f *figure.Figure, visit func(*figure.Label)) (owners []Breach) {
	add := func(l *figure.Label, owner Breach) {
		if l != nil && l.Placed && l.Half.X > 0 {
			owners = append(owners, owner)
			visit(l)
		}
	}
	for v := range int32(len(f.Nodes)) {
		if n := &f.Nodes[v]; !n.Hidden {
			add(n.Outside, breach(CoveredText).of(v, None))
		}
	}
	for i := range int32(len(f.Edges)) {
		if e := &f.Edges[i]; !e.Hidden {
			add(e.Label, breach(CoveredText).on(i))
		}
	}
	for g := range int32(len(f.Groups)) {
		add(f.Groups[g].Label, breach(CoveredText).in(g))
	}
	return owners
}

// cross reports whether two chords meet outside the nodes that their edges share.
func cross(f *figure.Figure, c, d *chord) bool {
	first, last, meet := geom.Meet(c.a, c.b, d.a, d.b)
	e, g := &f.Edges[c.edge], &f.Edges[d.edge]
	for _, v := range [2]int32{e.Tail, e.Head} {
		if box := f.Nodes[v].Box().Grow(1.5); meet && (v == g.Tail || v == g.Head) && box.Holds(first) && box.Holds(last) {
			return false
		}
	}
	return meet
}

// runsThrough reports whether a chord enters the ellipse within a node that its edge does not end at.
func runsThrough(f *figure.Figure, c *chord, v int32) bool {
	n, e := &f.Nodes[v], &f.Edges[c.edge]
	if e.Tail == v || e.Head == v || n.Half.X <= 1 || n.Half.Y <= 1 {
		return false
	}
	unit := func(p geom.Point) geom.Point {
		return geom.Pt((p.X-n.Pos.X)/(n.Half.X-touch), (p.Y-n.Pos.Y)/(n.Half.Y-touch))
	}
	return geom.Nearest(geom.Point{}, unit(c.a), unit(c.b)).Len() < 1
}

// Stretch returns how many times as large one picture of a graph is as another, by its area or by the square of its edges' length.
func Stretch(f, than *figure.Figure) float64 {
	a, b := Measure(f), Measure(than)
	longer := (a.Length + 1) / (b.Length + 1)
	return max((a.Area+1)/(b.Area+1), longer*longer)
}
