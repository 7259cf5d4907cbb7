package verify

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
)

// A bundle bounds many curves by a box for each control point. Where long edges
// run side by side it stays as thin as they are, while one box around them is huge.
type bundle [4]geom.Rect

// bundleOf takes a curve from its lower end, so that neighbours agree whichever way they run.
func bundleOf(c *geom.Cubic) (b bundle) {
	for k, p := range c {
		b[k] = geom.Rect{Min: p, Max: p}
	}
	if geom.Below(c[3], c[0]) {
		return bundle{b[3], b[2], b[1], b[0]}
	}
	return b
}

func (b *bundle) include(other *bundle) {
	for k := range b {
		b[k] = union(b[k], other[k])
	}
}

func (b *bundle) bounds() geom.Rect { return union(union(b[0], b[1]), union(b[2], b[3])) }

// normal is at right angles to the bundle's chord.
func (b *bundle) normal() geom.Point {
	chord := b[3].Center().Sub(b[0].Center())
	return geom.Pt(-chord.Y, chord.X)
}

// shadow returns the range of the scalar products of axis with the points of the boxes, widened for rounding.
func shadow(boxes []geom.Rect, axis geom.Point) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, r := range boxes {
		doubt := roundoff * magnitude(r) * (math.Abs(axis.X) + math.Abs(axis.Y))
		if axis.X < 0 {
			r.Min.X, r.Max.X = r.Max.X, r.Min.X
		}
		if axis.Y < 0 {
			r.Min.Y, r.Max.Y = r.Max.Y, r.Min.Y
		}
		if from := axis.Dot(r.Min) - doubt; from < low {
			low = from
		}
		if to := axis.Dot(r.Max) + doubt; to > high {
			high = to
		}
	}
	return low, high
}

// apart reports that a line parallel to either chord runs between the bundles. It errs only towards false.
func (b *bundle) apart(other *bundle) bool {
	for _, axis := range [2]geom.Point{b.normal(), other.normal()} {
		low, high := shadow(b[:], axis)
		if from, to := shadow(other[:], axis); high < from || to < low {
			return true
		}
	}
	return false
}

// passesBeside reports that the bundle meets the line through two points nowhere but at the first.
func (b *bundle) passesBeside(from, to geom.Point) bool {
	apex, rest := geom.Rect{Min: from, Max: from}, b[:]
	for len(rest) > 1 && rest[0] == apex {
		rest = rest[1:]
	}
	for len(rest) > 1 && rest[len(rest)-1] == apex {
		rest = rest[:len(rest)-1]
	}
	axis := geom.Pt(from.Y-to.Y, to.X-from.X)
	low, high := shadow(rest, axis)
	lineLow, lineHigh := shadow([]geom.Rect{apex, {Min: to, Max: to}}, axis)
	return high < lineLow || lineHigh < low
}

// disjoint adds the cheaper test of boxes to apart.
func (b *bundle) disjoint(other *bundle) bool {
	mine := b.bounds()
	return !mine.Grow(roundoff*magnitude(mine)).Meets(other.bounds()) || b.apart(other)
}

// corners returns the curves of the boxes' lower left and upper right corners.
// At each parameter they span a box that holds all the bundle's curves.
func (b *bundle) corners() (low, high geom.Cubic) {
	return geom.Cubic{b[0].Min, b[1].Min, b[2].Min, b[3].Min}, geom.Cubic{b[0].Max, b[1].Max, b[2].Max, b[3].Max}
}

func (b *bundle) halves() (first, second bundle) {
	low, high := b.corners()
	lowFirst, lowSecond := low.Split(0.5)
	highFirst, highSecond := high.Split(0.5)
	for k := range b {
		first[k], second[k] = geom.Rect{Min: lowFirst[k], Max: highFirst[k]}, geom.Rect{Min: lowSecond[k], Max: highSecond[k]}
	}
	return first, second
}

// apartAsCurves halves the more bent bundle until they are apart, or too thick for halving to help.
func (b *bundle) apartAsCurves(other *bundle, depth int) bool {
	if b.disjoint(other) {
		return true
	}
	low, _ := b.corners()
	otherLow, _ := other.corners()
	bulge, otherBulge := low.Bulge(), otherLow.Bulge()
	if bulge < otherBulge {
		b, other, bulge = other, b, otherBulge
	}
	if thickness := b[1].Half().Len() + other[1].Half().Len(); depth == 0 || bulge <= max(flat, thickness/64) {
		return false
	}
	first, second := b.halves()
	return first.apartAsCurves(other, depth-1) && second.apartAsCurves(other, depth-1)
}

// apartFlattened reports that the bundles are apart step by step.
func (b *bundle) apartFlattened(other *bundle) bool {
	these, those := b.steps(), other.steps()
	for i := range these {
		for j := range those {
			if !these[i].disjoint(&those[j]) {
				return false
			}
		}
	}
	return true
}

func (b *bundle) steps() (steps [geom.Steps]bundle) {
	low, high := b.corners()
	from := b[0]
	for k := range steps {
		t := float64(k+1) / geom.Steps
		to := geom.Span(low.At(t), high.At(t))
		steps[k], from = bundle{from, from, to, to}, to
	}
	return steps
}
