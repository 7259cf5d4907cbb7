package svg

import "github.com/upe/upe/core"

// A frame gives the sides of a node's box, and the size of the details cut into it.
type frame struct{ left, right, bottom, top, detail float64 }

func frameOf(n *core.Node) frame {
	w, h := n.Size.W/2, n.Size.H/2
	return frame{n.Pos.X - w, n.Pos.X + w, n.Pos.Y - h, n.Pos.Y + h, min(6, w/2, h/3)}
}

// outline returns the closed line around a node.
func outline(n *core.Node) *path {
	f := frameOf(n)
	switch n.Shape {
	case core.Ellipse, core.Dot:
		return f.rounded(n.Size.W/2, n.Size.H/2)
	case core.RoundedBox:
		radius := min(10, n.Size.W/3, n.Size.H/3)
		return f.rounded(radius, radius)
	case core.Cylinder:
		return f.rounded(n.Size.W/2, f.detail)
	case core.Note:
		return polygon(pt(f.left, f.bottom), pt(f.right, f.bottom), pt(f.right, f.top-f.detail), pt(f.right-f.detail, f.top), pt(f.left, f.top))
	case core.Folder:
		tab, rise := max(f.right-27, n.Pos.X), f.detail*2/3
		return polygon(pt(f.left, f.bottom), pt(f.right, f.bottom), pt(f.right, f.top), pt(f.right-rise, f.top+rise),
			pt(tab+rise, f.top+rise), pt(tab, f.top), pt(f.left, f.top))
	}
	return polygon(n.Corners()...)
}

// ornament returns the line inside a node that completes its shape, if it has one.
func ornament(n *core.Node) *path {
	f := frameOf(n)
	switch rim := f.top - f.detail; n.Shape {
	case core.Cylinder:
		low := rim - f.detail
		return new(path).to('M', pt(f.left, rim)).quarter(pt(f.left, low), pt(n.Pos.X, low)).quarter(pt(f.right, low), pt(f.right, rim))
	case core.Note:
		return polyline(pt(f.right-f.detail, f.top), pt(f.right-f.detail, rim), pt(f.right, rim))
	}
	return nil
}

// rounded returns the box with each corner cut by a quarter of an ellipse.
func (f frame) rounded(rx, ry float64) *path {
	p := new(path).to('M', pt(f.left, f.bottom+ry))
	turn := func(start, corner, end core.Point) {
		if distance(p.points[len(p.points)-1], start) > 0.01 {
			p.to('L', start)
		}
		p.quarter(corner, end)
	}
	turn(pt(f.left, f.bottom+ry), pt(f.left, f.bottom), pt(f.left+rx, f.bottom))
	turn(pt(f.right-rx, f.bottom), pt(f.right, f.bottom), pt(f.right, f.bottom+ry))
	turn(pt(f.right, f.top-ry), pt(f.right, f.top), pt(f.right-rx, f.top))
	turn(pt(f.left+rx, f.top), pt(f.left, f.top), pt(f.left, f.top-ry))
	return p.to('Z')
}

func circle(centre core.Point, radius float64) *path {
	return outline(&core.Node{Pos: centre, Size: core.Size{W: 2 * radius, H: 2 * radius}, Shape: core.Ellipse})
}

// arrowhead returns the mark that runs from the end of a line to its tip.
func arrowhead(kind core.ArrowKind, end, tip core.Point) *path {
	// at is a share of the way to the tip, and a share of that length to the side.
	at := func(along, aside float64) core.Point {
		return shifted(lerp(end, tip, along), -(tip.Y-end.Y)*aside, (tip.X-end.X)*aside)
	}
	switch kind {
	case core.VeeArrow:
		return polygon(tip, at(0, .45), at(.45, 0), end, at(.45, 0), at(0, -.45))
	case core.InvertedArrow:
		return polygon(end, at(1, .35), at(1, -.35))
	case core.DiamondArrow:
		return polygon(end, at(.5, .33), tip, at(.5, -.33))
	case core.DotArrow:
		return circle(at(.55, 0), .45*distance(end, tip)).to('M', end).to('L', at(.1, 0))
	case core.BoxArrow:
		return polygon(at(.2, .4), at(1, .4), at(1, -.4), at(.2, -.4)).to('M', end).to('L', at(.2, 0))
	case core.TeeArrow:
		return polygon(at(.6, .5), at(.8, .5), at(.8, -.5), at(.6, -.5)).to('M', end).to('L', tip)
	case core.CrowArrow:
		return polygon(end, at(1, .45), at(.5, 0), tip, at(.5, 0), at(1, -.45))
	}
	return polygon(at(0, .35), tip, at(0, -.35))
}
