package finish

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// A landing is an end of an edge at one node.
type landing struct {
	figure.End
	// tip is nil for an end that stays where it is.
	tip *tip
	// at is where it lies, and next where its line goes from there.
	at, next geom.Point
	// place is its distance along the outline or side.
	place float64
}

// mostLandings is more than outlines have room for.
const mostLandings = 64

// spreadEnds joins the ends at node v that are to share a point, and moves the others an arrowhead apart, keeping their order.
func (s *shaper) spreadEnds(v int32) {
	n, edges := &s.Figure.Nodes[v], s.Incidence.At(v)
	if n.Bare() || len(edges) < 2 || len(edges) > mostLandings || !slices.ContainsFunc(edges, func(e int32) bool { return s.courses[e] != nil }) {
		return
	}
	all := s.landings[:0]
	for _, e := range edges {
		edge, side := &s.Figure.Edges[e], 0
		if edge.Head == v {
			side = 1
		}
		l := landing{End: s.Figure.Ends(edge)[side]}
		if c := s.courses[e]; c != nil {
			l.tip, l.at, l.next = &c.tips[side], c.tips[side].at, *inward(c.shown, side, 1)
		} else if path := s.Line(e).Path; len(path) > 1 {
			l.at = *inward(path, side, 1)
		}
		if !edge.Hidden && l.at != n.Pos && (l.tip == nil || l.tip.hold <= atPort) {
			all = append(all, l)
		}
	}
	s.landings = all
	joinShared(n, all)
	s.spreadOnFields(all)
	s.spreadOnOutline(n, all)
}

// endGap is the length of the usual arrowhead, and a little for a curved outline.
func (s *shaper) endGap() float64 { return min(10.2, s.Unit/5) }

// joinShared gives the ends that share a name one tip, and leaves them fixed.
func joinShared(n *figure.Node, all []landing) {
	for i := range all {
		shares := func(l *landing) bool { return l.Shared == all[i].Shared && (l.tip == nil || l.tip.hold == onOutline) }
		if all[i].Shared == 0 || all[i].tip == nil || !shares(&all[i]) {
			continue
		}
		var sum geom.Point
		for j := range all {
			if l := &all[j]; shares(l) && l.tip == nil { // a drawn end has the point already
				sum = l.at.Sub(n.Pos)
				break
			} else if shares(l) {
				sum = sum.Add(l.at.Sub(n.Pos).Scale(1 / l.at.Dist(n.Pos)))
			}
		}
		if sum.Len() < 1e-6 {
			sum = all[i].at.Sub(n.Pos)
		}
		at, facing := n.Toward(n.Pos.Add(sum))
		at = geom.Around(n.Pos, n.Half.Sub(scoring.Rim(n).Scale(1.05))).Clamp(at)
		for j := range all {
			if l := &all[j]; shares(l) && l.tip != nil {
				l.tip.at, l.tip.facing, l.at, l.tip = at, facing, at, nil
			}
		}
	}
}

// spreadOnFields parts the ends that leave one field by one side, and leaves all ends at ports fixed.
func (s *shaper) spreadOnFields(all []landing) {
	for i := range all {
		first := all[i]
		if first.tip == nil || first.tip.hold != atPort {
			continue
		}
		berth, facing := first.Berth(), first.tip.facing
		aside := geom.Pt(-facing.Y, facing.X)
		var fellows []landing
		for j := i; j < len(all); j++ {
			if l := &all[j]; l.tip != nil && l.tip.hold == atPort && l.tip.facing == facing && l.Berth() == berth {
				l.place = math.Atan2(l.next.Sub(l.at).Dot(aside), l.next.Sub(l.at).Dot(facing))
				fellows, l.tip = append(fellows, *l), nil
			}
		}
		reach := math.Abs(berth.Half().Dot(aside))
		if len(fellows) < 2 || reach == 0 || first.Shared != 0 {
			continue
		}
		slices.SortStableFunc(fellows, func(a, b landing) int { return cmp.Compare(a.place, b.place) })
		places := make([]float64, len(fellows))
		geom.Pack(places, func(int) float64 { return s.endGap() / 2 }, -reach, reach)
		for j, l := range fellows {
			l.tip.at = l.at.Add(aside.Scale(places[j] - l.at.Sub(berth.Center()).Dot(aside)))
		}
	}
}

