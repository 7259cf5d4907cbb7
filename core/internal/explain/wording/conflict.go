package wording

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/model/figure"
)

// Conflict returns a sentence that names the kind of a conflict in f, and then notes on its parts.
func Conflict(f *figure.Figure, c conflict.Conflict, dir Direction, names Namer) []Sentence {
	a := account{Conflict: c, f: f, dir: dir, names: names}
	for _, i := range c.Edges {
		if f.Edges[i].Drawn {
			a.drawn = append(a.drawn, i)
		} else {
			a.fresh = append(a.fresh, i)
		}
	}
	return a.reason()
}

// An account puts a conflict into words.
type account struct {
	conflict.Conflict
	f            *figure.Figure
	dir          Direction
	names        Namer
	fresh, drawn []int32 // the conflict's edges
}

const uncounted = -1

func (a *account) edge(i int32) *figure.Edge { return &a.f.Edges[i] }

func (a *account) reason() []Sentence {
	first := a.Edges[0]
	if len(a.fresh) > 0 {
		first = a.fresh[0]
	}
	at := atEdge(first)
	var headline Sentence
	switch a.Kind {
	case conflict.Cycle:
		return []Sentence{say(at, "%s is a cycle, so its edges cannot all run %s", a.route(), a.dir)}
	case conflict.Backward:
		return a.backward(at)
	case conflict.Buried:
		return a.buried(at)
	case conflict.NonPlanar:
		headline = say(at, "the graph is not planar: the paths between %s cross in any drawing", a.junctions())
	case conflict.NotUpward:
		headline = say(at, "wherever the nodes go, the paths between %s cannot all run %s without a crossing", a.junctions(), a.dir)
	case conflict.Order:
		headline = say(at, "the fixed order of edges cannot hold (%s)", a.orders())
	case conflict.Walled:
		headline = a.walled(at)
	case conflict.Placed:
		headline = say(at, "with the pins where they are, %s", a.cannotRun(""))
	default:
		headline = say(at, "%s", a.cannotRun(""))
	}
	return append([]Sentence{headline}, a.parts()...)
}

func (a *account) cannotRun(past string) string {
	return fmt.Sprintf("%s cannot run %s%s without a crossing", Count(len(a.fresh), "new edge"), a.dir, past)
}

// route writes a cycle or a path node by node, without its middle if it is long.
func (a *account) route() string {
	head := func(i int32) string { return a.names.Node(int(a.edge(i).Head)) }
	stops := []string{a.names.Node(int(a.edge(a.fresh[0]).Tail))}
	if count := len(a.fresh); count > longestList+1 {
		stops = append(stops, mapAll(a.fresh[:longestList-2], head)...)
		stops = append(stops, fmt.Sprintf("(%d more)", count-longestList+1), head(a.fresh[count-1]))
	} else {
		stops = append(stops, mapAll(a.fresh, head)...)
	}
	return strings.Join(stops, " -> ")
}

func (a *account) backward(at Part) []Sentence {
	from, to := int(a.Pins[0]), int(a.Pins[1])
	where := map[Direction]string{"up": "below", "down": "above", "left": "right of", "right": "left of"}[a.dir]
	const visible = 0.005
	if a.f.Nodes[from].Pos.Y-a.f.Nodes[to].Pos.Y < visible {
		if where = "level with"; a.dir.sideways() {
			where = "in one column with"
		}
	}
	return []Sentence{
		say(at, "%s must run %s, but %s is pinned %s %s", a.route(), a.dir, a.names.Node(to), where, a.names.Node(from)),
		a.pinNote(from), a.pinNote(to),
	}
}

func (a *account) pinNote(v int) Sentence {
	return say(atNode(v), "%s is pinned here", a.names.Node(v))
}

