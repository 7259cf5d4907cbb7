package dot

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/richtext"
)

func (s *sheet) putMarkup(k key, markup string) {
	s.drop(k)
	s.set(k, markup, true)
	s.list = append(s.list, core.Attribute{Name: k.String(), Value: markup, HTML: true})
}

func isMarkedUp(text string, rich *core.RichText, s core.Style) bool {
	return richtext.Styled(rich, s) && richtext.Says(rich, text)
}

// escapeMarkup leaves out the control characters that Graphviz's XML parser refuses.
func escapeMarkup(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune { return pick(r < ' ' || r == 0xfffe || r == 0xffff, ' ', r) }, text))
}

// markupOf returns a text as HTML, for an object of the given style.
func markupOf(rich *core.RichText, owner core.Style) string {
	var out strings.Builder
	usual := richtext.Usual(owner)
	for i, line := range rich.Lines {
		for _, run := range line.Runs {
			out.WriteString(runMarkup(run, usual))
		}
		if align := alignmentNames[line.Align]; align != "" && len(rich.Lines) > 1 {
			out.WriteString(`<br align="` + align + `"/>`)
		} else if i+1 < len(rich.Lines) {
			out.WriteString("<br/>")
		}
	}
	return out.String()
}

var alignmentNames = map[core.Alignment]string{core.AlignLeft: "left", core.AlignRight: "right"}

func runMarkup(run, usual core.Run) string {
	look, font := richtext.Look(run), ""
	if run.Text == "" {
		return ""
	}
	// The weight of an object is in the name of its font, so only another name undoes it.
	if look.Font != usual.Font || usual.Bold && !look.Bold || usual.Italic && !look.Italic {
		font, usual.Bold, usual.Italic = ` face="`+escapeMarkup(look.Font)+`"`, false, false
	}
	if look.FontSize != usual.FontSize {
		font += ` point-size="` + formatNumber(look.FontSize) + `"`
	}
	if look.Color != usual.Color {
		font += ` color="` + escapeMarkup(look.Color) + `"`
	}
	markup := richtext.Tagged(escapeMarkup(run.Text), look, usual)
	return pick(font == "", markup, "<font"+font+">"+markup+"</font>")
}

// textRows returns the cells of a node that have text, in rows from the top and from the left.
func textRows(n *core.Node) (rows [][]core.Cell) {
	cells := slices.DeleteFunc(slices.Clone(n.Cells), func(c core.Cell) bool { return c.Text == "" })
	slices.SortStableFunc(cells, func(a, b core.Cell) int { return cmp.Compare(b.Box.Max.Y, a.Box.Max.Y) })
	for _, c := range cells {
		if last := len(rows) - 1; last >= 0 && (c.Box.Min.Y+c.Box.Max.Y)/2 > rows[last][0].Box.Min.Y && !overlapsAcross(c.Box, rows[last][0].Box) {
			rows[last] = append(rows[last], c)
		} else {
			rows = append(rows, []core.Cell{c})
		}
	}
	for _, row := range rows {
		slices.SortStableFunc(row, func(a, b core.Cell) int { return cmp.Compare(a.Box.Min.X, b.Box.Min.X) })
	}
	return rows
}

func overlapsAcross(a, b core.Rect) bool { return a.Min.X+1 < b.Max.X && b.Min.X+1 < a.Max.X }

// isTable reports whether the label of a node is the text of several cells, and nothing else.
func isTable(n *core.Node) bool {
	var texts []string
	for _, c := range n.Cells {
		if c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return len(texts) > 1 && richtext.Letters(strings.Join(texts, "")) == richtext.Letters(n.Label)
}

// describeTable writes the cells of a node as a table with rules between its compartments. In a box, it fills the node.
func (w *describer) describeTable(n *core.Node) {
	if formOf(&w.attrs).sizing == byRecord {
		w.put(kShape, "box")
		w.restyle(pick(n.Shape == core.RoundedBox, "rounded", ""), "rounded")
	}
	rows, columns := textRows(n), 1
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	fills := n.Shape == core.Box || n.Shape == core.RoundedBox || n.Shape == core.PlainText
	length := func(name string, points float64) string {
		const longest = 65535 // for Graphviz
		return pick(fills && points >= 1 && points <= longest, fmt.Sprintf(` %s="%d"`, name, int(points)), "")
	}
	var out strings.Builder
	out.WriteString(`<table border="0" cellspacing="0" cellpadding="2">`)
	top := n.Size.H / 2
	for i, row := range rows {
		bottom := -n.Size.H / 2
		if i+1 < len(rows) {
			bottom = rows[i+1][0].Box.Max.Y
		}
		if i > 0 && row[0].Border {
			out.WriteString("<hr/>")
		}
		out.WriteString("<tr>")
		for k, c := range row {
			if k > 0 && c.Border {
				out.WriteString("<vr/>")
			}
			span := pick(k == len(row)-1 && len(row) < columns, fmt.Sprintf(` colspan="%d"`, columns-k), "")
			out.WriteString(cellMarkup(c, valueOf(n.Style), span+length("width", pick(len(row) == 1, n.Size.W, c.Box.Max.X-c.Box.Min.X))+length("height", top-bottom-1)))
		}
		out.WriteString("</tr>")
		top = bottom
	}
	w.putMarkup(kLabel, out.String()+"</table>")
	if fills {
		w.put(kMargin, "0")
	}
}

func cellMarkup(c core.Cell, owner core.Style, attributes string) string {
	style, rich := valueOf(cmp.Or(c.Style, &owner)), c.Rich
	if !richtext.Says(rich, c.Text) {
		rich = richtext.Of(c.Text, richtext.Usual(style), style.Align)
	}
	if align := alignmentNames[style.Align]; align != "" {
		attributes += ` align="` + align + `" valign="top"`
	}
	if style.Fill != "" && style.Fill != owner.Fill {
		attributes += ` bgcolor="` + escapeMarkup(style.Fill) + `"`
	}
	return "<td" + attributes + ">" + markupOf(rich, owner) + "</td>"
}
