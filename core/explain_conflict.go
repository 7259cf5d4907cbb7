package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/explain/relax"
	"github.com/upe/upe/core/internal/model/plan"
)

// An account puts a conflict into words.
type account struct {
	*Drawing
	conflict.Conflict
	dir          Direction
	fresh, drawn []int32 // the conflict's edges
}

// explainConflict returns an error that names the kind of conflict, notes on its
// parts, and last a note on the flags that help.
func explainConflict(ctx context.Context, partial *Drawing, dir Direction, o Options, c conflict.Conflict) []Message {
	a := account{Drawing: partial, Conflict: c, dir: dir}
	for _, i := range c.Edges {
		if partial.Drawn(int(i)) {
			a.drawn = append(a.drawn, i)
		} else {
			a.fresh = append(a.fresh, i)
		}
	}
	messages := a.reason()
	messages[0].Text = "impossible: " + messages[0].Text
	if !c.Minimal {
		messages = append(messages, noteAt(Position{}, "time ran out before this conflict was made as small as can be; --timeout allows more"))
	}
	return append(messages, a.advice(ctx, o))
}

func (a *account) edge(i int32) *Edge { return &a.Drawing.Edges[i] }

func (a *account) reason() []Message {
	first := a.Conflict.Edges[0]
	if len(a.fresh) > 0 {
		first = a.fresh[0]
	}
	at := a.edge(first).Source
	var headline Message
	switch a.Kind {
	case conflict.Cycle:
		return []Message{errorAt(at, "%s is a cycle, so its edges cannot all run %s", a.route(), a.dir)}
	case conflict.Backward:
		return a.backward(at)
	case conflict.Buried:
		return a.buried(at)
	case conflict.NonPlanar:
		headline = errorAt(at, "the graph is not planar: the paths between %s cross in any drawing", a.junctions())
	case conflict.NotUpward:
		headline = errorAt(at, "wherever the nodes go, the paths between %s cannot all run %s without a crossing", a.junctions(), a.dir)
	case conflict.Order:
		headline = errorAt(at, "the fixed order of edges cannot hold (%s)", a.orders())
	case conflict.Walled:
		headline = a.walled(at)
	case conflict.Placed:
		headline = errorAt(at, "with the pins where they are, %s", a.cannotRun(""))
	default:
		headline = errorAt(at, "%s", a.cannotRun(""))
	}
	return append([]Message{headline}, a.parts()...)
}

func (a *account) cannotRun(past string) string {
	return fmt.Sprintf("%s cannot run %s%s without a crossing", countOf(len(a.fresh), "new edge"), a.dir, past)
}

// route writes a cycle or a path node by node, without its middle if it is long.
func (a *account) route() string {
	head := func(i int32) string { return a.nodeName(a.edge(i).Head) }
	stops := []string{a.nodeName(a.edge(a.fresh[0]).Tail)}
	if count := len(a.fresh); count > longestList+1 {
		stops = append(stops, mapAll(a.fresh[:longestList-2], head)...)
		stops = append(stops, fmt.Sprintf("(%d more)", count-longestList+1), head(a.fresh[count-1]))
	} else {
		stops = append(stops, mapAll(a.fresh, head)...)
	}
	return strings.Join(stops, " -> ")
}

func (a *account) backward(at Position) []Message {
	from, to := int(a.Pins[0]), int(a.Pins[1])
	t := turnFor(a.dir)
	where := map[Direction]string{Up: "below", Down: "above", Left: "right of", Right: "left of"}[a.dir]
	const visible = 0.005
	if t.in(a.Nodes[from].Pos).Y-t.in(a.Nodes[to].Pos).Y < visible {
		if where = "level with"; t.sideways {
			where = "in one column with"
		}
	}
	return []Message{
		errorAt(at, "%s must run %s, but %s is pinned %s %s", a.route(), a.dir, a.nodeName(to), where, a.nodeName(from)),
		a.pinNote(from), a.pinNote(to),
	}
}

func (a *account) pinNote(v int) Message {
	return noteAt(a.nodeSource(v), "%s is pinned here", a.nodeName(v))
}

func (a *account) buried(at Position) []Message {
	pin := int(a.Pins[0])
	var cover string
	var source Position
	if len(a.drawn) > 0 {
		cover, source = "the drawn edge "+a.edgeName(int(a.drawn[0])), a.edge(a.drawn[0]).Source
	} else {
		cover, source = a.nodeName(int(a.Pins[1])), a.nodeSource(int(a.Pins[1]))
	}
	return []Message{
		errorAt(at, "%s lies exactly on %s, which its new edge %s may not touch", a.nodeName(pin), cover, a.edgeName(int(a.fresh[0]))),
		a.pinNote(pin), noteAt(source, "%s is here", cover),
	}
}

