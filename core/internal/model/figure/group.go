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

// TopOf returns the middle of the side of a box that faces the top of the page.
func (f *Figure) TopOf(r geom.Rect) geom.Point {
	return r.Center().Add(f.Top.Scale(math.Abs(r.Half().Dot(f.Top))))
}

// LabelPlace returns where the label of a group stands if its frame has this top.
func (f *Figure) LabelPlace(g *Group, top geom.Point) geom.Point {
	return top.Sub(f.Top.Scale(math.Abs(g.Label.Half.Dot(f.Top)) + g.Margin/2))
}

// FrameFor returns the frame that a group needs to hold the content: with its
// margin, with room for its label at the top, and no smaller than the frame it has.
func (f *Figure) FrameFor(g *Group, content geom.Rect) geom.Rect {
	frame := content.Grow(g.Margin)
	if g.Label != nil {
		top := f.TopOf(frame).Add(f.Top.Scale(2 * math.Abs(g.Label.Half.Dot(f.Top))))
		if frame = frame.Union(geom.Span(top, top)); !g.Framed {
			frame = frame.Union(geom.Around(f.LabelPlace(g, top), g.Label.Half).Grow(g.Margin / 2))
		}
	}
	if g.Framed {
		frame = frame.Union(g.Frame)
	}
	return frame
}
