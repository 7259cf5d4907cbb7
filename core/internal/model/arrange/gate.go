package arrange

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A gate is a port on the border of a box at which drawn edges part. A new edge
// of that node can get between them, but only through the very same point. The
// instance opens that way by running those edges straight on to a slightly larger box, the porch.
type gate struct {
	at    geom.Point
	rays  []geom.Point // where its edges leave the porch
	porch geom.Rect
}

// porchDepth is the most by which a porch is larger than its box.
const porchDepth = 1

// findGates takes the stubs in their order around the box.
func findGates(box geom.Rect, stubs []stub, tolerance float64) []gate {
	depth := float64(porchDepth)
	for _, s := range stubs { // no edge may bend in the porch
		p := s.beyond
		depth = min(depth, max(box.Min.X-p.X, p.X-box.Max.X, box.Min.Y-p.Y, p.Y-box.Max.Y)/2)
	}
	var gates []gate
	for len(stubs) > 0 {
		g := gate{at: stubs[0].exit(), porch: box.Grow(depth)}
		for ; len(stubs) > 0 && stubs[0].exit().Dist(g.at) <= tolerance; stubs = stubs[1:] {
			_, ray := leave(g.porch, []geom.Point{g.at, stubs[0].beyond})
			g.rays = append(g.rays, ray)
		}
		if slices.ContainsFunc(g.rays, func(p geom.Point) bool { return p.Dist(g.rays[0]) > 4*tolerance }) {
			gates = append(gates, g)
		}
	}
	return gates
}

// widen returns how far a straightened stub runs. A new edge can only follow
// it through a gate if it keeps rising, or keeps falling, from the centre on.
func widen(gates []gate, s stub) geom.Point {
	exit := s.exit()
	first, second := exit.Y-s.path[0].Y, s.beyond.Y-exit.Y
	if min(first, second) > onBorder || max(first, second) < -onBorder {
		for _, g := range gates {
			if g.at.Dist(exit) <= onBorder {
				_, exit = leave(g.porch, []geom.Point{exit, s.beyond})
			}
		}
	}
	return exit
}

// Thread takes the path of a new edge, from centre to centre, that keeps clear
// of the instance's drawn part. Where it leaves a node between drawn edges that
// share a port, Thread leads it through that port; any other path comes back as it is.
func (m *Model) Thread(path []geom.Point, e *figure.Edge) []geom.Point {
	if len(m.gates[e.Tail])+len(m.gates[e.Head]) == 0 {
		return path
	}
	path = slices.Clone(path)
	for _, v := range [2]int32{e.Tail, e.Head} {
		for _, g := range m.gates[v] {
			if k, exit := leave(g.porch, path); g.blocks(append(path[:k:k], exit)) {
				path = slices.Compact(slices.Replace(path, 1, k, g.at, exit))
				break
			}
		}
		slices.Reverse(path)
	}
	return path
}

// blocks reports whether a path runs into one of the gate's edges.
func (g gate) blocks(path []geom.Point) bool {
	for _, ray := range g.rays {
		for i := 1; i < len(path); i++ {
			if _, _, meet := geom.Meet(path[i-1], path[i], g.at, ray); meet {
				return true
			}
		}
	}
	return false
}
