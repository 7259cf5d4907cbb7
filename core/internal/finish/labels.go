package finish

import (
	"context"
	"math"

	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/scene"
)

// placeLabels finds a clear place for each label of a new edge or node that has none yet.
func placeLabels(ctx context.Context, s *scene.Scene) {
	f := s.Figure
	wanted := func(l *figure.Label) bool {
		return l != nil && !l.Placed && l.Half.X > 0 && l.Half.Y > 0 && ctx.Err() == nil
	}
	for e := range f.Edges {
		if edge := &f.Edges[e]; !edge.Drawn && wanted(edge.Label) {
			edge.Label = bestLabel(s, edge.Label.Half, besideEdge(s, int32(e), edge.Label.Half))
		}
	}
	for v := range f.Nodes {
		if n := &f.Nodes[v]; !n.Pinned && wanted(n.Outside) {
			n.Outside = bestLabel(s, n.Outside.Half, aroundNode(s, n))
		}
	}
}

// bestLabel takes the clearest of some places, which come in order of preference.
func bestLabel(s *scene.Scene, half geom.Point, places []geom.Point) *figure.Label {
	best, least := &figure.Label{Half: half, Placed: true}, math.Inf(1)
	for i, p := range places {
		if cost := 0.01 * s.Unit * float64(i); cost < least {
			if cost += s.LabelCost(geom.Around(p, half)); cost < least {
				best.Pos, least = s.Round(p), cost
			}
		}
	}
	s.AddLabel(best)
	return best
}

// besideEdge lists places on either side of the visible line, from its middle outward, and last on the line.
func besideEdge(s *scene.Scene, e int32, half geom.Point) []geom.Point {
	edge := &s.Figure.Edges[e]
	tail, head := &s.Figure.Nodes[edge.Tail], &s.Figure.Nodes[edge.Head]
	shown := edge.Route.Clip(tail, head, 0, 0)
	start, _ := shown.End(false)
	stop, _ := shown.End(true)
	path := shown.Flatten(nil, start, stop)
	var beside, on []geom.Point
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		at, along := pointAlong(path, share)
		across := geom.Pt(along.Y, -along.X)
		distance := math.Abs(across.X)*half.X + math.Abs(across.Y)*half.Y + s.Clearance/3
		// A wide label beside a steep line stays level with its point on the line.
		offset := across.Scale(distance)
		if math.Abs(across.X) > 0.7 {
			offset = geom.Pt(distance/across.X, 0)
		}
		beside, on = append(beside, at.Add(offset), at.Sub(offset)), append(on, at)
	}
	return append(beside, on...)
}

// pointAlong returns the point a share of the way along a polyline, and the unit direction there.
func pointAlong(path []geom.Point, share float64) (at, along geom.Point) {
	rest := share * geom.Length(path)
	for i := 1; i < len(path); i++ {
		length := path[i-1].Dist(path[i])
		if rest <= length && length > 0 {
			return path[i-1].Lerp(path[i], rest/length), path[i].Sub(path[i-1]).Scale(1 / length)
		}
		rest -= length
	}
	return path[0], geom.Pt(0, 1)
}

func aroundNode(s *scene.Scene, n *figure.Node) []geom.Point {
	reach := n.Half.Add(n.Outside.Half).Add(geom.Pt(s.Clearance/4, s.Clearance/4))
	places := make([]geom.Point, len(sides))
	for i, side := range sides {
		places[i] = n.Pos.Add(geom.Pt(side.X*reach.X, side.Y*reach.Y))
	}
	return places
}
