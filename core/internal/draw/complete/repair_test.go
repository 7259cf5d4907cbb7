package complete

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/testkit"
	"github.com/upe/upe/core/internal/testkit/figuretest"
)

func gridFigure(seed uint64) *figure.Figure {
	in := testkit.Grid(rand.New(rand.NewPCG(seed, 0)), 400, 0.25)
	f := &figure.Figure{Top: geom.Pt(0, 1)}
	for v, pinned := range in.Pinned {
		f.Nodes = append(f.Nodes, figure.Node{Pos: in.Pos[v], Half: geom.Pt(15, 15), Pinned: pinned, Group: figure.NoGroup})
	}
	for _, e := range in.Edges {
		figuretest.Join(f, e.Tail, e.Head).Drawn = e.Drawn
	}
	return f
}

func TestRepairRedoesOnlyTheWindowAroundABreak(t *testing.T) {
	for seed := range uint64(5) {
		f := gridFigure(seed)
		j, cancel := newJob(t.Context(), f, Options{})
		defer cancel()
		p := &part{figure: f}
		spoiled := j.drawPinned(p).Figure
		for _, e := range spoiled.Edges {
			if n := &spoiled.Nodes[e.Head]; !n.Pinned && spoiled.Nodes[e.Tail].Pinned {
				n.Pos.Y = spoiled.Nodes[e.Tail].Pos.Y - 1
				break
			}
		}
		before := sketch.Positions(spoiled)
		p = &part{figure: f}
		k := j.repair(p, sketch.Resume(t.Context(), f, spoiled, j.spacing, sketch.Clean), effortFor(f))
		if k == nil || p.outcome.Verdict != plan.Undecided {
			t.Fatalf("seed %d: the repair failed, or took a plan for the whole", seed)
		}
		moved := 0
		for v, at := range sketch.Positions(k.Figure) {
			if at != before[v] {
				moved++
			}
		}
		if err := j.deliver(f, drafts{pinned: p, sketch: k}, true); err != nil || moved == 0 || moved > 20 {
			t.Errorf("seed %d: %d nodes moved; %v", seed, moved, err)
		}
	}
}

func TestAPlanIsDrawnWhenThereIsNoTimeToSketch(t *testing.T) {
	f := gridFigure(1)
	j, cancel := newJob(t.Context(), f, Options{})
	defer cancel()
	var stop context.CancelFunc
	j.optional, stop = context.WithCancel(t.Context())
	stop()
	p := &part{figure: f}
	if err := j.deliver(f, drafts{pinned: p, sketch: j.drawPinned(p)}, true); err != nil || j.Verdict != plan.Yes || !j.Report.Clean() {
		t.Errorf("verdict %v, report %+v, %v", j.Verdict, j.Report, err)
	}
}
