package core

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/arrange"
	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/room"
)

// settle deals with what grown nodes have come to lie on: it stretches the drawing if the options allow, and else warns.
func (a *adoption) settle(ctx context.Context, o Options) []Message {
	if !o.MakeRoom && !slices.Contains(a.grown, true) {
		return nil
	}
	selected, _ := selectParts(a.Drawing, o)
	f := figureOf(selected, unturned)
	if o.MakeRoom {
		f = a.parted(ctx, f)
		a.follow(selected, f)
	}
	return a.explainClashes(room.Clashes(f, a.grown), o.MakeRoom)
}

// parted opens bands in f while that leaves fewer clashes, but never trades one for a crossing.
// Not only grown nodes count, since the layout may come from a run that merely warned of them.
func (a *adoption) parted(ctx context.Context, f *figure.Figure) *figure.Figure {
	const mostRounds, usualGap, enlargement = 12, 18, 1.25
	every := slices.Repeat([]bool{true}, len(f.Nodes))
	clashes := room.Clashes(f, every)
	if len(clashes) == 0 {
		return f
	}
	model, err := arrange.Build(ctx, f)
	if err != nil {
		return f
	}
	harmless := func(s room.Stretch) bool {
		stretched, err := arrange.Build(ctx, s.Apply(f))
		return err == nil && len(stretched.Flaws) <= len(model.Flaws)
	}
	best, fewest := f, len(clashes)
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
		if clashes = room.Clashes(f, every); len(clashes) < fewest {
			best, fewest = f, len(clashes)
		}
	}
	return best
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
	a.Groups = moved.Groups
}

// explainClashes names, for each grown node, one thing that it did not lie on before. A neighbour goes before an edge.
func (a *adoption) explainClashes(clashes []room.Clash, stretched bool) (warnings []Message) {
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
		text := a.nodeName(v) + " has grown and now overlaps "
		if u >= 0 {
			text += a.nodeName(u)
		} else {
			text += "edge " + a.edgeName(int(c.Edge))
		}
		text += fmt.Sprintf("; --free %q places it anew", a.Nodes[v].ID)
		if !stretched {
			text += ", and --make-room moves the drawing apart"
		}
		warnings = append(warnings, Message{SeverityWarning, a.Nodes[v].Source, text})
	}
	if more := len(told) - mostWarnings; more > 0 {
		warnings = append(warnings, Message{Severity: SeverityWarning, Text: countOf(more, "more grown node") + " lacked room"})
	}
	return warnings
}

func overlap(a, b geom.Rect) bool {
	const touch = 0.5
	return !a.Intersect(b).Grow(-touch).Empty()
}
