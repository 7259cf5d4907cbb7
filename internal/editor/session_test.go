package editor

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

// A user drives a session as the page does.
type user struct {
	testing.TB
	*Session
	sees *view
}

func edit(tb testing.TB, text string, o Options) *user {
	path := filepath.Join(tb.TempDir(), "a.gv")
	u := &user{TB: tb}
	u.check(os.WriteFile(path, []byte(text), 0o666))
	var err error
	u.Session, err = Open(tb.Context(), path, o)
	u.check(err)
	u.ask(request{Action: "view"})
	return u
}

func (u *user) check(err error) {
	if u.Helper(); err != nil {
		u.Fatal(err)
	}
}

func (u *user) try(r request) error {
	if u.sees != nil {
		r.Numbering = u.sees.Numbering
	}
	v, err := u.handle(u.Context(), r)
	if err == nil {
		u.sees = v
	}
	return err
}

func (u *user) ask(r request) {
	u.Helper()
	u.check(u.try(r))
}

func (u *user) index(id string) int {
	return slices.IndexFunc(u.sees.Nodes, func(n nodeView) bool { return n.ID == id })
}

func (u *user) node(id string) nodeView { return u.sees.Nodes[u.index(id)] }

// move takes DOT's coordinates.
func (u *user) move(id string, x, y float64) {
	u.Helper()
	u.ask(request{Action: "pin", Places: []place{{u.index(id), x, -y}}})
}

func (u *user) rewrite(text string) {
	u.check(os.WriteFile(u.path, []byte(text), 0o666))
	u.reload(u.Context())
}

func (u *user) saved(onlyPins bool) *core.Drawing {
	u.Helper()
	u.ask(request{Action: "save", On: onlyPins})
	file, err := formats.ReadFile(u.path, formats.ReadOptions{})
	u.check(err)
	return file.Drawings()[u.graph]
}

const ladder = `digraph { rankdir=TB; top [pos="0,200"]; low [pos="0,0"]; top -> mid -> low; top -> side }`

func TestSavingOnlyPins(t *testing.T) {
	u := edit(t, ladder, Options{})
	u.move("side", 120, 100)
	u.ask(request{Action: "release", Nodes: []int{u.index("low")}})
	d := u.saved(true)
	for _, n := range d.Nodes {
		want, pinned := map[string]core.Point{"top": {X: 0, Y: 200}, "side": {X: 120, Y: 100}}[n.ID]
		if (n.Placement == core.Pinned) != pinned || pinned && n.Pos != want {
			t.Errorf("%s is %v at %v", n.ID, n.Placement, n.Pos)
		}
	}
	if slices.ContainsFunc(d.Edges, func(e core.Edge) bool { return e.Route != nil }) || u.sees.Unsaved {
		t.Errorf("edges %v, unsaved: %v", d.Edges, u.sees.Unsaved)
	}
}

func TestPinsAloneComeBackInTheirUnit(t *testing.T) {
	for name, text := range map[string]string{
		"inches":     `digraph { a [pos="0,3!"]; c [pos="2,3!"]; a -> b }`,
		"a scale":    `digraph { inputscale=2; a [pos="0,6"]; c [pos="4,6"]; a -> b }`,
		"all pinned": `digraph { a [pos="0,216"]; a -> b }`,
	} {
		u := edit(t, text, Options{})
		u.move("b", 30, 40)
		for _, n := range u.saved(true).Nodes {
			if shown := u.node(n.ID); shown.Pinned && n.Pos != (core.Point{X: shown.X, Y: -shown.Y}) {
				t.Errorf("%s: %s was shown at %v, and is read at %v", name, n.ID, shown, n.Pos)
			}
		}
	}
}

func TestAPinThatWouldBeMisreadIsRefused(t *testing.T) {
	u := edit(t, `digraph { layout=neato; a -> b }`, Options{})
	u.move("b", 30, -40)
	if err := u.try(request{Action: "save", On: true}); err == nil || !strings.Contains(err.Error(), "inches") {
		t.Errorf("got %v", err)
	}
	u.move("a", 30, 60)
	if a := u.saved(true).Nodes[0]; a.Pos != (core.Point{X: 30, Y: 60}) {
		t.Errorf("a is at %v", a.Pos)
	}
}

func TestWhatIsSavedIsWhatWasShown(t *testing.T) {
	u := edit(t, `digraph { subgraph cluster_in { label=in; a; b } a -> b -> c; a -> c [label=long] }`, Options{})
	u.move("b", u.node("b").X+200, -u.node("b").Y)
	d := u.saved(false)
	for v, n := range d.Nodes {
		if shown := u.sees.Nodes[v]; n.Pos != (core.Point{X: shown.X, Y: -shown.Y}) || n.Group != core.NoGroup && !holds(*d.Groups[0].Frame, n) {
			t.Errorf("%s was shown at %v, and is at %v, with the frame %v", n.ID, shown, n.Pos, d.Groups[0].Frame)
		}
	}
	u.check(core.Verify(t.Context(), u.source.file.Drawings()[0], d, core.Down))
}

