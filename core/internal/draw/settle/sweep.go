package settle

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A piece is the stretch of a line from one corner to the next, or a corner alone.
type piece struct {
	a, b geom.Point
	line int
	at   int   // the index of a
	knot int32 // of a corner, or none
}

// An entry is a box or a piece where a level line meets it.
type entry struct {
	key, x float64
	box    int32 // or none
	piece  int32
	// event says that the box begins or ends here, or that the piece is a corner.
	event bool
}

// sweepAll keeps all boxes and lines apart, and then each frame from what shares its parent.
func (p *pass) sweepAll(ctx context.Context) {
	p.knotsOf = make([][]int32, len(p.lines))
	var pieces []piece
	for i := range p.lines {
		l := &p.lines[i]
		for k, at := range l.points {
			corner := p.addKnot(i, float64(k), at, false)
			if p.f.Edges[l.edge].Hidden && p.f.Lenient {
				continue
			}
			pieces = append(pieces, piece{at, at, i, k, corner})
			if k > 0 && l.points[k-1].Y != at.Y {
				pieces = append(pieces, piece{l.points[k-1], at, i, k - 1, none})
			}
		}
	}
	first, end := int32(len(p.f.Nodes)), int32(len(p.f.Nodes)+len(p.f.Groups))
	var solid []int32
	for i := range int32(len(p.boxes)) {
		if p.boxes[i].obstacle && (i < first || i >= end) {
			solid = append(solid, i)
		}
	}
	p.sweep(ctx, solid, pieces)
	members := instance.GroupBy(len(p.f.Groups)+1, int(end), func(i int32) int32 {
		if !p.boxes[i].obstacle {
			return none
		}
		return p.groupOf(int(i)) + 1
	})
	for g := range int32(members.Len()) {
		if list := members.Of(g); len(list) > 1 && list[len(list)-1] >= first {
			p.sweep(ctx, list, nil)
		}
	}
}

