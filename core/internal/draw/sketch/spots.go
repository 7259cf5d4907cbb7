package sketch

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A site is the search for one node's place.
type site struct {
	v      int32
	target geom.Point
	// links are its edges to placed nodes, and neighbours their other ends.
	links, neighbours []int32
	// below and above are the nearest placed nodes along paths through unplaced ones.
	below, above anchor
	window       geom.Rect
	heights      []float64
	// started is the work done before the search, and detoured whether it has tried more than straight edges.
	started  int
	detoured bool
	thorough bool
}

// An anchor is a height that a node must stay on one side of, and would rather stay a distance from.
type anchor struct {
	height   float64
	wish     float64 // the height that leaves full room for the nodes between
	room     float64 // that room
	indirect bool
}

// A spot is a place worth trying.
type spot struct {
	at geom.Point
	// guess is what the place costs in ways that no later score will show, and bound is the least it can cost in all.
	guess, bound float64
}

func (k *Sketch) newSite(v int32) *site {
	s := &site{v: v, target: k.targets[v], started: k.Work}
	for _, e := range k.Incidence.At(v) {
		if u := k.edge(e).Other(v); k.Placed(u) {
			s.links, s.neighbours = append(s.links, e), append(s.neighbours, u)
		}
	}
	s.below, s.above = k.anchor(v, -1), k.anchor(v, 1)
	return s
}

// anchor searches the unplaced nodes above (sign 1) or below (sign -1) v, within bounds, for the placed ones beyond them.
func (k *Sketch) anchor(v int32, sign float64) anchor {
	const mostVisits = 48
	type visit struct {
		v    int32
		room float64
	}
	a := anchor{height: sign * math.Inf(1), wish: sign * math.Inf(1)}
	queue := []visit{{v, 0}}
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		for _, e := range k.Incidence.At(at.v) {
			u := k.edge(e).Other(at.v)
			if (k.edge(e).Head == u) != (sign > 0) || u == v {
				continue
			}
			room := at.room + k.Pitch(k.node(at.v), k.node(u))
			if y := k.node(u).Pos.Y; k.Placed(u) {
				a.height = sign * min(sign*a.height, sign*y)
				if sign*y-room < sign*a.wish {
					a.wish, a.room, a.indirect = y-sign*room, room, i > 0
				}
			} else if len(queue) < mostVisits {
				queue = append(queue, visit{u, room})
			}
		}
	}
	return a
}

// chooseHeights lists the heights to try: the natural ones, the nearest rows, and with more reach, those that just fit.
func (k *Sketch) chooseHeights(s *site, reach float64) {
	low, high := s.below.height, s.above.height
	want := min(max(s.target.Y, s.below.wish), s.above.wish)
	if s.below.wish > s.above.wish {
		want = s.below.wish + (s.above.wish-s.below.wish)*s.below.room/(s.below.room+s.above.room)
	}
	if low >= high { // some edge must run backward
		low, high = math.Inf(-1), math.Inf(1)
	} else if want <= low || want >= high {
		want = (low + high) / 2
	}
	around := geom.Span(geom.Pt(s.target.X, want), geom.Pt(s.target.X, want))
	for _, u := range s.neighbours {
		around = around.Union(geom.Span(k.node(u).Pos, k.node(u).Pos))
	}
	s.window = around.Pad(k.node(s.v).Half.Add(geom.Pt(2*reach*k.Unit+2*k.node(s.v).Half.X, reach*k.Unit)))
	s.heights = s.heights[:0]
	add := func(y float64) {
		// A row that differs from a neighbour's by rounding noise is that neighbour's row.
		for _, u := range s.neighbours {
			if near := k.node(u).Pos.Y; math.Abs(near-y) < k.Hair() {
				y = near
			}
		}
		if low < y && y < high && !math.IsInf(y, 0) && !slices.Contains(s.heights, y) {
			s.heights = append(s.heights, y)
		}
	}
	rows, fits := k.heightsNear(s)
	addNearest := func(heights []float64, most int, apart float64) {
		slices.SortFunc(heights, func(a, b float64) int {
			return cmp.Or(cmp.Compare(math.Abs(a-want), math.Abs(b-want)), cmp.Compare(a, b))
		})
		most += len(s.heights)
		for _, y := range slices.Compact(heights) {
			if len(s.heights) < most && !slices.ContainsFunc(s.heights, func(h float64) bool { return math.Abs(h-y) < apart }) {
				add(y)
			}
		}
	}
	if y, ok := k.mateHeight(s.v); ok {
		add(y)
	}
	addNearest(rows, int(4+3*reach), k.Clearance/2)
	natural := []float64{want, s.below.wish, s.above.wish, want - k.Unit, want + k.Unit}
	if home, ok := k.wishes.homes[s.v]; ok {
		natural = append(natural, home.Y)
	}
	if frame, ok := k.innerFrame(s.v); ok {
		natural = append(natural, frame.Clamp(geom.Pt(0, want)).Y)
	}
	// A wide fan needs height, or its outer edges run through the inner neighbours.
	if spread := around.Half().X; spread > 3*k.Unit {
		natural = append(natural, want-spread/6, want+spread/6, want-spread/2, want+spread/2, want-spread, want+spread)
	}
	for _, y := range natural {
		add(k.Round(geom.Pt(0, y)).Y)
	}
	if reach > 1 {
		addNearest(fits, int(5*reach), k.Clearance/2)
	}
	if len(s.heights) == 0 {
		s.heights = append(s.heights, want)
	}
	s.window.Min.Y = min(slices.Min(s.heights)-k.node(s.v).Half.Y, around.Min.Y)
	s.window.Max.Y = max(slices.Max(s.heights)+k.node(s.v).Half.Y, around.Max.Y)
}

