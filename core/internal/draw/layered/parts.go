package layered

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// A part is a piece of a figure that no edge, group or wish joins to the rest.
type part struct {
	*figure.Figure
	nodes, edges, groups []int32 // their indices in the whole
	zoom                 float64 // how much larger it is drawn
}

// connected joins the ends of each edge. It has room for the groups after the nodes.
func connected(f *figure.Figure) instance.Partition {
	sets := instance.NewPartition(len(f.Nodes) + len(f.Groups))
	for i := range f.Edges {
		sets.Join(f.Edges[i].Tail, f.Edges[i].Head)
	}
	return sets
}

// joinWishes also joins what shares a group or wishes to share a row. It returns which groups hold a node.
func joinWishes(p instance.Partition, f *figure.Figure) (occupied []bool) {
	n := int32(len(f.Nodes))
	occupied = make([]bool, len(f.Groups))
	for v := range n {
		for member, g := v, f.Nodes[v].Group; g != figure.NoGroup; member, g = n+g, f.Groups[g].Parent {
			if p.Join(member, n+g); occupied[g] {
				break
			}
			occupied[g] = true
		}
	}
	for _, set := range f.Rows() {
		for _, v := range set {
			p.Join(set[0], v)
		}
	}
	for pair := range endPairs(f) {
		p.Join(pair.low, pair.high)
	}
	return occupied
}

// split returns the parts of f in the order of their first nodes. Empty groups are left out.
func split(f *figure.Figure) []*part { return splitAlong(f, connected(f)) }

// whole returns f as one part.
func whole(f *figure.Figure) *part {
	return splitAlong(f, append(make(instance.Partition, len(f.Nodes)), connected(f)[len(f.Nodes):]...))[0]
}

func splitAlong(f *figure.Figure, sets instance.Partition) []*part {
	n := int32(len(f.Nodes))
	occupied := joinWishes(sets, f)
	var parts []*part
	owner, local := make([]*part, n), make([]int32, len(sets))
	partOf := func(v int32) *part { return owner[sets.Find(v)] }
	localGroup := func(g int32) int32 {
		if g == figure.NoGroup {
			return g
		}
		return local[n+g]
	}
	for v := range n {
		if sets.Find(v) == v {
			owner[v] = &part{Figure: &figure.Figure{NodeGap: f.NodeGap, RowGap: f.RowGap, Top: f.Top, Right: f.Right, Lenient: f.Lenient}, zoom: 1}
			parts = append(parts, owner[v])
		}
	}
	for g, group := range f.Groups {
		if occupied[g] {
			p := partOf(n + int32(g))
			local[int(n)+g], group.Parent = int32(len(p.groups)), localGroup(group.Parent)
			p.Groups, p.groups = append(p.Groups, group), append(p.groups, int32(g))
		}
	}
	for v, node := range f.Nodes {
		p := partOf(int32(v))
		local[v], node.Group = int32(len(p.nodes)), localGroup(node.Group)
		p.Nodes, p.nodes = append(p.Nodes, node), append(p.nodes, int32(v))
	}
	if len(parts) == 1 {
		parts[0].Edges = slices.Grow(parts[0].Edges, len(f.Edges))
	}
	groupIn := func(p *part, g int32) int32 {
		if g == figure.NoGroup || !occupied[g] || partOf(n+g) != p {
			return figure.NoGroup
		}
		return localGroup(g)
	}
	for i, e := range f.Edges {
		p := partOf(e.Tail)
		e.Tail, e.Head = local[e.Tail], local[e.Head]
		e.TailGroup, e.HeadGroup = groupIn(p, e.TailGroup), groupIn(p, e.HeadGroup)
		e.Hidden = e.Hidden && f.Lenient // an exact drawing may not cross even what is not painted
		p.Edges, p.edges = append(p.Edges, e), append(p.edges, int32(i))
	}
	for _, set := range f.SameRow {
		if len(set) > 1 {
			p := partOf(set[0])
			p.SameRow = append(p.SameRow, instance.Pick(local, set))
		}
	}
	for _, row := range f.EndRows {
		if len(row.Nodes) > 0 && (row.Group == figure.NoGroup || occupied[row.Group] && partOf(n+row.Group) == partOf(row.Nodes[0])) {
			p := partOf(row.Nodes[0])
			row.Nodes, row.Group = instance.Pick(local, row.Nodes), localGroup(row.Group)
			p.EndRows = append(p.EndRows, row)
		}
	}
	return parts
}

// copyTo gives the whole figure the part's geometry, shifted.
func (p *part) copyTo(whole *figure.Figure, shift geom.Point) {
	move := func(q geom.Point) geom.Point { return q.Add(shift).Round().Scale(1 / p.zoom) }
	label := func(l *figure.Label) *figure.Label {
		if l == nil {
			return nil
		}
		return &figure.Label{Pos: move(l.Pos), Half: l.Half.Scale(1 / p.zoom), Placed: true}
	}
	for v, index := range p.nodes {
		whole.Nodes[index].Pos = move(p.Nodes[v].Pos)
	}
	for i, index := range p.edges {
		if from, to := &p.Edges[i], &whole.Edges[index]; !from.Loop() {
			to.Route, to.Label = from.Route.Map(move), label(from.Label)
		}
	}
	for g, index := range p.groups {
		from, to := &p.Groups[g], &whole.Groups[index]
		to.Frame, to.Framed, to.Label = geom.Span(move(from.Frame.Min), move(from.Frame.Max)), true, label(from.Label)
	}
}
