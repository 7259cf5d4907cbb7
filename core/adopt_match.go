package core

import "slices"

// unmatched stands for the index of a counterpart that does not exist.
const unmatched = -1

// names are what a node or group is known by from one drawing to the next.
type names struct{ id, label string }

func nodeNames(n Node) names { return names{n.ID, n.Label} }

func groupNames(g Group) names { return names{g.ID, textOf(g.Label)} }

func textOf(l *Label) string {
	if l == nil {
		return ""
	}
	return l.Text
}

// A matching pairs the items of a drawing with those of an earlier one, in several passes.
type matching struct {
	before []int  // for each item, its earlier index or unmatched
	taken  []bool // for each earlier item
}

func newMatching(now, earlier int) matching {
	m := matching{make([]int, now), make([]bool, earlier)}
	for i := range m.before {
		m.before[i] = unmatched
	}
	return m
}

// matchBy pairs the remaining items that have equal keys, in order. With
// onlyUnique, a key must be held by just one remaining item on each side.
func matchBy[K comparable](m matching, onlyUnique bool, keyNow, keyBefore func(int) (K, bool)) {
	waiting := map[K][]int{}
	for j, taken := range m.taken {
		if taken {
			continue
		}
		if key, ok := keyBefore(j); ok {
			waiting[key] = append(waiting[key], j)
		}
	}
	remaining := func(yield func(int, K) bool) {
		for i, j := range m.before {
			if j != unmatched {
				continue
			}
			if key, ok := keyNow(i); ok && !yield(i, key) {
				return
			}
		}
	}
	rivals := map[K]int{}
	if onlyUnique {
		for _, key := range remaining {
			rivals[key]++
		}
	}
	for i, key := range remaining {
		if queue := waiting[key]; len(queue) > 0 && (!onlyUnique || len(queue) == 1 && rivals[key] == 1) {
			m.before[i], m.taken[queue[0]], waiting[key] = queue[0], true, queue[1:]
		}
	}
}

// matchNames returns the earlier index of each item: by id, else by unique label.
func matchNames(now, earlier []names) []int {
	m := newMatching(len(now), len(earlier))
	matchBy(m, false, idKey(now), idKey(earlier))
	matchBy(m, true, labelKey(now), labelKey(earlier))
	return m.before
}

func idKey(of []names) func(int) (string, bool) {
	return func(i int) (string, bool) { return of[i].id, of[i].id != "" }
}

func labelKey(of []names) func(int) (string, bool) {
	return func(i int) (string, bool) { return of[i].label, of[i].label != "" }
}

// matchNodes is matchNames, unless the ids have been dealt out anew, as yEd and most generators
// of DOT do when a node comes or goes. Then labels go first. The edges tell which it is.
func matchNodes(d, earlier *Drawing) (oldNode []int, renumbered bool) {
	now, before := mapAll(d.Nodes, nodeNames), mapAll(earlier.Nodes, nodeNames)
	byID := matchNames(now, before)
	if !slices.ContainsFunc(indicesOf(now), func(v int) bool { return byID[v] != unmatched && now[v].label != before[byID[v]].label }) {
		return byID, false
	}
	byLabel := newMatching(len(now), len(before))
	matchBy(byLabel, true, labelKey(now), labelKey(before))
	shifted := 0
	for v, old := range byLabel.before {
		if old != unmatched && old != byID[v] {
			shifted++
		}
	}
	matchBy(byLabel, false, idKey(now), idKey(before))
	gain := sharedEdges(d, earlier, byLabel.before) - sharedEdges(d, earlier, byID)
	if gain > 0 && shifted > 0 || gain == 0 && shifted > 1 {
		return byLabel.before, true
	}
	return byID, false
}

func indicesOf[T any](items []T) []int {
	indices := make([]int, len(items))
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// sharedEdges counts the edges of d that the earlier drawing has too, if its nodes are matched so.
func sharedEdges(d, earlier *Drawing, oldNode []int) (count int) {
	had := make(map[[2]int]bool, len(earlier.Edges))
	for i := range earlier.Edges {
		had[[2]int{earlier.Edges[i].Tail, earlier.Edges[i].Head}] = true
	}
	known := func(v int) bool { return v != NoNode && oldNode[v] != unmatched }
	for i := range d.Edges {
		if e := &d.Edges[i]; known(e.Tail) && known(e.Head) && had[[2]int{oldNode[e.Tail], oldNode[e.Head]}] {
			count++
		}
	}
	return count
}

// An edgeKey describes an edge in terms of the earlier drawing.
type edgeKey struct {
	tail, head edgeEnd
	label      string
	look       edgeLook
}

// An edgeLook is what tells parallel edges apart to the eye.
type edgeLook struct {
	tailMarked, headMarked bool
	stroke                 string
	line                   LineStyle
}

func lookOf(e *Edge, routing Routing) edgeLook {
	look := edgeLook{tailMarked: e.TailArrow.Kind != NoArrow, headMarked: e.HeadArrow.Kind != NoArrow}
	if r := e.Route; r != nil && routing != Polylines && (r.TailTip != nil || r.HeadTip != nil) {
		look.tailMarked, look.headMarked = r.TailTip != nil, r.HeadTip != nil
	}
	if e.Style != nil {
		look.stroke, look.line = e.Style.Stroke, e.Style.Line
	}
	return look
}

// An edgeEnd is a node or, for [NoNode], a group.
type edgeEnd struct {
	node  int
	group GroupID
}

// An edgePass is one way to tell edges apart.
type edgePass struct{ byLabel, byLook, byFrame bool }

// edgePasses go by label and look first, so that deleting or reordering parallel edges, as
// Graphviz does those of a subgraph, does not hand a route to another.
// They go by frame last, since an edge that ends at a group in yEd ends at one of its members in DOT.
var edgePasses = []edgePass{{byLabel: true, byLook: true}, {byLabel: true}, {byLook: true}, {}, {byFrame: true}}

// key describes edge i of d, given the earlier counterparts of its nodes and groups.
func (p edgePass) key(d *Drawing, i int, node func(int) int, group func(GroupID) GroupID) (key edgeKey, known bool) {
	e, known := &d.Edges[i], true
	end := func(v int, g GroupID) edgeEnd {
		if v == NoNode || p.byFrame && g != NoGroup {
			return edgeEnd{NoNode, group(g)}
		}
		known = known && node(v) != unmatched
		return edgeEnd{node: node(v)}
	}
	if key.tail, key.head = end(e.Tail, e.TailGroup), end(e.Head, e.HeadGroup); p.byLabel {
		key.label = textOf(e.Label)
	}
	if p.byLook {
		key.look = lookOf(e, d.Routing)
	}
	return key, known
}

// matchEdges returns the earlier index of each edge.
func (a *adoption) matchEdges() []int {
	m := newMatching(len(a.Edges), len(a.earlier.Edges))
	nodeBefore := func(v int) int { return a.oldNode[v] }
	for _, pass := range edgePasses {
		matchBy(m, false,
			func(i int) (edgeKey, bool) { return pass.key(a.Drawing, i, nodeBefore, a.groupBefore) },
			func(j int) (edgeKey, bool) { return pass.key(a.earlier, j, itself[int], itself[GroupID]) })
	}
	return m.before
}

func itself[T any](value T) T { return value }