// heightsNear returns the heights of the nodes in the window, and others at which a box might just fit.
func (k *Sketch) heightsNear(s *site) (rows, fits []float64) {
	half := k.node(s.v).Half.Y
	k.nodes = k.NodesIn(k.nodes[:0], s.window)
	for _, u := range k.nodes {
		n := k.node(u)
		rows = append(rows, n.Pos.Y)
		for _, gap := range [2]float64{k.Clearance / 4, k.NodeGap} {
			fits = append(fits, k.Round(geom.Pt(0, n.Pos.Y+n.Half.Y+gap+half)).Y, k.Round(geom.Pt(0, n.Pos.Y-n.Half.Y-gap-half)).Y)
		}
	}
	low, high := max(s.window.Min.Y, s.below.height), min(s.window.Max.Y, s.above.height)
	for i := 0; i < 12 && low < high; i++ {
		fits = append(fits, k.Round(geom.Pt(0, low+(high-low)*k.random.Float64())).Y)
	}
	return rows, fits
}

// A stretch is a range of x, with the further room that each end would like.
type stretch struct{ left, right, leftRoom, rightRoom float64 }

// blocked appends the ranges of x at which the node, at height y, would touch the nodes and chords last gathered.
func (k *Sketch) blocked(list []stretch, n *figure.Node, y float64) []stretch {
	for _, u := range k.nodes {
		if other := k.node(u); math.Abs(other.Pos.Y-y) < other.Half.Y+n.Half.Y {
			reach := other.Half.X + n.Half.X
			list = append(list, stretch{other.Pos.X - reach, other.Pos.X + reach, k.NodeGap, k.NodeGap})
		}
	}
	// A round node is about a wide flat box and a narrow tall one, with a third between them.
	shapes := []geom.Point{{X: 1, Y: 1}}
	if scoring.Round(n) {
		shapes = []geom.Point{{X: 1, Y: 0.35}, {X: 0.8, Y: 0.8}, {X: 0.35, Y: 1}}
	}
	for _, c := range k.chords {
		if min(c.A.Y, c.B.Y) > y+n.Half.Y || max(c.A.Y, c.B.Y) < y-n.Half.Y {
			continue
		}
		room := k.Clearance * min(c.A.Dist(c.B)/math.Abs(c.A.Y-c.B.Y), 3)
		block := stretch{math.Inf(1), math.Inf(-1), room, room}
		for _, shape := range shapes {
			band := geom.Around(geom.Pt(0, y), geom.Pt(math.MaxFloat64, shape.Y*n.Half.Y))
			if from, to, ok := band.Cut(c.A, c.B); ok {
				a, b := c.A.Lerp(c.B, from).X, c.A.Lerp(c.B, to).X
				block.left, block.right = min(block.left, min(a, b)-shape.X*n.Half.X), max(block.right, max(a, b)+shape.X*n.Half.X)
			}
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
	slices.SortFunc(blocks, func(a, b stretch) int { return cmp.Compare(a.left, b.left) })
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
	if len(s.neighbours) <= mostNeighbours {
		for _, u := range s.neighbours {
			columns = append(columns, k.node(u).Pos.X)
		}
	}
	if home, ok := k.wishes.homes[s.v]; ok {
		columns = append(columns, home.X)
	}
	if frame, ok := k.innerFrame(s.v); ok {
		columns = append(columns, frame.Clamp(geom.Pt(columns[0], 0)).X)
	}
	if n.Group != figure.NoGroup { // the frame may need more room than the box
		step := k.Figure.FrameFor(&k.Figure.Groups[n.Group], n.Box()).Half().X + k.NodeGap
		columns = append(columns, columns[0]-min(step, 2*k.Unit)-n.Half.X, columns[0]+min(step, 2*k.Unit)+n.Half.X)
	}
	if len(k.Figure.Groups) > 0 {
		for g := range int32(len(k.Figure.Groups)) {
			if frame := k.Frame(g); frame.Meets(s.window) && !k.Figure.InGroup(n.Group, g) {
				columns = append(columns, frame.Min.X-n.Half.X-k.Clearance, frame.Max.X+n.Half.X+k.Clearance)
			}
		}
	}
	if s.thorough { // a step aside may let an edge run straight
		step := k.Unit * (0.3 + k.random.Float64())
		columns = append(columns, columns[0]-step, columns[0]+step)
	}
	return columns
}

// expected returns where a node is, or is likely to be.
func (k *Sketch) expected(v int32) geom.Point {
	if k.Placed(v) {
		return k.node(v).Pos
	}
	return k.targets[v]
}

// findSpots lists the places to try, cheapest bound first. With crowded, it includes some where the box does not fit.
func (k *Sketch) findSpots(s *site, crowded bool) []spot {
	n, columns := k.node(s.v), k.wantedColumns(s)
	var places []geom.Point
	var blocks []stretch
	labels := k.LabelsIn(nil, s.window)
	k.nodes, k.chords = k.NodesIn(k.nodes[:0], s.window), k.ChordsIn(k.chords[:0], s.window)
	for _, y := range s.heights {
		first := len(places)
		add := func(x float64) {
			if p := geom.Pt(k.Round(geom.Pt(x, 0)).X, y); !slices.Contains(places[first:], p) {
				places = append(places, p)
			}
		}
		visit := func(left, right float64) {
			for _, x := range columns {
				add(min(max(x, left), right))
			}
		}
		blocks = k.blocked(blocks[:0], n, y)
		k.Work += len(k.nodes) + len(k.chords) + 4*len(blocks)
		inner := s.window.Pad(geom.Pt(-n.Half.X, 0))
		openings(blocks, inner, k.Clearance, visit)
		unlabelled := len(blocks)
		for _, box := range labels {
			if box = box.Pad(n.Half); box.Min.Y < y && y < box.Max.Y {
				blocks = append(blocks, stretch{box.Min.X, box.Max.X, k.Clearance / 2, k.Clearance / 2})
			}
		}
		if len(blocks) > unlabelled {
			openings(blocks, inner, 0, visit)
		}
		if crowded {
			point := figure.Node{Half: n.Half.Scale(0.01)}
			openings(k.blocked(blocks[:0], &point, y), s.window, 0, func(left, right float64) { add(min(max(columns[0], left), right)) })
		}
		if len(places) == first {
			add(columns[0])
		}
	}
	if bounds := k.wishes.bounds; len(s.links) == 0 && !bounds.Empty() {
		places = append(places, k.Round(geom.Pt(bounds.Max.X+k.NodeGap+n.Half.X, s.heights[0])))
	}
	spots := make([]spot, len(places))
	for i, p := range places {
		spots[i] = k.appraise(s, p)
	}
	slices.SortFunc(spots, func(a, b spot) int { return cmp.Compare(a.bound, b.bound) })
	return spots
}

// appraise bounds the cost of a place by straight edges that meet nothing.
func (k *Sketch) appraise(s *site, p geom.Point) spot {
	const unplacedShare, squeezeCost = 0.7, 6
	box := geom.Around(p, k.node(s.v).Half)
	at := spot{at: p, guess: k.pull * p.Dist(s.target)}
	for _, e := range k.Incidence.At(s.v) {
		u := k.edge(e).Other(s.v)
		if !k.Placed(u) {
			at.guess += unplacedShare * p.Dist(k.targets[u])
		} else if k.edge(e).Tail == u {
			at.bound += k.spanCost(k.node(u).Box(), box)
		} else {
			at.bound += k.spanCost(box, k.node(u).Box())
		}
	}
	for sign, a := range [2]anchor{s.below, s.above} {
		if lack := float64(2*sign-1) * (p.Y - a.wish); a.indirect && lack > 0 {
			at.guess += squeezeCost * lack * min(lack/a.room, 1) * 2
		}
	}
	k.Work += 2 + len(k.Incidence.At(s.v))
	at.bound += at.guess
	if k.wishes.rows[p.Y] == 0 {
		at.bound += newRowCost * k.Unit
	}
	return at
}
