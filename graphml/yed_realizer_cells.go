package graphml

import (
	"cmp"
	"hash"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// hasFields reports whether a node shows its text in cells. An icon's empty cell only hides its caption.
func hasFields(n *core.Node) bool {
	return slices.ContainsFunc(n.Cells, func(c core.Cell) bool { return c.Text != "" })
}

// isClass reports whether a node reads as a UML class: a name above one or two lists, each set flush left.
func isClass(n *core.Node) bool {
	if len(n.Cells) < 2 || len(n.Cells) > 3 || n.Shape != core.Box || n.Cells[0].Text == "" || valueOf(n.Style).Invisible {
		return false
	}
	for i, c := range n.Cells {
		if !c.Border || c.Box.Max.X-c.Box.Min.X < n.Size.W-1 || i > 0 && c.Text != "" && cellStyle(n, c).Align != core.AlignLeft {
			return false
		}
	}
	return slices.ContainsFunc(n.Cells[1:], func(c core.Cell) bool { return c.Text != "" })
}

func cellStyle(n *core.Node, c core.Cell) core.Style {
	s := valueOf(cmp.Or(c.Style, n.Style))
	s.Invisible = valueOf(n.Style).Invisible
	return s
}

// innerLabels returns the labels inside a node: its one text, or one for each cell, or the name and compartments of a class.
func (y palette) innerLabels(n *core.Node) (labels []*etree.Element, compartments *etree.Element) {
	label := func(text string, rich *core.RichText, s core.Style, placement ...string) *etree.Element {
		return y.label("NodeLabel", markupFor(text, rich, s), look{Style: s}.shown().Style, placement...)
	}
	switch {
	case isClass(n):
		name := n.Cells[0]
		compartments = y.make("UML", "clipContent", "false", "omitDetails", "false", "stereotype", "", "use3DEffect", "false")
		for i, part := range [...]string{"AttributeLabel", "MethodLabel"} {
			list := y.make(part)
			if compartments.AddChild(list); i+1 < len(n.Cells) {
				c := n.Cells[i+1]
				list.SetText(markupFor(c.Text, c.Rich, cellStyle(n, c)))
			}
		}
		return []*etree.Element{label(name.Text, name.Rich, cellStyle(n, name), "modelName", "internal", "modelPosition", "t")}, compartments
	case !hasFields(n) && isCaptioned(n):
		return nil, nil
	case !hasFields(n):
		return []*etree.Element{label(n.Label, n.Rich, valueOf(n.Style), "modelName", "internal", "modelPosition", "c")}, nil
	}
	for _, c := range n.Cells {
		s, b := cellStyle(n, c), boxOf(c.Box)
		placement := freePlacement(&core.Label{Pos: new(b.centre()), Size: core.Size{W: b.w, H: b.h}}, core.Point{X: -n.Size.W / 2, Y: n.Size.H / 2})
		placement = append(placement, "autoSizePolicy", "none")
		painted := len(placement)
		if shown := (look{Style: s}).shown().Style; c.Border && shown.Line != core.NoLine {
			placement = append(placement, "lineColor", yedColor(shown.Stroke))
		}
		if c.Style != nil && s.Fill != "" && !s.Invisible {
			placement = append(placement, "backgroundColor", yedColor(s.Fill))
		}
		// yEd paints nothing of a label that has no text at all.
		if c.Text != "" || len(placement) > painted {
			labels = append(labels, label(cmp.Or(c.Text, " "), c.Rich, s, placement...))
		}
	}
	return labels, nil
}

// A seal sums up the text inside a node, to tell later whether someone has changed it.
type seal struct {
	Labels int // the first so many count
	Sum    uint32
}

// sealer adds texts to a seal.
type sealer struct {
	seal
	hash hash.Hash32
}

func (s *sealer) add(text string, attr func(string) string) {
	for _, part := range [...]string{strings.TrimSpace(text), attr("fontStyle"), attr("fontSize"), attr("textColor")} {
		s.hash.Write([]byte(part + "\x00"))
	}
	s.Sum = s.hash.Sum32()
}

func sealOf(n *core.Node) seal {
	labels, compartments := palette("").innerLabels(n)
	s := sealer{seal{Labels: len(labels)}, fnv.New32a()}
	if compartments != nil {
		labels = append(labels, compartments.ChildElements()...)
	}
	for _, e := range labels {
		s.add(e.Text(), func(name string) string { return e.SelectAttrValue(name, "") })
	}
	return s.seal
}

// holds reports whether a realizer still has the text that was sealed.
func (want seal) holds(realizer element) bool {
	s := sealer{hash: fnv.New32a()}
	for e := range realizer.Children() {
		if isLabel(e) && s.Labels < want.Labels {
			s.Labels++
			s.add(e.Text(), e.Attr)
		}
	}
	for e := range realizer.Child("UML").Children() {
		s.add(e.Text(), e.Attr)
	}
	return want.Labels > 0 && s.seal == want
}
