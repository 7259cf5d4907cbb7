package square

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// slideTitles moves the titles of new groups along their sides, where that spares edges a detour, and reports whether any has moved.
func (r *router) slideTitles() (moved bool) {
	f := r.Figure
	old := make([]bool, len(f.Groups))
	for v := range f.Nodes {
		for g := f.Nodes[v].Group; f.Nodes[v].Pinned && g != figure.NoGroup && !old[g]; g = f.Groups[g].Parent {
			old[g] = true
		}
	}
	for g := range int32(len(f.Groups)) {
		// Only a title in the middle slides, and only in a format that says where it is.
		if _, titled := r.Title(g); titled && !old[g] && f.Clipped && f.Groups[g].LabelAlign == 0 && r.slideTitle(g) {
			moved = true
		}
	}
	return moved
}

func (r *router) slideTitle(g int32) (moved bool) {
	const steps, mostEdges, offCentreRate = 4, 8, 0.1
	f, frame := r.Figure, r.Frame(g)
	leeway := f.TitleLeeway(&f.Groups[g], frame)
	for step := -steps; step <= steps && leeway > 0 && !r.weary(); step++ {
		title, _ := r.Title(g)
		from, to := title.Center().Sub(frame.Center()).Dot(f.Right), leeway*float64(step)/steps
		target := geom.Around(title.Center().Add(f.Right.Scale(to-from)), title.Half())
		var edges []int32
		for _, chord := range r.ChordsIn(nil, title.Union(target).Grow(2*r.pitch())) {
			edges = append(edges, chord.Edge)
		}
		slices.Sort(edges)
		edges = slices.Compact(edges)
		if len(edges) > mostEdges || slices.ContainsFunc(edges, func(e int32) bool { return r.wires[e] == nil }) ||
			len(r.NodesIn(nil, target)) > 0 || slices.ContainsFunc(r.LabelsIn(nil, target), func(other geom.Rect) bool { return other != title }) {
			continue
		}
		moved = r.redraw(edges, &move{
			lift: func() float64 { return offCentreRate * math.Abs(from) },
			do:   func() float64 { r.SlideTitle(g, to-from); return offCentreRate * math.Abs(to) },
			undo: func() { r.SlideTitle(g, from-to) },
		}) || moved
	}
	return moved
}
