package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A stretch is a range of x, with the further room that each end would like.
type stretch struct{ left, right, leftRoom, rightRoom float64 }

// blocked appends the ranges of x at which a box, at height y, would touch the nodes and chords last gathered.
func (k *Sketch) blocked(list []stretch, half geom.Point, round bool, y float64) []stretch {
	for _, u := range k.nodes {
		if box := k.Cover(u); box.Min.Y < y+half.Y && box.Max.Y > y-half.Y {
			list = append(list, stretch{box.Min.X - half.X, box.Max.X + half.X, k.NodeGap, k.NodeGap})
		}
	}
	// A round node is about a wide flat box and a narrow tall one, with a third between them.
	shapes := []geom.Point{{X: 1, Y: 1}}
	if round {
		shapes = []geom.Point{{X: 1, Y: 0.35}, {X: 0.8, Y: 0.8}, {X: 0.35, Y: 1}}
	}
	for _, c := range k.chords {
		low, high := c.A, c.B
		if low.Y > high.Y {
			low, high = high, low
		}
		if low.Y > y+half.Y || high.Y < y-half.Y {
			continue
		}
		room := k.Clearance * min(low.Dist(high)/(high.Y-low.Y), 3)
		block := stretch{math.Inf(1), math.Inf(-1), room, room}
		for _, shape := range shapes {
			from, to, a, b := y-shape.Y*half.Y, y+shape.Y*half.Y, low.X, high.X
			if low.Y > to || high.Y < from {
				continue
			}
			if low.Y < from {
				a = geom.XAt(low, high, from)
			}
			if high.Y > to {
				b = geom.XAt(low, high, to)
			}
			block.left, block.right = min(block.left, min(a, b)-shape.X*half.X), max(block.right, max(a, b)+shape.X*half.X)
		}
		if block.left <= block.right {
			list = append(list, block)
		}
	}
	return list
}

// openings calls visit with each range of x between the blocked ones, less the room that they would like.
// Where two blocks overlap by less than slack, the point between them counts as well.
func openings(blocks []stretch, window geom.Rect, slack float64, visit func(left, right float64)) {
	slices.SortFunc(blocks, func(a, b stretch) int { return order(a.left, b.left) })
	last := stretch{right: window.Min.X}
	for _, next := range append(blocks, stretch{left: window.Max.X}) {
		if width := next.left - last.right; width >= last.rightRoom+next.leftRoom {
			visit(last.right+last.rightRoom, next.left-next.leftRoom)
		} else if width > -slack && last.rightRoom+next.leftRoom > 0 {
			x := last.right + width*last.rightRoom/(last.rightRoom+next.leftRoom)
			visit(x, x)
		}
		if next.right > last.right {
			last = next
		}
	}
}

// order compares two numbers that are not NaN, which is quicker than [cmp.Compare].
func order(a, b float64) int {
	if a < b {
		return -1
	} else if a > b {
		return 1
	}
	return 0
}

// wantedColumns returns the values of x that the node would like, the most natural first.
func (k *Sketch) wantedColumns(s *site) []float64 {
	const mostNeighbours = 4
	mean, n := 0.0, k.node(s.v)
	for _, e := range k.Incidence.At(s.v) {
		mean += k.expected(k.edge(e).Other(s.v)).X / float64(len(k.Incidence.At(s.v)))
	}
	columns := []float64{s.target.X}
	if len(k.Incidence.At(s.v)) > 0 {
		columns = []float64{mean, s.target.X}
	}
	for link, u := range s.neighbours {
		e, other := k.edge(s.links[link]), k.node(u)
		switch beside := k.Room(u).X + k.Room(s.v).X + k.widthFor(e); {
		case k.rise(s.links[link]) == 0:
			columns = append(columns, other.Pos.X-beside, other.Pos.X+beside)
		case len(s.neighbours) <= mostNeighbours || e.Wishes != nil || n.Column != 0 && n.Column == other.Column:
			columns = append(columns, other.Pos.X)
		}
		if e.Ported() && len(s.neighbours) <= mostNeighbours {
			columns = append(columns, other.Pos.X+portOffset(e, u)-portOffset(e, s.v))
		}
	}
	if home, ok := k.wishes.homes[s.v]; ok {
		columns = append(columns, home.X)
	}
	if !s.region.Empty() {
		columns = append(columns, s.region.Clamp(geom.Pt(columns[0], 0)).X)
	}
	if s.thorough { // a step aside may let an edge run straight
		step := k.Unit * (0.3 + k.random.Float64())
		columns = append(columns, columns[0]-step, columns[0]+step)
	}
	return columns
}

// portOffset returns how far across from the centre of node v an edge has its port there.
func portOffset(e *figure.Edge, v int32) float64 {
	port := e.HeadPort
	if e.Tail == v {
		port = e.TailPort
	}
	if port == nil {
		return 0
	}
	return port.Center().X
}

// expected returns where a node is, or is likely to be.
func (k *Sketch) expected(v int32) geom.Point {
	if k.Placed(v) {
		return k.node(v).Pos
	}
	return k.targets[v]
}

// findSpots lists the places to try. With crowded, it includes some where the box does not fit. The next call overwrites the list.
func (k *Sketch) findSpots(s *site, crowded bool) []spot {
	half, round, columns := k.Room(s.v), scoring.Round(k.node(s.v)), k.wantedColumns(s)
	spots := k.spots[:0]
	k.nodes, k.chords = k.NodesIn(k.nodes[:0], s.window), k.ChordsIn(k.chords[:0], s.window)
	inner := s.window.Pad(geom.Pt(-half.X, 0))
	var taken []float64
	for _, y := range s.heights {
		taken = taken[:0]
		add := func(x float64) {
			if x = k.Round(geom.Pt(x, 0)).X; !slices.Contains(taken, x) {
				taken, spots = append(taken, x), append(spots, k.appraise(s, geom.Pt(x, y)))
			}
		}
		visit := func(left, right float64) {
			leftmost, rightmost := false, false
			for _, x := range columns {
				if x > left && x < right {
					add(x)
				}
				leftmost, rightmost = leftmost || x <= left, rightmost || x >= right
			}
			if leftmost {
				add(left)
			}
			if rightmost {
				add(right)
			}
		}
		blocks := k.blocked(k.blocks[:0], half, round, y)
		k.Work += (len(k.nodes)+len(k.chords))/2 + 4*len(blocks)
		openings(blocks, inner, k.Clearance, visit)
		solid := len(blocks)
		for _, box := range s.shunned {
			if box.Min.Y < y && y < box.Max.Y {
				blocks = append(blocks, stretch{box.Min.X, box.Max.X, k.Clearance, k.Clearance})
			}
		}
		if len(blocks) > solid {
			openings(blocks, inner, 0, visit)
		}
		if crowded {
			blocks = k.blocked(blocks[:0], half.Scale(0.01), false, y)
			openings(blocks, s.window, 0, func(left, right float64) { add(min(max(columns[0], left), right)) })
		}
		if k.blocks = blocks; len(taken) == 0 || k.node(s.v).Backdrop {
			add(columns[0])
		}
		// Beside the drawing there is always room.
		if bounds := k.wishes.bounds; !bounds.Empty() && (len(s.links) == 0 || crowded) && y == s.heights[0] {
			add(bounds.Max.X + k.NodeGap + half.X)
			add(bounds.Min.X - k.NodeGap - half.X)
		}
	}
	k.spots = spots
	return spots
}
