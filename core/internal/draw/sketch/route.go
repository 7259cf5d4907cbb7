package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch/corridor"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What the shape of an edge costs, in units, besides its length.
const (
	curveCost    = 0.3
	cornerCost   = 0.6 // a bend that will not be rounded
	turnBackCost = 1.0
	// goodEnough is how much worse than ideal a thing may be before it is worth a search.
	goodEnough = 0.3
)

// A stretch more than flattest times as wide as it is high costs creepRate for each further length.
const flattest, creepRate = 6, 0.6

// mostGaps bounds the memory and time of one board.
const mostGaps = 400_000

// A scoredLine is a line that is not drawn yet, with its score.
type scoredLine struct {
	*scoring.Line
	score scoring.Score
}

// scoreLine scores the polyline of an absent edge in full.
func (k *Sketch) scoreLine(l *scoring.Line) scoring.Score { return k.scoreBelow(l, math.Inf(1)) }

// scoreBelow is scoreLine, but may leave out what would only take the weight further above a limit.
func (k *Sketch) scoreBelow(l *scoring.Line, limit float64) scoring.Score {
	score := k.BoxScore(l).Plus(k.CourseScore(l))
	score.Wrongs += k.missedPorts(l.Edge, l.Route)
	score.Cost += k.leastCost(l.Edge) + k.shapeCost(l.Edge, l.Route.Points)
	if left := limit - k.Weigh(score); left >= 0 {
		score = score.Plus(k.EdgeScore(l, int(min(left/(k.Aim.brk*k.Unit), math.MaxInt32))))
	}
	if k.Weigh(score) <= limit {
		score = score.Plus(k.OwnLabelScore(l))
	}
	return score
}

// shapeCost is what a polyline costs beyond the straight line.
func (k *Sketch) shapeCost(e int32, bends []geom.Point) float64 {
	if len(bends) == 0 {
		return 0
	}
	edge := k.edge(e)
	tail, head := k.node(edge.Tail).Pos, k.node(edge.Head).Pos
	cost, from := k.bendCost()*float64(len(bends))-tail.Dist(head), tail
	for i := 0; i <= len(bends); i++ {
		to := head
		if i < len(bends) {
			to = bends[i]
		}
		// A stretch that barely rises reads as level, and creeps along the boxes of its row.
		if step := to.Sub(from); !edge.Exempt && (!edge.Ported() || i > 0 && i < len(bends)) {
			cost += max(0, creepRate*(math.Abs(step.X)-flattest*math.Abs(step.Y)))
		}
		// A line that turns back to reach a port is hard to follow.
		if visible := i > 0 && i < len(bends); visible && edge.Ported() && (to.Y-from.Y)*(head.Y-tail.Y) < 0 {
			cost += turnBackCost * k.Unit
		}
		cost, from = cost+from.Dist(to), to
	}
	return cost
}

// idealCost is the cost of the line that an edge would have if nothing else were there.
func (k *Sketch) idealCost(e int32) float64 {
	return k.leastCost(e) + k.shapeCost(e, k.docked(e, docking{}, nil))
}

func (k *Sketch) bendCost() float64 {
	if k.Figure.Curved {
		return curveCost * k.Unit
	}
	return cornerCost * k.Unit
}

// trace scores the line that has the given bends and meets its ports in a given way.
func (k *Sketch) trace(e int32, way docking, bends []geom.Point) scoredLine {
	l := k.Trace(e, figure.Route{Points: k.docked(e, way, bends)})
	return scoredLine{l, k.scoreLine(l)}
}

// betterRoute returns the better of a line and the one through the given points.
func (k *Sketch) betterRoute(best scoredLine, points []geom.Point) scoredLine {
	l := k.Trace(best.Edge, figure.Route{Points: points})
	return k.better(best, scoredLine{l, k.scoreBelow(l, k.Weigh(best.score))})
}

func (k *Sketch) better(a, b scoredLine) scoredLine {
	if a.Line == nil || b.Line != nil && k.Weigh(b.score) < k.Weigh(a.score) {
		return b
	}
	return a
}

// settled reports whether no other line for the edge could be much better.
func (k *Sketch) settled(l scoredLine) bool {
	if l.score.Breaks+l.score.Grazes != k.unavoidable(l) || l.score.Tight > 0 {
		return false
	}
	if l.score.Wrongs > 0 && l.score.Wrongs > k.missedPorts(l.Edge, figure.Route{Points: k.docked(l.Edge, docking{}, nil)}) {
		return false
	}
	return l.score.Cost-k.idealCost(l.Edge) < goodEnough*k.Unit
}

// unavoidable counts the break that any line has if it should rise, but its head is not above its tail.
func (k *Sketch) unavoidable(l scoredLine) int {
	if l.Path[len(l.Path)-1].Y-l.Path[0].Y < k.Hair() && !k.edge(l.Edge).Exempt {
		return 1
	}
	return 0
}

// straight returns the best line that bends only to meet its ports.
func (k *Sketch) straight(e int32) scoredLine { return k.redocked(k.trace(e, docking{}, nil), nil) }

// straightBelow is straight, but its score may fall short if that is above a limit anyway.
func (k *Sketch) straightBelow(e int32, limit float64) scoredLine {
	if k.edge(e).Ported() {
		return k.straight(e)
	}
	l := k.Trace(e, noBends)
	return scoredLine{l, k.scoreBelow(l, limit)}
}

