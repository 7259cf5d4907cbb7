package graphml

import (
	"cmp"
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

// insets are lengths at the sides of a group, in the order of sideNames.
type insets [4]float64

var sideNames = [4]string{"bottom", "left", "right", "top"}

// attrs gives each length twice, as yEd does: in whole pixels and exactly.
func (in insets) attrs() (attrs []string) {
	for i, name := range sideNames {
		attrs = append(attrs, name, strconv.Itoa(int(math.Round(in[i]))), name+"F", formatNumber(hundredths(in[i])))
	}
	return attrs
}

// slackOf returns the room in each frame beyond its members, margin and label.
// yEd fits a frame to its members, and keeps this room only if told of it.
func slackOf(d *core.Drawing) []insets {
	gaps := make([]*insets, len(d.Groups))
	hold := func(g core.GroupID, r core.Rect) {
		if g == core.NoGroup || d.Groups[g-1].Frame == nil {
			return
		}
		frame := d.Groups[g-1].Frame
		gap := insets{r.Min.Y - frame.Min.Y, r.Min.X - frame.Min.X, frame.Max.X - r.Max.X, frame.Max.Y - r.Max.Y}
		for side, old := range cmp.Or(gaps[g-1], &gap) {
			gap[side] = min(gap[side], old)
		}
		gaps[g-1] = &gap
	}
	for v := range d.Nodes {
		if n := &d.Nodes[v]; n.Placement != core.Unplaced && n.Group != core.NoGroup {
			hold(n.Group, *boxAround(n.Pos, n.Size).frame())
		}
	}
	for _, g := range d.Groups {
		if g.Frame != nil {
			hold(g.Parent, *g.Frame)
		}
	}
	slack := make([]insets, len(d.Groups))
	for i, g := range d.Groups {
		taken := insets{3: valueOf(g.Label).Size.H}
		if g.LabelBelow {
			taken = insets{0: taken[3]}
		}
		for side, gap := range valueOf(gaps[i]) {
			slack[i][side] = max(0, gap-cmp.Or(g.Margin, usualMargin)-taken[side])
		}
	}
	return slack
}

// groupState returns the realizer for one state of a group.
func (y palette) groupState(g *core.Group, slack insets, closed bool) *etree.Element {
	const closedSide = 50
	style, b := groupLook(g).shown().Style, boxOf(valueOf(g.Frame))
	if closed || g.Frame == nil {
		b.w, b.h = max(closedSide, textSize(textOf(g.Label), style).W), closedSide
	}
	margin := cmp.Or(g.Margin, usualMargin)
	realizer := y.make("GroupNode")
	realizer.AddChild(y.geometry(b, g.Frame != nil))
	realizer.AddChild(y.fill(groupLook(g).shown()))
	realizer.AddChild(y.stroke("BorderStyle", style))
	realizer.AddChild(y.label("NodeLabel", markupFor(textOf(g.Label), valueOf(g.Label).Rich, valueOf(g.Style)), style, titlePlacement(g)...))
	realizer.AddChild(y.make("Shape", "type", "rectangle"))
	realizer.AddChild(y.make("State", "closed", strconv.FormatBool(closed)))
	realizer.AddChild(y.make("Insets", insets{margin, margin, margin, margin}.attrs()...))
	realizer.AddChild(y.make("BorderInsets", slack.attrs()...))
	return realizer
}

// titlePlacement makes a title a bar across its frame, unless it is to stand in a corner.
func titlePlacement(g *core.Group) []string {
	policy, position := "node_width", "t"
	if g.LabelBelow {
		position = "b"
	}
	if g.LabelAlign != valueOf(g.Style).Align {
		policy, position = "content", position+map[core.Alignment]string{core.AlignLeft: "l", core.AlignRight: "r"}[g.LabelAlign]
	}
	return []string{"autoSizePolicy", policy, "modelName", "internal", "modelPosition", position}
}

func (y palette) group(g *core.Group, slack insets) *etree.Element {
	proxy, states := y.make("ProxyAutoBoundsNode"), y.make("Realizers", "active", "0")
	states.AddChild(y.groupState(g, slack, false))
	states.AddChild(y.groupState(g, insets{}, true))
	proxy.AddChild(states)
	return proxy
}
