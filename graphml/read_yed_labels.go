package graphml

import (
	"cmp"
	"math"
	"strings"

	"github.com/upe/upe/core"
)

func isLabel(e element) bool { return e.Name() == "NodeLabel" || e.Name() == "EdgeLabel" }

func shownText(label element) string {
	text := plainText(label.Text())
	if text == "" || label.Attr("visible") == "false" {
		return ""
	}
	return text
}

// mainLabel returns the first label with text, but prefers an empty one to one beside the node.
func mainLabel(realizer element) (main element) {
	for e := range realizer.Children() {
		if !isLabel(e) {
			continue
		}
		if shownText(e) != "" && (!main.Exists() || e.Name() != "NodeLabel" || !isBeside(e, realizer)) {
			return e
		}
		main = cmp.Or(main, e)
	}
	return main
}

// labelBox is relative to the top left corner of a node, or to where an edge leaves its source.
func labelBox(label element) (b box, placed bool) {
	stated := 0
	for name, value := range label.Attrs() {
		for i, field := range [...]*float64{&b.x, &b.y, &b.w, &b.h} {
			if name == yedBoxNames[i] {
				if number, ok := hint(value); ok {
					*field, stated = number, stated+1
				}
			}
		}
	}
	return b, stated == len(yedBoxNames) && b.w >= 0 && b.h >= 0
}

func isBeside(label, realizer element) bool {
	switch label.Attr("modelName") {
	case "internal":
		return false
	case "sandwich", "sides", "corners", "eight_pos":
		return true
	}
	b, placed := labelBox(label)
	geometry := realizer.Child("Geometry")
	w, h := hintOr(geometry.Attr("width"), yedNodeSide), hintOr(geometry.Attr("height"), yedNodeSide)
	return placed && max(math.Abs(b.x+b.w/2-w/2)-w/2, math.Abs(b.y+b.h/2-h/2)-h/2) > 0
}

// labelFrom returns nil for a label that shows no text.
func labelFrom(label element, owner core.Style) *core.Label {
	text, own := shownText(label), owner
	if text == "" {
		return nil
	}
	readFont(label, &own)
	return &core.Label{Text: text, Size: textSize(text, own), Rich: richOf(label, owner)}
}

// readOtherLabels makes cells of the text of a node that has more than one
// label inside it, and takes the first label beside it for its outside label.
func (r *reader) readOtherLabels(realizer, main element, n *core.Node) {
	corner := core.Point{X: -n.Size.W / 2, Y: n.Size.H / 2}
	cells := cellList{reader: r, node: n}
	for e := range realizer.Children() {
		if !isLabel(e) || shownText(e) == "" {
			continue
		}
		b, placed := labelBox(e)
		switch {
		case isBeside(e, realizer) && n.Outside == nil:
			n.Outside = labelFrom(e, valueOf(n.Style))
			if placed && n.Placement == core.Pinned {
				n.Outside.Size, n.Outside.Pos = core.Size{W: b.w, H: b.h}, labelPlace(b.from(step(n.Pos, core.Point{}, corner, 1)))
			}
		case e != main && e.Attr("configuration") == entityAttributes && (placed || !r.firstEdition):
			cells.addEntityAttributes(e, main)
		case e != main && placed:
			cells.addLabel(e, b)
		}
	}
	if uml := realizer.Child("UML"); uml.Exists() {
		cells.addCompartments(uml, main)
	}
	switch {
	case textOf(n.Outside) == n.Label && n.Label != "" && isBeside(main, realizer):
		cells.finish(realizer, core.Cell{}, element{})
	case len(n.Cells) > 0:
		cells.finish(realizer, cells.mainCell(main), main)
	case n.Label != "" && main.Attr("modelPosition") != "c":
		if n.LabelShift = labelShift(main, n.Size); n.Rich != nil {
			n.Rich.Box = *boxAround(n.LabelShift, textSize(n.Label, valueOf(n.Style))).frame()
		}
	}
}

// labelShift is zero for a label that is about central, or that its node's box does not hold.
func labelShift(label element, node core.Size) core.Point {
	const unseen = 3
	b, placed := labelBox(label)
	shift := b.from(core.Point{X: -node.W / 2, Y: node.H / 2}).centre()
	if x, y := math.Abs(shift.X), math.Abs(shift.Y); !placed || max(x, y) < unseen || x > node.W/2 || y > node.H/2 {
		return core.Point{}
	}
	return shift
}

// isCaptioned reports whether a node's own label stands beside it, as under an
// icon. It is then the outside label too, and an empty cell hides it inside.
func isCaptioned(n *core.Node) bool {
	return len(n.Cells) > 0 && n.Cells[0] == (core.Cell{}) && n.Outside != nil && n.Outside.Text == n.Label
}

// innerText is all the text inside a node, for formats that give a node one label.
func innerText(n *core.Node) string {
	if isCaptioned(n) {
		return strings.TrimPrefix(furtherText(n), "\n")
	}
	return n.Label + furtherText(n)
}

// furtherText is the text of a node's other labels and compartments, as lines to follow its own.
func furtherText(n *core.Node) string {
	var text strings.Builder
	for _, cell := range n.Cells[min(1, len(n.Cells)):] {
		text.WriteString("\n" + cell.Text)
	}
	return text.String()
}

func labelPlace(b box) *core.Point {
	centre := b.centre()
	return &core.Point{X: hundredths(centre.X), Y: hundredths(centre.Y)}
}

// from returns a relative box as it lies on the page.
func (b box) from(origin core.Point) box { return box{origin.X + b.x, b.y - origin.Y, b.w, b.h} }
