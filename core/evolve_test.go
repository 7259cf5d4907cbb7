package core

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/draw/audit"
)

func mustEvolve(t testing.TB, d, earlier *Drawing, o Options) *Result {
	t.Helper()
	o.Evolve, o.Earlier = true, earlier
	r, err := Extend(t.Context(), d, o)
	if err != nil || r.Drawing == nil {
		t.Fatalf("got %+v, %v", r, err)
	}
	return r
}

// measured returns the measures of a finished drawing, with its broken wishes among the clashes.
func measured(r *Result) audit.Figures {
	f := figureOf(r.Drawing, turnFor(r.Direction))
	makeLenient(f, r.Drawing)
	m := audit.Measure(f)
	m.Clashes = append(m.Clashes, audit.Wishes(f)...)
	return m
}

// evolved draws the first text, changes the graph of the second, and evolves that from the drawing.
func evolved(t *testing.T, before, after string, change func(*Drawing)) *Result {
	t.Helper()
	d := diagram(t, after)
	if change != nil {
		change(d)
	}
	r := mustEvolve(t, d, mustEvolve(t, diagram(t, before), nil, Options{}).Drawing, Options{})
	if m := measured(r); len(m.Clashes) > 0 || m.Backward > 0 {
		t.Errorf("flaws %+v, %d backward edges", m.Clashes, m.Backward)
	}
	return r
}

func TestAnEditThatFitsMovesNothing(t *testing.T) {
	r := evolved(t, "a-b; a-c; b-d", "a-b; a-c; b-d; c-e", nil)
	if r.Verdict != Extended || len(r.Change.Moved) > 0 || nodeNamed(r.Drawing, "e").Pos.Y != nodeNamed(r.Drawing, "d").Pos.Y {
		t.Errorf("verdict %s, moved %v, nodes %+v", r.Verdict, r.Change.Moved, r.Drawing.Nodes)
	}
	for i, old := range r.Change.Earlier.Edges {
		if !old.Route.Equal(r.Drawing.Edges[i].Route) {
			t.Errorf("edge %d was rerouted", i)
		}
	}
}

func TestARowOpensForANodeBetweenTwo(t *testing.T) {
	r := evolved(t, "a-b; b-c; c-d", "a-b; b-c; c-x; x-d", nil)
	if r.Verdict != Relaxed || len(r.Change.Moved) != 1 || r.Drawing.Nodes[r.Change.Moved[0].Node].ID != "d" || len(r.Change.RemovedEdges) != 1 {
		t.Errorf("verdict %s, change %+v", r.Verdict, r.Change)
	}
}

func TestAHoleCloses(t *testing.T) {
	r := evolved(t, "a-p; p-q; q-s; s-u; u-z", "a-z", nil)
	if gap := nodeNamed(r.Drawing, "a").Pos.Y - nodeNamed(r.Drawing, "z").Pos.Y; gap > 110 || len(r.Change.RemovedNodes) != 4 {
		t.Errorf("the two nodes are %g apart, and %v were removed", gap, r.Change.RemovedNodes)
	}
}

func TestAReversedEdgeRunsForwardAgain(t *testing.T) {
	if r := evolved(t, "a-b; b-c; b-d; d-e", "a-b; c-b; b-d; d-e", nil); len(r.Change.Moved) > 2 {
		t.Errorf("moved %v", r.Change.Moved)
	}
}

func TestNewSiblingsShareARowInTheirOrder(t *testing.T) {
	r := evolved(t, "a-b; a-c", "a-b; a-c; c-p; c-q; c-s; c-u", nil)
	siblings := r.Drawing.Nodes[3:]
	for k := 1; k < len(siblings); k++ {
		if left, right := siblings[k-1].Pos, siblings[k].Pos; left.Y != right.Y || left.X >= right.X {
			t.Errorf("%s is at %v, and %s at %v", siblings[k-1].ID, left, siblings[k].ID, right)
		}
	}
}

