package complete

import (
	"github.com/upe/upe/core/internal/room"
	"github.com/upe/upe/core/internal/sketch"
)

// makeRoom stretches a part and its sketch until nothing new is tight. It opens
// bands while they help, and enlarges the whole where they do not.
func (j *job) makeRoom(p *part, k *sketch.Sketch) *sketch.Sketch {
	const bandRounds, mostRounds, enlargement = 8, 24, 1.25
	work := effortFor(p.figure).work / 4
	score := k.Total()
	try := func(stretch room.Stretch) bool {
		partial := stretch.Apply(p.figure)
		next := refine(sketch.Resume(j.optional, partial, stretch.Apply(k.Figure), j.spacing, k.Aim), k.Aim, work)
		nextScore := next.Total()
		// Edges that stay straight through a band may come to cross what they passed.
		if nextScore.Breaks > score.Breaks && (k.Aim == sketch.Valid || score.Tight == 0) {
			return false
		}
		*p, k, score = part{figure: partial, nodes: p.nodes, edges: p.edges}, next, nextScore
		return true
	}
	for round := 0; round < mostRounds && j.optional.Err() == nil; round++ {
		bands := room.Needed(k.Scene, 1+float64(round/2)/2)
		if score.Tight == 0 && (bands.Idle() || round >= 3) {
			break
		}
		if round < bandRounds && !bands.Idle() && try(bands) {
			continue
		}
		if score.Tight == 0 || !try(room.Enlarge(enlargement)) && !try(room.Enlarge(2*enlargement)) {
			break
		}
	}
	return k
}
