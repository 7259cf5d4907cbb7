package match

// An edgePass is one way to tell edges apart.
type edgePass struct{ byLabel, byLook, byPorts, byFrame, eitherWay bool }

// edgePasses go by label and look first, so that deleting or reordering parallel edges, as
// Graphviz does those of a subgraph, does not hand a route to another.
// They go by frame last, since an edge that ends at a group in yEd ends at one of its members in DOT.
var edgePasses = []edgePass{
	{byLabel: true, byLook: true, byPorts: true}, {byLabel: true, byLook: true}, {byLabel: true}, {byPorts: true, byLook: true}, {byLook: true}, {},
	{byFrame: true}, {eitherWay: true},
}

// key is what the pass sees of an edge, given the earlier counterparts of its nodes and groups.
func (p edgePass) key(e *Edge, node, group func(int) int) (key Edge, known bool) {
	known = true
	end := func(at End) End {
		if at.Node == None || p.byFrame && at.Group != None {
			known = known && group(at.Group) != None
			return End{None, group(at.Group)}
		}
		known = known && node(at.Node) != None
		return End{node(at.Node), None}
	}
	if key.Tail, key.Head = end(e.Tail), end(e.Head); p.byLabel {
		key.Label, key.Look.Hidden = squeezed(e.Label), e.Look.Hidden
	}
	if p.byLook {
		key.Look = e.Look
	}
	if p.byPorts {
		key.Ports = e.Ports
	}
	if p.eitherWay && key.Head.Node < key.Tail.Node {
		key.Tail, key.Head = key.Head, key.Tail
	}
	return key, known && (e.Undirected || !p.eitherWay)
}

// matchEdges returns the earlier index of each edge, once nodes and groups are paired.
func (p *Pairing) matchEdges(now, earlier *Graph) []int {
	m := newMatching(len(now.Edges), len(earlier.Edges))
	nodeBefore := func(v int) int { return p.Nodes[v] }
	groupBefore := func(g int) int {
		if g == None {
			return None
		}
		return p.Groups[g]
	}
	itself := func(i int) int { return i }
	for _, pass := range edgePasses {
		matchBy(m, false,
			func(i int) (Edge, bool) { return pass.key(&now.Edges[i], nodeBefore, groupBefore) },
			func(j int) (Edge, bool) { return pass.key(&earlier.Edges[j], itself, itself) })
	}
	return m.before
}
