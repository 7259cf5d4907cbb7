package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// The places that an edge has for labels.
const (
	middleSlot = iota
	tailSlot
	headSlot
	besideSlot
	labelSlots
)

// labelsOf returns the labels of an edge by their slots.
func labelsOf(e *core.Edge) []*core.Label {
	labels := []*core.Label{middleSlot: e.Label, besideSlot: e.Outside}
	if l := e.EndLabels; l != nil && l.Tail != "" {
		labels[tailSlot] = &core.Label{Text: l.Tail, Size: l.TailSize, Pos: l.TailPos, Rich: l.TailRich}
	}
	if l := e.EndLabels; l != nil && l.Head != "" {
		labels[headSlot] = &core.Label{Text: l.Head, Size: l.HeadSize, Pos: l.HeadPos, Rich: l.HeadRich}
	}
	return labels
}

func setLabels(e *core.Edge, labels []*core.Label) {
	e.Label, e.Outside, e.EndLabels = labels[middleSlot], labels[besideSlot], nil
	if labels[tailSlot] != nil || labels[headSlot] != nil {
		tail, head := valueOf(labels[tailSlot]), valueOf(labels[headSlot])
		e.EndLabels = &core.EndLabels{
			Tail: tail.Text, TailSize: tail.Size, TailPos: tail.Pos, TailRich: tail.Rich,
			Head: head.Text, HeadSize: head.Size, HeadPos: head.Pos, HeadRich: head.Rich,
		}
	}
}

// labelElements are the labels of an edge's realizer by their slots. Only the middle one may lack text.
type labelElements [labelSlots]element

func (d *Document) edgeLabels(realizer element) (labels labelElements) {
	if d.firstEdition {
		return labelElements{mainLabel(realizer)}
	}
	var shown []element
	var blank element
	for e := range realizer.Children() {
		if isLabel(e) && shownText(e) != "" {
			shown = append(shown, e)
		} else if isLabel(e) {
			blank = cmp.Or(blank, e)
		}
	}
	for _, e := range shown {
		slot := statedSlot(e)
		if slot == middleSlot && len(shown) > 1 {
			slot = slidingSlot(e, realizer.Child("Path"))
		}
		for _, slot := range [...]int{slot, middleSlot, besideSlot} {
			if !labels[slot].Exists() {
				labels[slot] = e
				break
			}
		}
	}
	labels[middleSlot] = cmp.Or(labels[middleSlot], blank)
	return labels
}

// withFont returns the label whose font is the edge's.
func (labels *labelElements) withFont() element {
	for _, e := range labels {
		if shownText(e) != "" {
			return e
		}
	}
	return labels[middleSlot]
}

// statedSlot returns the end that a label's rule or wish names.
func statedSlot(label element) int {
	switch position, wish := label.Attr("modelPosition"), label.Attr("preferredPlacement"); {
	case position == "shead" || position == "stail" || position == "scentr":
		return tailSlot
	case position == "thead" || position == "ttail" || position == "tcentr":
		return headSlot
	case strings.HasPrefix(wish, "source"):
		return tailSlot
	case strings.HasPrefix(wish, "target"):
		return headSlot
	}
	return middleSlot
}

// slidingSlot returns the end to which someone has dragged a label.
func slidingSlot(label, path element) int {
	along := 0.5
	if rule := label.Child("ModelParameter").First(); rule.Attr("segment") != "" {
		segments := 1.0
		for range path.Children() {
			segments++
		}
		segment := hintOr(rule.Attr("segment"), 0)
		if segment < 0 {
			segment += segments
		}
		along = (segment + min(max(hintOr(rule.Attr("ratio"), along), 0), 1)) / segments
	} else if strings.HasSuffix(label.Attr("modelName"), "_slider") {
		along = hintOr(label.Attr("ratio"), along)
	}
	const near = 0.25
	switch {
	case along < near:
		return tailSlot
	case along > 1-near:
		return headSlot
	}
	return middleSlot
}

// slotRules place a label that has no position, and slotWishes keep it in its slot once it has one.
var (
	slotRules = [labelSlots][]string{
		middleSlot: {"modelName", "side_slider", "ratio", "0.5", "distance", "2"},
		tailSlot:   {"modelName", "six_pos", "modelPosition", "shead", "distance", "2"},
		headSlot:   {"modelName", "six_pos", "modelPosition", "thead", "distance", "2"},
		besideSlot: {"modelName", "six_pos", "modelPosition", "tail", "distance", "2"},
	}
	slotWishes = [labelSlots][]string{tailSlot: {"preferredPlacement", "source"}, headSlot: {"preferredPlacement", "target"}}
)

// edgeLabel makes a label, at its own place if it has one and origin is known.
func (y palette) edgeLabel(slot int, l *core.Label, owner core.Style, origin *core.Point) *etree.Element {
	placement := slotRules[slot]
	if origin != nil && l.Pos != nil {
		placement = freePlacement(l, *origin)
	}
	return y.label("EdgeLabel", markupFor(l.Text, l.Rich, owner), look{Style: owner}.shown().Style, slices.Concat(placement, slotWishes[slot])...)
}
