package search

import (
	"slices"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/instance"
	"github.com/upe/upe/core/internal/plan"
	"github.com/upe/upe/core/internal/sat"
)

var Knob = [8]int{1, 4, 4, 8}
var Trace func(...any)

// A crossing is an edge that passes between the edges of a vertex.
type crossing struct{ vertex, edge int32 }

// A refiner decides a kernel in rounds. Each round solves the rules written so
// far, sweeps over the resulting orders, and writes the rules that they break.
// Where trouble returns it writes all rules of a window that doubles each time,
// so that the formula is complete after O(log n) failures in one place, and
// stays empty where the guess was right.
type refiner struct {
	encoding
	tidy      bool // look for detours too
	level     instance.Lists
	line      line
	node      []int32 // at each place
	crossings []crossing
	detours   int

	round  int32
	heat   []uint8 // of each edge: in how many rounds it lay in trouble
	heated []int32 // of each edge: the last such round
	// The last window that held each vertex and edge, and this round's first.
	vertexWindow, edgeWindow []int32
	windows, firstWindow     int32
}

// refine decides k. With Yes it returns a sketch, without needless detours if tidy.
func refine(k *kernel, guess []geom.Point, tidy bool, meter *sat.Meter) (plan.Outcome, sketch) {
	f := newFrame(k, guess, meter)
	if meter.Spent() {
		return plan.Outcome{}, sketch{}
	}
	fixed, order, trouble := f.start()
	if trouble != nil {
		return plan.Outcome{Verdict: plan.No, Suspects: trouble}, sketch{}
	}
	meter.Spend(20 * len(order))
	r := &refiner{
		encoding: encoding{frame: f, solver: sat.New(meter, MemoryBound, order, fixed), meter: meter,
			guessed: inverse(order), reach: newReachability(k.graph)},
		tidy: tidy && k.rows.Len() > 0, level: f.levels(len(order)), line: newLine(f.firstHeight), node: order,
		heat: make([]uint8, len(k.Edges)), heated: make([]int32, len(k.Edges)),
		vertexWindow: make([]int32, k.Order()), edgeWindow: make([]int32, len(k.Edges)),
	}
	outcome, place := r.run()
	if outcome.Verdict != plan.Yes || !tidy {
		return outcome, sketch{}
	}
	return outcome, f.sketch(place)
}

func (r *refiner) run() (outcome plan.Outcome, drawing []int32) {
	const maxTidyRounds = 6
	for tidyRounds := 0; ; {
		r.round++
		status := r.solver.Solve()
		if status == sat.Unsatisfiable {
			return plan.Outcome{Verdict: plan.No, Suspects: r.suspects(r.solver.Nodes(r.solver.Core()))}, nil
		}
		if status == sat.Unknown || !r.inspect() {
			break
		}
		if Trace != nil {
			Trace(r.round, len(r.crossings), r.detours, r.met.count, r.solver.Stats(), r.meter.Used())
		}
		if len(r.crossings) == 0 {
			drawing = slices.Clone(r.solver.Places())
		}
		if drawing != nil {
			if tidyRounds++; len(r.crossings)+r.detours == 0 || tidyRounds > maxTidyRounds {
				break
			}
		} else if r.round == planarityRound {
			if near := planarityObstacle(r.kernel, r.meter); near != nil {
				return plan.Outcome{Verdict: plan.No, Suspects: append(r.troubled(), near...)}, nil
			}
		}
		if !r.widen() {
			break
		}
	}
	if drawing != nil {
		return plan.Outcome{Verdict: plan.Yes}, drawing
	}
	return plan.Outcome{Suspects: r.hardPart()}, nil
}

// planarityRound is when a planarity test is worth its cost: the guess has
// failed, but the windows are still small.
const planarityRound = 4

func (r *refiner) mayGoOn(steps int) bool { return r.meter.Spend(steps) && r.bytes() <= MemoryBound }

// inspect sweeps upward over the present orders, and lists and forbids their
// crossings. It reports false if it had to stop.
func (r *refiner) inspect() bool {
	place := r.solver.Places()
	for x, p := range place {
		r.node[p] = int32(x)
	}
	r.crossings, r.detours = r.crossings[:0], 0
	for _, h := range r.node[r.firstHeight:] {
		level := r.level.Of(h - r.firstHeight)
		for _, v := range level {
			for _, e := range r.in.Of(v) {
				r.line.remove(place[e])
			}
		}
		for _, v := range level {
			if !r.mayGoOn(8) {
				return false
			}
			r.inspectVertex(v, place)
		}
		for _, v := range level {
			for _, e := range r.out.Of(v) {
				r.line.add(place[e])
			}
		}
	}
	return true
}

