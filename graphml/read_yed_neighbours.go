package graphml

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core"
)

// An edgeStyle is what a new edge copies from its neighbours.
type edgeStyle struct {
	stroke     string
	line       core.LineStyle
	width      float64
	tail, head core.Arrow
	rounded    bool
}

// A poll finds the commonest style. Of equals, the first to get its votes wins.
type poll struct {
	votes  map[edgeStyle]int
	winner edgeStyle
}

// add does nothing to a nil poll, whose answer nobody needs.
func (p *poll) add(s edgeStyle) {
	if p == nil {
		return
	}
	if p.votes == nil {
		p.votes = map[edgeStyle]int{}
	}
	if p.votes[s]++; p.votes[s] > p.votes[p.winner] {
		p.winner = s
	}
}

// lendEdgeLooks gives each edge with no graphics the look of those that leave
// its tail, else of those that enter its head, else of the graph's. One that
// only lacks a word on its corners gets that.
func (r *reader) lendEdgeLooks() {
	d := r.drawing
	leaving, entering, all := map[int]*poll{}, map[int]*poll{}, &poll{}
	var undrawn []int
	for i := range d.Edges {
		if d.Edges[i].Route == nil {
			undrawn = append(undrawn, i)
		}
	}
	if len(undrawn) == 0 || r.keys.withRole(roleGraphics, "edge") == nil {
		return
	}
	for _, i := range undrawn {
		leaving[d.Edges[i].Tail], entering[d.Edges[i].Head] = &poll{}, &poll{}
	}
	for i := range d.Edges {
		e, data := &d.Edges[i], r.fieldsOf(r.edges[i])
		if realizer := data.realizer(); realizer.Child("Path").Exists() {
			own := valueOf(e.Style)
			s := edgeStyle{own.Stroke, unless(own.Line, core.NoLine), own.LineWidth, e.TailArrow, e.HeadArrow, realizer.Child("BendStyle").Attr("smoothed") == "true"}
			leaving[e.Tail].add(s)
			entering[e.Head].add(s)
			all.add(s)
		}
	}
	if all.votes == nil {
		return
	}
	r.rounded = make([]bool, len(d.Edges))
	for _, i := range undrawn {
		e, data := &d.Edges[i], r.fieldsOf(r.edges[i])
		polls := []*poll{leaving[e.Tail], entering[e.Head], all}
		lent := polls[slices.IndexFunc(polls, func(p *poll) bool { return p.votes != nil })].winner
		if r.rounded[i] = lent.rounded; data.realizer().Exists() || data[roleExtra].Exists() {
			continue
		}
		style := valueOf(e.Style)
		style.Stroke, style.Line, style.LineWidth = cmp.Or(style.Stroke, lent.stroke), lent.line, lent.width
		if e.Style = r.intern(style); !e.Undirected {
			e.TailArrow, e.HeadArrow = lent.tail, lent.head
		}
	}
}
