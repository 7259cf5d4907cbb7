package complete

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/finish"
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
		if !nextScore.Known() || nextScore.Breaks > score.Breaks && (k.Aim == sketch.Valid || score.Tight == 0) {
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
	return j.clearFrames(p, k)
}

// clearFrames opens bands until no frame lies over what does not belong in it, or none helps.
// Where a node will find room cannot be told beforehand, so each band is tried.
func (j *job) clearFrames(p *part, k *sketch.Sketch) *sketch.Sketch {
	const mostTrials, sizeOfAllTrials = 120, 200_000
	if len(p.figure.Groups) == 0 {
		return k
	}
	intrusions := func(k *sketch.Sketch) []room.Intrusion { return room.Intrusions(k.Scene, finish.FittedGroups(k.Scene)) }
	trials, work := min(mostTrials, sizeOfAllTrials/(len(p.figure.Nodes)+len(p.figure.Edges))), effortFor(p.figure).work/16
	tried := map[int32]bool{}
	for left := intrusions(k); trials > 0 && j.optional.Err() == nil; {
		next := slices.IndexFunc(left, func(in room.Intrusion) bool { return !tried[in.Node] })
		if next < 0 {
			break
		}
		in, from, partial, score, least := left[next], k, p.figure, k.Total(), math.Inf(1)
		tried[in.Node] = true
		for _, stretch := range in.Remedies(from.Scene) {
			trials--
			stretched := stretch.Apply(partial)
			trial := sketch.Resume(j.optional, stretched, stretch.Apply(from.Figure), j.spacing, from.Aim)
			trial.Rehome(in.Node)
			trial.Polish(work)
			after, now := trial.Total(), intrusions(trial)
			if !after.Known() || after.Breaks > score.Breaks || after.Grazes > score.Grazes || after.Tight > score.Tight {
				continue
			}
			if weight := trial.Weigh(after); len(now) < len(left) || len(now) == len(left) && k != from && weight < least {
				*p, k, left, least = part{figure: stretched, nodes: p.nodes, edges: p.edges}, trial, now, weight
			}
		}
		if k != from {
			clear(tried)
		}
	}
	return k
}
