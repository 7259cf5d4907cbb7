package complete

import (
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
)

// mostSiblings is a variable so that tests can make a sketch take on a hub.
var mostSiblings = 64

// crowded reports whether most new edges of f meet a great many others at a node. A
// sketch scores each of those against all the rest, and still finds no room for them.
func crowded(f *figure.Figure) bool {
	degree, edges, pairs := make([]int, len(f.Nodes)), 0, 0
	for i := range f.Edges {
		if e := &f.Edges[i]; !e.Drawn && !e.Loop() {
			degree[e.Tail]++
			degree[e.Head]++
			edges++
		}
	}
	for _, d := range degree {
		pairs += d * d
	}
	return pairs > mostSiblings*edges
}

// drawCrowded draws a crowded part straight from its plan. It returns nil if the part is of another kind, or has no plan that is soon found.
func (j *job) drawCrowded(p *part) *sketch.Sketch {
	if !crowded(p.figure) || j.verdict(p, 5*glance(p.figure)) != plan.Yes {
		return nil
	}
	k := j.fromPlan(p, sketch.Guess(p.figure, j.spacing))
	if k != nil {
		k.TrustClearLines()
	}
	return k
}
