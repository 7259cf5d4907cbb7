package core

import (
	"context"
	"testing"
	"time"
)

func TestEndedContext(t *testing.T) {
	d := diagram(t, "a 0,144; b 0,0; a-n; n-b")
	late, cancel := context.WithTimeout(t.Context(), -1)
	defer cancel()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx     context.Context
		options Options
		drawn   bool
	}{{late, Options{}, false}, {late, Options{BestEffort: true}, true}, {cancelled, Options{BestEffort: true}, false}} {
		r, err := Extend(c.ctx, d, c.options)
		if err != nil || (r.Drawing != nil) != c.drawn || (r.Verdict == Undecided) == c.drawn {
			t.Errorf("%v with %+v: got %+v, %v", c.ctx.Err(), c.options, r, err)
		}
	}
}

// lastMoment is a context whose deadline is always now but which never ends, so that all is drawn in haste.
type lastMoment struct{ context.Context }

func (lastMoment) Deadline() (time.Time, bool) { return time.Now(), true }

func TestHasteCutsNoCornerForAnArrowhead(t *testing.T) {
	// The only way to b is a slit so near it that a straight arrowhead would cross the wall.
	d := diagram(t, "a 0,100; b 0,0; p -900,120; q 3,5; r 4,5; s 900,120; t -9,5; u 9,5; p=t; t=q; r=u; s=u; a-b")
	for v := range d.Nodes {
		d.Nodes[v].Size = Size{0.5, 0.5}
	}
	if r, err := Extend(lastMoment{t.Context()}, d, Options{}); err != nil || r.Verdict != Extended {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestHasteChangesNoVerdict(t *testing.T) {
	for seed := range 20 * *casesOfEachKind {
		d := messyDrawing(seeded(uint64(seed)))
		checked, _ := Check(t.Context(), d, Options{})
		r, err := Extend(lastMoment{t.Context()}, d, Options{MakeRoom: seed%2 == 0})
		if err != nil || r.Verdict != checked.Verdict {
			t.Errorf("seed %d: %v where Check gave %s", seed, err, checked.Verdict)
		}
	}
}
