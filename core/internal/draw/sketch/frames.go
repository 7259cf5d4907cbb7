package sketch

import (
	"math"

	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// mendFrames takes up the free members of each group whose frame has grown over
// something, until the work reaches the limit. No single node may be to blame for that.
func (k *Sketch) mendFrames(limit, patience int) {
	const mostMembers, mostAttempts = 64, 6
	for g := range int32(len(k.Figure.Groups)) {
		for attempt := 0; attempt < min(patience, mostAttempts) && k.Work < limit && !k.hurried() && k.Intrudes(g); attempt++ {
			members := k.FreeMembers(nil, g)
			if len(members) > mostMembers {
				break
			}
			if !k.Anchored(g) && attempt%2 == 0 && k.moveHouse(g, members, 1+float64(attempt)/4) {
				continue
			}
			k.random.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
			k.retarget(members, attempt)
			k.redraw(members, nil, true)
		}
	}
}

// moveHouse draws a group that holds no pin again, in the nearest clearing that is some times larger than its frame.
func (k *Sketch) moveHouse(g int32, members []int32, scale float64) bool {
	frame, parent := k.Frame(g), k.Figure.Groups[g].Parent
	centre, half := frame.Center(), frame.Half().Scale(scale)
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
	for _, v := range members {
		k.targets[v] = k.node(v).Pos.Add(best.Sub(centre))
	}
	return k.redrawAtTargets(members)
}
