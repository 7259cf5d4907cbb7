package core

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/draw/room"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
)

// settle deals with what grown nodes have come to lie on: it stretches the drawing if the options allow, and else warns.
func (a *adoption) settle(ctx context.Context, o Options) []Message {
	if !o.MakeRoom && !slices.Contains(a.grown, true) {
		return nil
	}
	selected, _ := selectParts(a.Drawing, o)
	f := figureOf(selected, unturned)
	if !o.MakeRoom {
		return a.explainClashes(room.Clashes(f, a.grown))
	}
	f, left := a.parted(ctx, f)
	if a.follow(selected, f); len(left) == 0 {
		return nil
	}
	return []Message{{SeverityWarning, a.Nodes[left[0].Node].Source, fmt.Sprintf(
		"no room found for %s by stretching, the first at %s", countOf(len(left), "old overlap"), a.describeClash(left[0]))}}
}

// unwanted returns the clashes that a stretch should end. In DOT that is all of them, since the layout
// may come from a run that merely warned. In yEd, someone may have meant those of nodes that have not grown.
func (a *adoption) unwanted(f *figure.Figure) []room.Clash {
	if a.earlier.Routing != Polylines {
		return room.Clashes(f, slices.Repeat([]bool{true}, len(f.Nodes)))
	}
	return slices.DeleteFunc(room.Clashes(f, a.grown), func(c room.Clash) bool { return !a.grown[c.Node] && !a.grown[c.Other] })
}

// parted opens bands in f while that leaves fewer clashes, but never trades one for a crossing.
func (a *adoption) parted(ctx context.Context, f *figure.Figure) (best *figure.Figure, left []room.Clash) {
	const mostRounds, usualGap, enlargement = 12, 18, 1.25
	clashes := a.unwanted(f)
	if len(clashes) == 0 {
		return f, clashes
	}
	model, err := arrange.Build(ctx, f)
	if err != nil {
		return f, clashes
	}
	harmless := func(s room.Stretch) bool {
		stretched, err := arrange.Build(ctx, s.Apply(f))
		return err == nil && len(stretched.Flaws) <= len(model.Flaws)
	}
	best, left = f, clashes
	for range mostRounds {
		ways := []room.Stretch{room.Parting(f, clashes, cmp.Or(a.NodeGap, usualGap)), room.Enlarge(enlargement), room.Enlarge(2 * enlargement)}
		if ways[0].Idle() {
			break
		}
		way := slices.IndexFunc(ways, harmless)
		if way < 0 {
			break
		}
		f = ways[way].Apply(f)
		if clashes = a.unwanted(f); len(clashes) < len(left) {
			best, left = f, clashes
		}
	}
	return best, left
}

// follow moves what is drawn to where it is in f, a stretched figure of the selected drawing.
func (a *adoption) follow(selected *Drawing, f *figure.Figure) {
	moved := drawingOf(selected, f, unturned)
	for v := range a.Nodes {
		if selected.Nodes[v].Placement == Pinned {
			a.Nodes[v].Pos, a.Nodes[v].Outside = moved.Nodes[v].Pos, moved.Nodes[v].Outside
		}
	}
	for i := range a.Edges {
		if selected.Drawn(i) {
			a.Edges[i].Route, a.Edges[i].Label = moved.Edges[i].Route, moved.Edges[i].Label
		}
	}
	a.Groups, a.Label = moved.Groups, moved.Label
}

// explainClashes names, for each grown node, one thing that it did not lie on before. A neighbour goes before an edge.
func (a *adoption) explainClashes(clashes []room.Clash) (warnings []Message) {
	slices.SortStableFunc(clashes, func(x, y room.Clash) int { return cmp.Compare(x.Edge, y.Edge) })
	before := func(v int) *Node { return &a.earlier.Nodes[a.oldNode[v]] }
	told := map[int]bool{}
	for _, c := range clashes {
		v, u := int(c.Node), int(c.Other)
		if !a.grown[v] && u >= 0 {
			v, u = u, v
		}
		if !a.grown[v] || told[v] || u >= 0 && overlap(boxOf(before(v)), boxOf(before(u))) {
			continue
		}
		if told[v] = true; len(told) > mostWarnings {
			continue
		}
		text := fmt.Sprintf("%s has grown and now overlaps %s; --free %q places it anew, and --make-room moves the drawing apart",
			a.nodeName(v), a.nameOfEither(u, int(c.Edge)), a.Nodes[v].ID)
		warnings = append(warnings, Message{SeverityWarning, a.Nodes[v].Source, text})
	}
	if more := len(told) - mostWarnings; more > 0 {
		warnings = append(warnings, Message{Severity: SeverityWarning, Text: countOf(more, "more grown node") + " lacked room"})
	}
	return warnings
}

func (a *adoption) describeClash(c room.Clash) string {
	return a.nodeName(int(c.Node)) + " and " + a.nameOfEither(int(c.Other), int(c.Edge))
}

func (a *adoption) nameOfEither(node, edge int) string {
	if node >= 0 {
		return a.nodeName(node)
	}
	return "edge " + a.edgeName(edge)
}

func overlap(a, b geom.Rect) bool {
	const touch = 0.5
	return !a.Intersect(b).Grow(-touch).Empty()
}
