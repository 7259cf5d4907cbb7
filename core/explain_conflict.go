package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/upe/upe/core/internal/explain/conflict"
	"github.com/upe/upe/core/internal/explain/relax"
	"github.com/upe/upe/core/internal/explain/wording"
	"github.com/upe/upe/core/internal/model/plan"
)

// explainConflict returns an error that names the kind of conflict, notes on its
// parts, and last a note on the flags that help.
func explainConflict(ctx context.Context, partial *Drawing, dir Direction, o Options, c conflict.Conflict) []Message {
	sentences := wording.Conflict(figureOf(partial, turnFor(dir)), c, wording.Direction(dir), namer{partial})
	messages := mapAll(sentences, func(s wording.Sentence) Message { return partial.message(SeverityNote, s) })
	messages[0].Severity = SeverityError
	messages[0].Text = "impossible: " + messages[0].Text
	if !c.Minimal {
		messages = append(messages, noteAt(Position{}, "time ran out before this conflict was made as small as can be; --timeout allows more"))
	}
	return append(messages, advice(ctx, partial, dir, o, c))
}

// advice names the flags that help, and leaves out those that a quick trial shows would not.
func advice(ctx context.Context, partial *Drawing, dir Direction, o Options, c conflict.Conflict) Message {
	var ways []string
	if len(c.Pins) > 0 || slices.ContainsFunc(c.Edges, func(i int32) bool { return partial.Drawn(int(i)) }) {
		if other, found := otherDirection(ctx, partial, dir); found {
			ways = append(ways, fmt.Sprintf("--direction %s works with nothing moved", other))
		}
		if !o.Relax {
			switch relax.Helps(ctx, figureOf(partial, turnFor(dir))) {
			case plan.Yes:
				ways = append(ways, "--relax finishes it by moving as little as it can")
			case plan.Undecided:
				ways = append(ways, "--relax looks for the fewest pins to release")
			}
		}
	}
	if wish, edge := partial.exemption(c.Edges); wish != "" {
		ways = append(ways, fmt.Sprintf("--best-effort follows %s, by which %s need not run %s", wish, partial.edgeName(edge), dir))
	} else if c.Kind == conflict.Cycle || c.Kind == conflict.Backward {
		ways = append(ways, "--best-effort draws it anyway, with a few edges running backward")
	} else {
		ways = append(ways, "--best-effort draws it anyway, with a few crossings", "-T svg shows the conflict")
	}
	return noteAt(Position{}, "%s", strings.Join(ways, "; "))
}

// otherDirection tries the opposite direction first, which is the likeliest mistake.
func otherDirection(ctx context.Context, partial *Drawing, tried Direction) (Direction, bool) {
	const budget = 100_000
	across := Right
	if turnFor(tried).sideways {
		across = Down
	}
	for _, dir := range []Direction{against[tried], across, against[across]} {
		if ctx.Err() != nil {
			break
		}
		if verdict, _ := conflict.Decide(ctx, figureOf(partial, turnFor(dir)), budget); verdict == plan.Yes {
			return dir, true
		}
	}
	return Auto, false
}
