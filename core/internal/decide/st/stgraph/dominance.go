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
	m := len(g.Edges)
	d := &Dominance{X: make([]int32, m), Y: make([]int32, m), LeftFirst: make([]int32, 0, m)}
	for e := range g.LeftFirst() {
		d.X[e], d.LeftFirst = int32(len(d.LeftFirst)), append(d.LeftFirst, e)
	}
	y := int32(0)
	for e := range g.traverse(false) {
		d.Y[e] = y
		y++
	}
	return d
}

// Below reports whether a directed path takes edge e and later edge f.
func (d *Dominance) Below(e, f int32) bool { return d.X[e] < d.X[f] && d.Y[e] < d.Y[f] }

// LeftOf reports whether edge e lies left of every path from source to sink through edge f.
func (d *Dominance) LeftOf(e, f int32) bool { return d.X[e] < d.X[f] && d.Y[e] > d.Y[f] }
