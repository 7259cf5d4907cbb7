package finish

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// FittedGroups returns the groups of a complete scene as [Apply] would frame them.
func FittedGroups(s *scoring.Scene) []figure.Group {
	f := s.Figure
	unfitted := f.Groups
	defer func() { f.Groups = unfitted }()
	f.Groups = slices.Clone(unfitted)
	fitFrames(s)
	return f.Groups
}

// fitFrames grows each frame to hold its new members, and frames the groups that have none.
func fitFrames(s *scoring.Scene) {
	f := s.Figure
	// All that a group holds, and the part of that which is new.
	all, fresh := slices.Repeat([]geom.Rect{geom.Nowhere}, len(f.Groups)), slices.Repeat([]geom.Rect{geom.Nowhere}, len(f.Groups))
	hold := func(g int32, box geom.Rect, isNew bool) {
		if g != figure.NoGroup {
			if all[g] = all[g].Union(box); isNew {
				fresh[g] = fresh[g].Union(box)
			}
		}
	}
	for v := range f.Nodes {
		hold(f.Nodes[v].Group, f.Nodes[v].Box(), !f.Nodes[v].Pinned)
	}
	for g := len(f.Groups) - 1; g >= 0; g-- {
		group := &f.Groups[g]
		content := all[g]
		if group.Framed {
			content = fresh[g]
		}
		fits := content.Empty() || group.Holds(content)
		if !fits {
			reframe(s, group, content)
		}
		if group.Framed {
			hold(group.Parent, group.Frame, !fits)
		}
	}
}

// reframe makes a group's frame hold the content, with its label above it.
func reframe(s *scoring.Scene, g *figure.Group, content geom.Rect) {
	f := s.Figure
	frame := f.FrameFor(g, content)
	// Sides that stay are left as they are, to the last digit.
	if rounded := (geom.Rect{Min: s.Round(frame.Min), Max: s.Round(frame.Max)}); !g.Framed {
		frame = rounded
	} else {
		keep := func(old, grown, rounded float64) float64 {
			if grown == old {
				return old
			}
			return rounded
		}
		frame = geom.Rect{
			Min: geom.Pt(keep(g.Frame.Min.X, frame.Min.X, rounded.Min.X), keep(g.Frame.Min.Y, frame.Min.Y, rounded.Min.Y)),
			Max: geom.Pt(keep(g.Frame.Max.X, frame.Max.X, rounded.Max.X), keep(g.Frame.Max.Y, frame.Max.Y, rounded.Max.Y)),
		}
	}
	if g.Label != nil {
		pos := f.LabelPlace(g, f.TopOf(frame))
		if g.Framed && g.Label.Placed {
			pos = g.Label.Pos.Add(f.Top.Scale(f.TopOf(frame).Sub(f.TopOf(g.Frame)).Dot(f.Top)))
		}
		if !g.Label.Placed || pos != g.Label.Pos {
			g.Label = &figure.Label{Pos: s.Round(pos), Half: g.Label.Half, Placed: true}
		}
	}
	g.Frame, g.Framed = frame, true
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
			return s.Trace(e, figure.Route{Points: points})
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
