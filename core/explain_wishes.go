package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/model/figure"
)

// warnOfWishes gives one warning for each kind of wish that a finished figure does not follow, with the flag that would.
func (r *request) warnOfWishes(done *figure.Figure) {
	breaches := slices.DeleteFunc(slices.Concat(audit.Wishes(done), audit.Ports(done)), func(b audit.Breach) bool { return r.authorsOwn(done, b) })
	for _, kinds := range [][]audit.Kind{{audit.OffRow}, {audit.OffEnd}, {audit.Short}, {audit.Stranger, audit.Stray, audit.FramesMeet}, {audit.MissedPort}} {
		alike := slices.DeleteFunc(slices.Clone(breaches), func(b audit.Breach) bool { return !slices.Contains(kinds, b.Kind) })
		if len(alike) == 0 {
			continue
		}
		at, text := r.describeBreach(alike)
		if len(alike) > 1 {
			text += fmt.Sprintf(" (and %d more like it)", len(alike)-1)
		}
		r.say(SeverityWarning, at, "%s%s", text, r.remedy(alike[0]))
	}
}

// authorsOwn reports whether a breach is no news: the input's own drawing shows it so, or no reader can see it.
func (r *request) authorsOwn(done *figure.Figure, b audit.Breach) bool {
	before := r.figure
	kept := func(g int32) bool { return before.Groups[g].Framed && before.Groups[g].Frame == done.Groups[g].Frame }
	switch b.Kind {
	case audit.Stranger, audit.Stray:
		n, g := &before.Nodes[b.Node], &before.Groups[b.Group]
		return r.Partial.Groups[b.Group].Style.hidden() || n.Pinned && (kept(b.Group) || g.Framed && g.Frame.Meets(n.Box()))
	case audit.FramesMeet:
		return kept(b.Group) && kept(b.Other) || r.Partial.Groups[b.Group].Style.hidden() || r.Partial.Groups[b.Other].Style.hidden()
	case audit.MissedPort, audit.Short:
		return before.Edges[b.Edge].Drawn
	}
	return false
}

func (r *request) describeBreach(alike []audit.Breach) (Position, string) {
	d, b := r.Partial, alike[0]
	node := func(v int32) string { return d.nodeName(int(v)) }
	group := func(g int32) string { return d.endName(NoNode, GroupID(g+1)) }
	switch b.Kind {
	case audit.OffRow:
		return d.nodeSource(int(b.Node)), fmt.Sprintf("%s is not followed: %s is not in the row of %s", d.rowWish(int(b.Node)), node(b.Node), node(b.Other))
	case audit.OffEnd:
		return d.nodeSource(int(b.Node)), fmt.Sprintf("%s is not followed: %s does not stand beyond %s", d.rowWish(int(b.Node)), node(b.Node), node(b.Other))
	case audit.Short:
		return d.Edges[b.Edge].Source, fmt.Sprintf("minlen is not followed: edge %s is too short", d.edgeName(int(b.Edge)))
	case audit.Stranger:
		return d.Groups[b.Group].Source, fmt.Sprintf("the frame of %s takes in %s, which does not belong to it", group(b.Group), node(b.Node))
	case audit.Stray:
		return d.Groups[b.Group].Source, fmt.Sprintf("the frame of %s does not hold its member %s", group(b.Group), node(b.Node))
	case audit.FramesMeet:
		return d.Groups[b.Group].Source, fmt.Sprintf("the frames of %s and %s overlap", group(b.Group), group(b.Other))
	}
	return d.Edges[b.Edge].Source, fmt.Sprintf("edge %s does not meet its port at %s", d.edgeName(int(b.Edge)), node(b.Node))
}

// rowWish names the attribute that asks for the row of a node.
func (d *Drawing) rowWish(v int) string {
	for _, row := range d.EndRows {
		if slices.Contains(row.Nodes, v) {
			return map[[2]bool]string{{false, false}: "rank=min", {false, true}: "rank=source", {true, false}: "rank=max", {true, true}: "rank=sink"}[[2]bool{row.Last, row.Alone}]
		}
	}
	return "rank=same"
}

// remedy names the flags that would follow a wish.
func (r *request) remedy(b audit.Breach) string {
	f, o := r.figure, r.options
	pinned := func(v int32) bool { return v != audit.None && f.Nodes[v].Pinned }
	// Where every party is pinned, only moving one helps.
	stuck := b.Kind <= audit.OffEnd && pinned(b.Node) && pinned(b.Other)
	var ways []string
	if !o.BestEffort && !o.Evolve && !stuck {
		ways = append(ways, "--best-effort puts it before direction and crossings")
	}
	if !o.Evolve && b.Kind != audit.MissedPort && slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Pinned }) {
		if b.Group != audit.None && !o.MakeRoom {
			ways = append(ways, "--make-room opens room within the frame")
		}
		ways = append(ways, "--evolve moves old nodes for it")
	}
	if o.Evolve && slices.ContainsFunc(f.Nodes, func(n figure.Node) bool { return n.Fixed }) {
		ways = append(ways, "--free releases a pinned node that is in the way")
	}
	return strings.Join(append([]string{""}, ways...), "; ")
}

// exemption names what excuses one of some edges from running in the direction, in the modes that always draw.
func (d *Drawing) exemption(edges []int32) (wish string, edge int) {
	row := figureOf(d, unturned).RowSets()
	for _, i := range edges {
		switch e := &d.Edges[i]; {
		case d.Drawn(int(i)):
		case e.Unconstrained:
			return "constraint=false", int(i)
		case e.Tail != NoNode && e.Head != NoNode && e.Tail != e.Head && row[e.Tail] == row[e.Head]:
			return d.rowWish(e.Tail), int(i)
		case e.MinRows != nil && *e.MinRows == 0:
			return "minlen=0", int(i)
		}
	}
	return "", 0
}
