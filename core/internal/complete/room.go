package complete

import (
	"github.com/upe/upe/core/internal/figure"
	"github.com/upe/upe/core/internal/room"
	"github.com/upe/upe/core/internal/sketch"
)

// makeRoom stretches a part and its draft until nothing new is tight. It opens
// bands while they help, and enlarges the whole where they do not.
func (j *job) makeRoom(p *part, draft *figure.Figure, aim sketch.Aim) *figure.Figure {
	const bandRounds, mostRounds, enlargement = 8, 24, 1.25
	work := effortFor(p.figure).work / 4
	now := rate(sketch.Resume(j.optional, p.figure, draft, j.spacing, aim))
	try := func(stretch room.Stretch) bool {
		partial := stretch.Apply(p.figure)
		next := refine(sketch.Resume(j.optional, partial, stretch.Apply(now.Figure), j.spacing, aim), aim, work)
		// Edges that stay straight through a band may come to cross what they passed.
		if next.score.Breaks > now.score.Breaks && (aim == sketch.Valid || now.score.Tight == 0) {
			return false
		}
		p.figure, now = partial, next
		return true
	}
	for round := 0; round < mostRounds && j.optional.Err() == nil; round++ {
		bands := room.Needed(now.Scene, 1+float64(round/2)/2)
		if now.score.Tight == 0 && (bands.Idle() || round >= 3) {
			break
		}
		if round < bandRounds && !bands.Idle() && try(bands) {
			continue
		}
		if now.score.Tight == 0 || !try(room.Enlarge(enlargement)) && !try(room.Enlarge(2*enlargement)) {
			break
		}
	}
	return now.Figure
}
