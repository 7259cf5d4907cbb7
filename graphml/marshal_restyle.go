package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/richtext"
)

// words are a text and how it is set.
type words struct {
	text  string
	rich  *core.RichText
	style core.Style
}

func wordsOf(l *core.Label, owner *core.Style) words {
	return words{textOf(l), valueOf(l).Rich, valueOf(owner)}
}

func (w words) markup() string { return markupFor(w.text, w.rich, w.style) }

// reads reports whether a text came back as it went. Other formats need not keep
// what does not show: a last line end, or the white space of markup.
func (r *restorer) reads(have, want words) bool {
	text := plainText(labelFor(want.text))
	same := strings.TrimRight(text, "\n") == strings.TrimRight(have.text, "\n")
	if r.firstEdition {
		return same
	}
	marked := richtext.Styled(have.rich, have.style) || richtext.Styled(want.rich, want.style)
	if !marked {
		return same
	}
	return richtext.Letters(text) == richtext.Letters(have.text) && richtext.Same(have.rich, have.style, want.rich, want.style)
}

func (r *restorer) restyleNode(e element, n, want *core.Node) {
	have, wanted := nodeLook(n).shown(), nodeLook(want).shown()
	old, text := words{n.Label, n.Rich, valueOf(n.Style)}, words{want.Label, want.Rich, valueOf(want.Style)}
	labels := r.cellLabels[r.realizerOf(e)]
	switch {
	case isCaptioned(n):
		old, text, wanted.Style.Align = wordsOf(n.Outside, n.Style), wordsOf(want.Outside, want.Style), have.Style.Align
	case len(n.Cells) == 0 && len(want.Cells) > 0:
		text.rich, old.rich = nil, nil
	case len(n.Cells) == 0 || n.Label == want.Label && len(want.Cells) == len(n.Cells):
	case !r.firstEdition && r.rewriteCells(labels, n, want):
		text, wanted.Style.Align = old, have.Style.Align
	case strings.HasSuffix(want.Label, furtherText(n)):
		text.text = strings.TrimSuffix(want.Label, furtherText(n))
	default:
		for _, label := range labels[min(1, len(labels)):] {
			r.setCellText(label, "") // the node's one label now says it all
		}
	}
	r.restyle(e, have, wanted, old, text)
}

// rewriteCells gives the labels of a node the texts of as many cells, and reports whether there are as many.
// A table may list them in another order, so those that have not changed are set aside first.
func (r *restorer) rewriteCells(labels []element, n, want *core.Node) bool {
	unused := map[string]int{}
	for _, c := range want.Cells {
		unused[richtext.Letters(c.Text)]++
	}
	var changed []int
	for i, c := range n.Cells {
		if letters := richtext.Letters(c.Text); unused[letters] > 0 {
			unused[letters]--
		} else if letters != "" {
			changed = append(changed, i)
		}
	}
	var texts []string
	for _, c := range want.Cells {
		if letters := richtext.Letters(c.Text); letters != "" && unused[letters] > 0 {
			unused[letters]--
			texts = append(texts, markupFor(c.Text, c.Rich, cellStyle(want, c)))
		}
	}
	if len(texts) != len(changed) || len(labels) != len(n.Cells) {
		return false
	}
	slices.SortStableFunc(changed, func(i, j int) int { return cmp.Compare(n.Cells[j].Box.Max.Y, n.Cells[i].Box.Max.Y) })
	for k, i := range changed {
		r.setCellText(labels[i], texts[k])
	}
	return true
}

func (r *restorer) setCellText(label element, text string) {
	if label.Name() == "UML" {
		r.SetAttr(label, "stereotype", strings.Trim(plainText(text), "«»"))
	} else {
		r.SetText(label, text)
	}
}

func (r *restorer) restyleEdge(e element, have, want *core.Edge) {
	old, wanted := edgeLook(have).shownOnEdge(have), edgeLook(want).shownOnEdge(want)
	if r.firstEdition {
		wanted = edgeLook(want).shownOnEdge(&core.Edge{Label: want.Label})
		if simplified(old.Tail) == wanted.Tail {
			wanted.Tail = old.Tail
		}
		if simplified(old.Head) == wanted.Head {
			wanted.Head = old.Head
		}
	}
	r.restyle(e, old, wanted, wordsOf(have.Label, have.Style), wordsOf(want.Label, want.Style))
	realizer := r.realizerOf(e)
	if !realizer.Exists() || r.firstEdition {
		return
	}
	for slot, label := range r.edgeLabels(realizer) {
		before, after := labelsOf(have)[slot], labelsOf(want)[slot]
		switch text := wordsOf(after, want.Style); {
		case slot == middleSlot || r.reads(wordsOf(before, have.Style), text):
		case label.Exists():
			r.SetText(label, text.markup())
		default:
			r.Append(realizer, palette(realizer.Prefix()).edgeLabel(slot, after, text.style, nil))
		}
	}
}

