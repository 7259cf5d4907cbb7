package sketch

import (
	"github.com/upe/upe/core/internal/draw/scoring"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
)

// What it costs, in units, to disappoint a wish about a node's place.
const (
	newRowCost    = 0.8
	partedRowCost = 3.0
	trespassCost  = 7.0 // a node within the frame of a group that it is not in
	leavingCost   = 0.5 // a frame that must grow at all
	growthRate    = 1.2 // for each unit that a frame must grow
	sprawlRate    = 0.12
	homeRate      = 2.0
)

// wishes is what a node's place should respect, besides keeping clear of things.
type wishes struct {
	rows    map[float64]int // how many nodes stand at each height
	mates   map[int32][]int32
	homes   map[int32]geom.Point
	bounds  geom.Rect   // of the drawn part
	frames  []geom.Rect // of each group, or the box around its pins if it has no frame
	members [][]int32   // the free nodes of each group and the groups within it
	// framesNear holds, for each free node, the drawn frames that it might stray into.
	framesNear map[int32][]int32
}

func newWishes(f *figure.Figure, s *scoring.Scene) wishes {
	w := wishes{
		rows: map[float64]int{}, mates: map[int32][]int32{}, homes: map[int32]geom.Point{}, bounds: geom.Nowhere,
		frames: make([]geom.Rect, len(f.Groups)), members: make([][]int32, len(f.Groups)), framesNear: map[int32][]int32{},
	}
	for g, group := range f.Groups {
		if w.frames[g] = group.Frame; !group.Framed {
			w.frames[g] = geom.Nowhere
		}
	}
	for v := range int32(len(f.Nodes)) {
		n := &f.Nodes[v]
		if s.Placed(v) {
			w.rows[s.Figure.Nodes[v].Pos.Y]++
		}
		if n.Pinned {
			w.bounds = w.bounds.Union(n.Box())
		} else if n.Homed {
			w.homes[v] = n.Pos
		}
		for g := n.Group; g != figure.NoGroup; g = f.Groups[g].Parent {
			if !n.Pinned {
				w.members[g] = append(w.members[g], v)
			} else if !f.Groups[g].Framed {
				w.frames[g] = w.frames[g].Union(n.Box())
			}
		}
	}
	for _, row := range f.SameRow {
		for _, v := range row {
			w.mates[v] = row
		}
	}
	return w
}

// wishCost prices the place p for the absent node v.
func (k *Sketch) wishCost(v int32, p geom.Point) float64 {
	w, box := &k.wishes, geom.Around(p, k.node(v).Half)
	cost := 0.0
	if w.rows[p.Y] == 0 {
		cost += newRowCost * k.Unit
	}
	if y, ok := k.mateHeight(v); ok && y != p.Y {
		cost += partedRowCost * k.Unit
	}
	if home, ok := w.homes[v]; ok {
		cost += homeRate * home.Dist(p)
	}
	if !w.bounds.Empty() {
		cost += sprawlRate * overhang(box, w.bounds)
	}
	if len(w.frames) > 0 {
		cost += k.groupCost(v, box)
	}
	return cost
}

// mateHeight returns the height of a placed node that wishes to share its row with v, a pinned one if there is any.
func (k *Sketch) mateHeight(v int32) (y float64, ok bool) {
	for _, mate := range k.wishes.mates[v] {
		if n := k.node(mate); n.Pinned {
			return n.Pos.Y, true
		} else if k.Placed(mate) && !ok {
			y, ok = n.Pos.Y, true
		}
	}
	return y, ok
}

// overhang returns how far a box sticks out of another, summed over its sides.
func overhang(box, frame geom.Rect) float64 {
	return max(frame.Min.X-box.Min.X, 0) + max(frame.Min.Y-box.Min.Y, 0) + max(box.Max.X-frame.Max.X, 0) + max(box.Max.Y-frame.Max.Y, 0)
}

