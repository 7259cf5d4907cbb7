package finish

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// placeLabels finds a clear place for each label of a new edge or node that has none yet.
func placeLabels(s *scoring.Scene, hurried func() bool) {
	f := s.Figure
	wanted := func(l *figure.Label) bool {
		return l != nil && !l.Placed && l.Half.X > 0 && l.Half.Y > 0 && !hurried()
	}
	for e := range f.Edges {
		if edge := &f.Edges[e]; !edge.Drawn && wanted(edge.Label) {
			places := s.LabelPlaces(s.Line(int32(e)), edge.Label.Half, 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)
			edge.Label = bestLabel(s, edge.Label.Half, slices.Collect(places))
		}
	}
	for v := range f.Nodes {
		if n := &f.Nodes[v]; !n.Pinned && wanted(n.Outside) {
			n.Outside = bestLabel(s, n.Outside.Half, aroundNode(s, n))
		}
	}
}

// bestLabel takes the clearest of some places, which come in order of preference.
func bestLabel(s *scoring.Scene, half geom.Point, places []geom.Point) *figure.Label {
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

func aroundNode(s *scoring.Scene, n *figure.Node) []geom.Point {
	reach := n.Half.Add(n.Outside.Half).Add(geom.Pt(s.Clearance/4, s.Clearance/4))
	places := make([]geom.Point, len(sides))
	for i, side := range sides {
		places[i] = n.Pos.Add(geom.Pt(side.X*reach.X, side.Y*reach.Y))
	}
	return places
}