func TestEvolvingFollowsLabelsRowsFramesAndDirection(t *testing.T) {
	const text = "a-b; a-c; a-d; b-e; d-f"
	for name, change := range map[string]func(*Drawing){
		"label":     func(d *Drawing) { nodeNamed(d, "c").Label, nodeNamed(d, "c").Size.W = "a long label", 220 },
		"row":       func(d *Drawing) { d.SameRow = [][]int{{2, 4}} },
		"direction": func(d *Drawing) { d.Direction = Right },
		"frame": func(d *Drawing) {
			d.Groups = []Group{{ID: "outer ones"}}
			nodeNamed(d, "b").Group, nodeNamed(d, "d").Group = 1, 1
		},
	} {
		t.Run(name, func(t *testing.T) {
			if r := evolved(t, text, text, change); r.Verdict != Relaxed {
				t.Errorf("verdict %s, though something had to move", r.Verdict)
			}
		})
	}
}

func TestWhatTheUserPinnedNeverMoves(t *testing.T) {
	d := diagram(t, "a 0,0; b 0,-50; c 0,-100; a-x; x-b; b-y; y-c")
	nodeNamed(d, "a").Fixed = true
	r := mustEvolve(t, d, nil, Options{Pin: []string{"c"}})
	if a, c := nodeNamed(r.Drawing, "a").Pos, nodeNamed(r.Drawing, "c").Pos; a != (Point{}) || c != (Point{0, -100}) {
		t.Errorf("a is at %v, and c at %v", a, c)
	}
	if m := measured(r); len(m.Clashes) > 0 {
		t.Errorf("flaws %+v", m.Clashes)
	}
}

func TestAHandMadeDrawingOnlyGivesWay(t *testing.T) {
	d := diagram(t, "a 0,0; b 13,-52; c 90,-70; d 170,-31; e 120,-160; a=d; b=e; c=e; d=c; a-x; x-b")
	d.Routing = Polylines
	r := mustEvolve(t, d, nil, Options{})
	if m := measured(r); len(m.Clashes)+m.Backward+m.Crossings > 0 || len(r.Change.Moved) > 2 {
		t.Errorf("measures %+v, moved %v", m, r.Change.Moved)
	}
}

// A life is a graph under random edits. Its edges mostly follow the order of birth, as those of real diagrams have an order.
type life struct {
	*Drawing
	born int
}

func (l *life) edit(pick func(int) int) {
	add := func() int {
		l.born++
		l.Nodes = append(l.Nodes, Node{ID: fmt.Sprint("step ", l.born), Size: Size{float64(54 + 12*pick(5)), 36}})
		l.Nodes[len(l.Nodes)-1].Label = l.Nodes[len(l.Nodes)-1].ID
		return len(l.Nodes) - 1
	}
	join := func(u, v int) { l.Edges = append(l.Edges, Edge{Tail: u, Head: v, HeadArrow: Arrow{Kind: NormalArrow}}) }
	u, i := pick(len(l.Nodes)), pick(max(len(l.Edges), 1))
	switch kind := pick(12); {
	case kind < 4 && len(l.Nodes) < 30 || len(l.Edges) < 8:
		v := add()
		l.Nodes[v].Group = l.Nodes[u].Group
		join(u, v)
	case kind < 6:
		l.Nodes = slices.Delete(l.Nodes, u, u+1)
		l.Edges = slices.DeleteFunc(l.Edges, func(e Edge) bool { return e.Tail == u || e.Head == u })
		for i := range l.Edges {
			for _, end := range []*int{&l.Edges[i].Tail, &l.Edges[i].Head} {
				if *end > u {
					*end--
				}
			}
		}
	case kind < 8:
		if v := pick(len(l.Nodes)); u != v {
			join(min(u, v), max(u, v))
		}
	case kind == 8:
		l.Edges[i].Tail, l.Edges[i].Head = l.Edges[i].Head, l.Edges[i].Tail
	case kind == 9:
		l.Nodes[u].Label, l.Nodes[u].Size.W = l.Nodes[u].Label+"+", l.Nodes[u].Size.W+30
	case kind == 10:
		l.Nodes[u].Group = GroupID(pick(len(l.Groups) + 1))
	default:
		v, head := add(), l.Edges[i].Head
		l.Edges[i].Head = v
		join(v, head)
	}
}

