package sketch

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// shove tries to fit a free node into a row near its neighbours by pushing the
// free nodes of that row aside. Placing nodes one by one never finds this: the
// first takes the middle of a gap that had room for two.
func (k *Sketch) shove(v int32, attempt int) bool {
	const mostMates = 6
	k.retarget([]int32{v}, attempt/4)
	n, want := k.node(v), k.targets[v]
	window := geom.Span(want, want).Pad(geom.Pt(2*n.Half.X+6*k.Unit, k.Unit))
	nearby := slices.DeleteFunc(k.NodesIn(nil, window), func(u int32) bool { return u == v })
	if len(nearby) == 0 {
		return false
	}
	distance := func(u int32) float64 { off := k.node(u).Pos.Sub(want); return math.Abs(off.Y) + math.Abs(off.X)/20 }
	slices.SortFunc(nearby, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
	want.Y = k.node(nearby[0]).Pos.Y
	nearby = slices.DeleteFunc(nearby, func(u int32) bool { return math.Abs(k.node(u).Pos.Y-want.Y) >= k.node(u).Half.Y+n.Half.Y })
	if i := slices.IndexFunc(nearby, func(u int32) bool { return !k.node(u).Pinned }); i < 0 {
		return false
	} else if attempt%4 == 2 { // join the nearest free node, even if a pin stands between
		want.X = k.node(nearby[i]).Pos.X + math.Copysign(k.Clearance, want.X-k.node(nearby[i]).Pos.X)
	}
	left, right := math.Inf(-1), math.Inf(1)
	for _, u := range nearby {
		if mate := k.node(u); mate.Pinned && mate.Pos.X < want.X {
			left = max(left, mate.Box().Max.X+k.NodeGap/2)
		} else if mate.Pinned {
			right = min(right, mate.Box().Min.X-k.NodeGap/2)
		}
	}
	row := slices.DeleteFunc(nearby, func(u int32) bool { return k.node(u).Pinned || k.node(u).Pos.X < left || k.node(u).Pos.X > right })
	if len(row) == 0 || left >= right {
		return false
	}
	row = row[:min(len(row), mostMates)]
	for _, u := range row {
		k.targets[u] = k.node(u).Pos
	}
	row, k.targets[v] = append(row, v), want
	slices.SortFunc(row, func(a, b int32) int { return cmp.Compare(k.targets[a].X, k.targets[b].X) })
	xs := make([]float64, len(row))
	for i, u := range row {
		xs[i] = k.targets[u].X
	}
	if geom.Pack(xs, func(i int) float64 { return k.node(row[i]).Half.X + k.NodeGap/2 }, left, right) < 0.8 {
		return false
	}
	for i, u := range row {
		k.targets[u].X = xs[i]
	}
	return k.redrawAtTargets(row)
}
