package core

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/match"
)

// Adopt returns d with the geometry of an earlier drawing in place of its own,
// ready for [Extend] to draw what has been added since.
//
// Nodes are matched by id, and the rest by their labels and neighbours, which
// also finds one that was renamed; where the graph's shape shows that the ids
// have been dealt out anew, they are not trusted. Groups are matched by id, label
// or members, and edges by their ends: parallel ones by label, look and ports, and
// then in order. Positions, sizes, routes, the places of labels and frames carry
// over, and so does the direction unless d states one. What the earlier drawing
// lacks is left undrawn, and so is an edge whose route misses its new port. Under
// [Options.Evolve], a node that is [Node.Fixed] keeps its own position.
//
// A node whose label, shape or font has changed keeps its centre but takes the
// size that it now needs, and its edges are cut again at the new outline. A group
// that an old node has joined or left, or whose title no longer fits, is framed anew.
//
// The options are those that Extend will get. Where nodes overlap,
// [Options.MakeRoom] stretches the drawing for as long as ctx lasts. The messages
// warn of grown nodes that lack room, and of a layout that does not suit d.
func (d *Drawing) Adopt(ctx context.Context, earlier *Drawing, o Options) (*Drawing, []Message) {
	a := newAdoption(d, earlier, o.Evolve)
	if len(d.Nodes) > 0 && !slices.ContainsFunc(a.Nodes, func(n Node) bool { return n.Placement != Unplaced }) {
		return a.Drawing, []Message{{Severity: SeverityWarning, Text: "the earlier layout places none of this graph's nodes"}}
	}
	messages := slices.Concat(a.explainTurn(o), a.settle(ctx, o))
	if a.renumbered {
		messages = append(messages, Message{Severity: SeverityNote, Text: "the ids have shifted since the earlier layout, so nodes are matched by their labels and edges"})
	}
	for v := range a.Nodes {
		if a.grown[v] {
			a.enclose(&a.Nodes[v])
		}
	}
	return a.Drawing, messages
}

// adopt gives d the geometry of an earlier drawing to evolve from. It neither makes room for what has grown nor warns of it.
func adopt(d, earlier *Drawing) *adoption { return newAdoption(d, earlier, true) }

func newAdoption(d, earlier *Drawing, evolving bool) *adoption {
	pairs := match.Versions(d.version(), earlier.version())
	a := &adoption{
		Drawing: d.Clone(), earlier: earlier, grown: make([]bool, len(d.Nodes)), evolving: evolving,
		oldNode: pairs.Nodes, oldEdge: pairs.Edges, oldGroup: pairs.Groups, renumbered: pairs.Renumbered,
	}
	a.Direction = cmp.Or(d.Direction, earlier.Direction)
	if a.Label = adoptLabel(d.Label, earlier.Label); d.LabelAbove != earlier.LabelAbove && evolving {
		a.Label = adoptLabel(d.Label, nil)
	}
	for v := range a.Nodes {
		a.adoptNode(v)
	}
	a.scaleNewNodes(d)
	a.fitInsides(d)
	a.adoptFrames()
	a.carryRegions(d)
	a.adoptEdges()
	return a
}

// explainTurn tells whoever has changed the direction why the picture has not turned.
func (a *adoption) explainTurn(o Options) []Message {
	now, before := a.Direction, a.earlier.resolve(Auto)
	t := turnFor(now)
	against := func(e Edge) bool {
		pinned := func(v int) bool { return v != NoNode && a.Nodes[v].Placement == Pinned }
		return e.Tail != e.Head && pinned(e.Tail) && pinned(e.Head) && t.in(a.Nodes[e.Head].Pos).Y <= t.in(a.Nodes[e.Tail].Pos).Y
	}
	if now == Auto || now == before || o.Direction != Auto || len(o.Free) > 0 || !slices.ContainsFunc(a.Edges, against) {
		return nil
	}
	return []Message{{Severity: SeverityNote, Text: fmt.Sprintf(
		"the earlier layout runs %s, but this graph runs %s; --free '*' lays it out afresh", before, now)}}
}

// An adoption is a drawing on its way to an earlier one's geometry.
type adoption struct {
	*Drawing
	earlier                    *Drawing
	oldNode, oldEdge, oldGroup []int // indices in earlier, or unmatched
	grown                      []bool
	renumbered, evolving       bool
}

// adoptLabel gives l the place of old, unless it needs more room than old had.
func adoptLabel(l, old *Label) *Label {
	if l == nil {
		return nil
	}
	adopted := *l
	if adopted.Pos = nil; old != nil && (sameWords(l.Text, old.Text) || l.Size.W <= old.Size.W && l.Size.H <= old.Size.H) {
		adopted.Pos = old.Pos
	}
	return &adopted
}

// sameWords reports whether two texts have the same lines but for white space, which a picture does not keep.
func sameWords(a, b string) bool {
	lines := func(text string) []string {
		squeezed := mapAll(strings.Split(text, "\n"), func(line string) string { return strings.Join(strings.Fields(line), "") })
		return slices.DeleteFunc(squeezed, func(line string) bool { return line == "" })
	}
	return a == b || slices.Equal(lines(a), lines(b))
}
