package sketch

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch/corridor"
	"github.com/upe/upe/core/internal/geom"
)

// A placement is a place for a node, with lines for its edges to placed nodes.
type placement struct {
	at       geom.Point
	lines    []scoredLine
	standing scoring.Score // of the node alone
	score    scoring.Score
	weight   float64 // of the score, and of what is only guessed
}

// place puts an absent node and its edges to placed nodes in the best place
// found, and returns their score. If thorough, it looks far before it accepts a flaw.
func (k *Sketch) place(v int32, thorough bool) scoring.Score {
	s := k.newSite(v)
	s.thorough = thorough
	best := placement{weight: math.Inf(1)}
	for round, reach := range []float64{1, 2.5, 7} {
		// A box that does not fit is worth looking further for than anything else.
		if fits := best.standing.Fits(); k.hurried() || fits && (k.weary(s, &best) || round == 2 && !thorough) {
			break
		}
		k.chooseHeights(s, reach)
		spots := k.findSpots(s, round > 0)
		if round == 0 {
			if k.tryStraight(s, spots, &best); best.score.Clean() && best.weight-spots[0].bound < 2*goodEnough*k.Unit {
				break
			}
		}
		if k.tryDetours(s, spots, &best); best.score.Clean() && best.weight-spots[0].bound < 4*k.Unit {
			break
		}
	}
	if math.IsInf(best.weight, 1) {
		return k.placeInHaste(s)
	}
	k.put(v, best.at)
	k.doubts.nodes[v] = k.doubts.nodes[v] || k.flawed(best.standing, 0)
	for _, line := range best.lines {
		k.keep(line)
	}
	return best.score
}

// weary reports whether the search has had its share of work, and has found something.
func (k *Sketch) weary(s *site, best *placement) bool {
	return s.detoured && k.Work-s.started > k.patience && !math.IsInf(best.weight, 1)
}

// unscored stands for the score of what was drawn in haste. Nothing would be replaced for it.
var unscored = scoring.Score{Cost: math.Inf(1)}

// placeInHaste puts a node on its target, or beside it if that is taken, with straight edges.
func (k *Sketch) placeInHaste(s *site) scoring.Score {
	const mostSteps = 12
	at, step := k.Round(s.target), k.node(s.v).Half.X+k.NodeGap
	for i := 1; len(k.NodesIn(k.nodes[:0], geom.Around(at, k.node(s.v).Half).Grow(k.Clearance))) > 0; i++ {
		if i > mostSteps { // nodes on the very same spot would count as undrawn on the next run
			at = k.Round(at.Add(geom.Pt(k.random.NormFloat64(), k.random.Float64()/8).Scale(k.Unit)))
			break
		}
		at, step = k.Round(at.Add(geom.Pt(float64(i)*step, 0))), -step
	}
	k.put(s.v, at)
	k.doubts.nodes[s.v] = true
	for _, e := range s.links {
		k.keep(scoredLine{k.Trace(e, noBends), unscored})
	}
	return unscored
}

func (k *Sketch) standing(v int32, p geom.Point) scoring.Score {
	score := k.NodeScore(v, p)
	score.Cost += k.wishCost(v, p)
	return score
}

func (k *Sketch) tryStraight(s *site, spots []spot, best *placement) {
	const mostTries = 8
	for _, at := range spots[:min(len(spots), mostTries)] {
		if at.bound >= best.weight {
			break
		}
		k.try(s, at, k.standing(s.v, at.at), best, func(link int) scoredLine { return k.straight(s.links[link]) })
	}
}

// try draws the node at a spot, with the lines that connect gives, and keeps the placement if it is the best so far.
func (k *Sketch) try(s *site, at spot, standing scoring.Score, best *placement, connect func(link int) scoredLine) {
	trial := placement{at: at.at, standing: standing, score: standing}
	k.put(s.v, at.at)
	rest := 0.0 // the least that the links still to come can cost
	for _, e := range s.links {
		rest += k.leastCost(e)
	}
	for link, e := range s.links {
		if k.Weigh(trial.score)+at.guess+rest >= best.weight || k.hurried() {
			break
		}
		line := connect(link)
		k.Draw(line.Line)
		trial.lines, trial.score, rest = append(trial.lines, line), trial.score.Plus(line.score), rest-k.leastCost(e)
	}
	for _, line := range trial.lines {
		k.Erase(line.Edge)
	}
	k.lift(s.v)
	if trial.weight = k.Weigh(trial.score) + at.guess; len(trial.lines) == len(s.links) && trial.weight < best.weight {
		*best = trial
	}
}

// tryDetours floods a board from every neighbour, and tries the spots that are cheapest to reach from them all.
func (k *Sketch) tryDetours(s *site, spots []spot, best *placement) {
	const mostTries, mostStandings = 4, 60
	fields := k.flood(s)
	for i := range spots {
		for link := range fields {
			if excess := fields[link].Excess(spots[i].at); excess > 0 {
				spots[i].bound += min(excess, 100*k.Aim.brk*k.Unit)
			}
		}
	}
	k.Work += 3 * len(spots) * len(fields)
	slices.SortFunc(spots, func(a, b spot) int { return cmp.Compare(a.bound, b.bound) })
	type finalist struct {
		spot
		standing scoring.Score
	}
	var finalists []finalist
	for i, at := range spots {
		if i >= mostStandings && (finalists[0].standing.Fits() || i >= 10*mostStandings) {
			break
		}
		if at.bound >= best.weight || len(finalists) >= mostTries && at.bound >= finalists[mostTries-1].bound {
			break
		}
		standing := k.standing(s.v, at.at)
		if at.bound += k.Weigh(standing); k.wishes.rows[at.at.Y] == 0 {
			at.bound -= newRowCost * k.Unit // it was counted twice
		}
		rank, _ := slices.BinarySearchFunc(finalists, at.bound, func(f finalist, bound float64) int { return cmp.Compare(f.bound, bound) })
		finalists = slices.Insert(finalists, rank, finalist{at, standing})
	}
	for _, at := range finalists[:min(len(finalists), mostTries)] {
		if at.bound >= best.weight || k.weary(s, best) && at.standing.Tight >= best.standing.Tight {
			break
		}
		k.try(s, at.spot, at.standing, best, func(link int) scoredLine { return k.connect(s, link, fields) })
		s.detoured = true
	}
}

