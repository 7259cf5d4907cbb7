package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// ClearTitles gets new edges off the titles of groups. The title of a group
// with nothing pinned slides along its side if it finds a free place there, and otherwise the edges go round.
func (k *Sketch) ClearTitles() {
	pinned := make([]bool, len(k.Figure.Groups))
	for v := range k.Figure.Nodes {
		for g := k.Figure.Nodes[v].Group; k.Figure.Nodes[v].Pinned && g != figure.NoGroup && !pinned[g]; g = k.Figure.Groups[g].Parent {
			pinned[g] = true
		}
	}
	for g := range int32(len(k.Figure.Groups)) {
		title, ok := k.Title(g)
		if !ok || k.hurried() {
			continue
		}
		edges := slices.DeleteFunc(k.edgesThrough(title), func(e int32) bool { return k.edge(e).Drawn })
		// Only a title in the middle slides: one at an end was asked for there.
		if len(edges) == 0 || !pinned[g] && k.Figure.Clipped && k.Figure.Groups[g].LabelAlign == 0 && k.slide(g, title) {
			continue
		}
		for _, e := range edges {
			k.reroute(e, 1)
		}
	}
}

func (k *Sketch) edgesThrough(box geom.Rect) (edges []int32) {
	k.chords = k.ChordsIn(k.chords[:0], box)
	for _, c := range k.chords {
		if _, _, cut := box.Cut(c.A, c.B); cut && !slices.Contains(edges, c.Edge) {
			edges = append(edges, c.Edge)
		}
	}
	return edges
}

// slide moves a title to the nearest free place on its side of the frame, and reports whether there is one.
func (k *Sketch) slide(g int32, title geom.Rect) bool {
	const mostSteps = 40
	right, frame := k.Figure.Right, k.Frame(g)
	leeway, now := k.Figure.TitleLeeway(&k.Figure.Groups[g], frame), title.Center().Sub(frame.Center()).Dot(right)
	steps := min(int(leeway/k.Clearance)+1, mostSteps)
	for step := 1; step <= steps; step++ {
		for _, side := range [2]float64{-1, 1} {
			by := side*leeway*float64(step)/float64(steps) - now
			box := geom.Around(title.Center().Add(right.Scale(by)), title.Half())
			// The margin lets an edge be rounded later.
			if len(k.edgesThrough(box.Grow(k.Clearance/2))) == 0 && len(k.NodesIn(k.nodes[:0], box)) == 0 &&
				!slices.ContainsFunc(k.LabelsIn(nil, box), func(other geom.Rect) bool { return other != title }) {
				k.SlideTitle(g, by)
				return true
			}
		}
	}
	return false
}
