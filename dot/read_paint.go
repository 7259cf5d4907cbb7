package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
)

// stopsOf reads a list such as "red;0.3:blue". If any colour has a share, the others divide what is left.
func stopsOf(list, scheme string) (stops []core.Stop, shared bool) {
	const mostStops = 256
	if !strings.Contains(list, ":") {
		return nil, false
	}
	left, open := 1.0, 0.0
	for part := range strings.SplitSeq(list, ":") {
		name, share, _ := strings.Cut(part, ";")
		if trimBlanks(name) == "" || len(stops) == mostStops {
			continue
		}
		v, _, _ := scanNumber(share)
		v = min(max(v, 0), left)
		stops, left = append(stops, core.Stop{Color: cmp.Or(color.Parse(name, scheme), black), Share: v}), left-v
		open += pick(v == 0, 1.0, 0)
	}
	if len(stops) < 2 {
		return nil, false
	}
	for i := range stops {
		if stops[i].Share == 0 {
			stops[i].Share = left / open
		}
	}
	stops[len(stops)-1].Share += pick(open == 0, left, 0)
	return stops, left < 1
}

// gradientOf returns the gradient between the first two colours of a list, or nil for one colour.
func gradientOf(list, scheme string, radial bool, angle float64) *core.Blend {
	stops, shared := stopsOf(list, scheme)
	if stops == nil {
		return nil
	}
	stops[0].Share, stops[1].Share = pick(shared, stops[0].Share, 0), pick(shared, 1-stops[0].Share, 0)
	return &core.Blend{Kind: pick(radial, core.RadialGradient, core.LinearGradient), Stops: stops[:2], Angle: angle}
}

// blendOf returns the blend that a list of colours gives the current object.
func blendOf(a *attrs, list string, kind objectKind) *core.Blend {
	style, scheme := a.get(kStyle), a.scheme()
	stops, shared := stopsOf(list, scheme)
	switch {
	case stops == nil:
		return nil
	case kind == edgeKind:
		return &core.Blend{Kind: pick(shared, core.Stretches, core.Strands), Stops: stops}
	case strings.Contains(style, "striped"):
		return &core.Blend{Kind: core.Stripes, Stops: stops}
	case strings.Contains(style, "wedged"):
		return &core.Blend{Kind: core.Wedges, Stops: stops}
	}
	return gradientOf(list, scheme, strings.Contains(style, "radial"), a.number(kGradientangle, 0, -360))
}

// pageOf returns what the graph asks of its paper, or nil if that is nothing.
func pageOf(a *attrs) *core.Page {
	const leastDPI, mostDPI = 1, 10_000
	var p core.Page
	if limit, rest, ok := scanInches(a.get(kSize)); ok && limit.W > 0 && limit.H > 0 {
		p.Limit, p.Enlarge = limit, strings.HasPrefix(rest, "!")
	}
	if pad, _, ok := scanInches(a.get(kPad)); ok {
		p.Pad = new(pad)
	}
	p.Margin, _, _ = scanInches(a.get(kMargin))
	if dpi := a.number(kDpi, a.number(kResolution, 0, 0), 0); dpi >= leastDPI {
		p.Zoom = min(dpi, mostDPI) / pointsPerInch
	}
	switch {
	case a.has(kRotate):
		p.Landscape = a.number(kRotate, 0, 0) == 90
	case a.has(kOrientation):
		p.Landscape = a.begins(kOrientation, 'l') || a.begins(kOrientation, 'L')
	default:
		p.Landscape = a.flag(kLandscape)
	}
	p.CaptionAlign = justificationOf(a)
	if p.EdgesFirst = a.get(kOutputorder) == "edgesfirst"; p == (core.Page{}) {
		return nil
	}
	return &p
}

// scanInches reads a width and a height, or one number for both, and returns them in points.
func scanInches(text string) (s core.Size, rest string, ok bool) {
	const most = maxCoordinate / pointsPerInch
	var v [2]float64
	n, rest := scanNumbers(text, v[:])
	return fromInches(min(max(v[0], 0), most), min(max(v[max(n-1, 0)], 0), most)), rest, n > 0
}