func TestTwoHundredEditsLeaveADrawingAsGoodAsAFreshOne(t *testing.T) {
	for seed, groups := range [][]Group{nil, {{ID: "one", Label: &Label{Text: "one", Size: Size{40, 14}}}, {ID: "two"}}} {
		t.Run(fmt.Sprint(len(groups), " groups"), func(t *testing.T) {
			l, rng := &life{Drawing: diagram(t, "a-b; a-c; b-d; c-d")}, seeded(uint64(seed))
			l.Groups = groups
			r := mustEvolve(t, l.Drawing, nil, Options{})
			var logs [3]float64
			old, moved, compared := 0, 0, 0.0
			for step := range 200 {
				l.Drawing = l.Clone()
				l.edit(rng.IntN)
				r = mustEvolve(t, l.Drawing, r.Drawing, Options{})
				old, moved = old+len(l.Nodes)-len(r.NewNodes), moved+len(r.Change.Moved)
				own := measured(r)
				if len(own.Clashes) > 0 {
					t.Fatalf("step %d has the flaws %+v", step, own.Clashes)
				}
				if again := mustEvolve(t, l.Drawing, r.Drawing, Options{}); !reflect.DeepEqual(again.Drawing, r.Drawing) {
					t.Fatalf("step %d changed with no edit: %+v", step, again.Change.Moved)
				}
				if step%10 == 9 {
					fresh := measured(mustEvolve(t, l.Drawing, nil, Options{}))
					ratios := [3]float64{own.Area / fresh.Area, own.Length / fresh.Length, float64(own.Crossings+2) / float64(fresh.Crossings+2)}
					if compared++; ratios[0] > 2 || ratios[1] > 1.8 || ratios[2] > 3 || own.Backward > 2*fresh.Backward+2 {
						t.Errorf("step %d: area, length and crossings are %.2f of a fresh drawing's, with %d backward edges", step, ratios, own.Backward)
					}
					for k, ratio := range ratios {
						logs[k] += math.Log(ratio)
					}
				}
			}
			area, length, crossings := math.Exp(logs[0]/compared), math.Exp(logs[1]/compared), math.Exp(logs[2]/compared)
			t.Logf("area %.2f, length %.2f, crossings %.2f, moved %d of %d", area, length, crossings, moved, old)
			if area > 1.15 || length > 1.15 || crossings > 1.4 || 4*moved > old {
				t.Error("the drawing has decayed, or is not steady")
			}
		})
	}
}

func TestAGrownNodeKeepsAGapToItsNeighbours(t *testing.T) {
	const text = "a-b; a-c; a-d; b-e; c-e; d-e"
	for growth := 20.0; growth <= 60; growth += 4 {
		r := evolved(t, text, text, func(d *Drawing) {
			c := nodeNamed(d, "c")
			c.Label, c.Size.W = "a longer label", c.Size.W+growth
		})
		for _, name := range []string{"b", "d"} {
			if gap := boxOf(nodeNamed(r.Drawing, "c")).Apart(boxOf(nodeNamed(r.Drawing, name))); max(gap.X, gap.Y) < 3 {
				t.Errorf("grown by %g, the node is %v from %s", growth, gap, name)
			}
		}
	}
}

func TestANodeGrowsWithItsMargin(t *testing.T) {
	var wanted Size
	r := evolved(t, "a-b; a-c", "a-b; a-c", func(d *Drawing) {
		b := nodeNamed(d, "b")
		b.Size.W += 30
		wanted = b.Size
	})
	if size := nodeNamed(r.Drawing, "b").Size; size != wanted {
		t.Errorf("the size is %v, not %v", size, wanted)
	}
}

func TestAGrownEdgeLabelGetsAPlace(t *testing.T) {
	r := evolved(t, "a-b; a-c", "a-b; a-c", func(d *Drawing) { d.Edges[0].Label = &Label{Text: "new", Size: Size{90, 30}} })
	if r.Drawing.Edges[0].Label.Pos == nil {
		t.Error("it has none")
	}
}

func TestAPinOfOneRunIsNotWrittenDown(t *testing.T) {
	r := mustEvolve(t, diagram(t, "a 5,5; a-b"), mustEvolve(t, diagram(t, "a-b"), nil, Options{}).Drawing, Options{})
	if a := nodeNamed(r.Drawing, "a"); a.Pos != (Point{5, 5}) || a.Fixed {
		t.Errorf("got %+v", a)
	}
}

