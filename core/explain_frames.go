package core

import (
	"cmp"
	"fmt"
	"slices"
)

// explainStrangers warns of each frame that had to be drawn or grown around nodes
// that are not its members, since the picture then shows a wrong grouping.
func explainStrangers(partial, complete *Drawing, o Options) (warnings []Message) {
	var byX []int
	for g := range complete.Groups {
		group := &complete.Groups[g]
		old := partial.Groups[g].Frame
		if group.Frame == nil || old != nil && *old == *group.Frame || group.Style != nil && group.Style.Invisible {
			continue
		}
		if byX == nil {
			byX = complete.leftToRight()
		}
		strangers := slices.DeleteFunc(complete.strangersIn(GroupID(g+1), byX), func(v int) bool {
			n := &partial.Nodes[v] // one that the author left in the frame is no news
			return old != nil && n.Placement == Pinned && unturned.rectIn(*old).Holds(unturned.in(n.Pos))
		})
		if len(strangers) > 0 {
			warnings = append(warnings, Message{SeverityWarning, group.Source, fmt.Sprintf(
				"the frame of %s takes in %s, which %s not belong to it%s", complete.endName(NoNode, GroupID(g+1)),
				nameAll(strangers, complete.nodeName), byNumber(len(strangers), "does", "do"), partial.regroupingAdvice(GroupID(g+1), strangers, o))})
		}
		if len(warnings) == mostWarnings {
			break
		}
	}
	return warnings
}

func (d *Drawing) leftToRight() []int {
	byX := indicesOf(d.Nodes)
	slices.SortStableFunc(byX, func(u, v int) int { return cmp.Compare(d.Nodes[u].Pos.X, d.Nodes[v].Pos.X) })
	return byX
}

// strangersIn returns the visible nodes whose centre lies in the frame of a group that does not hold them.
func (d *Drawing) strangersIn(g GroupID, byX []int) (strangers []int) {
	frame := *d.Groups[g-1].Frame
	first, _ := slices.BinarySearchFunc(byX, frame.Min.X, func(v int, x float64) int { return cmp.Compare(d.Nodes[v].Pos.X, x) })
	for _, v := range byX[first:] {
		n := &d.Nodes[v]
		if n.Pos.X > frame.Max.X {
			break
		}
		visible := n.Style == nil || !n.Style.Invisible
		if visible && frame.Min.Y <= n.Pos.Y && n.Pos.Y <= frame.Max.Y && !slices.Contains(d.lineage(n.Group), g) {
			strangers = append(strangers, v)
		}
	}
	return strangers
}

func (d *Drawing) regroupingAdvice(g GroupID, strangers []int, o Options) string {
	newMember := func(n Node) bool { return n.Placement != Pinned && slices.Contains(d.lineage(n.Group), g) }
	switch {
	case !o.MakeRoom && d.Groups[g-1].Frame != nil && slices.ContainsFunc(d.Nodes, newMember):
		return "; --make-room opens room within the frame"
	case slices.ContainsFunc(strangers, func(v int) bool { return d.Nodes[v].Placement == Pinned }):
		return "; --free can place " + byNumber(len(strangers), "it", "them") + " outside"
	}
	return ""
}
