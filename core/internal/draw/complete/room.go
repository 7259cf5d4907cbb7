package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/room"
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A layout is a partial figure, perhaps stretched, with a sketch of the rest.
type layout struct {
	*sketch.Sketch
	partial *figure.Figure
	score   scoring.Score
}

// price weighs the size of the drawn part above the looks of the rest.
func (l *layout) price() float64 {
	const looksShare = 0.25
	box := geom.Nowhere
	for v := range l.partial.Nodes {
		if n := &l.partial.Nodes[v]; n.Pinned {
			box = box.Union(n.Box())
		}
	}
	return 2*(box.Half().X+box.Half().Y) + looksShare*l.Weigh(l.score)
}

// roomier reports whether l has fewer tight spots than the other, which may be nil, or as few at a lower price.
func (l *layout) roomier(other *layout) bool {
	return other == nil || l.score.Tight < other.score.Tight || l.score.Tight == other.score.Tight && l.price() < other.price()
}

// A stretcher tries stretches. Where a node will find room cannot be told beforehand, so each is sketched.
type stretcher struct {
	*job
	work int
	// trials is how many more stretches may be tried that are only a guess.
	trials int
}

// makeRoom stretches a part and its sketch until nothing new is tight. It opens
// bands while they help, and enlarges the whole where they do not.
func (j *job) makeRoom(p *part, k *sketch.Sketch) *sketch.Sketch {
	const mostTrials, sizeOfAllTrials = 120, 200_000
	f := p.figure
	s := &stretcher{j, effortFor(f).work / 4, min(mostTrials, sizeOfAllTrials/(len(f.Nodes)+len(f.Edges)))}
	first := &layout{k, f, k.Total()}
	l := s.openBands(first)
	if l.score.Tight > 0 {
		l = s.enlarge(first, l)
	}
	if l = s.clearFrames(l); l != first {
		*p = part{figure: l.partial, nodes: p.nodes, edges: p.edges}
	}
	return l.Sketch
}

func (s *stretcher) stretched(from *layout, stretch room.Stretch) (*figure.Figure, *sketch.Sketch) {
	partial := stretch.Apply(from.partial)
	return partial, sketch.Resume(s.optional, partial, stretch.Apply(from.Figure), s.spacing, from.Aim)
}

// try returns a layout stretched and refined, or nil if that breaks more.
func (s *stretcher) try(from *layout, stretch room.Stretch) *layout {
	partial, k := s.stretched(from, stretch)
	return from.then(partial, refine(k, from.Aim, s.work))
}

// tryFor is a quicker try, which spends a trial on finding node v a new place.
func (s *stretcher) tryFor(v int32, from *layout, stretch room.Stretch) *layout {
	s.trials--
	partial, k := s.stretched(from, stretch)
	k.Rehome(v)
	k.Polish(s.work / 4)
	return from.then(partial, k)
}

// then returns the layout that follows l, or nil if it is unscored or breaks more.
func (l *layout) then(partial *figure.Figure, k *sketch.Sketch) *layout {
	next := &layout{k, partial, k.Total()}
	// Edges that stay straight through a band may come to cross what they passed.
	if !next.score.Known() || next.score.Breaks > l.score.Breaks && (l.Aim == sketch.Valid || l.score.Tight == 0) {
		return nil
	}
	return next
}

// openBands returns the roomiest layout that a few rounds of bands lead to.
func (s *stretcher) openBands(l *layout) *layout {
	const mostRounds, mostStalls, roundsForLooks = 24, 4, 3
	best := l
	for round, stalls := 0, 0; round < mostRounds && stalls < mostStalls && s.optional.Err() == nil; round++ {
		var next *layout
		if bands := room.Needed(l.Scene, 1+float64(stalls)/2); !bands.Idle() && (l.score.Tight > 0 || round < roundsForLooks) {
			next = s.try(l, bands)
		}
		if l.score.Tight == 0 { // what is left gives edges height to rise in
			if next == nil || next.score.Tight > 0 {
				return l
			}
			l, best = next, next
			continue
		}
		if next == nil || next.score.Tight > 0 {
			next = s.orLanes(l, next, round)
		}
		if stalls++; next == nil {
			continue
		}
		if l = next; l.score.Tight < best.score.Tight {
			best, stalls = l, 0
		}
	}
	return best
}

// orLanes returns the roomiest of a layout, which may be nil, and those that open a lane for one tight node of another.
func (s *stretcher) orLanes(from, best *layout, turn int) *layout {
	spots := from.TightSpots()
	for i := range spots {
		spot := spots[(i+turn)%len(spots)]
		parties := append([]int32{spot.Node}, spot.With.Nodes...)
		if spot.Edge >= 0 {
			e := &from.partial.Edges[spot.Edge]
			parties = append(parties[1:], e.Tail, e.Head)
		}
		at := slices.IndexFunc(parties, func(v int32) bool { return !from.partial.Nodes[v].Pinned })
		if at < 0 {
			continue
		}
		for _, lane := range room.Lanes(from.Scene, parties[at], spot.With) {
			if s.trials <= 0 {
				break
			}
			if next := s.tryFor(parties[at], from, lane); next != nil && next.score.Tight < from.score.Tight && next.roomier(best) {
				best = next
			}
		}
		break
	}
	return best
}

// enlarge scales the first layout and the best so far by ever larger factors, until one has no tight spot.
// Large factors are not taken for a mere improvement.
func (s *stretcher) enlarge(first, best *layout) *layout {
	const modest = 2
	starts := slices.Compact([]*layout{first, best})
	for _, factor := range []float64{1.25, 1.5, 2, 3, 4, 6, 9} {
		for _, from := range starts {
			if s.optional.Err() != nil {
				return best
			}
			stretch := room.Enlarge(factor)
			next := s.try(from, stretch)
			if next == nil || next.score.Tight > 0 {
				partial := stretch.Apply(from.partial)
				afresh := from.then(partial, refine(sketch.Start(s.optional, partial, s.spacing, from.Aim, 0), from.Aim, s.work))
				if afresh != nil && afresh.roomier(next) {
					next = afresh
				}
			}
			if next != nil && next.roomier(best) && (next.score.Tight == 0 || factor <= modest) {
				best = next
			}
		}
		if best.score.Tight == 0 {
			break
		}
	}
	return best
}

// clearFrames opens bands until no frame lies over what does not belong in it, or none helps.
func (s *stretcher) clearFrames(l *layout) *layout {
	if len(l.partial.Groups) == 0 {
		return l
	}
	intrusions := func(l *layout) []room.Intrusion { return room.Intrusions(l.Scene, finish.FittedGroups(l.Scene)) }
	tried := map[int32]bool{}
	for left := intrusions(l); s.trials > 0 && s.optional.Err() == nil; {
		at := slices.IndexFunc(left, func(in room.Intrusion) bool { return !tried[in.Node] })
		if at < 0 {
			break
		}
		in, from := left[at], l
		tried[in.Node] = true
		for _, stretch := range in.Remedies(from.Scene) {
			next := s.tryFor(in.Node, from, stretch)
			if next == nil || !next.score.NoWorseThan(from.score) {
				continue
			}
			if now := intrusions(next); len(now) < len(left) || len(now) == len(left) && l != from && next.roomier(l) {
				l, left = next, now
			}
		}
		if l != from {
			clear(tried)
		}
	}
	return l
}
