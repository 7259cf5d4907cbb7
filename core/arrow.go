package core

import "slices"

// An Arrow is the mark at one end of an edge. The zero Arrow is no mark.
type Arrow struct {
	Kind   ArrowKind
	Hollow bool
	// Length is how far the line stops short of the tip; zero means 10 points.
	Length float32
	// Parts is set for a mark of which Kind and Hollow tell only the nearest simple
	// form. Set it by [CompoundArrow], and read it by [Arrow.Shapes].
	Parts [4]ArrowPart
}

// An ArrowPart is one shape of an arrowhead.
type ArrowPart struct {
	Kind   ArrowKind
	Hollow bool
	Half   ArrowHalf
}

// ArrowHalf is the side of the line on which a part shows, looking towards the tip.
type ArrowHalf uint8

// The halves.
const (
	BothHalves ArrowHalf = iota
	LeftHalf
	RightHalf
)

// ArrowKind is the shape of an arrowhead.
type ArrowKind uint8

// The arrowheads. The last three occur in an [ArrowPart] alone; GapArrow is a piece of bare line.
const (
	NoArrow ArrowKind = iota
	NormalArrow
	VeeArrow
	InvertedArrow
	DiamondArrow
	DotArrow
	BoxArrow
	TeeArrow
	CrowArrow
	GapArrow
	CurveArrow
	InvertedCurveArrow
)

// Length returns how much of the line the part takes at its usual size, in points.
func (p ArrowPart) Length() float64 {
	switch p.Kind {
	case NoArrow:
		return 0
	case GapArrow, TeeArrow:
		return 5
	case DotArrow:
		return 8
	case DiamondArrow:
		return 12
	}
	return usualArrowLength
}

const usualArrowLength = 10

// CompoundArrow returns the mark that is made of up to four parts, from the tip
// backward, at their usual size. The crow's foot for "zero or many" is a crow and a hollow dot.
func CompoundArrow(parts ...ArrowPart) Arrow {
	var a Arrow
	parts = parts[:copy(a.Parts[:], parts)]
	simple := a.nearest()
	if a.Kind, a.Hollow = simple.Kind, simple.Hollow; a.Kind == NoArrow {
		return Arrow{}
	}
	if a.Parts == [4]ArrowPart{simple} {
		a.Parts = [4]ArrowPart{}
	}
	for _, p := range parts {
		a.Length += float32(p.Length())
	}
	if a.Length == usualArrowLength {
		a.Length = 0
	}
	return a
}

// nearest returns the simple form of the first part that shows.
func (a Arrow) nearest() ArrowPart {
	for _, p := range a.Parts {
		switch p.Kind {
		case NoArrow, GapArrow:
		case CurveArrow:
			return ArrowPart{Kind: VeeArrow, Hollow: p.Hollow}
		case InvertedCurveArrow:
			return ArrowPart{Kind: CrowArrow, Hollow: p.Hollow}
		default:
			return ArrowPart{Kind: p.Kind, Hollow: p.Hollow}
		}
	}
	return ArrowPart{}
}

// Shapes returns the parts of the mark, from the tip backward. A Kind or Hollow that was changed outranks Parts.
func (a Arrow) Shapes() []ArrowPart {
	switch simple := (ArrowPart{Kind: a.Kind, Hollow: a.Hollow}); {
	case a.Kind == NoArrow:
		return nil
	case a.nearest() != simple:
		return []ArrowPart{simple}
	}
	return slices.DeleteFunc(a.Parts[:], func(p ArrowPart) bool { return p.Kind == NoArrow })
}

// reach is the length of line that the arrowhead takes up.
func (a Arrow) reach() float64 {
	switch {
	case a.Kind == NoArrow:
		return 0
	case a.Length > 0:
		return float64(a.Length)
	}
	return usualArrowLength
}
