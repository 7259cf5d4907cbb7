package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
)

// ugly is how many units a thing may cost beyond its length before it is worth redrawing its surroundings.
const ugly = 0.45

// A Flaw is a free node or edge with a break, a tight spot or an ugly detour, and the things it clashes with.
type Flaw struct {
	// Node or Edge is the thing itself; the other is -1.
	Node, Edge int32
	Score      scoring.Score
	With       scoring.Culprits
}

// doubts marks the things that may have a flaw. Whichever party to a flaw is
// drawn second sees it and is marked, so the rest need never be looked at again.
type doubts struct{ nodes, edges []bool }

func (k *Sketch) flawed(score scoring.Score, length float64) bool {
	return !score.Clean() || score.Cost-length > ugly*k.Unit
}

func (k *Sketch) flawedLine(l scoredLine) bool {
	// A long edge between pins is nobody's fault.
	if e := k.edge(l.Edge); k.node(e.Tail).Pinned && k.node(e.Head).Pinned {
		return k.flawed(l.score, k.idealCost(l.Edge))
	}
	return k.flawed(l.score, l.Path[0].Dist(l.Path[len(l.Path)-1])+k.idealCost(l.Edge)-k.leastCost(l.Edge))
}

// keep draws a line for good.
func (k *Sketch) keep(l scoredLine) {
	k.Draw(l.Line)
	k.doubts.edges[l.Edge] = k.doubts.edges[l.Edge] || k.flawedLine(l)
}

// Flaws lists the breaks and tight spots, each by at least one of its parties.
func (k *Sketch) Flaws() []Flaw { return k.flaws(Faults) }

// Valid reports whether the sketch is known to have no break.
func (k *Sketch) Valid() bool {
	return len(k.flaws(func(s scoring.Score) bool { return s.Breaks > 0 })) == 0 && !k.hurried()
}

// TightSpots lists the flaws in which something overlaps a box.
func (k *Sketch) TightSpots() []Flaw { return k.flaws(Overlaps) }

// flaws lists the flaws of concern. In haste the list is cut short.
func (k *Sketch) flaws(concern Concern) []Flaw {
	var flaws []Flaw
	check := func(v, e int32) bool {
		f, flawed := k.inspect(v, e)
		if flawed && concern(f.Score) {
			flaws = append(flaws, f)
		}
		return flawed
	}
	for v, doubtful := range k.doubts.nodes {
		if doubtful && !k.hurried() {
			k.doubts.nodes[v] = check(int32(v), -1)
		}
	}
	for e, doubtful := range k.doubts.edges {
		if doubtful && !k.hurried() {
			k.doubts.edges[e] = check(-1, int32(e))
		}
	}
	return flaws
}

// inspect scores a node or an edge against all the rest, and reports whether it is worth mending.
func (k *Sketch) inspect(v, e int32) (f Flaw, flawed bool) {
	f = Flaw{Node: v, Edge: e}
	if e >= 0 {
		line := k.Erase(e)
		f.Score = k.scoreLine(line)
		flawed = k.flawedLine(scoredLine{line, f.Score})
		k.Draw(line)
	} else {
		k.lift(v)
		f.Score = k.standing(v, k.node(v).Pos, k.bandOf(v))
		flawed = k.flawed(f.Score, 0)
		k.put(v, k.node(v).Pos)
	}
	if flawed {
		f.With = scoring.Culprits{Nodes: slices.Clone(k.Culprits.Nodes), Edges: slices.Clone(k.Culprits.Edges)}
	}
	return f, flawed
}
