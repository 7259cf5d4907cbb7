package chain

import (
	"math"

	"github.com/upe/upe/core/internal/model/instance"
)

// reference is the paper's own O(n⁴) recurrence, on all vertices and for full
// embeddings, with two corrections: an end must be extreme among the pins of its
// subpath only, and pins must rise along a monotone path.
type reference struct {
	in              *instance.Instance
	vertices, edges []int32
	ends, oneEnd    []entry
}

type entry struct{ known, value bool }

func referenceSolve(in *instance.Instance) bool {
	c := split(in)[0]
	n := len(c.edges)
	r := reference{in, c.vertices, c.edges, make([]entry, (2*n+1)*(2*n+1)), make([]entry, (2*n+1)*(2*n+1))}
	if c.closed {
		r.vertices, r.edges = append(c.vertices[:n:n], c.vertices...), append(c.edges[:n:n], c.edges...)
	}
	for m := 0; m <= n; m++ {
		for M := 0; M <= n; M++ {
			if !c.closed && m != M && r.t(0, n, m, M) {
				return true
			}
			// cl:cycles-two-paths, with M after m.
			if c.closed && m < n && 0 < M && M < n && r.t(m, m+M, m, m+M) && r.t(m+M, m+n, m+n, m+M) &&
				r.earlierIsLeft(m+M) != r.earlierIsLeft(m+n) {
				return true
			}
		}
	}
	return false
}

// t is the paper's table: can the path from i to j be drawn with m lowest and M highest?
func (r *reference) t(i, j, m, M int) bool {
	a, b := min(m, M), max(m, M)
	return r.bothEnds(m, M) && r.extreme(m, i, j, 1) && r.extreme(M, i, j, -1) &&
		(a == i || r.from(a, i, a == m)) && (b == j || r.from(b, j, b == m))
}

// from is t for the path between two vertices, where the first is lowest, or
// else highest, and the other extreme lies anywhere.
func (r *reference) from(end, far int, lowest bool) bool {
	memo := &r.oneEnd[end*len(r.vertices)+far] // the direction of end's edge settles lowest
	if memo.known {
		return memo.value
	}
	i, j, found := min(end, far), max(end, far), false
	for k := i; k <= j && !found; k++ {
		found = k != end && (lowest && r.t(i, j, end, k) || !lowest && r.t(i, j, k, end))
	}
	*memo = entry{true, found}
	return found
}

// bothEnds is t for the path between m and M (cl:paths-two-endv).
func (r *reference) bothEnds(m, M int) bool {
	memo := &r.ends[m*len(r.vertices)+M]
	if memo.known {
		return memo.value
	}
	i, j, step := min(m, M), max(m, M), 1
	if m > M {
		step = -1
	}
	found := false
	if r.extreme(m, i, j, 1) && r.extreme(M, i, j, -1) {
		found = r.rises(m, M, step)
		for sink := m + step; sink != M && !found; sink += step {
			for source := sink + step; source != M && !found && r.bothEnds(m, sink); source += step {
				found = r.bothEnds(source, sink) && r.bothEnds(source, M) && r.earlierIsLeft(sink) == r.earlierIsLeft(source)
			}
		}
	}
	*memo = entry{true, found}
	return found
}

// rises reports whether the path from m to M is directed, with its pins in order.
func (r *reference) rises(m, M, step int) bool {
	reached := math.Inf(-1)
	for k := m; k != M+step; k += step {
		v := r.vertices[k]
		if k != M && r.in.Edges[r.edges[min(k, k+step)]].Tail != v || r.in.Pinned[v] && r.in.Pos[v].Y <= reached {
			return false
		}
		if r.in.Pinned[v] {
			reached = r.in.Pos[v].Y
		}
	}
	return true
}

func (r *reference) extreme(k, i, j int, sign float64) bool {
	end := r.vertices[k]
	for _, v := range r.vertices[i : j+1] {
		if r.in.Pinned[end] && r.in.Pinned[v] && sign*r.in.Pos[v].Y < sign*r.in.Pos[end].Y {
			return false
		}
	}
	return true
}

func (r *reference) earlierIsLeft(k int) bool {
	earlier, later := r.in.Edges[r.edges[k-1]], r.in.Edges[r.edges[k]]
	if later.Tail == r.vertices[k] {
		return earlier.OutRank < later.OutRank
	}
	return earlier.InRank < later.InRank
}