// flood returns a field for each link of the site, or none if the window holds too much.
func (k *Sketch) flood(s *site) []corridor.Field {
	heights := slices.Clone(s.heights)
	for _, u := range s.neighbours {
		heights = append(heights, k.node(u).Pos.Y)
	}
	low, high := slices.Min(s.heights), slices.Max(s.heights)
	k.nodeWalls = k.obstacles(k.nodeWalls[:0], s.window, k.Clearance, s.neighbours)
	if len(s.links) == 0 || !k.build(&k.nodeBoard, s.window, k.nodeWalls, heights, k.Clearance) || len(s.links)*k.nodeBoard.Gaps() > 10*mostGaps {
		return nil
	}
	for len(k.nodeFields) < len(s.links) {
		k.nodeFields = append(k.nodeFields, corridor.Field{})
	}
	for link, u := range s.neighbours {
		k.nodeFields[link].Flood(&k.nodeBoard, k.node(u).Pos, low, high)
		k.Work += k.nodeBoard.Gaps()
	}
	return k.nodeFields[:len(s.links)]
}

// connect finds a line for one link of a node on trial. The shared board knows
// nothing of the node's other edges, so the link gets a board of its own if it does worse than promised.
func (k *Sketch) connect(s *site, link int, fields []corridor.Field) scoredLine {
	e := s.links[link]
	best := k.straight(e)
	if k.settled(best) {
		return best
	}
	promised := 0.0
	if at := k.node(s.v).Pos; fields != nil {
		if bends, ok := fields[link].Path(at); ok && len(bends) > 0 {
			if k.edge(e).Tail == s.v {
				slices.Reverse(bends)
			}
			best = k.better(best, k.tidy(e, docking{}, bends))
		}
		promised = min(fields[link].Excess(at), k.Weigh(best.score))
	}
	if k.Work-s.started > 2*k.patience && best.score.Tight == 0 {
		return best
	}
	if fields == nil || best.Path[0].Y == best.Path[len(best.Path)-1].Y || k.Weigh(best.score)-k.idealCost(e) > 1.2*promised+1.5*k.Unit {
		return k.route(e, best, 1)
	}
	return best
}

// insert draws absent edges between placed nodes, then places absent nodes,
// always next the one with the most placed neighbours. It returns their score.
func (k *Sketch) insert(nodes, edges []int32, thorough bool) scoring.Score {
	return k.insertBelow(math.Inf(1), nodes, edges, thorough)
}

// insertBelow is insert, but gives up, with things left absent, once their weight reaches the limit.
func (k *Sketch) insertBelow(limit float64, nodes, edges []int32, thorough bool) scoring.Score {
	var total scoring.Score
	over := func() bool { return !math.IsInf(limit, 1) && k.Weigh(total) >= limit }
	for _, e := range edges {
		line := scoredLine{k.Trace(e, noBends), unscored}
		if !k.hurried() {
			line = k.route(e, scoredLine{}, 2)
		}
		k.keep(line)
		if total = total.Plus(line.score); over() {
			return total
		}
	}
	queue := make(waitingNodes, 0, len(nodes))
	ties := make(map[int32]waitingNode, len(nodes))
	for i, v := range nodes {
		w := waitingNode{v: v, order: i}
		for _, e := range k.Incidence.At(v) {
			if k.Placed(k.edge(e).Other(v)) {
				w.ties++
			}
		}
		if thorough { // a new attempt should not always start with the same node
			w.ties = min(w.ties, 1+k.random.IntN(3))
		}
		queue, ties[v] = append(queue, w), w
	}
	for heap.Init(&queue); len(queue) > 0 && !over(); {
		v := heap.Pop(&queue).(waitingNode).v
		if k.Placed(v) {
			continue
		}
		total = total.Plus(k.place(v, thorough))
		for _, e := range k.Incidence.At(v) {
			if u := k.edge(e).Other(v); !k.Placed(u) {
				w := ties[u]
				w.ties++
				ties[u] = w
				heap.Push(&queue, w)
			}
		}
	}
	return total
}

func (k *Sketch) sortByLength(edges []int32) {
	slices.SortStableFunc(edges, func(a, b int32) int { return cmp.Compare(k.leastCost(a), k.leastCost(b)) })
}

type waitingNode struct {
	v           int32
	ties, order int
}

// waitingNodes is a heap with the most tied node on top.
type waitingNodes []waitingNode

func (q waitingNodes) Len() int      { return len(q) }
func (q waitingNodes) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q waitingNodes) Less(i, j int) bool {
	return q[i].ties > q[j].ties || q[i].ties == q[j].ties && q[i].order < q[j].order
}
func (q *waitingNodes) Push(w any) { *q = append(*q, w.(waitingNode)) }
func (q *waitingNodes) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
