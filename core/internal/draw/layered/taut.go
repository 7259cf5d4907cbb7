package layered

import "github.com/upe/upe/core/internal/geom"

// A funnel finds the shortest rising line through a series of gates in linear
// time (Lee and Preparata, 1984).
type funnel struct {
	line   []geom.Point    // settled, up to the apex
	chains [2][]geom.Point // from the apex to the left and the right end of the last gate
}

func (f *funnel) start(p geom.Point) {
	f.line, f.chains = append(f.line[:0], p), [2][]geom.Point{f.chains[0][:0], f.chains[1][:0]}
}

func (f *funnel) through(g gate) {
	f.add(0, geom.Pt(g.left, g.y))
	f.add(1, geom.Pt(g.right, g.y))
}

// end returns the whole line, which is valid until the next start.
func (f *funnel) end(p geom.Point) []geom.Point {
	f.add(0, p)
	f.line = append(f.line, f.chains[0]...)
	return f.line
}

// add extends one chain to p.
func (f *funnel) add(side int, p geom.Point) {
	// held reports whether the way from a to p must bend round b, a corner of the given chain.
	held := func(a, b geom.Point, chain int) bool {
		const slight = 1e-9
		if b.Y >= p.Y {
			return false
		}
		return float64(1-2*chain)*(b.X-geom.XAt(a, p, b.Y)) > slight
	}
	own, other := f.chains[side], f.chains[1-side]
	for len(own) > 0 {
		from := f.line[len(f.line)-1]
		if len(own) > 1 {
			from = own[len(own)-2]
		}
		if held(from, own[len(own)-1], side) {
			break
		}
		own = own[:len(own)-1]
	}
	for len(own) == 0 && len(other) > 0 && held(f.line[len(f.line)-1], other[0], 1-side) {
		f.line, other = append(f.line, other[0]), other[1:]
	}
	f.chains[side], f.chains[1-side] = append(own, p), other
}
