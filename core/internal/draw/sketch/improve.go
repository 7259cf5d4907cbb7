package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

var noBends figure.Route

// redraw takes out some nodes and edges and puts them in again. It keeps the
// new arrangement, and reports true, only if that is better.
func (k *Sketch) redraw(nodes, edges []int32, thorough bool) bool {
	old := k.remove(nodes, edges)
	edges = slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return !k.Placed(k.edge(e).Tail) || !k.Placed(k.edge(e).Head) })
	limit := k.Weigh(old.score) - k.Unit/100
	// Edges go first or last by chance: either may be what shuts the other out.
	var late []int32
	if thorough && k.random.IntN(2) == 0 {
		edges, late = nil, edges
	}
	score := k.insertBelow(limit, nodes, edges, thorough)
	if k.Weigh(score) < limit {
		score = score.Plus(k.insertBelow(limit-k.Weigh(score), nil, late, thorough))
	}
	if k.Weigh(score) >= limit {
		k.restore(old)
		return false
	}
	for _, v := range nodes {
		k.targets[v] = k.node(v).Pos
	}
	return true
}

// redrawAtTargets is redraw for nodes that are to keep close to their targets.
func (k *Sketch) redrawAtTargets(nodes []int32) bool {
	pull := func(strength float64) {
		for _, v := range nodes {
			k.pulls[v] = strength
		}
	}
	pull(strongPull)
	defer pull(weakPull)
	return k.redraw(nodes, nil, false)
}

// reroute looks for a better line for one edge, with up to four tries, and reports whether it found one.
func (k *Sketch) reroute(e int32, tries int) bool {
	const manyBends = 6
	line := k.Erase(e)
	old := scoredLine{line, k.scoreLine(line)}
	best := old
	if !k.settled(old) {
		if line.Label != nil && len(line.Route.Points) > 0 { // it may be enough to move the label
			best = k.betterRoute(best, line.Route.Points)
		}
		best = k.route(e, k.betterRoute(best, k.docked(e, docking{}, nil)), tries)
		if len(best.Route.Points) > manyBends {
			best = k.thin(best)
		}
	}
	k.keep(best)
	return k.Weigh(best.score) < k.Weigh(old.score)-k.Unit/100
}

// Polish moves nodes and edges one at a time while that helps, until the work is spent.
func (k *Sketch) Polish(work int) {
	const mostRounds = 8
	limit := k.Work + work
	nodes, edges := k.freeParts()
	// Where the work cannot go round, it goes to what is in doubt.
	const workForOne = 2000
	if workForOne*(len(nodes)+len(edges)) > work {
		edges = slices.DeleteFunc(edges, func(e int32) bool { return !k.doubts.edges[e] })
		nodes = slices.DeleteFunc(nodes, func(v int32) bool {
			return !k.doubts.nodes[v] && !slices.ContainsFunc(k.Incidence.At(v), func(e int32) bool { return k.doubts.edges[e] })
		})
	}
	stale := func() bool { return k.Work >= limit || k.hurried() }
	// A thing is tried again only after something at its ends has changed, or it has changed itself.
	stirred := make([]int, len(k.Figure.Nodes))
	for round, changed := 0, true; changed && round < mostRounds; round++ {
		changed = false
		stir := func(e int32) { changed, stirred[k.edge(e).Tail], stirred[k.edge(e).Head] = true, round+1, round+1 }
		for _, e := range edges {
			if stale() {
				return
			}
			if (round < 2 || max(stirred[k.edge(e).Tail], stirred[k.edge(e).Head]) >= round) && k.reroute(e, 4) {
				stir(e)
			}
		}
		for _, v := range nodes {
			if stale() {
				return
			}
			if k.targets[v] = k.node(v).Pos; (round < 1 || stirred[v] >= round) && k.redraw([]int32{v}, nil, false) {
				for _, e := range k.Incidence.At(v) {
					stir(e)
				}
			}
		}
	}
}

// A Concern picks the flaws to mend, by their scores.
type Concern func(scoring.Score) bool

// The concerns, from the narrowest to the widest.
var (
	Overlaps Concern = func(s scoring.Score) bool { return s.Tight > 0 }
	Misfits  Concern = func(s scoring.Score) bool { return !s.Fits() }
	// Defects leaves out the wrongs, which an exact drawing may have to put up with.
	Defects Concern = func(s scoring.Score) bool { return s.Tight+s.Breaks+s.Grazes > 0 }
	Faults  Concern = func(s scoring.Score) bool { return !s.Clean() }
	Looks   Concern = func(scoring.Score) bool { return true }
)

