package sketch

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A site is the search for one node's place.
type site struct {
	v      int32
	target geom.Point
	// pull is what it costs to stray from the target, for each length.
	pull float64
	// links are its edges to placed nodes, and neighbours their other ends.
	links, neighbours []int32
	// below and above are the nearest placed nodes along paths through unplaced ones.
	below, above anchor
	band         band
	// region is where its frame or lane has room for its centre, or nowhere.
	region geom.Rect
	fences []fence

	window  geom.Rect
	heights []float64
	// shunned are the places in the window at which it would cover a label, or it or its frame a stranger.
	shunned []geom.Rect
	// least is the lowest bound of the places first tried, and leastScore the lowest without guesses.
	least, leastScore float64
	// limit is the weight that the node and its links must stay below.
	limit float64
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

// A fence is a ray from a neighbour that orders its edges. The node should lie on its left.
type fence struct{ from, along geom.Point }

func (k *Sketch) newSite(v int32) *site {
	s := &site{v: v, target: k.targets[v], pull: k.pulls[v], band: k.bandOf(v), started: k.Work}
	for _, e := range k.Incidence.At(v) {
		if u := k.edge(e).Other(v); k.Placed(u) {
			s.links, s.neighbours = append(s.links, e), append(s.neighbours, u)
			s.fences = k.appendFences(s.fences, e, u)
		}
	}
	// The first time, a sibling goes by where its parent has come to stand.
	if parent := k.wishes.kin[v].parent; s.pull == siblingPull && k.Placed(parent) {
		s.target = s.target.Add(k.node(parent).Pos.Sub(k.targets[parent]))
	}
	s.below, s.above = k.anchor(v, -1), k.anchor(v, 1)
	var confined bool
	if s.region, confined = k.regionOf(v); confined {
		s.target = s.region.Pad(k.Room(v).Scale(2)).Grow(k.NodeGap).Clamp(s.target)
	}
	return s
}

// appendFences appends the edges of node u between which it wishes edge e to run.
func (k *Sketch) appendFences(fences []fence, e, u int32) []fence {
	n, out := k.node(u), k.edge(e).Tail == u
	if out && !n.OrderedOut || !out && !n.OrderedIn {
		return fences
	}
	edges := k.Incidence.At(u)
	at, _ := slices.BinarySearch(edges, e)
	for _, step := range [2]int{-1, 1} {
		for i := at + step; i >= 0 && i < len(edges); i += step {
			if other := k.edge(edges[i]); k.Line(edges[i]) != nil && (other.Tail == u) == out && !other.Exempt {
				along := k.node(other.Other(u)).Pos.Sub(n.Pos)
				fences = append(fences, fence{n.Pos, along.Scale(math.Copysign(1, along.Y) * float64(step))})
				break
			}
		}
	}
	return fences
}

// anchor searches the unplaced nodes above (sign 1) or below (sign -1) v, within bounds, for the placed ones beyond them.
// In a lenient figure a row is as one node.
func (k *Sketch) anchor(v int32, sign float64) anchor {
	const mostVisits = 48
	type visit struct {
		v    int32
		room float64
	}
	var store [mostVisits]visit
	queue := store[:0]
	rowOf := func(u int32) *row {
		if k.Figure.Lenient {
			return k.wishes.rows.at(u)
		}
		return nil
	}
	enter := func(u int32, room float64) {
		members := []int32{u}
		if r := rowOf(u); r != nil && len(queue)+len(r.members) <= mostVisits {
			members = r.members
		}
		for _, member := range members {
			if len(queue) < mostVisits && !k.Placed(member) {
				queue = append(queue, visit{member, room})
			}
		}
	}
	a := anchor{height: sign * math.Inf(1), wish: sign * math.Inf(1)}
	enter(v, 0)
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		for _, e := range k.Incidence.At(at.v) {
			u := k.edge(e).Other(at.v)
			if (k.edge(e).Head == u) != (sign > 0) || u == v || k.edge(e).Exempt {
				continue
			}
			room, y, known := at.room+k.rise(e), k.node(u).Pos.Y, k.Placed(u)
			if !known {
				y, known = k.heightOf(rowOf(u))
			}
			if !known {
				enter(u, room)
				continue
			}
			a.height = sign * min(sign*a.height, sign*y)
			if sign*y-room < sign*a.wish {
				a.wish, a.room, a.indirect = y-sign*room, room, at.v != v || !k.Placed(u)
			}
		}
	}
	return a
}

// wantedHeight returns the height that the node would like, and the open range in which its edges can rise.
func (k *Sketch) wantedHeight(s *site, desperate bool) (want, low, high float64) {
	low, high = s.below.height, s.above.height
	want = min(max(s.target.Y, s.below.wish), s.above.wish)
	if s.below.wish > s.above.wish {
		want = s.below.wish + (s.above.wish-s.below.wish)*s.below.room/(s.below.room+s.above.room)
	}
	lenient := k.Figure.Lenient
	if low >= high || lenient && (desperate || s.band.high <= low || s.band.low >= high) { // some edge must run backward
		low, high = math.Inf(-1), math.Inf(1)
	} else if want <= low || want >= high {
		want = (low + high) / 2
	}
	if y := s.region.Clamp(geom.Pt(0, want)).Y; !s.region.Empty() && math.Abs(y-want) > k.Unit && low < y && y < high {
		want = y
	}
	if lenient {
		want = s.band.clamp(want)
	}
	return want, low, high
}

