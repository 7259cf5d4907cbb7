package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/richtext"
)

const entityAttributes = "com.yworks.entityRelationship.label.attributes"

// A cellList collects the cells of a node, with the element behind each.
type cellList struct {
	*reader
	node   *core.Node
	labels []element
	// title is where the name stands above compartments, if there are any.
	title *box
}

// add takes a box that is relative to the node's top left corner.
func (c *cellList) add(from element, b box, cell core.Cell) {
	cell.Box = *b.from(core.Point{X: -c.node.Size.W / 2, Y: c.node.Size.H / 2}).frame()
	c.node.Cells, c.labels = append(c.node.Cells, cell), append(c.labels, from)
}

func (c *cellList) cellOf(label element) core.Cell {
	style := core.Style{Fill: parseColor(label.Attr("backgroundColor"))}
	readFont(label, &style)
	border := parseColor(label.Attr("lineColor"))
	style.Stroke = unless(border, black)
	return core.Cell{Text: shownText(label), Border: border != "", Style: cmp.Or(c.intern(style), &core.Style{}), Rich: richOf(label, style)}
}

func (c *cellList) addLabel(label element, b box) { c.add(label, b, c.cellOf(label)) }

const compartmentPadding = 6

// addCompartment sets a list at the top of a band across the node.
func (c *cellList) addCompartment(from element, top, height float64, cell core.Cell) {
	size, style := c.node.Size, *cell.Style
	lines := box{compartmentPadding - size.W/2, top - size.H/2, size.W - 2*compartmentPadding, min(height, textSize(cell.Text, style).H+compartmentPadding)}
	cell.Rich = cmp.Or(cell.Rich, richtext.Of(cell.Text, richtext.Usual(style), style.Align))
	cell.Rich.Box = *lines.frame()
	c.add(from, box{0, top, size.W, height}, cell)
}

// titleOf returns the band of a name at the top of its node, below so much else.
func (c *cellList) titleOf(name element, above float64) *box {
	b, placed := labelBox(name)
	if !placed {
		b = box{y: above, h: textSize(c.node.Label, valueOf(c.node.Style)).H + compartmentPadding}
	}
	return &box{0, b.y, c.node.Size.W, b.h}
}

func (c *cellList) addEntityAttributes(label, name element) {
	c.title = c.titleOf(name, 0)
	c.title.y, c.title.h = 0, c.title.y+c.title.h+compartmentPadding/2
	top, cell := min(c.title.h, c.node.Size.H), c.cellOf(label)
	cell.Border = true
	c.addCompartment(label, top, c.node.Size.H-top, cell)
}

// addCompartments stacks the stereotype, attributes and methods of a UML class around its name.
func (c *cellList) addCompartments(uml, name element) {
	n := c.node
	if _, placed := labelBox(name); c.firstEdition && !placed {
		return
	}
	style, above := core.Style{Font: valueOf(n.Style).Font, FontSize: yedFontSize}, 0.0
	if stereotype := uml.Attr("stereotype"); stereotype != "" && !c.firstEdition {
		above = textSize(stereotype, style).H + compartmentPadding
		c.add(uml, box{0, 0, n.Size.W, above}, core.Cell{Text: "«" + stereotype + "»", Style: c.intern(style)})
	}
	c.title, style.Align = c.titleOf(name, above), core.AlignLeft
	top := c.title.y + c.title.h + compartmentPadding/2
	for _, part := range []element{uml.Child("AttributeLabel"), uml.Child("MethodLabel")} {
		text := strings.TrimRight(plainText(part.Text()), "\n")
		if text == "" || top >= n.Size.H || uml.Attr("omitDetails") == "true" {
			continue
		}
		cell := core.Cell{Text: text, Border: true, Style: c.intern(style)}
		if isHTML(part.Text()) {
			cell.Rich = setLike(text, lettersOf(part.Text(), richtext.Usual(style)), style.Align)
		}
		height := textSize(text, style).H + compartmentPadding
		if part.Name() == "MethodLabel" || plainText(uml.Child("MethodLabel").Text()) == "" || top+height > n.Size.H {
			height = n.Size.H - top
		}
		c.addCompartment(part, top, height, cell)
		top += height
	}
}

func (c *cellList) mainCell(main element) core.Cell {
	n := c.node
	b, placed := labelBox(main)
	if c.title != nil {
		b = *c.title
	} else if !placed {
		b = box{0, 0, n.Size.W, n.Size.H}
	}
	cell := c.cellOf(main)
	cell.Box = *b.from(core.Point{X: -n.Size.W / 2, Y: n.Size.H / 2}).frame()
	return cell
}

// finish puts the cell of the node's own label first.
func (c *cellList) finish(realizer element, first core.Cell, main element) {
	c.node.Cells, c.node.Rich = slices.Insert(c.node.Cells, 0, first), nil
	if c.cellLabels == nil {
		c.cellLabels = map[element][]element{}
	}
	c.cellLabels[realizer] = slices.Insert(c.labels, 0, main)
}
