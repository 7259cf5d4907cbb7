package sketch

import (
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch/corridor"
	"github.com/upe/upe/core/internal/geom"
)

// A placement is a place for a node, with lines for its edges to placed nodes.
type placement struct {
	at       geom.Point
	lines    []scoredLine
	standing scoring.Score // of the node alone
	score    scoring.Score
	weight   float64 // of the score, and of what is only guessed
}

// place puts an absent node and its edges to placed nodes in the best place found, and returns their score.
// If thorough, it looks far before it accepts a flaw. If it finds nothing that weighs less than a finite limit, the node stays absent.
func (k *Sketch) place(v int32, limit float64, thorough bool) scoring.Score {
	s := k.newSite(v)
	s.thorough, s.limit = thorough, limit
	best := placement{weight: math.Inf(1)}
	// within reports whether no place can be better by more than some units.
	within := func(units float64) bool {
		return best.score.Clean() && best.weight-s.least < units*k.Unit || limit-s.leastScore < units*k.Unit
	}
	for round, reach := range []float64{1, 2.5, 7, 20} {
		// A box that does not fit is worth looking further for than anything else.
		fits := best.standing.Fits()
		if k.hurried() || fits && (k.weary(s, &best) || round == 2 && !thorough || round == 3) || round == 3 && !k.Figure.Lenient {
			break
		}
		k.survey(s, reach, round >= 2 && !fits)
		spots := k.findSpots(s, round > 0)
		if round == 0 {
			if k.tryStraight(s, spots, &best); within(2 * goodEnough) {
				break
			}
		}
		if k.tryDetours(s, spots, &best); within(4) {
			break
		}
	}
	if math.IsInf(best.weight, 1) && math.IsInf(limit, 1) {
		return k.placeInHaste(s)
	} else if math.IsInf(best.weight, 1) {
		return unscored
	}
	k.put(v, best.at)
	k.pulls[v] = weakPull
	k.doubts.nodes[v] = k.doubts.nodes[v] || k.flawed(best.standing, 0)
	for _, line := range best.lines {
		k.keep(line)
	}
	return best.score
}

// weary reports whether the search has had its share of work, and has found something.
func (k *Sketch) weary(s *site, best *placement) bool {
	return s.detoured && k.Work-s.started > k.patience && !math.IsInf(min(best.weight, s.limit), 1)
}

// unscored stands for the score of what was drawn in haste. Nothing would be replaced for it.
var unscored = scoring.Score{Cost: math.Inf(1)}

// placeInHaste puts a node on its target, or beside it if that is taken, with straight edges.
func (k *Sketch) placeInHaste(s *site) scoring.Score {
	const mostSteps = 12
	at, step := k.Round(s.target), k.node(s.v).Half.X+k.NodeGap
	for i := 1; len(k.NodesIn(k.nodes[:0], geom.Around(at, k.node(s.v).Half).Grow(k.Clearance))) > 0; i++ {
		if i > mostSteps { // nodes on the very same spot would count as undrawn on the next run
			at = k.Round(at.Add(geom.Pt(k.random.NormFloat64(), k.random.Float64()/8).Scale(k.Unit)))
			break
		}
		at, step = k.Round(at.Add(geom.Pt(float64(i)*step, 0))), -step
	}
	k.put(s.v, at)
	k.doubts.nodes[s.v] = true
	for _, e := range s.links {
		k.keep(scoredLine{k.Trace(e, noBends), unscored})
	}
	return unscored
}

func (k *Sketch) tryStraight(s *site, spots []spot, best *placement) {
	const mostTries = 6
	tries := 0
	s.least, s.leastScore = math.Inf(1), math.Inf(1)
	for i := range spots {
		s.leastScore = min(s.leastScore, spots[i].bound-spots[i].guess)
	}
	for at := range k.cheapest(s, spots, nil, &best.weight) {
		s.least = min(s.least, at.bound)
		k.try(s, at, best, func(link int, limit float64) scoredLine { return k.straightBelow(s.links[link], limit) })
		if tries++; tries == mostTries {
			break
		}
	}
}