// spreadOnOutline parts the ends that are still loose. None passes a fixed one, or the height of the centre, so each edge still rises.
func (s *shaper) spreadOnOutline(n *figure.Node, all []landing) {
	for i := range all {
		if all[i].place = bearing(n, all[i].at); all[i].at.Y == n.Pos.Y {
			all[i].tip = nil
		}
	}
	slices.SortStableFunc(all, func(a, b landing) int { return cmp.Compare(a.place, b.place) })
	gap, crowded := s.endGap(), false
	for i := range all {
		l, next := &all[i], &all[(i+1)%len(all)]
		crowded = crowded || l != next && (l.tip != nil || next.tip != nil) && l.at.Dist(next.at) < 0.98*gap
	}
	if !crowded {
		return
	}
	coast := newShore(n)
	for i := range all {
		all[i].place = coast.distance(all[i].place)
	}
	whole, half := coast[len(coast)-1], coast[len(coast)/2]
	for from := 0; from < len(all); from++ {
		if all[from].tip == nil {
			continue
		}
		left, right, to := 0.0, half, from
		if all[from].place > half {
			left, right = half, whole
		}
		for to < len(all) && all[to].tip != nil && all[to].place <= right {
			to++
		}
		if from > 0 && all[from-1].tip == nil {
			left = max(left, all[from-1].place+gap/2)
		}
		if to < len(all) && all[to].tip == nil {
			right = min(right, all[to].place-gap/2)
		} else if to == len(all) && all[0].tip == nil {
			right = min(right, whole+all[0].place-gap/2)
		}
		s.spreadBetween(n, &coast, all[from:to], left, right)
		from = to - 1
	}
}

// spreadBetween parts some ends on a stretch of the outline, unless it is much too short for them.
func (s *shaper) spreadBetween(n *figure.Node, coast *shore, run []landing, left, right float64) {
	const leastShare, steps = 0.25, 8
	gap := s.endGap()
	// The outermost ends go only as far as their lines can see, or nearly.
	limit := func(l *landing, bound float64) float64 {
		reach := math.Copysign(gap*float64(len(run))/2, bound-l.place)
		for step := 1.0; step <= steps; step++ {
			place := l.place + reach*step/steps
			if (place-bound)*reach > 0 {
				break
			}
			if at, facing := coast.point(n, place); facing.Dot(l.next.Sub(at)) < 0.12*l.next.Dist(at) {
				return place - reach/steps + math.Copysign(min(gap/2, math.Abs(bound-place)), reach)
			}
		}
		return bound
	}
	left, right = limit(&run[0], left), limit(&run[len(run)-1], right)
	places := make([]float64, len(run))
	for i := range run {
		places[i] = run[i].place
	}
	if left >= right || geom.Pack(places, func(int) float64 { return gap / 2 }, left, right) < leastShare {
		return
	}
	for i, l := range run {
		if math.Abs(places[i]-l.place) > gap/100 {
			l.tip.at, l.tip.facing = coast.point(n, places[i])
		}
	}
}

// bearing returns the direction of p from a node, in turns from 0 to 1, as if its box were a square.
func bearing(n *figure.Node, p geom.Point) float64 {
	return math.Mod(math.Atan2((p.Y-n.Pos.Y)/n.Half.Y, (p.X-n.Pos.X)/n.Half.X)/(2*math.Pi)+1, 1)
}

// A shore holds the length of an outline up to evenly spaced bearings.
type shore [shoreSteps + 1]float64

const shoreSteps = 64

func onBearing(n *figure.Node, turns float64) (at, facing geom.Point) {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return n.Toward(n.Pos.Add(geom.Pt(cos*n.Half.X, sin*n.Half.Y)))
}

func newShore(n *figure.Node) (lengths shore) {
	last, _ := onBearing(n, 0)
	for i := 1; i <= shoreSteps; i++ {
		at, _ := onBearing(n, float64(i)/shoreSteps)
		lengths[i], last = lengths[i-1]+last.Dist(at), at
	}
	return lengths
}

// distance returns the length of the outline up to a bearing.
func (s *shore) distance(turns float64) float64 {
	i := min(int(turns*shoreSteps), shoreSteps-1)
	return s[i] + (s[i+1]-s[i])*(turns*shoreSteps-float64(i))
}

// point returns the point at a distance along the outline, and the way that it faces.
func (s *shore) point(n *figure.Node, distance float64) (at, facing geom.Point) {
	i, _ := slices.BinarySearch(s[:], distance)
	i = min(max(i, 1), shoreSteps)
	return onBearing(n, (float64(i)-(s[i]-distance)/max(s[i]-s[i-1], 1e-12))/shoreSteps)
}
