package sketch

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// tidy scores a proposed line, after dropping and merging what bends it can.
func (k *Sketch) tidy(e int32, way docking, proposal []geom.Point) scoredLine {
	const mostBends = 24 // beyond which each trial costs too much
	var bends []geom.Point
	from, to := k.freeCourse(e, way)
	path := slices.Concat([]geom.Point{from}, proposal, []geom.Point{to})
	geom.Simplify(path, k.Clearance/8, func(_, next int, _ float64) { bends = append(bends, k.Round(path[next])) })
	bends = bends[:len(bends)-1]
	best := k.trace(e, way, bends)
	try := func(fewer []geom.Point) bool {
		l := k.Trace(e, figure.Route{Points: k.docked(e, way, fewer)})
		score := k.scoreBelow(l, k.Weigh(best.score))
		if k.Weigh(score) > k.Weigh(best.score) {
			return false
		}
		best, bends = scoredLine{l, score}, fewer
		return true
	}
	for i := 0; i < len(bends) && len(bends) <= mostBends; i++ {
		if try(slices.Concat(bends[:i], bends[i+1:])) {
			i--
		}
	}
	for i := 0; i+1 < len(bends) && len(bends) <= mostBends; i++ {
		path = slices.Concat([]geom.Point{from}, bends, []geom.Point{to})
		if corner, ok := geom.SharedCorner(path[i:i+4], k.Unit); ok && try(slices.Concat(bends[:i], []geom.Point{k.Round(corner)}, bends[i+2:])) {
			i--
		}
	}
	return best
}

// thin drops the bends that a line with very many does not need, by ever longer shortcuts.
func (k *Sketch) thin(l scoredLine) scoredLine {
	path := l.Path
	clear := func(from, to int) bool {
		shortcut := k.Contacts(k.Stretch(l.Edge, path[from], path[to]))
		return shortcut.Breaks == 0 && k.Weigh(shortcut) <= k.Weigh(k.Contacts(k.Stretch(l.Edge, path[from:to+1]...)))
	}
	var bends []geom.Point
	for at := 0; ; {
		next := at + 1
		for stride := 1; stride > 0 && next < len(path)-1; {
			if far := min(next+stride, len(path)-1); clear(at, far) {
				next, stride = far, 2*stride
			} else {
				stride /= 4
			}
		}
		if at = next; at == len(path)-1 {
			return k.betterRoute(l, bends)
		}
		bends = append(bends, path[at])
	}
}
