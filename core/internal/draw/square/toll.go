package square

import "math"

// What it costs to run somewhere, for each length.
const (
	throughRate  = 20.0 // within a box, or on another line
	brushingRate = 3.0  // right beside a box, a frame or an old edge
	huggingRate  = 0.7  // right beside a new edge
	// Before the pieces are parted it matters less how near they are, but each should leave room for one more.
	looseRate, barrierRate = 0.15, 0.005
)

// What it costs, in units, to cross the side of a frame, and a label the short way.
const framePrice, strikePrice = 0.4, 2.5

// A toll is what an obstacle asks of a line within a span.
type toll struct {
	span
	rate float64
	// lump is due once, and clash says that it is for a contact, which the scene judges more exactly.
	lump  float64
	clash bool
}

// reach returns how far from itself an obstacle takes a toll of edge e.
func (r *router) reach(e int32, o *obstacle) float64 {
	switch o.kind {
	case tailBox, headBox:
		return r.stub(e, int(o.kind-tailBox))
	case textBox:
		return r.Clearance / 3
	}
	return r.pitch()
}

// toll returns what an obstacle of some reach asks of a line that runs along an axis, at some place across it.
func (r *router) toll(o *obstacle, reach float64, along axis, at float64) toll {
	t, gap := toll{span: along.span(o.Rect)}, along.other().span(o.Rect).distance(at)
	if gap >= reach {
		return t
	}
	nearness, touches := (1-gap/reach)*(1-gap/reach), gap < r.speck()
	switch {
	case !o.isBox() && !o.runsAlong(along):
		if touches {
			t.span, t.lump, t.clash = around(o.at(along, at), 0), r.contactPrice(), true
			if o.kind == frameSide {
				t.lump, t.clash = framePrice*r.Unit, false
			}
		}
	case o.kind == textBox:
		if t.rate = brushingRate * nearness; touches {
			t.rate = strikePrice * r.Unit / min(max(t.length(), r.pitch()), r.Unit/2)
		}
	case o.kind == wireLine && !touches:
		if t.rate = huggingRate * nearness; r.loose {
			t.rate = nearness * (looseRate + min(barrierRate*reach/gap, 1))
		}
	case !touches || o.kind == frameSide:
		t.rate = brushingRate * min(nearness, 1)
	case o.kind == solidBox:
		t.rate, t.lump, t.clash = throughRate, tightPrice*r.Unit, true
	case o.isBox():
		t.span, t.lump, t.clash = t.grow(-r.speck()), math.Inf(1), true
	default:
		t.span, t.rate, t.lump, t.clash = t.grow(r.speck()), throughRate, 3*r.contactPrice(), true
	}
	return t
}
