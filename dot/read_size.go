package dot

import (
	"math"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// A trust says how far a node's stored width and height can be believed.
type trust uint8

const (
	// asMinimum is Graphviz's own reading: the label may need more.
	asMinimum trust = iota
	// asWritten is for files that this package drew: the label is known to fit.
	asWritten
	// asRendered is for files that Graphviz laid out: the size is the outermost outline's.
	asRendered
)

// A body is a node's shape with its label.
type body struct {
	form
	content label.Label // nil for a point
	align   core.Alignment
	image   *core.Image
	attrs   *attrs
}

// bodyOf reads the shape and label of a node. If the label is faulty, the body shows the node's name.
func bodyOf(a *attrs, names *label.Names, sideways bool) (body, error) {
	b := body{form: formOf(a), attrs: a}
	if b.sizing == byPoint {
		return b, nil
	}
	raw := `\N`
	if a.given.has(kLabel) {
		raw = a.get(kLabel)
	}
	var err error
	html := a.html.has(kLabel)
	if b.sizing == byRecord {
		b.content, err = pick(html, label.ParseHTMLRecord, label.ParseRecord)(raw, names, fontOf(a), !sideways, b.padding())
	} else {
		b.image = imageOf(a, names)
		b.content, b.align, err = parseLabel(raw, html, names, fontOf(a))
	}
	if err != nil {
		b.content = label.ParsePlain(names.Node, fontOf(a))
	}
	if b.sizing == byRecord && err != nil {
		b.sizing = byPolygon
	}
	return b, err
}

// parseLabel reads a label that is not a record.
func parseLabel(raw string, html bool, names *label.Names, font label.Font) (label.Label, core.Alignment, error) {
	if html {
		content, err := label.ParseHTML(raw, names, font)
		return content, core.AlignCenter, err
	}
	plain := label.ParsePlain(names.Expand(raw), font)
	return plain, plain.Align, nil
}

func (b *body) text() string {
	if b.content == nil {
		return ""
	}
	return b.content.Text()
}

// padding is what the margin adds to the width and height of a label.
func (b *body) padding() core.Size {
	var inches [2]float64
	switch n, _ := scanNumbers(b.attrs.get(kMargin), inches[:]); {
	case b.sizing == byText:
		return core.Size{}
	case n == 0:
		return core.Size{W: 16, H: 8}
	case n == 1:
		inches[1] = inches[0]
	}
	points := func(v float64) float64 { return 2 * math.Round(snap(min(max(v, 0), maxCoordinate)*pointsPerInch)) }
	return core.Size{W: points(inches[0]), H: points(inches[1])}
}

// stated returns the width and height attributes, or their defaults, in points.
func (b *body) stated() core.Size {
	const usualWidth, usualHeight, usualPoint = 0.75, 0.5, 0.05
	a := b.attrs
	w, h := a.number(kWidth, usualWidth, 0.01), a.number(kHeight, usualHeight, 0.02)
	switch sized := a.has(kWidth) || a.has(kHeight); {
	case b.sizing == byText:
		w, h = 0, 0
	case b.sizing == byPoint && !sized:
		w, h = usualPoint, usualPoint
	case b.sizing == byPoint:
		w = min(a.number(kWidth, maxCoordinate, 0), a.number(kHeight, maxCoordinate, 0))
		h = w
	case b.regular && !sized:
		w = h
	case b.regular:
		w = max(a.number(kWidth, 0, 0.01), a.number(kHeight, 0, 0.02))
		h = w
	}
	s := fromInches(w, h)
	return core.Size{W: wholeIfNear(s.W), H: wholeIfNear(s.H)}
}

// inchNoise is how far off a length can be, in points, that is written in inches with four decimals.
const inchNoise = 0.004

func wholeIfNear(points float64) float64 {
	return pick(math.Abs(points-math.Round(points)) <= inchNoise, math.Round(points), points)
}

func fromInches(w, h float64) core.Size {
	return core.Size{W: snap(w * pointsPerInch), H: snap(h * pointsPerInch)}
}

func (b *body) fixed() bool {
	return b.sizing == byPoint || b.attrs.flag(kFixedsize) || b.sizing != byRecord && b.attrs.get(kFixedsize) == "shape"
}

// fixing is the value of fixedsize that holds the outline to its stated size, without a warning where that can be.
func (b *body) fixing() string { return pick(b.sizing == byRecord, "true", "shape") }

// needed returns the width and height that hold the label, given the stated height.
func (b *body) needed(fit label.Fit, height float64) core.Size {
	s := b.content.Size(fit)
	if b.sizing == byRecord {
		return s
	}
	if pad := b.padding(); s.W > 0 || s.H > 0 {
		s = core.Size{W: s.W + pad.W, H: s.H + pad.H}
	}
	if b.image != nil && b.image.Size.W > 0 && fit == label.Roomy {
		const frame = 2
		s = core.Size{W: max(s.W, b.image.Size.W+frame), H: max(s.H, b.image.Size.H+frame)}
	}
	return b.around(s, height, b.lift() == 0)
}

// size returns the size of the node, and whether it is a guess that depends on the fonts.
func (b *body) size(t trust) (size core.Size, guessed bool) {
	a := b.attrs
	if t != asMinimum && a.has(kWidth) && a.has(kHeight) {
		if stored := fromInches(a.number(kWidth, 0, 0), a.number(kHeight, 0, 0)); b.fixed() || b.fits(stored) {
			if t == asRendered {
				return stored, false
			} else if b.sizing != byText {
				return b.outer(b.stated()), false
			}
		}
	}
	inner := b.stated()
	if !b.fixed() {
		need := b.needed(label.Roomy, inner.H)
		guessed = need.W > inner.W || need.H > inner.H
		inner = core.Size{W: grown(inner.W, need.W), H: grown(inner.H, need.H)}
		if b.regular {
			inner.W = max(inner.W, inner.H)
			inner.H = inner.W
		}
	}
	return b.outer(inner), guessed
}

// grown returns a length that holds both. Graphviz rounds what is stated to whole points, so one that has to grow is whole.
func grown(stated, needed float64) float64 {
	if needed <= stated {
		return max(stated, math.Round(stated))
	}
	return math.Ceil(snap(needed))
}

// fits reports whether the label could be the one for which a size was stored.
func (b *body) fits(stored core.Size) bool {
	const rounding = 1
	need := b.needed(label.Tight, stored.H)
	return need.W <= stored.W+rounding && need.H <= stored.H+rounding
}
