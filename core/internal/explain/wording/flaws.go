package wording

import (
	"fmt"

	"github.com/upe/upe/core/internal/model/arrange"
)

// Flaws counts the flaws of the drawn part, which come sorted by kind, and names the first.
func Flaws(flaws []arrange.Flaw, dir Direction, names Namer) Sentence {
	nouns := [...]string{
		arrange.Crossing: "crossing", arrange.Shared: "shared segment", arrange.Backward: "backward edge",
		arrange.Level: "sideways edge", arrange.Loop: "loop", arrange.Through: "edge-node contact", arrange.Stacked: "stacked node",
	}
	var counts [len(nouns)]int
	for _, flaw := range flaws {
		counts[flaw.Kind]++
	}
	var kinds []string
	for kind, count := range counts {
		if count > 0 {
			kinds = append(kinds, Count(count, nouns[kind]))
		}
	}
	at, first := describeFlaw(names, flaws[0], dir)
	text := "the drawn part is not upward planar: " + first
	if len(flaws) > 1 {
		text += fmt.Sprintf(" (in all, %s)", List(kinds))
	}
	return Sentence{at, text}
}

func describeFlaw(names Namer, flaw arrange.Flaw, dir Direction) (Part, string) {
	if flaw.Kind == arrange.Stacked {
		below, above := int(flaw.Nodes[0]), int(flaw.Nodes[1])
		return atNode(above), names.Node(above) + " lies on " + names.Node(below)
	}
	text := names.Edge(int(flaw.Edges[0]))
	switch flaw.Kind {
	case arrange.Crossing:
		text += " crosses " + names.Edge(int(flaw.Edges[1]))
	case arrange.Shared:
		text += " shares a segment with " + names.Edge(int(flaw.Edges[1]))
	case arrange.Backward:
		text += fmt.Sprintf(" runs %s where edges should run %s", dir.opposite(), dir)
	case arrange.Level:
		text += fmt.Sprintf(" runs sideways where edges should run %s", dir)
	case arrange.Loop:
		text += " is a loop"
	default:
		text += " runs through " + names.Node(int(flaw.Nodes[0]))
	}
	return atEdge(flaw.Edges[0]), text
}
