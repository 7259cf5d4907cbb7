package search

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/sat"
)

// unfold guesses x for a connected graph without pins, whose y is guessed
// already. It takes the widest axis of the graph's distances that is not y, by
// pivot scaling (Brandes and Pich, "Eigensolver Methods for Progressive
// Multidimensional Scaling of Large Data", GD 2006), in linear time.
func unfold(g *graph, pos []geom.Point, rise float64, meter *sat.Meter) {
	const maxPivots, iterations = 32, 20
	n := g.Order()
	columns := pivotColumns(g, min(maxPivots, 2+n/8), meter)
	if columns == nil {
		return
	}
	y, x := make([]float64, n), make([]float64, n)
	for v, p := range pos {
		y[v] = p.Y
	}
	centre(y)
	normalise(y)
	for _, column := range columns {
		addScaled(column, y, -dot(column, y))
	}
	copy(x, columns[0])
	weights := make([]float64, len(columns))
	for range iterations {
		if !meter.Spend(n * len(columns) / 4) {
			return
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
	for v := range pos {
		pos[v].X = x[v] * rise * float64(n) / 4
	}
}

// pivotColumns returns the doubly centred squares of the distances from count
// vertices that lie far apart, or nil if g is not connected.
func pivotColumns(g *graph, count int, meter *sat.Meter) [][]float64 {
	n := g.Order()
	columns, mean := make([][]float64, count), make([]float64, n)
	nearest, pivot := filled(n, math.MaxInt32), int32(0)
	for k := range columns {
		distance, reached := g.distancesFrom(pivot)
		if reached < n || !meter.Spend(g.size()) {
			return nil
		}
		columns[k] = make([]float64, n)
		for v, d := range distance {
			columns[k][v], nearest[v] = float64(d)*float64(d), min(nearest[v], d)
		}
		for v, d := range nearest {
			if d > nearest[pivot] {
				pivot = int32(v)
			}
		}
		centre(columns[k])
		addScaled(mean, columns[k], 1/float64(count))
	}
	for _, column := range columns {
		addScaled(column, mean, -1)
	}
	return columns
}

func (g *graph) distancesFrom(start int32) (distance []int32, reached int) {
	distance = filled(g.Order(), none)
	distance[start] = 0
	queue := append(make([]int32, 0, g.Order()), start)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for e := range g.at(v) {
			if w := g.across(e, v); distance[w] == none {
				distance[w], queue = distance[v]+1, append(queue, w)
			}
		}
	}
	return distance, len(queue)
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
