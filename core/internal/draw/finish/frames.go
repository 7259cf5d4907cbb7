package finish

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// FittedGroups returns the groups of a complete scene as [Apply] would frame them.
func FittedGroups(s *scoring.Scene) []figure.Group {
	groups := slices.Clone(s.Figure.Groups)
	for g := range groups {
		group, frame := &groups[g], s.Frame(int32(g))
		if frame.Empty() {
			continue
		}
		title, titled := s.Title(int32(g))
		if titled && (!group.Label.Placed || title.Center().Dist(group.Label.Pos) > s.Unit/1e6) {
			group.Label = &figure.Label{Pos: s.Round(title.Center()), Half: group.Label.Half, Placed: true}
		}
		// Sides that stay are left as they are, to the last digit.
		corner := func(old, grown geom.Point) geom.Point {
			p := s.Round(grown)
			if group.Framed && grown.X == old.X {
				p.X = old.X
			}
			if group.Framed && grown.Y == old.Y {
				p.Y = old.Y
			}
			return p
		}
		group.Frame = geom.Rect{Min: corner(group.Frame.Min, frame.Min), Max: corner(group.Frame.Max, frame.Max)}
		group.Framed = true
	}
	return groups
}

// endAtFrames moves each stand-in at the end of an edge back along it, to where it meets its group's frame.
func endAtFrames(s *scoring.Scene, e int32) {
	f := s.Figure
	edge := &f.Edges[e]
	for _, atHead := range [2]bool{false, true} {
		v, g := edge.Tail, edge.TailGroup
		if atHead {
			v, g = edge.Head, edge.HeadGroup
		}
		if !f.Nodes[v].StandIn {
			continue
		}
		old, was := s.Erase(e), f.Nodes[v].Pos
		before := s.LineScore(old)
		path := slices.Clone(old.Path)
		end := func(path []geom.Point) *scoring.Line { // path runs toward the stand-in
			s.Lift(v)
			s.Place(v, path[len(path)-1])
			points := slices.Clone(path[1:]) // a route holds its end point where that is no node
			if f.Nodes[edge.Other(v)].StandIn {
				points = slices.Clone(path)
			}
			if !atHead {
				slices.Reverse(points)
			}
			line := s.Trace(e, figure.Route{Points: points})
			line.Label = old.Label
			return line
		}
		if len(path) == 1 {
			path = append(path, was)
		} else if !atHead {
			slices.Reverse(path)
		}
		line := end(path)
		if g != figure.NoGroup && f.Groups[g].Framed {
			if line = end(cutAt(s, path, f.Groups[g].Frame)); !s.LineScore(line).NoWorseThan(before) {
				line = end(path)
			}
		}
		s.Draw(line)
	}
}

// cutAt returns the path up to where it first enters a frame that it starts outside of.
func cutAt(s *scoring.Scene, path []geom.Point, frame geom.Rect) []geom.Point {
	for i := 1; i < len(path) && !frame.Holds(path[0]); i++ {
		if enter, _, ok := frame.Cut(path[i-1], path[i]); ok {
			return append(path[:i:i], s.Round(path[i-1].Lerp(path[i], enter)))
		}
	}
	return path
}