func (r *refiner) inspectVertex(v int32, place []int32) {
	low, high := place[r.stand[v]], place[r.stand[v]]
	for _, x := range r.beside(v) {
		low, high = min(low, place[x]), max(high, place[x])
	}
	limit := int(r.round) * Knob[3]
	for p, n := r.line.after(low), 0; p != none && p < high && n < limit; p, n = r.line.after(p), n+1 {
		r.crossings = append(r.crossings, crossing{v, r.node[p]})
		r.meet(v, r.node[p])
	}
	if r.rows.Len() > 0 {
		r.inspectSide(v, low, -1, line.before)
		r.inspectSide(v, high, +1, line.after)
	}
}

// inspectSide walks away from v over the edges that the guess has on its other
// side, and offers them the way back.
func (r *refiner) inspectSide(v, from int32, side int, step func(line, int32) int32) {
	for p, n := step(r.line, from), 0; p != none && n < int(r.round)*Knob[3]; p, n = step(r.line, p), n+1 {
		f := r.node[p]
		if r.Pinned[v] && r.Edges[f].Drawn {
			return
		}
		if r.guessedSide(v, f) != -side {
			if Knob[0] > 0 {
				r.meet(v, f)
			}
			return
		}
		if r.meet(v, f) && r.tidy {
			r.detours++
		}
	}
}

// widen writes a window of rules around each crossing in a place that has had
// one before. It reports false if it had to stop.
func (r *refiner) widen() bool {
	r.firstWindow = r.windows + 1
	for _, c := range r.crossings {
		heat := r.warm(c.edge)
		for e := range r.at(c.vertex) {
			heat = max(heat, r.warm(e))
		}
		covered := r.vertexWindow[c.vertex] >= r.firstWindow && r.edgeWindow[c.edge] >= r.firstWindow
		if heat > 1 && !covered && !r.writeWindow(c, Knob[1]<<min(heat-1, 24)) {
			return false
		}
	}
	return true
}

func (r *refiner) warm(e int32) uint8 {
	if r.heated[e] != r.round && !r.Edges[e].Drawn {
		r.heated[e], r.heat[e] = r.round, min(r.heat[e], 254)+1
	}
	return r.heat[e]
}

// writeWindow writes every rule among the edges nearest to a crossing, by the
// length of paths, and their ends.
func (r *refiner) writeWindow(c crossing, size int) bool {
	r.windows++
	var vertices, free, drawn []int32
	reach := func(v int32) {
		if r.vertexWindow[v] != r.windows {
			r.vertexWindow[v], vertices = r.windows, append(vertices, v)
		}
	}
	take := func(e int32) {
		if r.edgeWindow[e] = r.windows; r.Edges[e].Drawn {
			drawn = append(drawn, e)
		} else {
			free = append(free, e)
		}
		reach(r.Edges[e].Tail)
		reach(r.Edges[e].Head)
	}
	reach(c.vertex)
	take(c.edge)
	for i := 0; i < len(vertices); i++ {
		for e := range r.at(vertices[i]) {
			if len(free)+len(drawn) >= size {
				break
			} else if r.edgeWindow[e] != r.windows {
				take(e)
			}
		}
	}
	edges := append(free, drawn...)
	for _, v := range vertices {
		candidates := edges
		if r.Pinned[v] {
			candidates = free
		}
		for _, f := range candidates {
			if r.meet(v, f); !r.mayGoOn(1) {
				return false
			}
		}
	}
	return true
}

// troubled lists the vertices of the whole at the last crossings.
func (r *refiner) troubled() []int32 {
	nodes := make([]bool, r.firstHeight)
	for _, c := range r.crossings {
		nodes[c.edge] = true
		for _, x := range r.beside(c.vertex) {
			nodes[x] = true
		}
	}
	return r.suspects(nodes)
}

// hardPart lists the vertices of the whole that the search was busy with.
func (r *refiner) hardPart() []int32 {
	if busy := r.suspects(r.solver.Nodes(r.solver.Busiest())); len(busy) > 0 {
		return busy
	}
	return r.troubled()
}
