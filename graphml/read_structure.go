package graphml

import (
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// A terminal is what an edge that names an id ends at: a node, or else a group.
type terminal struct {
	node   int32
	group  core.GroupID
	hidden bool // the id is that of a member of the closed folder
}

// A scope is the inside of one graph element.
type scope struct {
	depth      int
	holder     string // the id of the node around the graph
	group      core.GroupID
	folder     int32 // the closed folder that hides it, or core.NoNode
	undirected bool
}

// A pendingEdge waits for its ends, which may be declared after it.
type pendingEdge struct {
	element element
	scope   *scope
}

// readStructure makes the nodes, groups and edges of a top-level graph, with nothing but their ids and ends.
func (r *reader) readStructure(graph element) {
	nodes, edges := countObjects(graph)
	r.ends = make(map[string]terminal, nodes)
	r.nodes, r.drawing.Nodes = make([]element, 0, nodes), make([]core.Node, 0, nodes)
	pending := r.walk(graph, scope{folder: core.NoNode}, make([]pendingEdge, 0, edges))

	r.edges, r.places, r.drawing.Edges = make([]element, 0, edges), make([]int32, 0, edges), make([]core.Edge, 0, edges)
	ids := map[string]struct{}{}
	for _, p := range pending {
		if r.err != nil {
			return
		}
		id := p.element.Attr("id")
		if _, seen := ids[id]; seen && id != "" {
			r.repeatedIDs = append(r.repeatedIDs, p.element)
		}
		ids[id] = struct{}{}
		r.addEdge(id, p)
		r.edgeCount++
	}
	if n := len(r.repeatedIDs); n > 0 {
		first := r.repeatedIDs[0]
		r.say(core.SeverityWarning, first, "%s repeated, first %q, and yEd drops such edges; an extended file gets distinct ids",
			counted(n, "edge id"), markup.Brief(first.Attr("id")))
	}
}

func (r *reader) walk(graph element, in scope, pending []pendingEdge) []pendingEdge {
	if in.depth > maxNesting {
		r.fail(graph.Offset(), "groups are nested more than %d deep", maxNesting)
	}
	if edgeDefault, ok := graph.Lookup("edgedefault"); ok {
		in.undirected = edgeDefault == "undirected"
	}
	for e := range graph.Children() {
		switch {
		case r.err != nil:
			return pending
		case r.is(e, "edge"):
			pending = append(pending, pendingEdge{e, &in})
		case r.is(e, "hyperedge"):
			r.hyperedges.add(e)
		case r.is(e, "node"):
			inner := r.addNode(e, in)
			for nested := range e.Children() {
				if r.is(nested, "graph") {
					pending = r.walk(nested, inner, pending)
				}
			}
		}
	}
	return pending
}

// addNode returns the scope of the graphs inside the node.
func (r *reader) addNode(e element, in scope) scope {
	id, named := e.Lookup("id")
	if _, seen := r.ends[id]; seen {
		r.fail(e.Offset(), "the node id %q is used twice", markup.Brief(id))
	} else if !named {
		r.fail(e.Offset(), "this node has no id")
	}
	d, inner := r.drawing, in
	inner.depth, inner.holder = in.depth+1, id
	switch {
	case in.folder != core.NoNode:
		r.ends[id] = terminal{node: in.folder, hidden: true}
		r.hiddenNodes = append(r.hiddenNodes, hidden{e, in.holder})
	case r.child(e, "graph").Exists() && !isClosed(e):
		r.groups, d.Groups = append(r.groups, e), append(d.Groups, core.Group{ID: id, Parent: in.group})
		inner.group = core.GroupID(len(d.Groups))
		r.ends[id] = terminal{node: core.NoNode, group: inner.group}
	default:
		inner.folder = int32(len(d.Nodes))
		r.ends[id] = terminal{node: inner.folder}
		r.nodes, d.Nodes = append(r.nodes, e), append(d.Nodes, core.Node{ID: id, Group: in.group})
	}
	return inner
}

func isClosed(group element) bool { return group.Attr("yfiles.foldertype") == "folder" }

func (r *reader) addEdge(id string, p pendingEdge) {
	tail, head := r.terminal(p.element, "source"), r.terminal(p.element, "target")
	if tail.node == head.node && (tail.hidden || head.hidden) {
		r.hiddenEdges = append(r.hiddenEdges, hidden{p.element, p.scope.holder})
		return
	}
	undirected := p.scope.undirected
	if directed, ok := p.element.Lookup("directed"); ok {
		undirected = !isTrue(strings.TrimSpace(directed))
	}
	if undirected {
		r.undirected.add(p.element)
	}
	r.edges, r.places = append(r.edges, p.element), append(r.places, int32(r.edgeCount))
	r.drawing.Edges = append(r.drawing.Edges, core.Edge{
		ID: id, Undirected: undirected,
		Tail: int(tail.node), TailGroup: tail.group, Head: int(head.node), HeadGroup: head.group,
	})
}

func (r *reader) terminal(edge element, side string) terminal {
	id, named := edge.Lookup(side)
	t, known := r.ends[id]
	if !named {
		r.fail(edge.Offset(), "this edge has no %s", side)
	} else if !known {
		r.fail(edge.AttrOffset(side), "the edge's %s %q is not a node of this graph", side, markup.Brief(id))
	}
	return t
}
