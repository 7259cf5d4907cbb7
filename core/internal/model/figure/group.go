package figure

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// InGroup reports whether group g is inner or one of the groups around it.
func (f *Figure) InGroup(inner, g int32) bool {
	for inner > g {
		inner = f.Groups[inner].Parent
	}
	return inner == g
}

// Holds reports whether the group has a frame that need not grow for a box.
func (g *Group) Holds(box geom.Rect) bool {
	return g.Framed && g.Frame.Union(box.Grow(g.Margin/4)) == g.Frame
}

// titleSide returns the unit vector to the side of its frame at which a group has its label.
func (f *Figure) titleSide(g *Group) geom.Point {
	if g.LabelBelow {
		return f.Top.Scale(-1)
	}
	return f.Top
}

// TitleLeeway returns how far the label of a group can move from the middle of its side of a frame, toward [Figure.Right].
func (f *Figure) TitleLeeway(g *Group, frame geom.Rect) float64 {
	return max(math.Abs(frame.Half().Dot(f.Right))-math.Abs(g.Label.Half.Dot(f.Right))-g.Margin, 0)
}

// TitlePlace returns the centre of a group's label in a frame. A label that
// has a place in the group's own frame keeps its distance from its side.
func (f *Figure) TitlePlace(g *Group, frame geom.Rect) geom.Point {
	side := f.titleSide(g)
	middle := func(r geom.Rect) geom.Point { return r.Center().Add(side.Scale(math.Abs(r.Half().Dot(side)))) }
	if g.Framed && g.Label.Placed {
		return g.Label.Pos.Add(side.Scale(middle(frame).Sub(middle(g.Frame)).Dot(side)))
	}
	at := middle(frame).Sub(side.Scale(math.Abs(g.Label.Half.Dot(side)) + g.Margin/2))
	return at.Add(f.Right.Scale(float64(g.LabelAlign) * f.TitleLeeway(g, frame)))
}

// FrameFor returns the frame that a group needs to hold the content: with its
// margin, with room for its label, and no smaller than the frame it has.
func (f *Figure) FrameFor(g *Group, content geom.Rect) geom.Rect {
	frame := content.Grow(g.Margin)
	if g.Label != nil {
		side := f.titleSide(g)
		depth := math.Abs(g.Label.Half.Dot(side))
		end := frame.Center().Add(side.Scale(math.Abs(frame.Half().Dot(side)) + 2*depth))
		if frame = frame.Union(geom.Span(end, end)); !g.Framed {
			frame = frame.Union(geom.Around(end.Sub(side.Scale(depth+g.Margin/2)), g.Label.Half).Grow(g.Margin / 2))
		}
	}
	if g.Framed {
		frame = frame.Union(g.Frame)
	}
	return frame
}
