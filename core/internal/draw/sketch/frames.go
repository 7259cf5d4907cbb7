package sketch

import (
	"math"

	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// mendFrames takes up the free members of each group whose frame has grown over
// something, until the work reaches the limit. No single node may be to blame for that.
func (k *Sketch) mendFrames(limit, patience int) {
	const mostMembers, mostAttempts = 64, 6
	// A group that holds no pin can go anywhere, so it gives way first.
	var groups []int32
	for _, anchored := range [2]bool{false, true} {
		for g := range int32(len(k.Figure.Groups)) {
			if k.Anchored(g) == anchored {
				groups = append(groups, g)
			}
		}
	}
	for _, g := range groups {
		for attempt := 0; attempt < min(patience, mostAttempts) && k.Work < limit && !k.hurried() && k.Intrudes(g); attempt++ {
			members := k.FreeMembers(nil, g)
			if len(members) > mostMembers {
				break
			}
			if !k.Anchored(g) && attempt == 0 && k.moveHouse(g, members) {
				continue
			}
			k.random.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
			k.retarget(members, attempt)
			k.redraw(members, nil, true)
		}
	}
}

// moveHouse moves a group that holds no pin into the nearest clearing, and reports whether that was better.
func (k *Sketch) moveHouse(g int32, members []int32) bool {
	frame, parent := k.Frame(g), k.Figure.Groups[g].Parent
	centre, half := frame.Center(), frame.Half()
	var strangers []geom.Rect
	for v := range int32(len(k.Figure.Nodes)) {
		if k.Placed(v) && !k.Figure.InGroup(k.node(v).Group, g) {
			strangers = append(strangers, k.Cover(v))
		}
	}
	for other := range int32(len(k.Figure.Groups)) {
		if !k.Figure.InGroup(other, g) && !k.Figure.InGroup(g, other) && !k.Frame(other).Empty() {
			strangers = append(strangers, k.Frame(other))
		}
	}
	best, least := centre, math.Inf(1)
	for _, rows := range [...]float64{0, 1, -1, 2, -2} {
		y := centre.Y + rows*k.Unit
		var blocks []stretch
		for _, box := range strangers {
			if box = box.Pad(half); box.Min.Y-k.Clearance < y && y < box.Max.Y+k.Clearance {
				blocks = append(blocks, stretch{box.Min.X, box.Max.X, k.NodeGap, k.NodeGap})
			}
		}
		k.Work += len(strangers)/4 + 4*len(blocks)
		everywhere := geom.Span(geom.Pt(-math.MaxFloat64/4, 0), geom.Pt(math.MaxFloat64/4, 0))
		openings(blocks, everywhere, 0, func(left, right float64) {
			p := geom.Pt(min(max(centre.X, left), right), y)
			cost := math.Abs(p.X-centre.X) + 4*math.Abs(rows)*k.Unit
			if parent != figure.NoGroup {
				cost += 2 * p.Dist(k.Frame(parent).Clamp(p))
			}
			if cost < least {
				best, least = p, cost
			}
		})
	}
	return k.shift(members, best.Sub(centre))
}

// shift moves some nodes as one and routes their edges anew. It keeps that, and reports true, only if it is better.
func (k *Sketch) shift(nodes []int32, by geom.Point) bool {
	old := k.remove(nodes, nil)
	var score scoring.Score
	for i, v := range nodes {
		p := k.Round(old.positions[i].Add(by))
		if by.Y == 0 {
			p.Y = old.positions[i].Y
		}
		score = score.Plus(k.standing(v, p, k.bandOf(v)))
		k.put(v, p)
		k.doubts.nodes[v] = true
	}
	edges := make([]int32, len(old.lines))
	for i, line := range old.lines {
		edges[i] = line.Edge
	}
	k.sortByLength(edges)
	if left := k.Weigh(old.score) - k.Weigh(score); k.Weigh(k.insertBelow(left, nil, edges, false)) >= left {
		k.restore(old)
		return false
	}
	return true
}
