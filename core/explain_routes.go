package core

import (
	"fmt"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/geom"
)

// explainStrayRoutes warns of drawn edges that stop far from their nodes. DOT keeps
// a route's ends in the route, so they stay behind when someone moves a node or
// rewires an edge in the text, and the picture then shows a graph that is not there.
func explainStrayRoutes(d *Drawing) []Message {
	stray := d.strayRoutes()
	if len(stray) == 0 {
		return nil
	}
	v, _, _ := d.strayEnd(stray[0])
	first := Message{SeverityWarning, d.Edges[stray[0]].Source, fmt.Sprintf("the route of %s does not reach %s", d.edgeName(stray[0]), d.nodeName(v))}
	if len(stray) > 1 {
		first.Text += fmt.Sprintf(" (in all, %s)", countOf(len(stray), "such route"))
	}
	first.Text += "; remove its pos to have it drawn anew, or use --free-edges"
	return []Message{first}
}

func (d *Drawing) strayRoutes() (edges []int) {
	if d.Routing == Polylines {
		return nil
	}
	var merges junctions
	for i := range d.Edges {
		_, end, stray := d.strayEnd(i)
		if stray && merges == nil {
			merges = junctionsOf(d)
		}
		if stray && !merges.joins(i, end) {
			edges = append(edges, i)
		}
	}
	return edges
}

// strayEnd returns a node of edge i that its route stops far short of, and where it stops.
func (d *Drawing) strayEnd(i int) (v int, at Point, stray bool) {
	const far = 20
	e := &d.Edges[i]
	if !d.Drawn(i) || len(e.Route.Points) == 0 || e.TailGroup != NoGroup || e.HeadGroup != NoGroup {
		return 0, Point{}, false
	}
	ends := [2]Point{e.Route.Points[0], e.Route.Points[len(e.Route.Points)-1]}
	for side, v := range [2]int{e.Tail, e.Head} {
		if tip := [2]*Point{e.Route.TailTip, e.Route.HeadTip}[side]; tip != nil {
			ends[side] = *tip
		}
		if p := geom.Point(ends[side]); v != NoNode && !boxOf(&d.Nodes[v]).Grow(far).Holds(p) {
			return v, ends[side], true
		}
	}
	return 0, Point{}, false
}

// junctions lists the edges whose routes have a point in each small square of the page.
type junctions map[Point][]int

func squareOf(p Point) Point { return Point{math.Floor(p.X / 3), math.Floor(p.Y / 3)} }

func junctionsOf(d *Drawing) junctions {
	j := junctions{}
	for i := range d.Edges {
		if route := d.Edges[i].Route; route != nil {
			for _, p := range route.Points {
				j[squareOf(p)] = append(j[squareOf(p)], i)
			}
		}
	}
	return j
}

// joins reports whether edge i ends on another edge at p, as Graphviz's concentrate makes it.
func (j junctions) joins(i int, p Point) bool {
	for around := range 9 {
		square := Point{squareOf(p).X + float64(around%3-1), squareOf(p).Y + float64(around/3-1)}
		if slices.ContainsFunc(j[square], func(other int) bool { return other != i }) {
			return true
		}
	}
	return false
}
