package layered

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/model/instance"
)

// unfolded returns keys that lay a large graph out flat, where a search would
// fold it in ways that no local move undoes. It measures the distance of each
// item from a few far-flung ones, and takes the direction in which the rows
// spread most (Harel and Koren, "Graph Drawing by High-Dimensional Embedding", 2002).
func (o *orderer) unfolded() []float64 {
	const pivots, iterations = 8, 30
	var axes [pivots][]float64
	nearest, pivot := instance.Filled(len(o.items), math.Inf(1)), 0
	for k := range axes {
		axes[k] = o.distances(int32(pivot))
		for v := range o.Nodes {
			nearest[v] = min(nearest[v], axes[k][v])
		}
		pivot = slices.Index(nearest, slices.Max(nearest[:len(o.Nodes)]))
		o.centreRows(axes[k])
	}
	var covariance [pivots][]float64
	for k := range axes {
		for l := range axes {
			covariance[k] = append(covariance[k], dot(axes[k], axes[l]))
		}
	}
	direction := covariance[1]
	for range iterations {
		length := max(math.Sqrt(dot(direction, direction)), 1e-9)
		next := make([]float64, pivots)
		for k := range next {
			next[k] = dot(covariance[k], direction) / length
		}
		direction = next
	}
	key := make([]float64, len(o.items))
	for k, axis := range axes {
		for i := range key {
			key[i] += float64(direction[k] * axis[i])
		}
	}
	o.work.spend(10 * pivots * len(key))
	return key
}

// dot rounds each product, so that machines with a fused multiply-add get the same sum.
func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// distances counts the links from one item to each other, plus one. It is zero where there is no way.
func (o *orderer) distances(from int32) []float64 {
	distance, queue := make([]float64, len(o.items)), append(o.spare[:0], from)
	distance[from] = 1
	for at := 0; at < len(queue); at++ {
		for side := range o.near {
			for _, n := range o.near[side][queue[at]] {
				if distance[n.item] == 0 {
					distance[n.item], queue = distance[queue[at]]+1, append(queue, n.item)
				}
			}
		}
	}
	o.spare = queue
	return distance
}

// centreRows subtracts from each value the mean of its row.
func (o *orderer) centreRows(values []float64) {
	sum, count := make([]float64, len(o.roles)), make([]float64, len(o.roles))
	for i, v := range values {
		sum[o.items[i].low] += v
		count[o.items[i].low]++
	}
	for i := range values {
		values[i] -= sum[o.items[i].low] / count[o.items[i].low]
	}
}
