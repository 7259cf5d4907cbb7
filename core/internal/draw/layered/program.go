package layered

import "github.com/upe/upe/core/internal/model/instance"

// A program asks for integer values that meet its arcs at the least cost.
// Both rows and x coordinates are chosen by one. Its arcs form no cycle.
type program struct {
	variables int
	arcs      []arc
}

// An arc demands value[to] - value[from] >= length, and costs weight times that difference.
type arc struct {
	from, to       int32
	length, weight int64
}

func (p *program) variable() int32 {
	p.variables++
	return int32(p.variables - 1)
}

func (p *program) add(from, to int32, length, weight int64) {
	p.arcs = append(p.arcs, arc{from, to, length, weight})
}

// An attraction wishes value[to] - value[from] to be offset. It prices each unit by which that falls short or goes over.
type attraction struct {
	from, to    int32
	offset      int64
	short, over int64
}

// attract adds a variable, which at its best is min(value[from] + offset, value[to]).
func (p *program) attract(a attraction) {
	lesser := p.variable()
	p.add(lesser, a.from, -a.offset, a.short)
	p.add(lesser, a.to, 0, a.over)
}

// sorted returns the arcs with each before those that leave its end.
func (p *program) sorted() []arc {
	leaving := instance.GroupBy(p.variables, len(p.arcs), func(a int32) int32 { return p.arcs[a].from })
	variables, _ := instance.Topological(leaving, func(a int32) int32 { return p.arcs[a].to })
	order := make([]arc, 0, len(p.arcs))
	for _, v := range variables {
		for _, a := range leaving.Of(v) {
			order = append(order, p.arcs[a])
		}
	}
	return order
}

// lowest returns the least values, none negative, that meet the sorted arcs.
func lowest(variables int, sorted []arc) []int64 {
	value := make([]int64, variables)
	for _, a := range sorted {
		value[a.to] = max(value[a.to], value[a.from]+a.length)
	}
	return value
}

// raise lifts each chosen variable that has an arc leaving it as far as the sorted arcs allow.
func raise(value []int64, sorted []arc, chosen func(int32) bool) {
	for i := len(sorted) - 1; i >= 0; i-- {
		a := sorted[i]
		if !chosen(a.from) {
			continue
		}
		// The arcs that leave one variable are consecutive.
		if limit := value[a.to] - a.length; i == len(sorted)-1 || sorted[i+1].from != a.from || limit < value[a.from] {
			value[a.from] = limit
		}
	}
}

// pull returns for each variable what it costs to raise it by one.
func (p *program) pull() []int64 {
	pull := make([]int64, p.variables)
	for _, a := range p.arcs {
		pull[a.from] -= a.weight
		pull[a.to] += a.weight
	}
	return pull
}

// feasible returns values that meet the arcs, as a start for the simplex method.
func (p *program) feasible() []int64 {
	sorted, pull := p.sorted(), p.pull()
	value := lowest(p.variables, sorted)
	raise(value, sorted, func(v int32) bool { return pull[v] < 0 })
	return value
}
