package svg

import (
	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/polygon"
)

// ringGap is the room between two outlines of one node.
const ringGap = 4

// outline returns the closed line around a node, or one that lies some way inside it.
func outline(n *core.Node, inset float64) *figure {
	box := grown(around(n.Pos, n.Size), -inset, -inset)
	switch corners := n.Corners(); {
	case corners == nil:
		return ellipse(box)
	case n.Shape == core.Cylinder:
		return cylinder(box)
	default:
		if inset > 0 {
			corners = polygon.Widened(corners, -inset)
		}
		if n.Shape == core.RoundedBox || n.Style != nil && n.Style.Rounded {
			return rounded(corners)
		}
		return closed(corners...)
	}
}

// cornerCut is how far from its corners a polygon is rounded or crossed by diagonals.
func cornerCut(corners []core.Point) float64 {
	length := 12.0
	for i, p := range corners {
		length = min(length, distance(p, corners[(i+1)%len(corners)])/3)
	}
	return length
}

// chords returns for each corner the points before and after it at which it is cut.
func chords(corners []core.Point) [][2]core.Point {
	list, length := make([][2]core.Point, len(corners)), cornerCut(corners)
	for i, p := range corners {
		list[i] = [2]core.Point{towards(p, corners[(i+len(corners)-1)%len(corners)], length), towards(p, corners[(i+1)%len(corners)], length)}
	}
	return list
}

func rounded(corners []core.Point) *figure {
	cuts := chords(corners)
	f := &figure{closedCurveFigure, []core.Point{cuts[len(cuts)-1][1]}}
	for i, ends := range cuts {
		f.lineTo(ends[0]).bendTo(corners[i], ends[1], 0.5)
	}
	return f
}

// lidOf returns the half height of the ellipse at each end of a cylinder.
func lidOf(box core.Rect) float64 { return sizeOf(box).H / 11 }

// arc adds half an ellipse that runs level from the end of a curve to x, and rises in the middle.
func (f *figure) arc(x, rise float64) *figure {
	from := f.points[len(f.points)-1]
	return f.bendTo(shifted(from, 0, rise), pt((from.X+x)/2, from.Y+rise), kappa).bendTo(pt(x, from.Y+rise), pt(x, from.Y), kappa)
}

func cylinder(box core.Rect) *figure {
	lid := lidOf(box)
	f := &figure{closedCurveFigure, []core.Point{pt(box.Min.X, box.Min.Y+lid)}}
	return f.arc(box.Max.X, -lid).lineTo(pt(box.Max.X, box.Max.Y-lid)).arc(box.Min.X, lid)
}

// ornaments returns the lines inside an outline that complete a shape.
func ornaments(n *core.Node, f *figure) (lines []*figure) {
	switch diagonals := styleOf(n.Style).Diagonals; {
	case n.Shape == core.Cylinder:
		box := f.bounds()
		return []*figure{curve(pt(box.Min.X, box.Max.Y-lidOf(box))).arc(box.Max.X, -lidOf(box))}
	case diagonals && f.kind == ellipseFigure:
		size := sizeOf(f.bounds())
		x, y := 0.6614*size.W/2, 0.75*size.H/2
		return []*figure{polyline(shifted(n.Pos, -x, y), shifted(n.Pos, x, y)), polyline(shifted(n.Pos, -x, -y), shifted(n.Pos, x, -y))}
	case diagonals && f.kind == polygonFigure:
		for _, ends := range chords(f.points) {
			lines = append(lines, polyline(ends[0], ends[1]))
		}
	}
	return lines
}

// shape draws a node's outlines, the extra ones inside its box. The outermost is filled with under if the pen does not fill it.
func (c *canvas) shape(n *core.Node, s core.Style, p pen, under string) {
	const mostRings = 20
	extra := max(0, min(s.Outlines, int((min(n.Size.W, n.Size.H)-1)/(2*ringGap)), mostRings))
	for i := range extra + 1 {
		inset, layer := float64(i*ringGap), p
		if i < extra {
			layer.fill = ""
		}
		if i == 0 && layer.fill == "" {
			layer.fill = under
		}
		bodies, lines := symbolOf(n, inset)
		if bodies == nil {
			f := outline(n, inset)
			if bodies = []*figure{f}; i == extra {
				lines = append(lines, ornaments(n, f)...)
			}
		}
		for _, f := range bodies {
			if n.Shape == core.PlainText && p.colour != "" && s.Symbol == "underline" {
				layer.colour = ""
			}
			if layer.fill != "" || layer.colour != "" || layer.solid {
				c.blended(f, layer, pick(i == extra, s, core.Style{}))
			}
		}
		for _, line := range lines {
			c.stroke(line, pen{colour: p.colour, width: p.width, dashes: p.dashes})
		}
	}
}
