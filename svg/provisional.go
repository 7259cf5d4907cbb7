package svg

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/upe/upe/core"
)

// provisional returns d with a place for everything, good enough to point at.
func provisional(ctx context.Context, d *core.Drawing, direction core.Direction) *core.Drawing {
	if complete(d) {
		return d
	}
	// The best effort is bounded by its own count of work, and a deadline that has
	// already passed makes it hurry. Either way only the end of ctx lets the clock count.
	const small = 1000
	if len(d.Nodes)+len(d.Edges) > small {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, time.Time{})
		defer cancel()
	}
	if r, err := core.Extend(ctx, d, core.Options{Direction: direction, BestEffort: true}); err == nil && r.Drawing != nil {
		return r.Drawing
	}
	return shelved(d)
}

func complete(d *core.Drawing) bool {
	for i := range d.Edges {
		if !d.Drawn(i) {
			return false
		}
	}
	return !slices.ContainsFunc(d.Nodes, func(n core.Node) bool { return n.Placement != core.Pinned })
}

// shelved sets the free nodes in a grid beside the pinned ones, with straight edges.
func shelved(partial *core.Drawing) *core.Drawing {
	const gap = 36
	d, taken := partial.Clone(), newCanvas(Options{})
	var free []int
	var cell core.Size
	for i, n := range d.Nodes {
		if n.Placement == core.Pinned {
			taken.cover(around(n.Pos, n.Size))
		} else {
			free, cell = append(free, i), core.Size{W: max(cell.W, n.Size.W+gap), H: max(cell.H, n.Size.H+gap)}
		}
	}
	columns := int(math.Ceil(math.Sqrt(float64(len(free)))))
	for k, i := range free {
		n := &d.Nodes[i]
		n.Pos = shifted(taken.bounds().Max, (float64(k%columns)+1)*cell.W, -(float64(k/columns)+0.5)*cell.H)
		n.Outside = unplaced(n.Outside)
	}
	for i := range d.Edges {
		if e := &d.Edges[i]; !partial.Drawn(i) {
			e.Route, e.Label, e.Outside = nil, unplaced(e.Label), unplaced(e.Outside)
			e.EndLabels = optional(e.EndLabels, func(l core.EndLabels) core.EndLabels {
				l.TailPos, l.HeadPos = nil, nil
				return l
			})
			if e.Tail == e.Head && e.Tail != core.NoNode {
				n := &d.Nodes[e.Tail]
				reach := n.Size.W/2 + gap/2
				e.Route = &core.Route{Points: []core.Point{shifted(n.Pos, reach, gap/4), shifted(n.Pos, reach, -gap/4)}}
			}
		}
	}
	return d
}

func unplaced(l *core.Label) *core.Label {
	if l == nil {
		return nil
	}
	return &core.Label{Text: l.Text, Size: l.Size, Rich: l.Rich}
}
