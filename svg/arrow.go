package svg

import (
	"cmp"

	"github.com/upe/upe/core"
)

// arrow draws the mark that runs from the end of a line to its tip.
func (c *canvas) arrow(a core.Arrow, end core.Point, tip *core.Point, p pen) {
	if tip == nil || *tip == end {
		return
	}
	const usualLength, stretch, thick = 10, 1.2, 4
	parts, usual := a.Shapes(), 0.0
	for _, part := range parts {
		usual += part.Length()
	}
	length := min(distance(end, *tip), stretch*float64(cmp.Or(a.Length, usualLength)))
	if rest := towards(*tip, end, pick(usual > 0, length, 0)); distance(rest, end) > 0.01 {
		c.stroke(polyline(end, rest), p)
	}
	p.dashes = ""
	front := *tip
	for _, part := range parts {
		back := towards(front, end, length*part.Length()/usual)
		body, lines := arrowhead(part, back, front, max(1, p.width/thick))
		if p.fill = p.colour; part.Hollow && part.Kind != core.VeeArrow && part.Kind != core.CrowArrow && part.Kind != core.TeeArrow {
			p.fill = pick(c.Plain, "", paper)
		}
		c.stroke(body, p)
		p.fill = ""
		for _, line := range lines {
			c.stroke(line, p)
		}
		front = back
	}
}

// arrowhead returns what is filled of one part, and its lines. Spread widens a triangle on a thick line.
func arrowhead(part core.ArrowPart, back, tip core.Point, spread float64) (body *figure, lines []*figure) {
	// at is a share of the way to the tip, and a share of that length to the left.
	at := func(along, aside float64) core.Point {
		if part.Half == core.LeftHalf && aside < 0 || part.Half == core.RightHalf && aside > 0 {
			aside = 0
		}
		return shifted(lerp(back, tip, along), -(tip.Y-back.Y)*aside, (tip.X-back.X)*aside)
	}
	shaft := []*figure{polyline(back, tip)}
	switch part.Kind {
	case core.VeeArrow:
		return closed(tip, at(0, .45), at(.5, 0), back, at(.5, 0), at(0, -.45)), nil
	case core.InvertedArrow:
		return closed(back, at(1, .35*spread), at(1, -.35*spread)), nil
	case core.DiamondArrow:
		return closed(back, at(.5, 1./3), tip, at(.5, -1./3)), nil
	case core.DotArrow:
		return circle(at(.5, 0), distance(back, tip)/2), nil
	case core.BoxArrow:
		return closed(at(.2, .4), at(1, .4), at(1, -.4), at(.2, -.4)), []*figure{polyline(back, at(.2, 0))}
	case core.TeeArrow:
		return closed(at(.4, 1), at(.8, 1), at(.8, -1), at(.4, -1)), shaft
	case core.CrowArrow:
		return closed(back, at(1, .45), at(.5, 0), tip, at(.5, 0), at(1, -.45)), nil
	case core.GapArrow:
		return closed(), shaft
	case core.CurveArrow, core.InvertedCurveArrow:
		crown := pick(part.Kind == core.CurveArrow, 1.0, 0)
		for _, side := range [...]float64{.5, -.5} {
			if end := at(.5, side); end != at(.5, 0) {
				shaft = append(shaft, curve(at(crown, 0)).bendTo(at(crown, side), end, kappa))
			}
		}
		return closed(), shaft
	}
	return closed(at(0, .35*spread), tip, at(0, -.35*spread)), nil
}