// contentOf returns the box around what is placed so far of a group that has no frame yet.
func (k *Sketch) contentOf(g int32) geom.Rect {
	const mostMembers = 64
	content, members := k.wishes.frames[g], k.wishes.members[g]
	for _, v := range members[:min(len(members), mostMembers)] {
		if k.Placed(v) {
			content = content.Union(k.node(v).Box())
		}
	}
	return content
}

// frameOf returns the frame that a group has, or would need for what is placed of it.
func (k *Sketch) frameOf(g int32) geom.Rect {
	group := &k.Figure.Groups[g]
	if group.Framed {
		return group.Frame
	} else if content := k.contentOf(g); !content.Empty() {
		return k.Figure.FrameFor(group, content)
	}
	return geom.Nowhere
}

// foreignGroups returns the groups that v is not in and that lie near its target or are not drawn yet.
func (k *Sketch) foreignGroups(v int32) []int32 {
	const reach, most = 25, 48
	groups, known := k.wishes.framesNear[v]
	if known {
		return groups
	}
	window := geom.Span(k.targets[v], k.targets[v]).Grow(reach * k.Unit)
	for g := range int32(len(k.wishes.frames)) {
		frame := k.wishes.frames[g]
		if members := k.wishes.members[g]; frame.Empty() && len(members) > 0 {
			frame = geom.Span(k.targets[members[0]], k.targets[members[0]])
		}
		if frame.Meets(window) && len(groups) < most && !k.Figure.InGroup(k.node(v).Group, g) {
			groups = append(groups, g)
		}
	}
	k.wishes.framesNear[v] = groups
	return groups
}

func (k *Sketch) groupCost(v int32, box geom.Rect) float64 {
	cost := 0.0
	for _, g := range k.foreignGroups(v) {
		if apart := box.Apart(k.frameOf(g)); max(apart.X, apart.Y) < k.Clearance/2 {
			cost += trespassCost * k.Unit
		}
	}
	growth := 0.0 // of the frame that grows most, since those around it only follow
	for g := k.node(v).Group; g != figure.NoGroup; g = k.Figure.Groups[g].Parent {
		group, frame, content := &k.Figure.Groups[g], k.frameOf(g), box
		if !group.Framed {
			content = content.Union(k.contentOf(g))
		} else if overhang(box.Grow(group.Margin/2), frame) == 0 { // stored frames are rounded
			continue
		}
		grown := k.Figure.FrameFor(group, content)
		if grown == frame {
			continue
		}
		cost += trespassCost * k.Unit * float64(k.strangers(v, g, frame.Grow(k.Clearance/2), grown.Grow(k.Clearance/2)))
		if !frame.Empty() {
			growth = max(growth, leavingCost*k.Unit+growthRate*overhang(grown, frame))
		}
	}
	if k.node(v).StandIn { // an edge at a group is no reason for its frame to grow
		growth *= 10
	}
	return cost + growth
}

// strangers counts the nodes and frames that group g would newly cover if it grew to hold v.
func (k *Sketch) strangers(v, g int32, frame, grown geom.Rect) int {
	count := 0
	for _, u := range k.NodesIn(nil, grown) {
		if n := k.node(u); !k.Figure.InGroup(n.Group, g) && !n.Box().Meets(frame) {
			count++
		}
	}
	for _, other := range k.foreignGroups(v) {
		if drawn := k.wishes.frames[other]; drawn.Meets(grown) && !drawn.Meets(frame) {
			count++
		}
	}
	return count
}

// innerFrame returns where the centre of v must be for its own group's frame to hold it.
func (k *Sketch) innerFrame(v int32) (geom.Rect, bool) {
	n := k.node(v)
	if n.Group == figure.NoGroup {
		return geom.Rect{}, false
	}
	frame := k.frameOf(n.Group)
	if frame.Empty() {
		return frame, false
	}
	half := frame.Half().Sub(n.Half)
	margin := k.Figure.Groups[n.Group].Margin
	return geom.Around(frame.Center(), geom.Pt(max(half.X-margin, 0), max(half.Y-margin, 0))), true
}
