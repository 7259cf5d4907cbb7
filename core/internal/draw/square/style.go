package square

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// InStyle reports whether the drawn edges of f show that their author draws in right angles: most are so, and one has a corner.
func InStyle(f *figure.Figure) bool {
	const share = 0.75
	// Edges at groups are often of another kind than the rest, so the count is also made without them.
	var drawn, squared [2]float64
	cornered := false
	for e := range int32(len(f.Edges)) {
		edge := &f.Edges[e]
		if !edge.Drawn || edge.Loop() || edge.Hidden {
			continue
		}
		path, kind := visible(f, e), 0
		if f.Nodes[edge.Tail].StandIn || f.Nodes[edge.Head].StandIn {
			kind = 1
		}
		// An editor that keeps right angles leaves bends in straight runs, but so does any program that cuts its lines.
		if drawn[kind]++; rightAngled(path) {
			squared[kind], cornered = squared[kind]+1, cornered || hasCorner(path) || !f.Clipped && !edge.Route.Curved && len(path) > 2
		}
	}
	return cornered && (squared[0]+squared[1] >= share*(drawn[0]+drawn[1]) || squared[0] >= share*max(drawn[0], 1))
}

// hasCorner reports whether a right-angled path turns.
func hasCorner(path []geom.Point) bool {
	size := geom.Bounds(path).Half()
	return min(size.X, size.Y) > slack(path)
}

// Slanted returns the painted edges of a complete figure that are not right-angled, of those that a partial one leaves undrawn.
func Slanted(partial, complete *figure.Figure) (edges []int32) {
	for e := range int32(len(complete.Edges)) {
		if !partial.Edges[e].Drawn && !complete.Edges[e].Hidden && !rightAngled(visible(complete, e)) {
			edges = append(edges, e)
		}
	}
	return edges
}

// visible returns the line of an edge from port to port. A port is the first or last point if that
// lies on its node, or on the frame at which the edge stops, and else the centre.
func visible(f *figure.Figure, e int32) []geom.Point {
	const pen = 2 // how far outside its box an edge may end
	path, edge := f.Path(nil, e), &f.Edges[e]
	on := func(v, g int32, p geom.Point) bool {
		return f.Nodes[v].Box().Grow(min(pen, f.Nodes[v].Half.Len()/2)+0.01).Holds(p) ||
			g != figure.NoGroup && f.Groups[g].Framed && !f.Nodes[v].StandIn && math.Abs(depthIn(f.Groups[g].Frame, p)) <= pen
	}
	if len(path) > 2 && on(edge.Tail, edge.TailGroup, path[1]) {
		path = path[1:]
	}
	if len(path) > 2 && on(edge.Head, edge.HeadGroup, path[len(path)-2]) {
		path = path[:len(path)-1]
	}
	return path
}

func depthIn(frame geom.Rect, p geom.Point) float64 {
	return -max(xAxis.span(frame).distance(p.X), yAxis.span(frame).distance(p.Y))
}

// slack is how far a piece of a path may stray from its axis unseen.
func slack(path []geom.Point) float64 { return min(0.5, geom.Length(path)/50) }

// rightAngled reports whether a path consists of upright and level runs.
func rightAngled(path []geom.Point) bool {
	most, start := slack(path), 0
	aligned := func(a, b geom.Point) bool { return min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) <= most }
	for i := 1; i < len(path); i++ {
		if aligned(path[start], path[i]) {
			continue
		}
		// A run ends at a corner. Along a flattened curve there is none.
		before, after := path[i-1].Sub(path[start]), path[i].Sub(path[i-1])
		if start = i - 1; !aligned(path[start], path[i]) || math.Abs(before.Dot(after)) > before.Len()*after.Len()/2 {
			return false
		}
	}
	return len(path) > 1
}
