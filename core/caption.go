package core

import "github.com/upe/upe/core/internal/geom"

// captionOf returns the caption of a complete drawing. It loses its place if the
// drawing has grown over it, or has been made afresh; a viewer then sets it beside the whole.
func captionOf(partial, complete *Drawing) *Label {
	l := partial.Label
	if l == nil || l.Pos == nil {
		return l
	}
	// Only the middle of the box counts, since its size allows for the widest font.
	box := geom.Around(geom.Point(*l.Pos), unturned.halfIn(l.Size).Scale(0.5))
	if before := partial.drawnExtent(); before.Empty() || !before.Meets(box) && complete.drawnExtent().Meets(box) {
		return adoptLabel(l, nil)
	}
	return l
}

// drawnExtent returns the box around the pinned nodes, and the frames and routes among them.
func (d *Drawing) drawnExtent() geom.Rect {
	box := geom.Nowhere
	for v := range d.Nodes {
		if d.Nodes[v].Placement == Pinned {
			box = box.Union(boxOf(&d.Nodes[v]))
		}
	}
	if box.Empty() {
		return box
	}
	for i := range d.Edges {
		if d.Drawn(i) {
			box = box.Union(geom.Bounds(unturned.routeIn(d.Edges[i].Route).Points))
		}
	}
	for _, g := range d.Groups {
		if g.Frame != nil {
			box = box.Union(unturned.rectIn(*g.Frame))
		}
	}
	return box
}

// captionRoom returns the size of the room that a caption needs below a fresh drawing.
func (d *Drawing) captionRoom() geom.Point {
	const margin = 8
	if d.Label == nil || d.Label.Text == "" {
		return geom.Point{}
	}
	if d.LabelAbove {
		return geom.Pt(d.Label.Size.W+2*margin, 0)
	}
	return geom.Pt(d.Label.Size.W+2*margin, d.Label.Size.H+margin)
}