// route finds a line for an absent edge whose ends are placed. It looks
// further afield, at most tries times, while the best line has a break.
func (k *Sketch) route(e int32, best scoredLine, tries int) scoredLine {
	if best.Line == nil {
		best = k.straight(e)
	}
	if k.settled(best) || k.hurried() {
		return best
	}
	if len(k.twinsOf(e)) > 0 {
		if best = k.better(best, k.bow(e)); best.score.Clean() && best.score.Cost-k.idealCost(e) < 2.5*goodEnough*k.Unit {
			return best
		}
	}
	started := k.Work
	for _, attempt := range []struct{ margin, clearance float64 }{{1.5, 1}, {6, 1}, {2, 0.2}, {40, 0.5}}[:tries] {
		best = k.better(best, k.detour(e, docking{}, attempt.margin*k.Unit, attempt.clearance*k.Clearance))
		if k.edge(e).Ported() && !best.score.Clean() {
			best = k.better(best, k.detour(e, undocked, attempt.margin*k.Unit, attempt.clearance*k.Clearance))
		}
		if best.score.Tight == 0 && (best.score.Breaks+best.score.Grazes == k.unavoidable(best) || k.Work-started > k.patience) {
			break
		}
	}
	return best
}

// detour asks a board for the way between the ends of an edge, within a margin around them.
func (k *Sketch) detour(e int32, way docking, margin, clearance float64) scoredLine {
	edge := k.edge(e)
	from, to := k.freeCourse(e, way)
	// An edge that cannot rise may as well be monotone in x, if that is the way it mostly runs.
	across := to.Y-from.Y < k.Hair() && from.Y-to.Y < min(math.Abs(to.X-from.X), k.Unit)
	flip := func(p geom.Point) geom.Point { return p }
	if across {
		flip = func(p geom.Point) geom.Point { return geom.Pt(p.Y, p.X) }
	}
	if from, to = flip(from), flip(to); from.Y == to.Y {
		return scoredLine{}
	}
	window := geom.Span(from, to).Pad(geom.Pt(margin, 0))
	k.edgeWalls = k.obstacles(k.edgeWalls[:0], geom.Rect{Min: flip(window.Min), Max: flip(window.Max)}, clearance, []int32{edge.Tail, edge.Head})
	for i := range k.edgeWalls {
		k.edgeWalls[i].A, k.edgeWalls[i].B = flip(k.edgeWalls[i].A), flip(k.edgeWalls[i].B)
	}
	if !k.build(&k.edgeBoard, window, k.edgeWalls, []float64{from.Y, to.Y}, clearance) {
		return scoredLine{}
	}
	k.edgeField.Flood(&k.edgeBoard, from, window.Min.Y, window.Max.Y)
	bends, ok := k.edgeField.Path(to)
	if !ok {
		return scoredLine{}
	}
	for i := range bends {
		bends[i] = flip(bends[i])
	}
	if way == undocked { // the way from centre to centre may suit the ports all the same
		return k.better(k.tidy(e, undocked, bends), k.tidy(e, docking{}, bends))
	}
	return k.tidy(e, way, bends)
}

func (k *Sketch) build(b *corridor.Board, window geom.Rect, obstacles []corridor.Obstacle, heights []float64, clearance float64) bool {
	ok := b.Build(window, obstacles, heights, clearance, mostGaps)
	if k.Work += 8 * len(obstacles); ok {
		k.Work += 3 * b.Gaps()
	}
	return ok
}

// obstacles appends what a line should avoid in a window, leaving out the boxes of some nodes.
func (k *Sketch) obstacles(list []corridor.Obstacle, window geom.Rect, clearance float64, except []int32) []corridor.Obstacle {
	owner := int32(len(k.Figure.Edges))
	addOutline := func(toll float64, corners ...geom.Point) {
		for i, corner := range corners {
			list = append(list, corridor.Obstacle{A: corner, B: corners[(i+1)%len(corners)], Toll: toll, Owner: owner})
		}
		owner++
	}
	addBox := func(toll float64, r geom.Rect) {
		addOutline(toll, r.Min, geom.Pt(r.Max.X, r.Min.Y), r.Max, geom.Pt(r.Min.X, r.Max.Y))
	}
	k.chords = k.ChordsIn(k.chords[:0], window)
	for _, c := range k.chords {
		list = append(list, corridor.Obstacle{A: c.A, B: c.B, Toll: k.Aim.brk * k.Unit, Owner: c.Edge})
	}
	k.nodes = k.NodesIn(k.nodes[:0], window.Grow(clearance))
	for _, v := range k.nodes {
		n, toll := k.node(v), k.Aim.tight*k.Unit/2
		// The board keeps its clearance sideways only, so boxes are made a little taller.
		box := k.Cover(v).Pad(geom.Pt(0, 0.6*clearance))
		switch cut := box.Half().Scale(0.5); {
		case slices.Contains(except, v) || !k.Solid(v):
		case scoring.Round(n) && cut.X > clearance:
			addOutline(toll, geom.Pt(box.Min.X+cut.X, box.Min.Y), geom.Pt(box.Max.X-cut.X, box.Min.Y),
				geom.Pt(box.Max.X, box.Min.Y+cut.Y), geom.Pt(box.Max.X, box.Max.Y-cut.Y),
				geom.Pt(box.Max.X-cut.X, box.Max.Y), geom.Pt(box.Min.X+cut.X, box.Max.Y),
				geom.Pt(box.Min.X, box.Max.Y-cut.Y), geom.Pt(box.Min.X, box.Min.Y+cut.Y))
		default:
			addBox(toll, box)
		}
	}
	for _, box := range k.LabelsIn(nil, window) {
		addBox(0.8*k.Unit, box)
	}
	for _, side := range k.SidesIn(nil, window) {
		list, owner = append(list, corridor.Obstacle{A: side.Min, B: side.Max, Toll: 0.1 * k.Unit, Owner: owner}), owner+1
	}
	return list
}