// Mend redraws ever larger surroundings of each flaw of concern, up to patience
// times a flaw, until none is left, the work is spent, or a good part of it has brought nothing.
func (k *Sketch) Mend(concern Concern, work, patience int) {
	limit, gained := k.Work+work, k.Work
	if concern(scoring.Score{Wrongs: 1}) {
		k.mendFrames(limit, patience)
	}
	flaws := k.flaws(concern)
	for attempt, improved := 0, false; attempt < patience && len(flaws) > 0; attempt++ {
		remaining := flaws[:0]
		for _, f := range flaws {
			if k.Work >= limit || attempt > 0 && k.Work-gained > work/2 || k.hurried() {
				return
			}
			if f, ok := k.inspect(f.Node, f.Edge); ok && concern(f.Score) {
				if remaining = append(remaining, f); k.mend(f, attempt) {
					improved, gained = true, k.Work
				}
			}
		}
		// Mending one flaw may have made another, so the list is renewed now and then.
		if flaws = remaining; improved && (len(flaws) == 0 || attempt%4 == 3) {
			flaws, improved = k.flaws(concern), false
		}
	}
}

// mend makes one attempt at a flaw, and reports whether anything got better.
func (k *Sketch) mend(f Flaw, attempt int) bool {
	parties := [2]int32{f.Node, -1}
	if f.Edge >= 0 {
		if attempt == 0 && f.Score.Tight > 0 && k.reroute(f.Edge, 4) {
			return true
		}
		parties = [2]int32{k.edge(f.Edge).Tail, k.edge(f.Edge).Head}
	}
	for _, v := range parties {
		if attempt%2 == 0 && v >= 0 && !k.node(v).Pinned && k.shove(v, attempt) {
			return true
		}
	}
	nodes, edges := k.surroundings(f, attempt)
	return k.redraw(nodes, edges, true)
}

// surroundings picks the free things to redraw for a flaw: its parties, and by chance some of their neighbours in the graph and on the page.
func (k *Sketch) surroundings(f Flaw, attempt int) (nodes, edges []int32) {
	const mostEdges = 8
	addNode := func(v int32) {
		if !k.node(v).Pinned && !slices.Contains(nodes, v) {
			nodes = append(nodes, v)
		}
	}
	addEdge := func(e int32, chance float64) {
		if edge := k.edge(e); !edge.Drawn && !edge.Loop() && !slices.Contains(edges, e) && len(edges) < mostEdges {
			edges = append(edges, e)
			for _, v := range [2]int32{edge.Tail, edge.Head} {
				if k.random.Float64() < chance {
					addNode(v)
				}
			}
		}
	}
	var centre geom.Point
	if f.Edge >= 0 {
		addEdge(f.Edge, 0.85)
		path := k.Line(f.Edge).Path
		centre = path[k.random.IntN(len(path))]
	} else {
		addNode(f.Node)
		centre = k.node(f.Node).Pos
	}
	for _, v := range f.With.Nodes {
		addNode(v)
	}
	for _, e := range f.With.Edges {
		addEdge(e, 0.6)
	}
	// A row that holds no pin can only move as a whole.
	if len(nodes) > 0 && k.Figure.Lenient && attempt%2 == 1 {
		if r := k.wishes.rows.at(nodes[0]); r != nil && !k.node(r.members[0]).Pinned && len(r.members) <= mostEdges {
			for _, v := range r.members {
				addNode(v)
			}
		}
	}
	most := len(nodes) + k.random.IntN(2+min(attempt, 12))
	for i := 0; i < len(nodes) && len(nodes) < most; i++ {
		for _, e := range k.Incidence.At(nodes[i]) {
			if len(nodes) < most && k.random.IntN(4) > 0 {
				addNode(k.edge(e).Other(nodes[i]))
			}
		}
	}
	if attempt > 0 {
		window := geom.Span(centre, centre).Grow(k.Unit * (1 + 2*k.random.Float64()))
		for _, c := range k.ChordsIn(nil, window) {
			if len(nodes) < most && k.random.IntN(2) == 0 {
				addEdge(c.Edge, 0.8)
			}
		}
	}
	k.random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	k.random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	if attempt%2 == 0 { // a bundle spreads best from the inside out
		k.sortByLength(edges)
	}
	k.retarget(nodes, attempt)
	return nodes, edges
}

// retarget forgets where the nodes stood, and expects each amid its neighbours, give or take more on each attempt.
func (k *Sketch) retarget(nodes []int32, attempt int) {
	const rounds = 6
	at := func(v int32) geom.Point {
		if slices.Contains(nodes, v) {
			return k.targets[v]
		}
		return k.node(v).Pos
	}
	for range rounds {
		for _, v := range nodes {
			var sum geom.Point
			for _, e := range k.Incidence.At(v) {
				u := k.edge(e).Other(v)
				rise := k.rise(e)
				if k.edge(e).Tail == v {
					rise = -rise
				}
				sum = sum.Add(at(u)).Add(geom.Pt(0, rise))
			}
			if degree := len(k.Incidence.At(v)); degree > 0 {
				k.targets[v] = sum.Scale(1 / float64(degree))
			}
		}
	}
	noise := k.Unit * min(0.4*float64(attempt), 4) * k.random.Float64()
	for _, v := range nodes {
		k.targets[v] = k.targets[v].Add(geom.Pt(k.random.NormFloat64(), k.random.NormFloat64()/2).Scale(noise))
	}
}
