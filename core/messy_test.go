package core

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// messyDrawing has all that real files have, on a coarse grid so that much of it coincides.
func messyDrawing(rng *rand.Rand) *Drawing {
	scale := []float64{1, 1, 1, 0.002, 900}[rng.IntN(5)]
	point := func() Point { return Point{float64(rng.IntN(12)) * 30 * scale, float64(rng.IntN(12)) * 30 * scale} }
	size := func() Size { return Size{float64(rng.IntN(70)) * scale, float64(rng.IntN(40)) * scale} }
	sometimes := func(n int) bool { return rng.IntN(n) == 0 }
	label := func() *Label {
		if sometimes(5) {
			return &Label{Text: "label", Size: size()}
		}
		return nil
	}
	d := &Drawing{Direction: []Direction{Up, Down, Left, Right}[rng.IntN(4)], Routing: Routing(rng.IntN(3))}
	for g := range rng.IntN(3) {
		group := Group{Parent: GroupID(rng.IntN(g + 1)), Label: label()}
		if corner := point(); sometimes(2) {
			group.Frame = &Rect{corner, Point{corner.X + 150*scale, corner.Y + 120*scale}}
		}
		d.Groups = append(d.Groups, group)
	}
	group := func() GroupID { return GroupID(rng.IntN(len(d.Groups) + 1)) }
	pinned := rng.Float64()
	for v := range 2 + rng.IntN(8) {
		n := Node{ID: fmt.Sprint(v), Size: size(), Shape: Shape(rng.IntN(int(Folder))), Group: group(), Outside: label(), OrderedOut: sometimes(6)}
		if rng.Float64() < pinned {
			n.Placement, n.Pos = Pinned, point()
		}
		d.Nodes = append(d.Nodes, n)
	}
	height := func(v int) float64 { return turnFor(d.Direction).in(d.Nodes[v].Pos).Y }
	for range rng.IntN(len(d.Nodes) + 4) {
		e := Edge{Tail: rng.IntN(len(d.Nodes)), Head: rng.IntN(len(d.Nodes)), Label: label(), HeadArrow: Arrow{Kind: NormalArrow}}
		if height(e.Tail) > height(e.Head) || height(e.Tail) == height(e.Head) && e.Tail > e.Head {
			e.Tail, e.Head = e.Head, e.Tail
		}
		switch rng.IntN(8) {
		case 0, 1:
			e.Route = &Route{}
		case 2:
			e.Route = &Route{Points: []Point{point(), point()}}
		case 3:
			e.Route = &Route{Curved: true, Points: []Point{d.Nodes[e.Tail].Pos, point(), point(), d.Nodes[e.Head].Pos}}
		case 4:
			e.OutRank, e.InRank = Rank{rng.Int32N(4), true}, Rank{rng.Int32N(4), sometimes(2)}
		case 5:
			corner := Point{d.Nodes[e.Tail].Size.W / 2 * float64(rng.IntN(3)-1), d.Nodes[e.Tail].Size.H / 2 * float64(rng.IntN(3)-1)}
			e.TailPort, e.TailArrow = &Rect{corner, corner}, Arrow{Kind: DotArrow}
		case 6:
			if e.HeadGroup = group(); e.HeadGroup != NoGroup && sometimes(2) {
				e.Head = NoNode
			}
		}
		d.Edges = append(d.Edges, e)
	}
	if sometimes(4) {
		d.SameRow = [][]int{{0, 1}}
	}
	if sometimes(2) {
		addMessyWishes(d, rng)
	}
	return d
}

func addMessyWishes(d *Drawing, rng *rand.Rand) {
	sometimes := func(n int) bool { return rng.IntN(n) == 0 }
	for range rng.IntN(3) {
		d.EndRows = append(d.EndRows, EndRow{Nodes: []int{rng.IntN(len(d.Nodes))}, Last: sometimes(2), Alone: sometimes(2), Group: GroupID(rng.IntN(len(d.Groups) + 1))})
	}
	for g := range d.Groups {
		d.Groups[g].LabelBelow, d.Groups[g].LabelAlign = sometimes(3), Alignment(rng.IntN(3))
	}
	for v := range d.Nodes {
		if d.Nodes[v].Fixed = sometimes(6); sometimes(3) {
			d.Nodes[v].Column = "column"
		}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		switch e.Unconstrained = sometimes(5); rng.IntN(6) {
		case 0:
			e.MinRows = new(rng.IntN(4))
		case 1:
			e.Weight = new(float64(rng.IntN(3) * 20))
		case 2:
			e.Style = &Style{Invisible: true}
		case 3:
			e.HeadJoint.Side = Compass(rng.IntN(9))
		}
	}
}

func hasWishes(d *Drawing) bool {
	return len(d.SameRow)+len(d.EndRows) > 0 || slices.ContainsFunc(d.Edges, func(e Edge) bool {
		return e.Unconstrained || e.MinRows != nil || e.Style != nil || e.TailPort != nil || e.HeadJoint.Side != AnySide
	})
}

func TestMessyDrawingsEvolve(t *testing.T) {
	for seed := range 4 * *casesOfEachKind {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := seeded(uint64(seed))
			d, o := messyDrawing(rng), Options{Evolve: true}
			for step := range 2 { // from its own geometry, and then from the drawing of another graph with the same ids
				r, err := Extend(t.Context(), d, o)
				if err != nil || r.Drawing == nil || r.Change == nil || r.Drawing.validate() != nil {
					t.Fatalf("step %d gave %+v, %v", step, r, err)
				}
				for v, n := range r.Partial.Nodes {
					if n.Fixed && n.Placement == Pinned && r.Drawing.Nodes[v].Pos != n.Pos {
						t.Errorf("step %d moved the fixed node %s", step, n.ID)
					}
				}
				d, o.Earlier = messyDrawing(rng), r.Drawing
				for v := range d.Nodes {
					if !d.Nodes[v].Fixed {
						d.Nodes[v].Placement = Unplaced
					}
				}
			}
		})
	}
}

func TestMessyDrawings(t *testing.T) {
	for seed := range 8 * *casesOfEachKind {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := seeded(uint64(seed))
			d := messyDrawing(rng)
			checked, err := Check(t.Context(), d, Options{})
			if err != nil || checked.Verdict == Undecided {
				t.Fatalf("Check gave %+v, %v", checked, err)
			}
			mustExtend(t, d, Options{}, checked.Verdict)
			o := Options{BestEffort: true, Relax: rng.IntN(3) == 0, MakeRoom: rng.IntN(3) == 0}
			r, err := Extend(t.Context(), d, o)
			// What can be drawn exactly is, unless a wish outranks that or a note says why not.
			if err != nil || r.Drawing == nil || checked.Verdict == Extended && r.Verdict != Extended && !hasWishes(d) && !mentions(r.Messages, "without --best-effort") {
				t.Fatalf("%+v gave %+v, %v after %s", o, r, err, checked.Verdict)
			}
			if nodes, edges := r.Drawing.undrawn(); len(nodes)+len(edges) > 0 || r.Drawing.validate() != nil {
				t.Errorf("%+v left %v and %v undrawn, or unsound: %v", o, nodes, edges, r.Drawing.validate())
			}
			if r.Verdict == Approximate && !o.MakeRoom && !errors.As(Verify(t.Context(), r.Partial, r.Drawing, r.Direction), new(*VerifyError)) {
				t.Error("an approximate drawing passed verification")
			}
		})
	}
}
