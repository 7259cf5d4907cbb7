package settle

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// A knot is a corner of a line, or a point where the sweep has cut it.
type knot struct {
	geom.Point
	variable int32
	// at is the index of the corner, with the share of the way to the next one for a cut.
	at  float64
	cut bool
	// limits are its neighbours on the left and right.
	limits [2]limit
}

// A limit is the nearest that a knot may come to a neighbour, at that one's present place.
type limit struct {
	x        float64
	variable int32
	known    bool
}

func (p *pass) addKnot(line int, at float64, point geom.Point, cut bool) int32 {
	p.knots = append(p.knots, knot{Point: point, variable: p.variable(), at: at, cut: cut})
	p.knotsOf[line] = append(p.knotsOf[line], int32(len(p.knots)-1))
	return int32(len(p.knots) - 1)
}

// attachedTo returns the node of a line that a point lies in, or none.
func (p *pass) attachedTo(l *line, at geom.Point) int32 {
	const outline = 1.5 // how far outside its box an edge may end
	e := &p.f.Edges[l.edge]
	for _, v := range [2]int32{e.Tail, e.Head} {
		if p.boxes[v].Grow(outline * p.quantum).Holds(at) {
			return v
		}
	}
	return none
}

// holdLines ties each line to its nodes and its label, and keeps its shape and its direction.
func (p *pass) holdLines() {
	lineOf := map[int32]int{}
	for i := range p.lines {
		l, knots := &p.lines[i], p.knotsOf[i]
		slices.SortFunc(knots, func(a, b int32) int { return compare(p.knots[a].at, p.knots[b].at) })
		e := &p.f.Edges[l.edge]
		if e.Label != nil {
			lineOf[l.edge] = i
		}
		p.same.Join(p.knots[knots[0]].variable, p.sides[e.Tail][0])
		p.same.Join(p.knots[knots[len(knots)-1]].variable, p.sides[e.Head][0])
		for k := 1; k < len(knots); k++ {
			a, b := &p.knots[knots[k-1]], &p.knots[knots[k]]
			if v := p.attachedTo(l, b.Point); v != none && k+1 < len(knots) {
				p.same.Join(b.variable, p.sides[v][0])
			}
			if a.X > b.X {
				a, b = b, a
			}
			switch run := b.X - a.X; {
			case l.rigid && run < p.quantum/100:
				p.same.Join(a.variable, b.variable)
			case p.transposed || l.rigid: // what rises must go on rising, and a right angle must not turn over
				p.keep(a.variable, b.variable, run, min(run/4+p.quantum, p.Clearance), false)
			}
			p.tie(a.variable, b.variable, 0, shapeWeight)
			p.tie(a.variable, b.variable, a.X-b.X, p.pullWeight())
		}
		p.holdEnds(l)
	}
	for i, b := range p.boxes {
		if b.edge != none {
			nearest := slices.MinFunc(p.knotsOf[lineOf[b.edge]], func(j, k int32) int {
				return compare(p.knots[j].Dist(b.Center()), p.knots[k].Dist(b.Center()))
			})
			p.tie(p.knots[nearest].variable, p.sides[i][0], 0, labelWeight)
		}
	}
}

// holdEnds leaves an edge its height to rise in, and demands some for a new one that has next to none.
func (p *pass) holdEnds(l *line) {
	e := &p.f.Edges[l.edge]
	tail, head := &p.boxes[e.Tail], &p.boxes[e.Head]
	if p.transposed && p.centre(e.Head) > p.centre(e.Tail) {
		gap := head.Min.X - tail.Max.X
		p.keep(p.sides[e.Tail][0], p.sides[e.Head][0], gap, p.RowGap, (tail.needy || head.needy) && l.needy && !e.Exempt && gap < p.RowGap/3)
	}
}

// tighten pulls each line taut between its corners, so that it keeps only the cuts at which something holds it.
func (p *pass) tighten() {
	held := make([]bool, len(p.knots))
	pull := func(i int) {
		knots, last := p.knotsOf[i], 0
		for k := 1; k < len(knots); k++ {
			if held[knots[k]] = false; !p.knots[knots[k]].cut {
				p.pullTaut(knots[last:k+1], held)
				last = k
			}
		}
	}
	// The lines of a bundle hold each other, so they are pulled from both sides.
	for i := range p.lines {
		pull(i)
	}
	for i := range slices.Backward(p.lines) {
		pull(i)
	}
	for i := range p.lines {
		l := &p.lines[i]
		l.points = l.points[:0]
		for _, k := range p.knotsOf[i] {
			if n := &p.knots[k]; !n.cut || held[k] {
				l.points = append(l.points, p.placed(k))
				l.deformed = l.deformed || n.cut || p.shifts[n.variable] != p.shifts[p.knots[p.knotsOf[i][0]].variable]
			}
		}
	}
}

func (p *pass) placed(k int32) geom.Point {
	return geom.Pt(p.knots[k].X+p.shifts[p.knots[k].variable], p.knots[k].Y)
}

// pullTaut puts the cuts between two knots on the straight line, or holds the one that keeps furthest from it and goes on at either side.
func (p *pass) pullTaut(knots []int32, held []bool) {
	for stack := [][2]int{{0, len(knots) - 1}}; len(stack) > 0; {
		first, last := stack[len(stack)-1][0], stack[len(stack)-1][1]
		stack = stack[:len(stack)-1]
		a, b := p.placed(knots[first]), p.placed(knots[last])
		worst, most := none, p.quantum/4
		for k := first + 1; k < last; k++ {
			n, now := &p.knots[knots[k]], p.placed(knots[k]).X
			straight := geom.XAt(a, b, n.Y)
			x := straight
			if left := n.limits[0]; left.known {
				x = max(x, min(now, left.x+p.shifts[left.variable]))
			}
			if right := n.limits[1]; right.known {
				x = min(x, max(now, right.x+p.shifts[right.variable]))
			}
			if p.shifts[n.variable] = x - n.X; math.Abs(x-straight) > most {
				worst, most = k, math.Abs(x-straight)
			}
		}
		if worst != none {
			held[knots[worst]], stack = true, append(stack, [2]int{first, worst}, [2]int{worst, last})
		}
	}
}
