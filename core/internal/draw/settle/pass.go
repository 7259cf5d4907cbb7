package settle

import (
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// What one quantum costs.
const (
	demandWeight = 1 << 22 // by which something lacks room
	stayWeight   = 24      // that an old node moves
	driftWeight  = 2       // that a new one does
	shapeWeight  = 3       // by which a piece of an edge or a frame changes
	labelWeight  = 48      // that a label leaves its edge
)

// ground is the variable that does not move.
const ground = 0

// A pass finds how far each thing shifts in x. Its variables are those shifts, in quanta.
type pass struct {
	*state
	// choosy leaves each overlap to the other axis if it is less deep there.
	choosy  bool
	demands int

	same  instance.Partition // of the variables that move as one
	arcs  []simplex.Arc
	pulls []simplex.Attraction
	sides [][2]int32 // the variables of each box
	knots []knot
	// knotsOf lists the knots of each line in order.
	knotsOf [][]int32
	shifts  []float64 // of each variable, once solved
}

func newPass(s *state, number int) *pass {
	p := &pass{state: s, choosy: number == 0, same: instance.Partition{ground}, sides: make([][2]int32, len(s.boxes))}
	for i := range s.boxes {
		switch b := &s.boxes[i]; {
		case b.node != none && int(b.node) != i:
			p.sides[i] = p.sides[b.node]
		case b.node == none && b.edge == none:
			p.sides[i] = [2]int32{p.variable(), p.variable()}
		default:
			v := p.variable()
			p.sides[i] = [2]int32{v, v}
		}
	}
	return p
}

func (p *pass) variable() int32 {
	p.same = append(p.same, int32(len(p.same)))
	return int32(len(p.same) - 1)
}

// run shifts the state, and reports whether anything moved.
func (p *pass) run(ctx context.Context) bool {
	p.sweepAll(ctx)
	p.holdFrames()
	p.holdNodes()
	p.holdLines()
	if p.demands == 0 && p.Pull == 0 || !p.solve(ctx) {
		return false
	}
	p.tighten()
	for i := range p.boxes {
		b, low, high := &p.boxes[i], p.shifts[p.sides[i][0]], p.shifts[p.sides[i][1]]
		b.Min.X, b.Max.X, b.shift.X = b.Min.X+low, b.Max.X+high, b.shift.X+low
	}
	return true
}

// keep has the gap from a to b shrink to no less than is wanted, and not at all if it is less already. It then grows, if that is demanded.
func (p *pass) keep(a, b int32, gap, wanted float64, demanded bool) {
	if a == b {
		return
	}
	lack := int64(math.Ceil((wanted - gap) / p.quantum))
	p.arcs = append(p.arcs, simplex.Arc{From: a, To: b, Length: min(lack, 0)})
	if demanded && lack > 0 {
		p.pulls, p.demands = append(p.pulls, simplex.Attraction{From: a, To: b, Offset: lack, Short: demandWeight}), p.demands+1
	}
}

// tie prices each quantum by which b shifts otherwise than a, plus an offset.
func (p *pass) tie(a, b int32, offset float64, weight int64) {
	if weight > 0 {
		p.pulls = append(p.pulls, simplex.Attraction{From: a, To: b, Offset: int64(math.Round(offset / p.quantum)), Short: weight, Over: weight})
	}
}

func (p *pass) pullWeight() int64 { return int64(p.Pull * stayWeight) }

// holdNodes prices the shifts of nodes, and keeps their rows and their order.
func (p *pass) holdNodes() {
	var order []int32
	for v := range int32(len(p.f.Nodes)) {
		n, own := &p.f.Nodes[v], p.sides[v][0]
		switch {
		case p.boxes[v].Empty():
			continue
		case n.Fixed && !p.KeepOrder:
			p.same.Join(own, ground)
		case n.Pinned && !p.KeepOrder:
			p.tie(ground, own, -p.boxes[v].shift.X, stayWeight)
		default:
			p.tie(ground, own, 0, driftWeight)
		}
		order = append(order, v)
	}
	if !p.transposed && !p.KeepOrder {
		return
	}
	for _, row := range p.f.Rows() {
		for _, v := range row {
			if p.transposed && !p.boxes[v].Empty() && math.Abs(p.centre(v)-p.centre(row[0])) < 1 {
				p.same.Join(p.sides[v][0], p.sides[row[0]][0])
			}
		}
	}
	slices.SortStableFunc(order, func(u, v int32) int { return compare(p.centre(u), p.centre(v)) })
	lastOld := int32(none)
	for k, v := range order {
		own, old := p.sides[v][0], p.f.Nodes[v].Pinned
		if k > 0 && p.centre(order[k-1]) == p.centre(v) {
			p.tie(p.sides[order[k-1]][0], own, 0, stayWeight)
		}
		switch {
		case !old:
			continue
		case lastOld != none && p.centre(lastOld) == p.centre(v):
			p.same.Join(p.sides[lastOld][0], own)
		case lastOld != none && p.KeepOrder:
			p.keep(p.sides[lastOld][0], own, 0, 0, false)
		}
		lastOld = v
	}
}

// centre returns the x of a node as the figure will have it, so that equal ones are told exactly.
func (p *pass) centre(v int32) float64 {
	pos := p.f.Nodes[v].Pos
	if p.transposed {
		pos = flip(pos)
	}
	return pos.X + p.boxes[v].shift.X
}

// holdFrames keeps the members of each frame within it.
func (p *pass) holdFrames() {
	first := len(p.f.Nodes)
	for i := range first + len(p.f.Groups) {
		g, b := p.groupOf(i), &p.boxes[i]
		if g == figure.NoGroup || b.Empty() || p.frame(g).Empty() || !b.obstacle {
			continue
		}
		frame, sides := p.frame(g), p.sides[first+int(g)]
		hold := func(a, z int32, gap, inset float64) { p.keep(a, z, gap, inset, b.needy && gap < inset/4) }
		hold(sides[0], p.sides[i][0], b.Min.X-frame.Min.X, frame.inset[0].X)
		hold(p.sides[i][1], sides[1], frame.Max.X-b.Max.X, frame.inset[1].X)
	}
	for g := range int32(len(p.f.Groups)) {
		frame, sides, least := p.frame(g), p.sides[first+int(g)], p.Unit/2
		if frame.Empty() {
			continue
		}
		if l := p.f.Groups[g].Label; l != nil {
			least += 2 * [2]float64{l.Half.X, l.Half.Y}[toInt(p.transposed)]
		}
		p.keep(sides[0], sides[1], frame.Max.X-frame.Min.X, least, false)
		p.tie(sides[0], sides[1], 0, shapeWeight)
		p.tie(sides[0], sides[1], frame.Min.X-frame.Max.X, p.pullWeight())
		p.tie(ground, sides[0], 0, 1)
	}
}

// groupOf returns the group around a node or a frame.
func (p *pass) groupOf(box int) int32 {
	if box < len(p.f.Nodes) {
		return p.f.Nodes[box].Group
	}
	return p.f.Groups[box-len(p.f.Nodes)].Parent
}

// solve finds the shifts, and reports whether any is not zero.
func (p *pass) solve(ctx context.Context) bool {
	const leastWork, workForAnArc, period = 30_000_000, 2000, 1 << 18
	class, count := slices.Clone(p.same).Number()
	program := simplex.Program{Variables: count}
	for _, a := range p.arcs {
		if class[a.From] != class[a.To] {
			program.Add(class[a.From], class[a.To], a.Length, 0)
		}
	}
	value := make([]int64, count)
	for _, a := range p.pulls {
		if a.From, a.To = class[a.From], class[a.To]; a.From != a.To {
			program.Attract(a)
			value = append(value, min(a.Offset, 0))
		}
	}
	spent, most := 0, leastWork+workForAnArc*len(program.Arcs)
	program.Minimise(value, func(steps int) bool {
		spent += steps
		return spent < most && (spent/period == (spent-steps)/period || ctx.Err() == nil)
	})
	p.shifts = make([]float64, len(class))
	for v, c := range class {
		p.shifts[v] = p.quantum * float64(value[c]-value[class[ground]])
	}
	return slices.ContainsFunc(p.shifts, func(shift float64) bool { return shift != 0 })
}

func compare(a, b float64) int { return toInt(a > b) - toInt(a < b) }

func toInt(b bool) int {
	if b {
		return 1
	}
	return 0
}