func TestEditsOutliveAChangeOfTheFile(t *testing.T) {
	u := edit(t, ladder, Options{})
	u.move("side", 120, 100)
	u.move("top", 10, 220)
	u.move("low", 10, -20)
	mid := u.node("mid")
	u.rewrite(strings.NewReplacer("rankdir=TB;", "rankdir=TB; first; low -> first;", "0,200", "0,240").Replace(ladder))
	if err := u.try(request{Action: "pin", Places: []place{{0, 1, 1}}}); !errors.Is(err, errRenumbered) {
		t.Errorf("a request with the old numbers: %v", err)
	}
	u.ask(request{Action: "view"})
	if side, top := u.node("side"), u.node("top"); side.X != 120 || !side.Pinned || top.X != 0 || top.Y != -240 || u.node("mid") != mid {
		t.Errorf("the nodes are %v", u.sees.Nodes)
	}
	u.ask(request{Action: "undo"})
	if low := u.node("low"); low.X != 0 || low.Y != 0 || u.index("first") < 0 {
		t.Errorf("after an undo the nodes are %v", u.sees.Nodes)
	}
}

func TestRefusals(t *testing.T) {
	u := edit(t, ladder, Options{})
	u.move("low", 100, 300)
	for want, r := range map[string]request{
		"way out":   {Action: "save"},
		"one spot":  {Action: "pin", Places: []place{{u.index("side"), 0, -200}}},
		"malformed": {Action: "release", Edges: []int{3}},
	} {
		if err := u.try(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", r, err)
		}
	}
	u.ask(request{Action: "undo"})
	u.rewrite("digraph {\n a -> }")
	if err := u.try(request{Action: "save"}); !errors.Is(err, errChangedOnDisk) || u.fault.Line != 2 || u.fault.Excerpt != "a -> }" {
		t.Errorf("%v, with the fault %v", err, u.fault)
	}
	if u.rewrite(ladder); u.fault != nil {
		t.Errorf("mended, yet %v", u.fault)
	}
}

func TestGraphWithNoCleanDrawing(t *testing.T) {
	const cycle = `digraph { a -> b -> c -> a }`
	u := edit(t, cycle, Options{})
	if c := u.sees.Conflict; c == nil || c.CanRelax || strings.Contains(strings.Join(c.Reasons, ""), "--") {
		t.Fatalf("the conflict is %v", c)
	}
	u.ask(request{Action: "take", Way: byBestEffort})
	u.move("b", u.node("b").X-80, -u.node("b").Y)
	if u.sees.Conflict != nil || u.sees.Backward != 1 {
		t.Errorf("%v, with %d backward", u.sees.Conflict, u.sees.Backward)
	}
	if u = edit(t, cycle, Options{Extend: core.Options{BestEffort: true}}); u.sees.Verdict != core.Approximate {
		t.Errorf("with the flag: %s", u.sees.Verdict)
	}
}

func TestOtherGraphsKeepTheirBytes(t *testing.T) {
	const first = "digraph one {  a->b }\n"
	u := edit(t, first+ladder, Options{})
	u.ask(request{Action: "graph", Graph: 1})
	u.saved(false)
	if !strings.HasPrefix(string(u.disk), first) || string(u.disk) == first+ladder {
		t.Errorf("the file holds %s", u.disk)
	}
}

func TestANewerRequestCallsOffTheWork(t *testing.T) {
	u := edit(t, ladder, Options{})
	started, outcome := make(chan struct{}), make(chan error)
	go func() {
		u.mu.Lock()
		defer u.mu.Unlock()
		_, err := u.await(t.Context(), topic{u.books[0].now, byRelaxing}, func(ctx context.Context, _ *work) error {
			close(started)
			<-ctx.Done()
			return ctx.Err()
		})
		go func() { outcome <- err }()
	}()
	<-started
	u.ask(request{Action: "drag", Places: []place{{u.index("side"), 120, -100}}})
	if err := <-outcome; !errors.Is(err, errOutdated) || u.sees.CanUndo {
		t.Errorf("%v; the draft can be undone: %v", err, u.sees.CanUndo)
	}
}

func TestWhatIsFreeGivesWay(t *testing.T) {
	const text = `digraph { rankdir=TB; node [shape=box]; a [pos="0,300"]; b [pos="0,0"]; a -> b; a -> c; lone }`
	for name, target := range map[string]func(u *user) (x, y float64){
		"an edge": func(*user) (x, y float64) { return 0, 60 },
		"a node":  func(u *user) (x, y float64) { return u.node("c").X + 5, -u.node("c").Y },
	} {
		u := edit(t, text, Options{})
		x, y := target(u)
		u.move("lone", x, y)
		d := u.books[0].now.answer.drawing
		lone, c := d.Nodes[u.index("lone")], d.Nodes[u.index("c")]
		if overlap(boxOf(lone.Pos, lone.Size, 0), boxOf(c.Pos, c.Size, 0)) {
			t.Errorf("dropped on %s at %v, with c at %v", name, lone.Pos, c.Pos)
		}
		path := d.Path(0)
		for k := 1; k < len(path); k++ {
			if cuts(path[k-1], path[k], boxOf(lone.Pos, lone.Size, 0)) {
				t.Errorf("dropped on %s at %v, with the edge %v", name, lone.Pos, path)
			}
		}
	}
}
