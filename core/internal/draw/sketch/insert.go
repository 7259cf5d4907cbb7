package sketch

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/model/figure"
)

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
		// A frame has few places for its members, which others must not take first.
		if g := k.node(v).Group; k.Figure.Lenient && (g != figure.NoGroup && k.Anchored(g) || k.node(v).Within != nil) {
			w.ties += len(k.Figure.Edges)
		}
		queue, ties[v] = append(queue, w), w
	}
	for heap.Init(&queue); len(queue) > 0 && !over(); {
		v := heap.Pop(&queue).(waitingNode).v
		if k.Placed(v) {
			continue
		}
		if total = total.Plus(k.place(v, k.left(limit, total), thorough)); over() {
			break
		}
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

// left returns what a score leaves of a limit.
func (k *Sketch) left(limit float64, score scoring.Score) float64 {
	if math.IsInf(limit, 1) {
		return limit
	}
	return limit - k.Weigh(score)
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
