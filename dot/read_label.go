package dot

import (
	"cmp"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// readLabel returns the label that one attribute of the current object holds and another places.
// A faulty one is reported, and is nil.
func (r *reader) readLabel(text, place key, names *label.Names) (*core.Label, core.Alignment) {
	a := &r.attrs
	if !a.has(text) {
		return nil, core.AlignCenter
	}
	content, align, err := parseLabel(a.get(text), a.html.has(text), names, fontOf(a))
	if err != nil {
		r.report(core.SeverityWarning, a.at[text], "%v", err)
		return nil, align
	}
	l := core.Label{Size: content.Size(label.Roomy), Text: content.Text()}
	box := label.Around(core.Point{}, l.Size)
	if fields := content.Fields(box); len(fields) == 0 {
		l.Rich = content.Rich(box)
	} else if r.fault = cmp.Or(r.fault, r.countFields(len(fields), a.at[text])); r.fault == nil {
		l.Rich = &core.RichText{Cells: r.cellsOf(fields, styleOf(a, edgeKind), names)}
	}
	if a.has(place) {
		if p, _, _, err := scanPoint(a.get(place)); err != nil {
			r.warn(place, err.Error())
		} else {
			l.Pos = r.routes.points.hold(p)
		}
	}
	return r.labels.hold(l), align
}

// linkKeys are the attributes that give one part of an edge a link of its own.
type linkKeys struct{ href, url, target, tooltip key }

var (
	labelLink = linkKeys{kLabelhref, kLabelURL, kLabeltarget, kLabeltooltip}
	tailLink  = linkKeys{kTailhref, kTailURL, kTailtarget, kTailtooltip}
	headLink  = linkKeys{kHeadhref, kHeadURL, kHeadtarget, kHeadtooltip}
)

// linkLabel gives a label of the current edge its own link and tooltip, if it has any.
func (r *reader) linkLabel(l *core.Label, keys linkKeys, names *label.Names) {
	a := &r.attrs
	if url := cmp.Or(a.get(keys.href), a.get(keys.url)); l != nil && (url != "" || a.has(keys.tooltip)) {
		l.Rich = cmp.Or(l.Rich, &core.RichText{})
		l.Rich.URL, l.Rich.Target = label.DecodeEntities(names.Expand(url)), names.Expand(a.get(keys.target))
		l.Rich.Tooltip = tooltipOf(names.Expand(a.get(keys.tooltip)))
	}
}

// readEdgeLabels reads the labels and the style of the current edge.
func (g *graphReader) readEdgeLabels(e *core.Edge) {
	var align core.Alignment
	a := &g.attrs
	g.names = *edgeNames(g.drawing, e)
	names := &g.names
	names.ImageSize = g.imageSize
	text, place := edgeLabelKeys(a)
	if e.Label, align = g.readLabel(text, place, names); e.Label != nil {
		names.Label = e.Label.Text
		g.linkLabel(e.Label, labelLink, names)
	}
	if text != kXlabel {
		e.Outside, _ = g.readLabel(kXlabel, kXlp, names)
	}
	e.Style = g.styles.of(a, edgeKind, align, names)
	if a.has(kTaillabel) || a.has(kHeadlabel) {
		e.EndLabels = g.readEndLabels(names)
	}
}

// readEndLabels gives the current edge the font of its end labels, so it comes last.
func (g *graphReader) readEndLabels(names *label.Names) *core.EndLabels {
	a, ownFont := &g.attrs, false
	for _, k := range [...][2]key{{kFontname, kLabelfontname}, {kFontsize, kLabelfontsize}, {kFontcolor, kLabelfontcolor}} {
		if a.has(k[1]) {
			a.set(k[0], a.get(k[1]), false)
			ownFont = true
		}
	}
	read := func(text, place key, link linkKeys) core.Label {
		l, _ := g.readLabel(text, place, names)
		if l != nil && l.Rich == nil && ownFont {
			l.Rich = fontOf(a).Line(l.Text)
		}
		g.linkLabel(l, link, names)
		return valueOf(l)
	}
	tail, head := read(kTaillabel, kTailLp, tailLink), read(kHeadlabel, kHeadLp, headLink)
	return &core.EndLabels{
		Tail: tail.Text, TailSize: tail.Size, TailPos: tail.Pos, TailRich: tail.Rich,
		Head: head.Text, HeadSize: head.Size, HeadPos: head.Pos, HeadRich: head.Rich,
	}
}

// edgeLabelKeys returns the attributes that hold and place the label of an edge.
func edgeLabelKeys(a *attrs) (text, place key) {
	if !a.has(kLabel) && a.has(kXlabel) {
		return kXlabel, kXlp
	}
	return kLabel, kLp
}

func edgeNames(d *core.Drawing, e *core.Edge) *label.Names {
	return &label.Names{Graph: d.ID, Tail: d.Nodes[e.Tail].ID, Head: d.Nodes[e.Head].ID, Operator: operator(!e.Undirected)}
}

func operator(directed bool) string { return pick(directed, "->", "--") }