// sweep passes a level line over boxes and pieces, and stops wherever one begins or ends. It costs the stops times what the line meets.
func (p *pass) sweep(ctx context.Context, boxes []int32, pieces []piece) {
	type span struct {
		low, high float64
		entry
	}
	var spans, open []span
	var stops []float64
	for _, i := range boxes {
		b := p.boxes[i].Grow(p.Clearance / 4)
		spans, stops = append(spans, span{b.Min.Y, b.Max.Y, entry{key: b.Center().X, box: i}}), append(stops, b.Min.Y, b.Max.Y)
	}
	for k, c := range pieces {
		spans, stops = append(spans, span{min(c.a.Y, c.b.Y), max(c.a.Y, c.b.Y), entry{box: none, piece: int32(k), event: c.knot != none}}), append(stops, c.a.Y)
	}
	slices.SortStableFunc(spans, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	slices.Sort(stops)
	var met []entry
	parted := map[[2]int32]bool{}
	for _, y := range slices.Compact(stops) {
		if ctx.Err() != nil {
			return
		}
		for open = slices.DeleteFunc(open, func(s span) bool { return s.high < y }); len(spans) > 0 && spans[0].low <= y; {
			open, spans = append(open, spans[0]), spans[1:]
		}
		met = met[:0]
		for _, s := range open {
			switch e, atEnd := s.entry, s.low == y || s.high == y; {
			case e.box != none:
				e.event = atEnd
				met = append(met, e)
			case e.event || !atEnd:
				c := &pieces[e.piece]
				if e.x = c.a.X; !e.event {
					e.x = geom.XAt(c.a, c.b, y)
				}
				if e.key = e.x; p.attachedTo(&p.lines[c.line], geom.Pt(e.x, y)) == none {
					met = append(met, e)
				}
			}
		}
		p.order(met, pieces)
		p.part(met, pieces, y, parted)
	}
}

// order sorts what a line meets. A piece that runs through a box is put on one side of it: that on which it passes the centre.
func (p *pass) order(met []entry, pieces []piece) {
	byKey := func(a, b entry) int {
		return cmp.Or(compare(a.key, b.key), compare(a.x, b.x), int(a.box-b.box), int(a.piece-b.piece))
	}
	slices.SortFunc(met, byKey)
	changed := false
	for at, e := range met {
		if e.box == none {
			continue
		}
		b := &p.boxes[e.box]
		for _, step := range [2]int{-1, 1} {
			for k := at + step; k >= 0 && k < len(met) && met[k].box == none && b.Min.X <= met[k].x && met[k].x <= b.Max.X; k += step {
				c := &pieces[met[k].piece]
				side := compare(xNear(p.lines[c.line].points, b.Center()), e.key)
				if side = cmp.Or(side, 1); side != step {
					met[k].key, changed = math.Nextafter(e.key, math.Inf(side)), true
				}
			}
		}
	}
	if changed {
		slices.SortFunc(met, byKey)
	}
}

// xNear returns the x of the point of a polyline that is nearest to p.
func xNear(points []geom.Point, p geom.Point) float64 {
	nearest := points[0]
	for k := 1; k < len(points); k++ {
		if q := geom.Nearest(p, points[k-1], points[k]); q.Dist(p) < nearest.Dist(p) {
			nearest = q
		}
	}
	return nearest.X
}

// mostKnots bounds the size of a pass. Beyond it, lines are no longer cut.
const mostKnots = 400_000

// part keeps the neighbours on one level line apart, in each stretch between two boxes where something begins or ends.
func (p *pass) part(met []entry, pieces []piece, y float64, parted map[[2]int32]bool) {
	for from := 0; from < len(met); {
		to := from + 1
		for to < len(met)-1 && met[to].box == none {
			to++
		}
		stretch := met[from:min(to+1, len(met))]
		from = to
		if !slices.ContainsFunc(stretch, func(e entry) bool { return e.event }) {
			continue
		}
		if pair := [2]int32{stretch[0].box, stretch[len(stretch)-1].box}; pair[0] != none && pair[1] != none && pair[0] != pair[1] && !parted[pair] {
			parted[pair] = true
			p.partBoxes(pair[0], pair[1])
		}
		if len(p.knots) < mostKnots {
			p.partLines(stretch, pieces, y)
		}
	}
}

func (p *pass) partBoxes(i, j int32) {
	a, b := &p.boxes[i], &p.boxes[j]
	wanted := p.NodeGap
	if isLabel := int(max(i, j)) >= len(p.f.Nodes)+len(p.f.Groups); isLabel {
		wanted = p.Clearance / 2
	}
	apart := a.Apart(b.Rect)
	clash := max(apart.X, apart.Y) < p.Clearance/8
	// Opening a row costs more room than widening one.
	const rowPrice = 1.5
	p.keep(p.sides[i][1], p.sides[j][0], b.Min.X-a.Max.X, wanted, (a.needy || b.needy) && clash && (!p.choosy || rowPrice*(wanted-apart.X) < wanted-apart.Y))
}

// partLines cuts the pieces of a stretch, and keeps each from its neighbours.
func (p *pass) partLines(stretch []entry, pieces []piece, y float64) {
	previous := int32(none)
	for k, e := range stretch {
		if e.box != none {
			continue
		}
		c := &pieces[e.piece]
		own := c.knot
		if own == none {
			own = p.addKnot(c.line, float64(c.at)+(y-c.a.Y)/(c.b.Y-c.a.Y), geom.Pt(e.x, y), true)
		}
		n := &p.knots[own]
		if previous != none {
			left := &p.knots[previous]
			gap := min(max(n.X-left.X, 0), p.Clearance/2)
			p.keep(left.variable, n.variable, n.X-left.X, p.Clearance/2, false)
			n.limits[0], left.limits[1] = limit{left.X + gap, left.variable, true}, limit{n.X - gap, n.variable, true}
		}
		for side, next := range [2]int{k - 1, k + 1} {
			if next >= 0 && next < len(stretch) && stretch[next].box != none {
				p.partFromBox(n, c, stretch[next].box, side)
			}
		}
		previous = own
	}
}

// partFromBox keeps a knot of a piece clear of the box on one side of it.
func (p *pass) partFromBox(n *knot, c *piece, i int32, side int) {
	b, l := &p.boxes[i], &p.lines[c.line]
	e, variable := &p.f.Edges[l.edge], p.sides[i][1-side]
	from, to, gap := variable, n.variable, n.X-b.Max.X
	if side == 1 {
		from, to, gap = to, from, b.Min.X-n.X
	}
	// Only a piece that is steep here can be moved off a box by moving in x.
	run, rise := math.Abs(c.b.X-c.a.X), math.Abs(c.b.Y-c.a.Y)
	steep := run <= rise/3 || !p.choosy && run <= 4*rise
	own := b.edge == l.edge || b.node == e.Tail || b.node == e.Head
	demanded := (b.needy || l.needy && b.edge == none) && !own && steep && gap < 0 && enters(l.points, b.Rect)
	wanted := p.Clearance
	if p.keep(from, to, gap, wanted, demanded); !demanded {
		wanted = min(wanted, gap)
	}
	n.limits[side] = limit{[2]float64{b.Max.X + wanted, b.Min.X - wanted}[side], variable, true}
}

func enters(points []geom.Point, box geom.Rect) bool {
	for k := 1; k < len(points); k++ {
		if _, _, ok := box.Cut(points[k-1], points[k]); ok {
			return true
		}
	}
	return false
}
