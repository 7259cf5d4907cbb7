package core

import (
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/explain/wording"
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

func explainFlaws(partial *Drawing, flaws []arrange.Flaw, dir Direction) Message {
	return partial.message(SeverityWarning, wording.Flaws(flaws, wording.Direction(dir), namer{partial}))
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
