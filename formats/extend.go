package formats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/upe/upe/core"
)

// Options steer [File.Extend], [File.Check] and [File.Convert].
type Options struct {
	core.Options
	// To is the format of the result; by default the file's own. It is needed
	// this early because it decides the form of the edges that are verified.
	To Format
	// Layout is an earlier drawing, in any format, whose geometry takes the
	// place of the file's own. See [core.Drawing.Adopt]. With Evolve, each of its
	// graphs is instead the [core.Options.Earlier] of its counterpart in the file.
	Layout *File
}

// Converted is the verdict of [File.Convert].
const Converted core.Verdict = "converted"

// An Outcome is the answer for a whole file.
type Outcome struct {
	// Verdict is the worst of the verdicts on the file's graphs.
	Verdict core.Verdict
	// Results has one entry for each of [File.Drawings].
	Results []*core.Result
	// Messages are those of the layout and of all the results.
	Messages []core.Message

	file *File
	to   Format
}

// worsening orders the verdicts. One impossible graph settles the file, even if another is undecided.
var worsening = []core.Verdict{core.Extended, core.Relaxed, core.Approximate, core.Undecided, core.Impossible}

// Extend completes each graph of the file with [core.Extend]. When ctx ends,
// the verdict is [core.Undecided].
func (f *File) Extend(ctx context.Context, o Options) (*Outcome, error) {
	return f.decide(ctx, o, core.Extend)
}

// Check gives the verdict of [File.Extend] without drawing, with [core.Check].
func (f *File) Check(ctx context.Context, o Options) (*Outcome, error) {
	o.MakeRoom, o.Evolve = false, false
	return f.decide(ctx, o, core.Check)
}

// Convert draws nothing: what is undrawn stays undrawn. Of the options, only To
// and Layout apply. Each result has the verdict [Converted] and a Partial drawing.
func (f *File) Convert(o Options) *Outcome {
	out := &Outcome{Verdict: Converted, file: f, to: cmp.Or(o.To, f.Format())}
	for i := range f.Drawings() {
		out.Results = append(out.Results, &core.Result{Verdict: Converted, Partial: out.prepare(context.Background(), i, Options{Layout: o.Layout})})
	}
	return out
}

func (f *File) decide(ctx context.Context, o Options, solve func(context.Context, *core.Drawing, core.Options) (*core.Result, error)) (*Outcome, error) {
	out := &Outcome{Verdict: core.Extended, file: f, to: cmp.Or(o.To, f.Format())}
	free, pin := f.share(o.Free), f.share(o.Pin)
	for i := range f.Drawings() {
		o.Free, o.Pin = free[i], pin[i]
		if o.Evolve && o.Layout != nil {
			o.Earlier = o.Layout.counterpart(f.Drawings()[i], i)
		}
		result, err := solve(ctx, out.prepare(ctx, i, o), o.Options)
		if err != nil {
			return nil, err
		}
		out.Results = append(out.Results, result)
		out.Messages = append(out.Messages, result.Messages...)
		if slices.Index(worsening, result.Verdict) > slices.Index(worsening, out.Verdict) {
			out.Verdict = result.Verdict
		}
	}
	return out, nil
}

// share gives each graph the patterns that match in it. One that matches nowhere goes to the first, which warns of it.
func (f *File) share(patterns []string) [][]string {
	drawings := f.Drawings()
	shares := make([][]string, max(len(drawings), 1))
	for _, pattern := range patterns {
		matched := false
		for i, d := range drawings {
			if len(drawings) > 1 && len(d.Match(pattern)) > 0 {
				shares[i], matched = append(shares[i], pattern), true
			}
		}
		if !matched {
			shares[0] = append(shares[0], pattern)
		}
	}
	return shares
}

// prepare returns graph i with the earlier layout, and with edges in the form that the output takes.
func (o *Outcome) prepare(ctx context.Context, i int, options Options) *core.Drawing {
	d := o.file.Drawings()[i]
	switch from := o.file.Format(); {
	case from == GraphML && o.to == DOT && o.Verdict != Converted:
		d = clipped(d)
	case from == DOT && o.to == GraphML:
		d = d.Clone()
		d.Routing = core.Polylines
	}
	if options.Evolve && o.file.Format() == DOT && d.Direction == core.Auto { // as for dot, whatever the earlier drawing shows
		down := *d
		down.Direction, d = core.Down, &down
	}
	if options.Layout == nil || options.Evolve {
		return d
	}
	d, messages := d.Adopt(ctx, options.Layout.counterpart(d, i), options.Options)
	o.Messages = append(o.Messages, messages...)
	return d
}

// clipped cuts the routes of d at its nodes, as DOT stores them, so that what is verified is what is written.
func clipped(d *core.Drawing) *core.Drawing {
	c := d.Clone()
	c.Routing = core.ClippedPolylines
	placed := func(v int) bool { return v == core.NoNode || d.Nodes[v].Placement != core.Unplaced }
	for i := range c.Edges {
		if e := &c.Edges[i]; e.Route != nil && placed(e.Tail) && placed(e.Head) {
			e.Route = tidied(d.Clipped(i), e.Route)
		}
	}
	return c
}

// tidied rounds the new ends of a cut route, whose last digits mean nothing.
func tidied(cut core.Route, whole *core.Route) *core.Route {
	const steps = 1e4
	if whole.TailTip != nil || whole.HeadTip != nil {
		return whole
	}
	for _, p := range []*core.Point{cut.TailTip, &cut.Points[0], &cut.Points[len(cut.Points)-1], cut.HeadTip} {
		if p != nil && !slices.Contains(whole.Points, *p) {
			*p = core.Point{X: math.Round(p.X*steps) / steps, Y: math.Round(p.Y*steps) / steps}
		}
	}
	return &cut
}

// counterpart returns the graph of f that is an earlier state of d, the graph at index i of another file.
func (f *File) counterpart(d *core.Drawing, i int) *core.Drawing {
	earlier := f.Drawings()
	sameName := func(e *core.Drawing) bool { return e.ID == d.ID }
	if at := slices.IndexFunc(earlier, sameName); at >= 0 && (i >= len(earlier) || !sameName(earlier[i])) && d.ID != "" {
		return earlier[at]
	}
	if i < len(earlier) {
		return earlier[i]
	}
	return &core.Drawing{}
}
