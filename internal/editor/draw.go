package editor

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/job"
)

// An answer is the picture of a sheet, and the verdict on its pins.
type answer struct {
	// drawing is complete, and keeps the sheet's drawn part whatever the verdict.
	drawing   *core.Drawing
	verdict   core.Verdict
	crossings []core.Crossing
	backward  []int
	conflict  *core.Conflict
	messages  []core.Message
}

// A drafter draws sheets.
type drafter struct {
	// options are those that hold for every drawing.
	options core.Options
	// patience limits each call of the library; zero for no limit.
	patience time.Duration
}

func (d drafter) extend(ctx context.Context, s *sheet, drawing *core.Drawing, change func(*core.Options)) (*core.Result, error) {
	limited := ctx
	if d.patience > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, d.patience)
		defer cancel()
	}
	o := d.options
	o.Direction = s.direction
	change(&o)
	r, err := core.Extend(limited, drawing, o)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err == nil && r.Drawing == nil && (o.Evolve || o.BestEffort) {
		err = fmt.Errorf("the graph could not be drawn: %s", r.Verdict)
	}
	return r, err
}

func exactly(*core.Options)      {}
func evolving(o *core.Options)   { o.Evolve = true }
func bestEffort(o *core.Options) { o.BestEffort = true }
func relaxing(o *core.Options)   { o.Relax = true }

// draw first looks for a picture close to the last one. If that is clean, it
// proves that the pins are possible, and the exact question need not be asked.
func (d drafter) draw(ctx context.Context, s *sheet) (*answer, error) {
	a, err := d.nudge(ctx, s)
	if a == nil && err == nil {
		a, err = d.steady(ctx, s)
	}
	if err != nil || a.verdict == core.Extended || s.lenient || s.draft {
		return a, err
	}
	exact, err := d.extend(ctx, s, s.partial, exactly)
	switch {
	case err != nil:
		return nil, err
	case job.Drawn(exact.Verdict):
		return &answer{drawing: exact.Drawing, verdict: exact.Verdict, messages: exact.Messages}, nil
	}
	a.verdict, a.conflict, a.messages = exact.Verdict, exact.Conflict, exact.Messages
	return a, nil
}

// judged finds all the flaws of a result's picture, which itself lists only those of the edges that it has just drawn.
func judged(ctx context.Context, s *sheet, r *core.Result) (a *answer, err error) {
	a = &answer{drawing: r.Drawing, verdict: core.Extended, messages: r.Messages}
	if a.crossings, a.backward, err = core.Flaws(ctx, s.partial, r.Drawing, s.direction); len(a.crossings)+len(a.backward) > 0 {
		a.verdict = core.Approximate
	}
	return a, err
}

// steady draws a sheet so that its drawn part is kept, and the rest moves little.
func (d drafter) steady(ctx context.Context, s *sheet) (*answer, error) {
	held := s.held()
	if slices.ContainsFunc(held.Nodes, func(n core.Node) bool { return !n.Fixed }) || !hasRoutes(s.partial) {
		if r, err := d.extend(ctx, s, held, evolving); err != nil {
			return nil, err
		} else if keepsRoutes(s.partial, r.Drawing) {
			return judged(ctx, s, r)
		}
	}
	r, err := d.extend(ctx, s, held, bestEffort)
	if err != nil {
		return nil, err
	}
	return judged(ctx, s, r)
}

func hasRoutes(d *core.Drawing) bool {
	for i := range d.Edges {
		if d.Drawn(i) {
			return true
		}
	}
	return false
}

func keepsRoutes(partial, complete *core.Drawing) bool {
	for i := range partial.Edges {
		if partial.Drawn(i) && !partial.Edges[i].Route.Equal(complete.Edges[i].Route) {
			return false
		}
	}
	return true
}

// A way leads out of a conflict.
type way string

const (
	byRelaxing   way = "relax"
	byBestEffort way = "best-effort"
	byEvolving   way = "evolve"
)

// wayOut returns the sheet, not yet drawn, that follows s by the given way.
func (d drafter) wayOut(ctx context.Context, s *sheet, w way) (*sheet, error) {
	switch w {
	case byRelaxing:
		return d.relax(ctx, s)
	case byEvolving:
		return d.evolve(ctx, s)
	case byBestEffort:
		next := s.next()
		next.lenient = true
		return next, nil
	}
	return nil, errMalformed
}

// relax frees the fewest pins that make the sheet possible.
func (d drafter) relax(ctx context.Context, s *sheet) (*sheet, error) {
	r, err := d.extend(ctx, s, s.partial, relaxing)
	switch {
	case err != nil:
		return nil, err
	case r.Verdict == core.Undecided:
		return nil, refusal("Time ran out before any pins were found whose release would help.")
	case r.Released == nil:
		return nil, refusal("Freeing pins does not help: this graph has no drawing without a crossing or a backward edge.")
	}
	return s.release(r.Released.Nodes, r.Released.Edges)
}

// evolve lets pins move, except the latest and those that the file insists on, and pins them again where they land.
func (d drafter) evolve(ctx context.Context, s *sheet) (*sheet, error) {
	next := s.next()
	held := next.held()
	for v := range held.Nodes {
		held.Nodes[v].Fixed = s.partial.Nodes[v].Fixed
	}
	for _, v := range s.touched {
		held.Nodes[v].Fixed = true
	}
	r, err := d.extend(ctx, s, held, evolving)
	if err != nil {
		return nil, err
	}
	for v, n := range s.partial.Nodes {
		if n.Placement == core.Pinned {
			moveNode(next.partial, v, r.Drawing.Nodes[v].Pos)
		}
	}
	loosenStale(next.partial, s.partial)
	for i := range next.partial.Edges {
		e := &next.partial.Edges[i]
		e.Loose = e.Loose || !e.Route.Equal(r.Drawing.Edges[i].Route)
	}
	for g := range next.partial.Groups {
		if group := &next.partial.Groups[g]; group.Frame != nil {
			group.Frame, group.Label = r.Drawing.Groups[g].Frame, r.Drawing.Groups[g].Label
		}
	}
	crossings, backward, err := core.Flaws(ctx, next.partial, r.Drawing, s.direction)
	next.earlier, next.lenient = r.Drawing, len(crossings)+len(backward) > 0
	return next, err
}
