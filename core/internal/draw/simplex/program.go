// Package simplex finds integers that meet difference constraints at the least cost.
// Rows, x coordinates and the shifts of a settling drawing are all chosen by it.
package simplex

import "github.com/upe/upe/core/internal/model/instance"

// A Program asks for integer values that meet its arcs at the least cost.
// Only [Program.Sorted] and [Program.Feasible] need arcs that form no cycle.
type Program struct {
	Variables int
	Arcs      []Arc
}

// An Arc demands value[to] - value[from] >= length, and costs weight times that difference.
type Arc struct {
	From, To       int32
	Length, Weight int64
}

// Variable adds a variable and returns it.
func (p *Program) Variable() int32 {
	p.Variables++
	return int32(p.Variables - 1)
}

// Add adds an [Arc].
func (p *Program) Add(from, to int32, length, weight int64) {
	p.Arcs = append(p.Arcs, Arc{from, to, length, weight})
}

// An Attraction wishes value[to] - value[from] to be offset. It prices each unit by which that falls short or goes over.
type Attraction struct {
	From, To    int32
	Offset      int64
	Short, Over int64
}

// Attract adds a variable, which at its best is min(value[from] + offset, value[to]).
func (p *Program) Attract(a Attraction) {
	lesser := p.Variable()
	p.Add(lesser, a.From, -a.Offset, a.Short)
	p.Add(lesser, a.To, 0, a.Over)
}

// Sorted returns the arcs with each before those that leave its end.
func (p *Program) Sorted() []Arc {
	leaving := instance.GroupBy(p.Variables, len(p.Arcs), func(a int32) int32 { return p.Arcs[a].From })
	variables, _ := instance.Topological(leaving, func(a int32) int32 { return p.Arcs[a].To })
	order := make([]Arc, 0, len(p.Arcs))
	for _, v := range variables {
		for _, a := range leaving.Of(v) {
			order = append(order, p.Arcs[a])
		}
	}
	return order
}

// Lowest returns the least values, none negative, that meet the sorted arcs.
func Lowest(variables int, sorted []Arc) []int64 {
	value := make([]int64, variables)
	for _, a := range sorted {
		value[a.To] = max(value[a.To], value[a.From]+a.Length)
	}
	return value
}

// Raise lifts each chosen variable that has an arc leaving it as far as the sorted arcs allow.
func Raise(value []int64, sorted []Arc, chosen func(int32) bool) {
	for i := len(sorted) - 1; i >= 0; i-- {
		a := sorted[i]
		if !chosen(a.From) {
			continue
		}
		// The arcs that leave one variable are consecutive.
		if limit := value[a.To] - a.Length; i == len(sorted)-1 || sorted[i+1].From != a.From || limit < value[a.From] {
			value[a.From] = limit
		}
	}
}

// Pull returns for each variable what it costs to raise it by one.
func (p *Program) Pull() []int64 {
	pull := make([]int64, p.Variables)
	for _, a := range p.Arcs {
		pull[a.From] -= a.Weight
		pull[a.To] += a.Weight
	}
	return pull
}

// Feasible returns values that meet the arcs, as a start for the simplex method.
func (p *Program) Feasible() []int64 {
	sorted, pull := p.Sorted(), p.Pull()
	value := Lowest(p.Variables, sorted)
	Raise(value, sorted, func(v int32) bool { return pull[v] < 0 })
	return value
}
