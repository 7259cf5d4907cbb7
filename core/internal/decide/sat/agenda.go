package sat

import "github.com/upe/upe/core/internal/model/instance"

// An agenda picks the next variable once the wishes are through: the most active
// of those in a conflict of this Solve, else the first in the order of stages.
type agenda struct {
	stage    []int32
	activity []float32
	slot     []int32 // in the heap, or none
	heap     []int32
	step     float32

	stages int32
	queue  []int32
	wishes int32 // how many at the front of the queue came with a wish
	queued int32 // how many variables there were at the last reset
	cursor int32 // every variable before it in the queue has a value, or is in the heap
}

func (a *agenda) add(stage int32) {
	a.stage, a.activity, a.slot = append(a.stage, stage), append(a.activity, 0), append(a.slot, none)
	a.stages = max(a.stages, stage+1)
}

// reset forgets all activity, which would otherwise mix the regions, and queues
// the variables by stage: new wishes, old wishes, and the rest.
func (a *agenda) reset(vars []variable) {
	for _, v := range a.heap {
		a.slot[v] = none
	}
	clear(a.activity)
	a.heap, a.queue, a.cursor, a.step = a.heap[:0], a.queue[:0], 0, 1
	byStage := instance.GroupBy(int(a.stages), len(vars), func(v int32) int32 { return a.stage[v] })
	var old, plain []int32
	for stage := range a.stages {
		for _, v := range byStage.Of(stage) {
			switch {
			case vars[v].wish <= withdrawn:
				plain = append(plain, v)
			case v < a.queued:
				old = append(old, v)
			default:
				a.queue = append(a.queue, v)
			}
		}
	}
	a.wishes, a.queued = int32(len(a.queue)+len(old)), int32(len(vars))
	a.queue = append(append(a.queue, old...), plain...)
	for turn, v := range a.queue {
		vars[v].turn = int32(turn)
	}
}

func (a *agenda) next(holds []bool) int32 {
	for len(a.heap) > 0 {
		if v := a.pop(); !holds[2*v] && !holds[2*v+1] {
			return v
		}
	}
	for ; int(a.cursor) < len(a.queue); a.cursor++ {
		if v := a.queue[a.cursor]; !holds[2*v] && !holds[2*v+1] {
			return v
		}
	}
	return none
}

// reopen takes back a variable that has lost its value.
func (a *agenda) reopen(v, turn int32) {
	a.cursor = min(a.cursor, turn)
	if a.activity[v] > 0 && a.slot[v] == none {
		a.heap = append(a.heap, v)
		a.raise(v, int32(len(a.heap)-1))
	}
}

func (a *agenda) bump(v int32) {
	a.activity[v] += a.step
	if a.slot[v] != none {
		a.raise(v, a.slot[v])
	}
}

func (a *agenda) decay() {
	const growth, ceiling = 1.05, 1e30
	if a.step *= growth; a.step > ceiling {
		for v := range a.activity {
			a.activity[v] /= ceiling
		}
		a.step /= ceiling
	}
}

func (a *agenda) put(v, at int32) { a.heap[at], a.slot[v] = v, at }

func (a *agenda) raise(v, at int32) {
	for at > 0 && a.activity[a.heap[(at-1)/2]] < a.activity[v] {
		a.put(a.heap[(at-1)/2], at)
		at = (at - 1) / 2
	}
	a.put(v, at)
}

func (a *agenda) pop() int32 {
	size := int32(len(a.heap) - 1)
	top, last, at := a.heap[0], a.heap[size], int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && a.activity[a.heap[child+1]] > a.activity[a.heap[child]] {
			child++
		}
		if a.activity[a.heap[child]] <= a.activity[last] {
			break
		}
		a.put(a.heap[child], at)
		at = child
	}
	a.put(last, at)
	a.heap, a.slot[top] = a.heap[:size], none
	return top
}
