// Package audit finds what a reader would mind in a figure in which everything
// has a place: wishes that it breaks, things that cover each other, and how tangled and large it is.
// Unlike package verify, it judges boxes and meaning, and is not exact.
package audit

// A Kind is a way in which a picture is false or hides something.
type Kind uint8

// The kinds, with the fields of a [Breach] that name their parties.
const (
	OffRow      Kind = iota // Node is not level with Other, which should share its row
	OffEnd                  // Other is beyond Node, or level with it although it should be alone on its end row
	Short                   // Edge passes fewer rows than it asks for
	Stranger                // Node lies in the frame of Group, which does not hold it
	Stray                   // Node lies outside the frame of Group, which holds it
	FramesMeet              // the frames of Group and of its sibling Other overlap
	MissedPort              // Edge does not meet the port that it names at Node
	Overlap                 // the boxes of Node and Other
	Through                 // Edge runs through Node
	CoveredText             // a label of Edge, Group or Node lies on Other, a node, or on another label if that is None
)

// None stands in the fields that a breach has no use for.
const None int32 = -1

// A Breach is one flaw.
type Breach struct {
	Kind                     Kind
	Node, Other, Edge, Group int32
}

func breach(kind Kind) Breach { return Breach{kind, None, None, None, None} }

func (b Breach) of(node, other int32) Breach {
	b.Node, b.Other = node, other
	return b
}

func (b Breach) on(edge int32) Breach {
	b.Edge = edge
	return b
}

func (b Breach) in(group int32) Breach {
	b.Group = group
	return b
}
