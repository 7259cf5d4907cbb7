package core

import (
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/model/arrange"
)

func noteAt(at Position, format string, args ...any) Message {
	return Message{Severity: SeverityNote, Source: at, Text: fmt.Sprintf(format, args...)}
}

func errorAt(at Position, format string, args ...any) Message {
	return Message{Severity: SeverityError, Source: at, Text: fmt.Sprintf(format, args...)}
}

// against is the opposite of each direction.
var against = map[Direction]Direction{Up: Down, Down: Up, Left: Right, Right: Left}

// explainFlaws counts the flaws of the drawn part, which come sorted by kind, and names the first.
func explainFlaws(partial *Drawing, flaws []arrange.Flaw, dir Direction) Message {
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
			kinds = append(kinds, countOf(count, nouns[kind]))
		}
	}
	at, first := describeFlaw(partial, flaws[0], dir)
	text := "the drawn part is not upward planar: " + first
	if len(flaws) > 1 {
		text += fmt.Sprintf(" (in all, %s)", inWords(kinds))
	}
	return Message{Severity: SeverityWarning, Source: at, Text: text}
}

func describeFlaw(d *Drawing, flaw arrange.Flaw, dir Direction) (Position, string) {
	if flaw.Kind == arrange.Stacked {
		below, above := int(flaw.Nodes[0]), int(flaw.Nodes[1])
		return d.nodeSource(above), d.nodeName(above) + " lies on " + d.nodeName(below)
	}
	e := &d.Edges[flaw.Edges[0]]
	text := d.edgeName(int(flaw.Edges[0]))
	switch flaw.Kind {
	case arrange.Crossing:
		text += " crosses " + d.edgeName(int(flaw.Edges[1]))
	case arrange.Shared:
		text += " shares a segment with " + d.edgeName(int(flaw.Edges[1]))
	case arrange.Backward:
		text += fmt.Sprintf(" runs %s where edges should run %s", against[dir], dir)
	case arrange.Level:
		text += fmt.Sprintf(" runs sideways where edges should run %s", dir)
	case arrange.Loop:
		text += " is a loop"
	default:
		text += " runs through " + d.nodeName(int(flaw.Nodes[0]))
	}
	return e.Source, text
}

// explainUndecided names the hard part, given as nodes of the figure.
func explainUndecided(partial *Drawing, suspects []int32) []Message {
	messages := []Message{errorAt(Position{}, "undecided: the search ran out of time or memory")}
	hard := slices.DeleteFunc(slices.Clone(suspects), func(v int32) bool { return int(v) >= len(partial.Nodes) })
	// The free ones are those that the user can do something about.
	if free := slices.DeleteFunc(slices.Clone(hard), func(v int32) bool { return partial.Nodes[v].Placement == Pinned }); len(free) > 0 {
		hard = free
	}
	if len(hard) > 0 {
		messages = append(messages, noteAt(partial.nodeSource(int(hard[0])), "the hard part is around %s", nameAll(hard, partial.nodeName)))
	}
	return append(messages, noteAt(Position{}, "--timeout allows more time; --best-effort finishes the drawing, perhaps with a few crossings"))
}

// explainRelease says what had to move.
func explainRelease(partial *Drawing, r *Release) []Message {
	var messages []Message
	warn := func(at Position, what, names string) {
		messages = append(messages, Message{Severity: SeverityWarning, Source: at, Text: what + ": " + names})
	}
	if len(r.Nodes) > 0 {
		warn(partial.nodeSource(r.Nodes[0]), "released "+countOf(len(r.Nodes), "pinned node"), nameAll(r.Nodes, partial.nodeName))
	}
	if len(r.Edges) > 0 {
		warn(partial.Edges[r.Edges[0]].Source, "rerouted "+countOf(len(r.Edges), "drawn edge"), nameAll(r.Edges, partial.edgeName))
	}
	if !r.Fewest {
		messages = append(messages, noteAt(Position{}, "time ran out before this was shown to be the least that would do; --timeout allows more"))
	}
	return messages
}