// try draws the node at a spot, with the lines that connect gives, and keeps the placement if it is the best so far.
func (k *Sketch) try(s *site, at *spot, best *placement, connect func(link int, limit float64) scoredLine) {
	trial := placement{at: at.at, standing: at.standing, score: at.standing}
	k.put(s.v, at.at)
	rest := 0.0 // the least that the links still to come can cost
	for _, e := range s.links {
		rest += k.leastCost(e)
	}
	limit := min(best.weight-at.guess, s.limit)
	for link, e := range s.links {
		if k.Weigh(trial.score)+rest >= limit || k.hurried() {
			break
		}
		line := connect(link, limit-k.Weigh(trial.score)-rest+k.leastCost(e))
		k.Draw(line.Line)
		trial.lines, trial.score, rest = append(trial.lines, line), trial.score.Plus(line.score), rest-k.leastCost(e)
	}
	for _, line := range trial.lines {
		k.Erase(line.Edge)
	}
	k.lift(s.v)
	if trial.weight = k.Weigh(trial.score) + at.guess; len(trial.lines) == len(s.links) && k.Weigh(trial.score) < limit {
		*best = trial
	}
}

// tryDetours floods a board from every neighbour, and tries the spots that are cheapest to reach from them all.
func (k *Sketch) tryDetours(s *site, spots []spot, best *placement) {
	const mostTries = 3
	fields, tries := k.flood(s), 0
	for at := range k.cheapest(s, spots, fields, &best.weight) {
		if k.weary(s, best) && best.standing.NoWorseThan(at.standing) {
			break
		}
		k.try(s, at, best, func(link int, _ float64) scoredLine { return k.connect(s, link, fields) })
		if s.detoured, tries = true, tries+1; tries == mostTries {
			break
		}
	}
	s.detoured = s.detoured || !math.IsInf(s.limit, 1)
}

// flood returns a field for each link of the site, or none if the window holds too much.
func (k *Sketch) flood(s *site) []corridor.Field {
	heights := slices.Clone(s.heights)
	for _, u := range s.neighbours {
		heights = append(heights, k.node(u).Pos.Y)
	}
	low, high := slices.Min(s.heights), slices.Max(s.heights)
	k.nodeWalls = k.obstacles(k.nodeWalls[:0], s.window, k.Clearance, s.neighbours)
	if len(s.links) == 0 || !k.build(&k.nodeBoard, s.window, k.nodeWalls, heights, k.Clearance) || len(s.links)*k.nodeBoard.Gaps() > 10*mostGaps {
		return nil
	}
	for len(k.nodeFields) < len(s.links) {
		k.nodeFields = append(k.nodeFields, corridor.Field{})
	}
	for link, u := range s.neighbours {
		k.nodeFields[link].Flood(&k.nodeBoard, k.node(u).Pos, low, high)
		k.Work += k.nodeBoard.Gaps()
	}
	return k.nodeFields[:len(s.links)]
}

// connect finds a line for one link of a node on trial. The shared board knows
// nothing of the node's other edges, so the link gets a board of its own if it does worse than promised.
func (k *Sketch) connect(s *site, link int, fields []corridor.Field) scoredLine {
	e := s.links[link]
	if fields == nil {
		return k.route(e, scoredLine{}, 1)
	}
	var best scoredLine
	at := k.node(s.v).Pos
	promised := fields[link].Excess(at)
	if bends, ok := fields[link].Path(at); ok && len(bends) > 0 {
		if k.edge(e).Tail == s.v {
			slices.Reverse(bends)
		}
		best = k.tidy(e, docking{}, bends)
		if len(best.Route.Points) > 0 && !k.settled(best) {
			best = k.betterRoute(best, k.docked(e, docking{}, nil))
		}
		best = k.redocked(best, bends)
	} else {
		best = k.straight(e)
	}
	if k.settled(best) || k.Work-s.started > 2*k.patience && best.score.Tight == 0 {
		return best
	}
	// What is only a matter of taste can wait for the polish.
	flaws := k.Weigh(best.score) - best.score.Cost
	if math.IsInf(promised, 1) || flaws > promised+k.Aim.brk*k.Unit/4 || len(k.twinsOf(e)) > 0 {
		return k.route(e, best, 1)
	}
	return best
}