func TestAFreeNodeKeepsToItsLane(t *testing.T) {
	d := diagram(t, "a-b")
	lane := Rect{Point{500, -900}, Point{700, -500}}
	d.Nodes[0].Within, d.Nodes[1].Within = &lane, &lane
	for _, r := range []*Result{mustExtend(t, d, Options{}, Extended), bestEffort(t, d), mustEvolve(t, d, nil, Options{})} {
		for _, n := range r.Drawing.Nodes {
			if !unturned.rectIn(lane).Holds(unturned.in(n.Pos)) {
				t.Errorf("%s is at %v", n.ID, n.Pos)
			}
		}
	}
}

func TestNoEditChangesNothingWhereNotAllCanBeHad(t *testing.T) {
	for name, c := range map[string]struct {
		text   string
		change func(*Drawing)
	}{
		"edges back to the start": {"a-b; b-c; b-d; b-e; c-a; d-a; e-a", func(*Drawing) {}},
		"edges into the top row":  {"a-c; b-c; c-d", func(d *Drawing) { d.EndRows = []EndRow{{Nodes: []int{1}, Alone: true}} }},
		"a node on both end rows": {"a-b; b-c; a-d; d-c", func(d *Drawing) {
			d.EndRows = []EndRow{{Nodes: []int{1}}, {Nodes: []int{1}, Last: true}}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			d := diagram(t, c.text)
			c.change(d)
			first := mustEvolve(t, d, nil, Options{})
			if again := mustEvolve(t, d, first.Drawing, Options{}); again.Verdict != Extended || !reflect.DeepEqual(again.Drawing, first.Drawing) {
				t.Errorf("verdict %s, moved %v", again.Verdict, again.Change.Moved)
			}
		})
	}
}

func TestAReversedEdgeOfATinyGraphIsFollowedAtOnce(t *testing.T) {
	evolved(t, "a; b; a-b", "a; b; b-a", nil)
	evolved(t, "a; b; c; a-b; b-c", "a; b; c; b-a; b-c", nil)
	evolved(t, "a; b; c; a-b", "a; b; c; b-a; b-c", nil)
}

func TestNodesStackedInTheSourceKeepTheirPlacesInThePicture(t *testing.T) {
	d := diagram(t, "a 0,0; b 0,0; c 0,0; a-b; a-c")
	first := mustEvolve(t, d, nil, Options{})
	if again := mustEvolve(t, d, first.Drawing, Options{}); len(again.NewNodes)+len(again.Change.Moved) > 0 {
		t.Errorf("new nodes %v, moved %v", again.NewNodes, again.Change.Moved)
	}
}

func TestAClusterWhoseNodesAreDeletedLosesItsFrame(t *testing.T) {
	before, after := diagram(t, "a-b; a-c"), diagram(t, "a-b")
	before.Groups, after.Groups = []Group{{ID: "box"}}, []Group{{ID: "box"}}
	nodeNamed(before, "c").Group = 1
	if r := mustEvolve(t, after, mustEvolve(t, before, nil, Options{}).Drawing, Options{}); r.Drawing.Groups[0].Frame != nil {
		t.Errorf("the frame %v is left", r.Drawing.Groups[0].Frame)
	}
}

func TestEvolvingDoesNotAdviseAFlagThatItIgnores(t *testing.T) {
	d := diagram(t, "a 0,0; b 0,-300; wall 60,0; a-b")
	nodeNamed(d, "wall").Size = Size{300, 200}
	if r := mustEvolve(t, d, nil, Options{Pin: []string{"*"}}); !mentions(r.Messages, "no room") || mentions(r.Messages, "--make-room") {
		t.Errorf("messages %v", r.Messages)
	}
}

func TestANodeGrowsWithItsShapeWhenThePictureIsKeptInYEdsFormat(t *testing.T) {
	earlier, d := diagram(t, "a 0,0; b 0,-90; a=b"), diagram(t, "a-b")
	earlier.Routing, earlier.Nodes[0].Shape = Polylines, Box
	d.Nodes[0].Shape, d.Nodes[0].Size.W = Ellipse, 76
	if got := mustEvolve(t, d, earlier, Options{}).Drawing.Nodes[0].Size.W; got != 76 {
		t.Errorf("the node is %g wide", got)
	}
}
