package testkit

import (
	"math/rand/v2"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/instance"
)

// A Shape makes instances of about n vertices that can be drawn.
type Shape struct {
	Name string
	Make func(rng *rand.Rand, n int) *instance.Instance
}

// Hubs are the shapes in which very many edges meet at one vertex, or pass one height.
var Hubs = []Shape{{"star", Star}, {"spindle", Spindle}, {"fan", Fan}, {"ring", Ring}}

// Star returns free leaves above one pin.
func Star(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	hub := in.AddPin(gridPoint(0, 0))
	for range n {
		in.AddEdge(hub, in.AddFree())
	}
	return Shuffled(rng, in)
}

// Spindle returns free paths of two edges between two pins.
func Spindle(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	bottom, top := in.AddPin(gridPoint(0, 0)), in.AddPin(gridPoint(0, n))
	for range n {
		v := in.AddFree()
		in.AddEdge(bottom, v)
		in.AddEdge(v, top)
	}
	return Shuffled(rng, in)
}

// Fan returns an upright path of pins, with an edge to each from a pin beside its foot.
func Fan(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	hub := in.AddPin(gridPoint(0, 0))
	for i := range n {
		v := in.AddPin(gridPoint(n, i+1))
		if in.AddEdge(hub, v); i > 0 {
			in.AddEdge(v-1, v)
		}
	}
	return Shuffled(rng, in)
}

// Ring returns a zigzag of pins at distinct heights, closed by an edge from its lowest to its highest.
func Ring(rng *rand.Rand, n int) *instance.Instance {
	in := &instance.Instance{}
	n -= n % 2
	for i, y := range rng.Perm(n) {
		if v := in.AddPin(gridPoint(i, y+i%2*n)); v > 0 {
			in.AddEdge(v-v%2, v-1+v%2)
		}
	}
	in.Pos[0], in.Pos[n-1] = gridPoint(0, -1), geom.Pt(in.Pos[n-1].X, gridPoint(0, 2*n).Y)
	in.AddEdge(0, int32(n-1))
	return Shuffled(rng, in)
}
