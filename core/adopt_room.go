package core

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/settle"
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
		return a.explainClashes(audit.Clashes(f, a.grown))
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
func (a *adoption) unwanted(f *figure.Figure) []audit.Clash {
	if a.earlier.Routing != Polylines {
		return audit.Clashes(f, slices.Repeat([]bool{true}, len(f.Nodes)))
	}
	return audit.ClashesAt(f, a.grown)
}

// parted settles f while that leaves fewer clashes, but never trades one for a crossing.
func (a *adoption) parted(ctx context.Context, f *figure.Figure) (best *figure.Figure, left []audit.Clash) {
	const mostRounds = 3
	if best, left = f, a.unwanted(f); len(left) == 0 {
		return f, nil
	}
	flaws := func(f *figure.Figure) int {
		model, err := arrange.Build(ctx, f)
		if err != nil {
			return math.MaxInt
		}
		return len(model.Flaws)
	}
	o := settle.Options{Spacing: scoring.Measure(f), DrawnOnly: true, KeepOrder: true, Grown: make([]bool, len(f.Nodes))}
	for round, before := 0, flaws(f); round < mostRounds && len(left) > 0 && before < math.MaxInt; round++ {
		for _, c := range left {
			o.Grown[c.Node] = true
		}
		if f = settle.Apply(ctx, f, o); f == nil || flaws(f) > before {
			break
		}
		if clashes := a.unwanted(f); len(clashes) < len(left) {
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
			a.Edges[i].EndLabels = moved.Edges[i].EndLabels
		}
	}
	a.Groups, a.Label = moved.Groups, moved.Label
}

// explainClashes names, for each grown node, one thing that it did not lie on before. A neighbour goes before an edge.
func (a *adoption) explainClashes(clashes []audit.Clash) (warnings []Message) {
	slices.SortStableFunc(clashes, func(x, y audit.Clash) int { return cmp.Compare(x.Edge, y.Edge) })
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

func (a *adoption) describeClash(c audit.Clash) string {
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
