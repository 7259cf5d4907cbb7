package graphml

import (
	"cmp"
	"slices"

	"github.com/upe/upe/core"
)

// An outline is the nesting of a drawing's parts in a file, and their ids there.
type outline struct {
	drawing                    *core.Drawing
	nodeIDs, groupIDs, edgeIDs []string
	renamed                    int
	undirected                 bool // every edge is

	top     contents
	groups  []contents
	folders map[int]*contents // by the node that hides them
	holders map[string]int    // the nodes that may be folders
}

// contents are the parts of one graph element.
type contents struct {
	members []terminal
	edges   []int
}

// outlineOf keeps the order of the groups, and that of the nodes as far as nesting allows.
func outlineOf(d *core.Drawing, withFolders bool) *outline {
	o := &outline{drawing: d, groups: make([]contents, len(d.Groups)), folders: map[int]*contents{}, holders: map[string]int{}}
	o.assignIDs()
	listed := 0
	listGroups := func(upTo core.GroupID) {
		for ; listed < int(upTo); listed++ {
			o.list(terminal{group: core.GroupID(listed + 1)}, d.Groups[listed].Parent)
		}
	}
	if withFolders {
		o.findHolders()
	}
	for v := range d.Nodes {
		if inside := o.folders[o.folderOf(d.Nodes[v].Data)]; inside != nil && o.reachesSurface(v) {
			inside.members = append(inside.members, terminal{node: int32(v)})
		} else {
			listGroups(d.Nodes[v].Group)
			o.list(terminal{node: int32(v)}, d.Nodes[v].Group)
		}
	}
	listGroups(core.GroupID(len(d.Groups)))
	for i := range d.Edges {
		inside := cmp.Or(o.folders[o.folderOf(d.Edges[i].Data)], &o.top)
		inside.edges = append(inside.edges, i)
	}
	o.undirected = len(o.top.edges) > 0 && !slices.ContainsFunc(o.top.edges, func(i int) bool { return !d.Edges[i].Undirected })
	return o
}

func (o *outline) list(member terminal, g core.GroupID) {
	inside := &o.top
	if g != core.NoGroup {
		inside = &o.groups[g-1]
	}
	inside.members = append(inside.members, member)
}

func (o *outline) findHolders() {
	nodes := o.drawing.Nodes
	for v := range nodes {
		o.holders[nodes[v].ID] = v
	}
	for v := range nodes {
		if folder := o.folderOf(nodes[v].Data); folder != core.NoNode && o.reachesSurface(v) {
			o.folders[folder] = cmp.Or(o.folders[folder], &contents{})
		}
	}
}

// folderOf returns the node that hides an object, or core.NoNode.
func (o *outline) folderOf(data []core.Attribute) int {
	if id := attribute(data, holderAttr); id != "" {
		if v, known := o.holders[id]; known {
			return v
		}
	}
	return core.NoNode
}

// reachesSurface is false where edited attributes put folders inside each other.
func (o *outline) reachesSurface(v int) bool {
	for range maxNesting {
		if v = o.folderOf(o.drawing.Nodes[v].Data); v == core.NoNode {
			return true
		}
	}
	return false
}

// assignIDs makes ids distinct. Nodes and groups share one set, in which nodes come first.
func (o *outline) assignIDs() {
	d, ids := o.drawing, idSet{}
	o.nodeIDs = o.distinct(ids, len(d.Nodes), func(v int) string { return d.Nodes[v].ID }, true)
	o.edgeIDs = o.distinct(idSet{}, len(d.Edges), func(i int) string { return d.Edges[i].ID }, false)
	for _, g := range d.Groups {
		o.groupIDs = append(o.groupIDs, ids.claim(cmp.Or(g.ID, "group")))
	}
}

// distinct lets the first bearer of each id keep it. Unless ids are required, the empty one is none.
func (o *outline) distinct(ids idSet, n int, idOf func(int) string, required bool) []string {
	out := make([]string, n)
	var repeats []int
	for i := range out {
		if out[i] = idOf(i); ids[out[i]] > 0 && (required || out[i] != "") {
			repeats = append(repeats, i)
		}
		ids[out[i]] = 1
	}
	for _, i := range repeats {
		out[i] = ids.claim(out[i])
	}
	o.renamed += len(repeats)
	return out
}

func (o *outline) endID(v int, g core.GroupID) string {
	if v == core.NoNode {
		return o.groupIDs[g-1]
	}
	return o.nodeIDs[v]
}
