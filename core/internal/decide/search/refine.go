package search

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

const (
	// A window opens once an edge has been in trouble for this many rounds.
	patience    = 2
	firstWindow = 8 // edges
	// Each round looks this many edges further from a vertex than the one before.
	sightPerRound = 8
	// Once there is a drawing, this many more rounds go to its detours.
	tidyRounds = 6
)

// A crossing is an edge that passes between the edges of a vertex.
type crossing struct{ vertex, edge int32 }

// A refiner decides a kernel in rounds. Each round solves the rules written so
// far, sweeps over the resulting orders, and writes the rules that they break.
// Where trouble returns it writes all rules of a window that doubles each time,
// so that the formula is complete after O(log n) failures in one place, and
// stays empty where the guess was right.
type refiner struct {
	encoding
	maxBytes  int
	tidy      bool // look for detours too
	level     instance.Lists
	line      line
	node      []int32 // at each place
	crossings []crossing
	detours   int

	tested bool // for planarity
	round  int32
	heat   []uint8 // of each edge: in how many rounds it lay in trouble
	heated []int32 // of each edge: the last such round
	// The last window that held each vertex and edge.
	vertexWindow, edgeWindow []int32
	windows                  int32
}

// newRefiner returns nil if the meter runs out, or with the trouble if ranks and
// drawing contradict each other.
func (j *job) newRefiner(k *kernel) (r *refiner, trouble []int32) {
	meter := j.meter
	if meter.Spent() {
		return nil, nil
	}
	f := newFrame(k, j.guess, meter)
	if meter.Spent() {
		return nil, nil
	}
	fixed, order, trouble := f.start()
	if trouble != nil {
		return nil, trouble
	}
	meter.Spend(20 * len(order))
	return &refiner{
		encoding: encoding{frame: f, solver: sat.New(meter, j.maxBytes, order, fixed), meter: meter,
			guessed: inverse(order), reach: newReachability(k.graph)},
		maxBytes: j.maxBytes, tidy: j.needPlan && k.rows.Len() > 0, level: f.levels(len(order)), line: newLine(f.firstHeight), node: order,
		heat: make([]uint8, len(k.Edges)), heated: make([]int32, len(k.Edges)),
		vertexWindow: make([]int32, k.Order()), edgeWindow: make([]int32, len(k.Edges)),
	}, nil
}

// run plays rounds until there is a verdict. After Undecided it can be called again.
func (r *refiner) run() answer {
	for {
		switch r.solveAndInspect() {
		case sat.Unsatisfiable:
			return answer{Outcome: plan.Outcome{Verdict: plan.No, Suspects: r.suspects(r.solver.Nodes(r.solver.Core()))}}
		case sat.Unknown:
			return answer{Outcome: plan.Outcome{Suspects: r.hardPart()}}
		}
		if len(r.crossings) == 0 {
			place := r.withoutDetours()
			return answer{plan.Outcome{Verdict: plan.Yes}, func() sketch { return r.sketch(place) }}
		}
		// A solver is slow to see that a graph is not planar. The test costs about a
		// round, so with pins, where the second round often succeeds, it waits for that.
		if !r.tested && (r.round > 1 || r.rows.Len() == 0) {
			r.tested = true
			if near := planarityObstacle(r.kernel, r.meter); near != nil {
				return answer{Outcome: plan.Outcome{Verdict: plan.No, Suspects: near}}
			}
		}
		r.widen()
	}
}

func (r *refiner) solveAndInspect() sat.Status {
	r.round++
	if !r.mayGoOn(0) {
		return sat.Unknown
	}
	status := r.solver.Solve()
	if status == sat.Satisfiable && !r.inspect() {
		return sat.Unknown
	}
	return status
}

// withoutDetours returns the drawing just found, or one nearer to the guess if a
// few cheap rounds find that.
func (r *refiner) withoutDetours() []int32 {
	const base, perNode = 20_000, 10
	drawing := slices.Clone(r.solver.Places())
	r.meter.Within(base+perNode*int64(len(drawing)), func() {
		for range tidyRounds {
			if r.widen(); r.detours+len(r.crossings) == 0 || r.solveAndInspect() != sat.Satisfiable {
				return
			}
			if len(r.crossings) == 0 {
				copy(drawing, r.solver.Places())
			}
		}
	})
	return drawing
}

func (r *refiner) mayGoOn(steps int) bool { return r.meter.Spend(steps) && r.bytes() <= r.maxBytes }

// inspect sweeps upward over the present orders, and lists and forbids their
// crossings. It reports false if it had to stop.
func (r *refiner) inspect() bool {
	place := r.solver.Places()
	for x, p := range place {
		r.node[p] = int32(x)
	}
	r.crossings, r.detours = r.crossings[:0], 0
	r.line.reset() // the last sweep may have stopped half way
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
	limit := int(r.round) * sightPerRound
	for p, n := r.line.after(low), 0; p != none && p < high && n < limit; p, n = r.line.after(p), n+1 {
		r.crossings = append(r.crossings, crossing{v, r.node[p]})
		r.meet(v, r.node[p])
	}
	r.inspectSide(v, low, -1, line.before)
	r.inspectSide(v, high, +1, line.after)
}

// inspectSide walks away from v over the edges that the guess has on its other
// side, and offers them the way back.
func (r *refiner) inspectSide(v, from int32, side int, step func(line, int32) int32) {
	for p, n := step(r.line, from), 0; p != none && n < int(r.round)*sightPerRound; p, n = step(r.line, p), n+1 {
		f := r.node[p]
		if r.Pinned[v] && r.Edges[f].Drawn || r.guessedSide(v, f) != -side {
			return
		}
		if r.meet(v, f) && r.tidy {
			r.detours++
		}
	}
}

// widen writes a window of rules around each crossing in a place that has had
// several before.
func (r *refiner) widen() {
	first, heat, last := r.windows+1, uint8(0), none
	for _, c := range r.crossings {
		if c.vertex != last {
			heat, last = 0, c.vertex
			for e := range r.at(c.vertex) {
				heat = max(heat, r.warm(e))
			}
		}
		doublings := int(max(heat, r.warm(c.edge))) - patience - 1
		covered := r.vertexWindow[c.vertex] >= first && r.edgeWindow[c.edge] >= first
		if doublings >= 0 && !covered && !r.writeWindow(c, firstWindow<<min(doublings, 24)) {
			return
		}
	}
}

func (r *refiner) warm(e int32) uint8 {
	if r.heated[e] != r.round && !r.Edges[e].Drawn {
		r.heated[e], r.heat[e] = r.round, min(r.heat[e], 254)+1
	}
	return r.heat[e]
}

// writeWindow writes every rule among the edges nearest to a crossing, by the
// length of paths, and their ends. It reports false if it had to stop.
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
		nodes[c.edge], nodes[r.stand[c.vertex]] = true, true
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
