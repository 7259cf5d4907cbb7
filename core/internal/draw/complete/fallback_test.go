package complete

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/upe/upe/core/internal/decide/solve"
	"github.com/upe/upe/core/internal/draw/realize"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/arrange"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func drawExactly(t *testing.T, f *figure.Figure, o Options) (Outcome, error) {
	t.Helper()
	m, err := arrange.Build(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	return Exact(t.Context(), f, m, o)
}

// watchPlans lists the instances whose plans are drawn during a test, and makes each fail with err unless that is nil.
func watchPlans(t *testing.T, err error) *[]*instance.Instance {
	var drawn []*instance.Instance
	drawPlan = func(ctx context.Context, in *instance.Instance, p *plan.Plan, w realize.Wishes) (*realize.Drawing, error) {
		if drawn = append(drawn, in); err != nil {
			return nil, err
		}
		return realize.Draw(ctx, in, p, w)
	}
	t.Cleanup(func() { drawPlan = realize.Draw })
	return &drawn
}

// A sketch draws each of these at once, so a solver is named only if it spoke first.
func TestThePapersSolversSpeakBeforeTheSketch(t *testing.T) {
	for want, text := range map[solve.Solver]string{
		solve.ST:    "s 0,0; t 0,200; s-a; s-b; a-t; b-t",
		solve.Chain: "a 0,0; c 200,10; a-b; c-b",
		solve.Level: "a 0,0; b -100,100; c 0,110; d 100,120; a-b; a-c; a-d",
	} {
		got, err := drawExactly(t, figuretest.Parse(text), Options{})
		if err != nil || got.Figure == nil || got.Solver != want {
			t.Errorf("verdict %v by %q, want a picture and %q; %v", got.Verdict, got.Solver, want, err)
		}
	}
}

func TestADipLeavesTheClassOfTheSTSolver(t *testing.T) {
	f := figuretest.Parse("s 0,0; t 0,300; s=t 50,200 100,100; s-a; a-t")
	_, err := drawExactly(t, f, Options{Solver: solve.ST})
	if class, ok := errors.AsType[*solve.ClassError](err); !ok || !strings.Contains(class.Error(), "drawn edges rise all the way") {
		t.Errorf("forced: error %v", err)
	}
	if got, err := drawExactly(t, f, Options{}); err != nil || got.Figure == nil || got.Solver != solve.Search {
		t.Errorf("auto: verdict %v by %q; %v", got.Verdict, got.Solver, err)
	}
}

// misjudged returns a figure, and a sketch of it in which an edge runs backward.
func misjudged(t *testing.T) (*figure.Figure, *job, drafts) {
	f := figuretest.Parse("s 0,0; t 0,200; s-a; s-b; a-t; b-t")
	j, cancel := newJob(t.Context(), f, Options{})
	t.Cleanup(cancel)
	draft := f.Clone()
	draft.Nodes[2].Pos, draft.Nodes[3].Pos = geom.Pt(-80, -80), geom.Pt(80, 100)
	return f, j, drafts{pinned: &part{figure: f}, sketch: sketch.Resume(t.Context(), f, draft, j.spacing, sketch.Valid)}
}

func TestASketchThatFailsVerificationGivesWayToThePlan(t *testing.T) {
	plans := watchPlans(t, nil)
	f, j, d := misjudged(t)
	if j.deliverExact(f, d); j.Figure == nil || !j.Report.Clean() || len(*plans) != 1 {
		t.Errorf("verdict %v after %d plans, report %+v", j.Verdict, len(*plans), j.Report)
	}
}

func TestAFailedRealisationIsAShortfall(t *testing.T) {
	watchPlans(t, realize.ErrTooLarge)
	f, j, d := misjudged(t)
	if j.deliverExact(f, d); j.Figure != nil || j.Verdict == plan.No || !errors.Is(j.Shortfall, realize.ErrTooLarge) {
		t.Errorf("verdict %v, shortfall %v", j.Verdict, j.Shortfall)
	}
}

func TestAPlanThatFailsVerificationIsAShortfall(t *testing.T) {
	f, j, d := misjudged(t)
	watchPlans(t, nil)
	drawPlan = func(_ context.Context, in *instance.Instance, _ *plan.Plan, w realize.Wishes) (*realize.Drawing, error) {
		return &realize.Drawing{Pos: w.Pos, Bends: make([][]geom.Point, len(in.Edges))}, nil
	}
	if j.deliverExact(f, d); j.Figure != nil || j.Verdict != plan.Undecided || !errors.Is(j.Shortfall, ErrUnverified) {
		t.Errorf("verdict %v, shortfall %v", j.Verdict, j.Shortfall)
	}
}

func TestLayersThatFailVerificationGiveWayToThePlan(t *testing.T) {
	f := figuretest.Parse("a-b")
	j, cancel := newJob(t.Context(), boxed(f), Options{})
	defer cancel()
	draft := f.Clone()
	draft.Nodes[0].Pos.Y = 100
	if j.deliverExact(f, drafts{loose: &part{figure: f}, layers: draft}); j.Figure == nil || !j.Report.Clean() {
		t.Errorf("verdict %v, shortfall %v", j.Verdict, j.Shortfall)
	}
}

func TestAYesIsMadeKnownBeforeItIsDrawn(t *testing.T) {
	for text, want := range map[string]bool{"s 0,0; t 0,200; s-a; a-t": true, "s 0,200; t 0,0; s-a; a-t": false} {
		ctx, cancel := context.WithCancel(t.Context())
		f := figuretest.Parse(text)
		m, _ := arrange.Build(ctx, f)
		got, err := Exact(ctx, f, m, Options{Found: cancel})
		if found := ctx.Err() != nil; found != want || err != nil || got.Figure != nil {
			t.Errorf("%s: found %v, a picture %v; %v", text, found, got.Figure != nil, err)
		}
		cancel()
	}
}

func TestAnExhaustedSketchGivesWayToThePlan(t *testing.T) {
	defer func(usual float64) { mostNeighbours = usual }(mostNeighbours)
	mostNeighbours = 10_000
	f := figuretest.Parse("s 0,0; t 0,200")
	for range 1000 {
		v := figuretest.Pin(f, geom.Point{})
		f.Nodes[v].Pinned, f.Nodes[v].Half = false, geom.Pt(27, 18)
		figuretest.Join(f, 0, v)
		figuretest.Join(f, v, 1)
	}
	plans := watchPlans(t, nil)
	j, cancel := newJob(t.Context(), f, Options{})
	defer cancel()
	p := &part{figure: f}
	if k := j.drawPinned(p); k == nil || len(*plans) != 1 || (*plans)[0] != p.model.Instance {
		t.Fatalf("verdict %v after %d plans; want one, of the whole", j.Verdict, len(*plans))
	}
}
