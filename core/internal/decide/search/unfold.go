package search

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// unfold returns an x for the vertices of each component that has too few pins
// to hold it open, and 0 for the others; or nil if there is no such component.
// The y in pos must be guessed already.
func unfold(g *graph, pos []geom.Point, rise float64, meter *sat.Meter) []float64 {
	const verticesPerPin, leastOrder = 12, 4
	var x []float64
	distance := instance.Filled(g.Order(), none)
	for root := int32(0); root < g.vertices() && meter.Spend(2); root++ {
		if distance[root] != none {
			continue
		}
		component := g.spanFrom(root, distance)
		pins := chosen(instance.Pick(g.Pinned, component))
		if len(component) < leastOrder || len(pins)*verticesPerPin > len(component) {
			continue
		}
		at := instance.Pick(pos, component)
		axis := widestAxis(pivotColumns(g, component, distance, meter), at, meter)
		if axis == nil {
			return nil
		}
		if x == nil {
			x = make([]float64, g.Order())
		}
		// A unit vector times this is as wide as a square grid of that many vertices.
		scale := rise * float64(len(component)) / 4
		if agreement(instance.Pick(axis, pins), instance.Pick(at, pins)) < 0 {
			scale = -scale
		}
		for i, v := range component {
			x[v] = axis[i] * scale
		}
	}
	return x
}

// agreement is positive if x tends to grow with the x of the points.
func agreement(x []float64, points []geom.Point) float64 {
	centre(x)
	sum := 0.0
	for i, p := range points {
		sum += float64(x[i] * p.X)
	}
	return sum
}

// widestAxis returns the main direction of the columns that is not y, as a unit
// vector, or nil if the meter runs out. This is pivot scaling (Brandes and Pich,
// "Eigensolver Methods for Progressive Multidimensional Scaling of Large Data",
// GD 2006), and takes linear time.
func widestAxis(columns [][]float64, at []geom.Point, meter *sat.Meter) []float64 {
	const iterations = 20
	if columns == nil {
		return nil
	}
	y := make([]float64, len(at))
	for i, p := range at {
		y[i] = p.Y
	}
	centre(y)
	normalise(y)
	for _, column := range columns {
		addScaled(column, y, -dot(column, y))
	}
	x, weights := slices.Clone(columns[0]), make([]float64, len(columns))
	for range iterations {
		if !meter.Spend(len(x) * len(columns) / 8) {
			return nil
		}
		for k, column := range columns {
			weights[k] = dot(column, x)
		}
		clear(x)
		for k, column := range columns {
			addScaled(x, column, weights[k])
		}
		normalise(x)
	}
	return x
}

// pivotColumns returns the doubly centred squares of the distances from some
// vertices of a component that lie far apart, or nil if the meter runs out.
func pivotColumns(g *graph, component, distance []int32, meter *sat.Meter) [][]float64 {
	const maxPivots, maxCells = 32, 1 << 23
	n := len(component)
	columns, mean := make([][]float64, 2+min(maxPivots, n/8, maxCells/n)), make([]float64, n)
	nearest, pivot := instance.Filled[int32](n, math.MaxInt32), 0
	for k := range columns {
		if !meter.Spend(3 * n) {
			return nil
		}
		for _, v := range component {
			distance[v] = none
		}
		g.spanFrom(component[pivot], distance)
		columns[k] = make([]float64, n)
		for i, v := range component {
			d := distance[v]
			columns[k][i], nearest[i] = float64(d)*float64(d), min(nearest[i], d)
		}
		pivot = slices.Index(nearest, slices.Max(nearest))
		centre(columns[k])
		addScaled(mean, columns[k], 1/float64(len(columns)))
	}
	for _, column := range columns {
		addScaled(column, mean, -1)
	}
	return columns
}

// spanFrom lists the component of start, and fills in its distances from start,
// which must be none beforehand. A hub would put everything close together, so a
// path goes on from one only when all other ways are walked.
func (g *graph) spanFrom(start int32, distance []int32) []int32 {
	distance[start] = 0
	queue, hubs := []int32{start}, []int32(nil)
	leave := func(v int32) {
		for e := range g.at(v) {
			if w := g.across(e, v); distance[w] == none {
				distance[w], queue = distance[v]+1, append(queue, w)
			}
		}
	}
	for i := 0; i < len(queue) || len(hubs) > 0; {
		if i == len(queue) {
			leave(hubs[0])
			hubs = hubs[1:]
		} else if v := queue[i]; g.pull(v) < hubPull {
			hubs, i = append(hubs, v), i+1
		} else {
			leave(v)
			i++
		}
	}
	return queue
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

func addScaled(a, b []float64, factor float64) {
	for i := range a {
		a[i] += float64(factor * b[i])
	}
}

func centre(a []float64) {
	sum := 0.0
	for _, x := range a {
		sum += x
	}
	for i := range a {
		a[i] -= sum / float64(len(a))
	}
}

func normalise(a []float64) {
	if length := math.Sqrt(dot(a, a)); length > 0 {
		for i := range a {
			a[i] /= length
		}
	}
}