// restyle changes in an element just what differs between the look and text that it has and those it should have.
func (r *restorer) restyle(e element, have, want look, old, wanted words) {
	if r.firstEdition {
		want.Fade = have.Fade
	}
	if r.reads(old, wanted) {
		wanted = old
	}
	// One line looks the same however it is aligned.
	if want.Style.Align == core.AlignCenter && (!strings.Contains(strings.TrimRight(wanted.text, "\n"), "\n") || richtext.Styled(wanted.rich, wanted.style)) {
		want.Style.Align = have.Style.Align
	}
	if have == want && old == wanted {
		return
	}
	data := r.fieldsOf(e)
	if realizer := data.realizer(); realizer.Exists() && r.dialect == (yedDesktop{}) {
		r.restyleRealizer(realizer, have, want, old.markup(), wanted.markup())
		return
	}
	oldText, text := old.text, plainText(labelFor(wanted.text))
	if have != want {
		r.unstyled++
	}
	label := data[roleLiveLabels].First().Child("Label")
	switch {
	case oldText == text:
	case label.Child("Label.Text").Exists():
		r.SetText(label.Child("Label.Text"), text)
	case label.Exists():
		r.SetAttr(label, "Text", text)
	case r.dialect == (yedLive{}):
		r.addLiveLabel(e, text)
	default:
		r.setData(e, roleLabel, "label", text)
	}
}

func (r *restorer) restyleRealizer(realizer element, have, want look, oldText, text string) {
	y, isEdge := palette(realizer.Prefix()), isEdgeRealizer(realizer)
	stroke, label, main := "BorderStyle", "NodeLabel", mainLabel(realizer)
	if isEdge {
		stroke, label, main = "LineStyle", "EdgeLabel", r.edgeLabels(realizer)[middleSlot]
		r.patch(realizer, realizer.Child("Arrows"), y.arrows(have), y.arrows(want))
	} else {
		r.patch(realizer, realizer.Child("Fill"), y.fill(have), y.fill(want))
	}
	r.patch(realizer, realizer.Child(stroke), y.stroke(stroke, have.Style), y.stroke(stroke, want.Style))
	if main.Exists() || text != "" {
		r.patch(realizer, main, y.label(label, oldText, have.Style), y.label(label, text, want.Style))
		if main.Attr("visible") == "false" && text != "" {
			r.SetAttr(main, "visible", "true")
		}
	}
	if have.Shape != want.Shape {
		r.reshape(realizer, want.Shape)
	}
}

// patch makes in target the changes that lead from have to want. If there is no target, it adds want to parent.
func (r *restorer) patch(parent, target element, have, want *etree.Element) {
	if !target.Exists() {
		if quotable(have) != quotable(want) {
			r.Append(parent, want)
		}
		return
	}
	for _, attr := range have.Attr {
		if want.SelectAttr(attr.Key) == nil {
			r.RemoveAttr(target, attr.Key)
		}
	}
	for _, attr := range want.Attr {
		// A colour counts only if it is not also declared transparent.
		if attr.Value != have.SelectAttrValue(attr.Key, "") || attr.Key == "transparent" && quotable(have) != quotable(want) {
			r.SetAttr(target, attr.Key, attr.Value)
		}
	}
	if have.Text() != want.Text() {
		r.SetText(target, want.Text())
	}
}

func (r *restorer) reshape(realizer element, shape core.Shape) {
	y := palette(realizer.Prefix())
	want := y.shapedNode(shape)
	if realizer.Name() != want.Tag {
		r.Rename(realizer, want.Tag)
	}
	if configuration := want.SelectAttrValue("configuration", ""); configuration != "" {
		r.SetAttr(realizer, "configuration", configuration)
	} else {
		r.RemoveAttr(realizer, "configuration")
	}
	if want.Tag == "ShapeNode" {
		r.patch(realizer, realizer.Child("Shape"), y.make("Shape"), y.make("Shape", "type", yedShapeName(shape)))
	} else {
		r.Remove(realizer.Child("Shape"))
	}
}