func (a *account) buried(at Part) []Sentence {
	pin := int(a.Pins[0])
	var cover string
	var source Part
	if len(a.drawn) > 0 {
		cover, source = "the drawn edge "+a.names.Edge(int(a.drawn[0])), atEdge(a.drawn[0])
	} else {
		cover, source = a.names.Node(int(a.Pins[1])), atNode(int(a.Pins[1]))
	}
	return []Sentence{
		say(at, "%s lies exactly on %s, which its new edge %s may not touch", a.names.Node(pin), cover, a.names.Edge(int(a.fresh[0]))),
		a.pinNote(pin), say(source, "%s is here", cover),
	}
}

// busiest returns the nodes that have so many ends of the edges, or more. An end is uncounted if it does not count.
func (a *account) busiest(edges []int32, least int, ends func(*figure.Edge) [2]int) []int {
	counts := map[int]int{}
	var nodes []int
	for _, i := range edges {
		for _, v := range ends(a.edge(i)) {
			if counts[v]++; counts[v] == least && v != uncounted && !a.f.Nodes[v].StandIn {
				nodes = append(nodes, v)
			}
		}
	}
	slices.Sort(nodes)
	return nodes
}

func bothEnds(e *figure.Edge) [2]int { return [2]int{int(e.Tail), int(e.Head)} }

func (a *account) junctions() string { return NameAll(a.busiest(a.fresh, 3, bothEnds), a.names.Node) }

// orders names the nodes at which ranks meet.
func (a *account) orders() string {
	ranked := func(rank, v int32) int {
		if rank != figure.NoRank {
			return int(v)
		}
		return uncounted
	}
	leaving := a.busiest(a.Edges, 2, func(e *figure.Edge) [2]int { return [2]int{ranked(e.OutRank, e.Tail), uncounted} })
	entering := a.busiest(a.Edges, 2, func(e *figure.Edge) [2]int { return [2]int{uncounted, ranked(e.InRank, e.Head)} })
	var orders []string
	if len(leaving) > 0 {
		orders = append(orders, "upe_out at "+NameAll(leaving, a.names.Node))
	}
	if len(entering) > 0 {
		orders = append(orders, "upe_in at "+NameAll(entering, a.names.Node))
	}
	return strings.Join(orders, "; ")
}

func (a *account) walled(at Part) Sentence {
	past := " past " + Count(len(a.drawn), "drawn edge")
	free := slices.DeleteFunc(a.busiest(a.fresh, 1, bothEnds), func(v int) bool { return a.f.Nodes[v].Pinned })
	switch {
	case len(a.fresh) == 1:
		e := a.edge(a.fresh[0])
		return say(at, "%s is walled off from %s: the edge between them cannot run %s%s without a crossing",
			a.names.Node(int(e.Head)), a.names.Node(int(e.Tail)), a.dir, past)
	case len(free) == 1 && len(a.fresh) == a.degree(free[0]):
		return say(atNode(free[0]), "%s is walled in: wherever it goes, its %s", a.names.Node(free[0]), a.cannotRun(past))
	}
	return say(at, "%s", a.cannotRun(past))
}

// degree counts the conflict's new edges at a node.
func (a *account) degree(v int) int {
	return len(slices.DeleteFunc(slices.Clone(a.fresh), func(i int32) bool { return a.edge(i).Tail != int32(v) && a.edge(i).Head != int32(v) }))
}

// parts lists what the conflict is made of.
func (a *account) parts() (notes []Sentence) {
	if len(a.fresh) > 1 || len(a.fresh) == 1 && a.Kind != conflict.Walled {
		notes = append(notes, say(atEdge(a.fresh[0]), "to be drawn: %s", NameAll(a.fresh, a.names.Edge)))
	}
	if len(a.drawn) > 0 {
		role := "drawn"
		if a.Kind == conflict.Walled {
			role = "in the way"
		}
		notes = append(notes, say(atEdge(a.drawn[0]), "%s: %s", role, NameAll(a.drawn, a.names.Edge)))
	}
	if len(a.Pins) > 0 {
		notes = append(notes, say(atNode(int(a.Pins[0])), "pinned: %s", NameAll(a.Pins, a.names.Node)))
	}
	return notes
}