// busiest returns the nodes that have so many ends of the edges, or more. An end is NoNode if it does not count.
func (a *account) busiest(edges []int32, least int, ends func(*Edge) [2]int) []int {
	counts := map[int]int{}
	var nodes []int
	for _, i := range edges {
		for _, v := range ends(a.edge(i)) {
			if counts[v]++; counts[v] == least && v != NoNode {
				nodes = append(nodes, v)
			}
		}
	}
	slices.Sort(nodes)
	return nodes
}

func bothEnds(e *Edge) [2]int { return [2]int{e.Tail, e.Head} }

func (a *account) junctions() string { return nameAll(a.busiest(a.fresh, 3, bothEnds), a.nodeName) }

// orders names the nodes at which ranks meet.
func (a *account) orders() string {
	ranked := func(rank Rank, v int) int {
		if rank.Valid {
			return v
		}
		return NoNode
	}
	leaving := a.busiest(a.Conflict.Edges, 2, func(e *Edge) [2]int { return [2]int{ranked(e.OutRank, e.Tail), NoNode} })
	entering := a.busiest(a.Conflict.Edges, 2, func(e *Edge) [2]int { return [2]int{NoNode, ranked(e.InRank, e.Head)} })
	var orders []string
	if len(leaving) > 0 {
		orders = append(orders, "upe_out at "+nameAll(leaving, a.nodeName))
	}
	if len(entering) > 0 {
		orders = append(orders, "upe_in at "+nameAll(entering, a.nodeName))
	}
	return strings.Join(orders, "; ")
}

func (a *account) walled(at Position) Message {
	past := " past " + countOf(len(a.drawn), "drawn edge")
	free := slices.DeleteFunc(a.busiest(a.fresh, 1, bothEnds), func(v int) bool { return a.Nodes[v].Placement == Pinned })
	switch {
	case len(a.fresh) == 1:
		e := a.edge(a.fresh[0])
		return errorAt(at, "%s is walled off from %s: the edge between them cannot run %s%s without a crossing",
			a.nodeName(e.Head), a.nodeName(e.Tail), a.dir, past)
	case len(free) == 1 && len(a.fresh) == a.degree(free[0]):
		return errorAt(a.nodeSource(free[0]), "%s is walled in: wherever it goes, its %s", a.nodeName(free[0]), a.cannotRun(past))
	}
	return errorAt(at, "%s", a.cannotRun(past))
}

// degree counts the conflict's new edges at a node.
func (a *account) degree(v int) int {
	return len(slices.DeleteFunc(slices.Clone(a.fresh), func(i int32) bool { return a.edge(i).Tail != v && a.edge(i).Head != v }))
}

// parts lists what the conflict is made of.
func (a *account) parts() (notes []Message) {
	if len(a.fresh) > 1 || len(a.fresh) == 1 && a.Kind != conflict.Walled {
		notes = append(notes, noteAt(a.edge(a.fresh[0]).Source, "to be drawn: %s", nameAll(a.fresh, a.edgeName)))
	}
	if len(a.drawn) > 0 {
		role := "drawn"
		if a.Kind == conflict.Walled {
			role = "in the way"
		}
		notes = append(notes, noteAt(a.edge(a.drawn[0]).Source, "%s: %s", role, nameAll(a.drawn, a.edgeName)))
	}
	if len(a.Pins) > 0 {
		notes = append(notes, noteAt(a.nodeSource(int(a.Pins[0])), "pinned: %s", nameAll(a.Pins, a.nodeName)))
	}
	return notes
}

// advice names the flags that help, and leaves out those that a quick trial shows would not.
func (a *account) advice(ctx context.Context, o Options) Message {
	var ways []string
	if len(a.Pins)+len(a.drawn) > 0 {
		if dir, found := a.otherDirection(ctx); found {
			ways = append(ways, fmt.Sprintf("--direction %s works with nothing moved", dir))
		}
		if !o.Relax {
			switch relax.Helps(ctx, figureOf(a.Drawing, turnFor(a.dir))) {
			case plan.Yes:
				ways = append(ways, "--relax finishes it by moving as little as it can")
			case plan.Undecided:
				ways = append(ways, "--relax looks for the fewest pins to release")
			}
		}
	}
	if a.Kind == conflict.Cycle || a.Kind == conflict.Backward {
		ways = append(ways, "--best-effort draws it anyway, with a few edges running backward")
	} else {
		ways = append(ways, "--best-effort draws it anyway, with a few crossings", "-T svg shows the conflict")
	}
	return noteAt(Position{}, "%s", strings.Join(ways, "; "))
}

// otherDirection tries the opposite direction first, which is the likeliest mistake.
func (a *account) otherDirection(ctx context.Context) (Direction, bool) {
	const budget = 100_000
	across := Right
	if turnFor(a.dir).sideways {
		across = Down
	}
	for _, dir := range []Direction{against[a.dir], across, against[across]} {
		if ctx.Err() != nil {
			break
		}
		if verdict, _ := conflict.Decide(ctx, figureOf(a.Drawing, turnFor(dir)), budget); verdict == plan.Yes {
			return dir, true
		}
	}
	return Auto, false
}