// survey sets the window and lists the heights to try: the natural ones, the
// nearest rows, and with more reach, those that just fit. A desperate search in a lenient figure lets edges run backward.
func (k *Sketch) survey(s *site, reach float64, desperate bool) {
	want, low, high := k.wantedHeight(s, desperate)
	half := k.Room(s.v)
	around := geom.Span(geom.Pt(s.target.X, want), geom.Pt(s.target.X, want))
	for _, u := range s.neighbours {
		around = around.Union(geom.Span(k.node(u).Pos, k.node(u).Pos))
	}
	s.window = around.Pad(half.Add(geom.Pt(2*reach*k.Unit+2*half.X, reach*k.Unit)))
	k.nodes = k.NodesIn(k.nodes[:0], s.window)
	k.shun(s)
	s.heights = s.heights[:0]
	add := func(y float64) {
		// A row that differs from a neighbour's by rounding noise is that neighbour's row.
		for _, u := range s.neighbours {
			if near := k.node(u).Pos.Y; math.Abs(near-y) < k.Hair() {
				y = near
			}
		}
		if low < y && y < high && !math.IsInf(y, 0) && (!k.Figure.Lenient || s.band.clamp(y) == y) && !slices.Contains(s.heights, y) {
			s.heights = append(s.heights, y)
		}
	}
	addNearest := func(heights []float64, most int) {
		slices.Sort(heights)
		heights = slices.Compact(heights)
		slices.SortStableFunc(heights, func(a, b float64) int { return cmp.Compare(math.Abs(a-want), math.Abs(b-want)) })
		most += len(s.heights)
		for _, y := range heights {
			if len(s.heights) < most && !slices.ContainsFunc(s.heights, func(h float64) bool { return math.Abs(h-y) < k.Clearance/2 }) {
				add(y)
			}
		}
	}
	if y := s.band.clamp(want); y == s.band.low || y == s.band.high {
		add(y)
	}
	rows := make([]float64, len(k.nodes))
	for i, u := range k.nodes {
		rows[i] = k.node(u).Pos.Y
	}
	addNearest(rows, int(3+3*min(reach, 7)))
	for _, y := range k.naturalHeights(s, want, around.Half().X) {
		add(k.Round(geom.Pt(0, y)).Y)
	}
	if reach > 1 {
		addNearest(k.fittingHeights(s, max(low, s.window.Min.Y), min(high, s.window.Max.Y)), int(5*min(reach, 7)))
	}
	if len(s.heights) == 0 {
		s.heights = append(s.heights, want)
	}
	s.window.Min.Y = min(slices.Min(s.heights)-half.Y, around.Min.Y)
	s.window.Max.Y = max(slices.Max(s.heights)+half.Y, around.Max.Y)
}

func (k *Sketch) naturalHeights(s *site, want, spread float64) []float64 {
	natural := []float64{want, s.below.wish, s.above.wish, want - k.Unit, want + k.Unit}
	if home, ok := k.wishes.homes[s.v]; ok {
		natural = append(natural, home.Y)
	}
	if !s.region.Empty() {
		natural = append(natural, s.region.Clamp(geom.Pt(0, want)).Y)
	}
	// A wide fan needs height, or its outer edges run through the inner neighbours.
	if spread > 3*k.Unit {
		natural = append(natural, want-spread/6, want+spread/6, want-spread/2, want+spread/2, want-spread, want+spread)
	}
	return natural
}

// fittingHeights returns heights at which the box might just fit among the nodes last gathered, and some by chance in a range.
func (k *Sketch) fittingHeights(s *site, low, high float64) (fits []float64) {
	add := func(y float64) { fits = append(fits, k.Round(geom.Pt(0, y)).Y) }
	for _, u := range k.nodes {
		for _, gap := range [2]float64{k.Clearance / 4, k.NodeGap} {
			box := k.Cover(u).Grow(gap + k.Room(s.v).Y)
			add(box.Min.Y)
			add(box.Max.Y)
		}
	}
	for _, box := range s.shunned {
		add(box.Min.Y - k.Clearance/2)
		add(box.Max.Y + k.Clearance/2)
	}
	for i := 0; i < 12 && low < high; i++ {
		add(low + (high-low)*k.random.Float64())
	}
	return fits
}

// shun lists the places that labels, frames and the rims of backdrops forbid, among the nodes last gathered.
func (k *Sketch) shun(s *site) {
	need := geom.Around(geom.Point{}, k.Room(s.v))
	s.shunned = k.LabelsIn(s.shunned[:0], s.window)
	for i := range s.shunned {
		s.shunned[i] = s.shunned[i].Pad(need.Max)
	}
	add := func(box geom.Rect) {
		if box.Meets(s.window) {
			s.shunned = append(s.shunned, geom.Rect{Min: box.Min.Sub(need.Max), Max: box.Max.Sub(need.Min)})
		}
	}
	for _, u := range k.Backdrops() {
		if box := k.Cover(u); k.Placed(u) {
			corners := [...]geom.Point{box.Min, geom.Pt(box.Max.X, box.Min.Y), box.Max, geom.Pt(box.Min.X, box.Max.Y), box.Min}
			for i := range 4 {
				add(geom.Span(corners[i], corners[i+1]))
			}
		}
	}
	own := k.node(s.v).Group
	for g, inside := own, figure.NoGroup; ; g, inside = k.Figure.Groups[g].Parent, g {
		for _, sibling := range k.Inner(g) {
			if sibling != inside {
				add(k.Frame(sibling))
			}
		}
		for _, u := range k.nodes {
			if g != own && k.node(u).Group == g {
				add(k.Cover(u))
			}
		}
		if k.Work += len(k.Inner(g)) / 4; g == figure.NoGroup {
			return
		}
		need = k.padded(g, need)
	}
}
