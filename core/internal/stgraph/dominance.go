package stgraph

// Dominance holds dominance coordinates of the edges of an embedded graph, the
// paper's Lemma le:constant-time-queries. Edges are numbered in place of
// vertices, which is like subdividing each: no transitive edge is left to
// remove, and a vertex can be asked about through any edge that leaves it.
type Dominance struct {
	// X and Y are each edge's place in the left-first and right-first order.
	X, Y []int32
	// LeftFirst is the inverse of X.
	LeftFirst []int32
}

// Dominance numbers the edges, in linear time. The graph must be acyclic, and
// the numbers mean something only if its embedding is upward planar.
func (g *Graph) Dominance() *Dominance {
	leftFirst := g.LeftFirst()
	return &Dominance{X: inverse(leftFirst), Y: inverse(g.traverse(false)), LeftFirst: leftFirst}
}

func inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, e := range order {
		place[e] = int32(i)
	}
	return place
}

// Below reports whether a directed path takes edge e and later edge f.
func (d *Dominance) Below(e, f int32) bool { return d.X[e] < d.X[f] && d.Y[e] < d.Y[f] }

// LeftOf reports whether edge e lies left of every path from source to sink through edge f.
func (d *Dominance) LeftOf(e, f int32) bool { return d.X[e] < d.X[f] && d.Y[e] > d.Y[f] }
