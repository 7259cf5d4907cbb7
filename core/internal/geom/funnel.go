package geom

// A Funnel finds the shortest rising line through a series of level gates in linear
// time (Lee and Preparata, 1984).
type Funnel struct {
	slack  float64
	line   []Point    // settled, up to the apex
	chains [2][]Point // from the apex to the left and the right end of the last gate
}

// Start begins a line at p. Rather than bend, the line may miss a gate by about slack.
func (f *Funnel) Start(p Point, slack float64) {
	f.slack, f.line, f.chains = slack, append(f.line[:0], p), [2][]Point{f.chains[0][:0], f.chains[1][:0]}
}

// Through leads the line between left and right at height y, which is above all so far.
func (f *Funnel) Through(left, right, y float64) {
	f.add(0, Pt(left, y))
	f.add(1, Pt(right, y))
}

// End returns the whole line, which is valid until the next start.
func (f *Funnel) End(p Point) []Point {
	f.add(0, p)
	f.line = append(f.line, f.chains[0]...)
	return f.line
}

// add extends one chain to p.
func (f *Funnel) add(side int, p Point) {
	// held reports whether the way from a to p must bend round b, a corner of the given chain.
	held := func(a, b Point, chain int) bool {
		return b.Y < p.Y && float64(1-2*chain)*(b.X-XAt(a, p, b.Y)) > f.slack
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
