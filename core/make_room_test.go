package core

import (
	"reflect"
	"testing"
)

func TestMakeRoom(t *testing.T) {
	// The drawn edges hem in the only place for n, which is too small for its box.
	d := diagram(t, "top 0,144; l -40,72; r 40,72; in 0,20; low 0,-50; top=l; top=r; l=low; r=low; in=low; top-n; n-in")
	if r := mustExtend(t, d, Options{}, Extended); !mentions(r.Messages, "--make-room") {
		t.Errorf("no warning of the tight spot in %v", r.Messages)
	}
	r := mustExtend(t, d, Options{MakeRoom: true}, Extended)
	if mentions(r.Messages, "no room") {
		t.Errorf("still tight: %v", r.Messages)
	}
	order := func(d *Drawing, u, v int) [2]bool {
		return [2]bool{d.Nodes[u].Pos.X < d.Nodes[v].Pos.X, d.Nodes[u].Pos.Y < d.Nodes[v].Pos.Y}
	}
	for u := range 5 {
		for v := range 5 {
			if order(d, u, v) != order(r.Drawing, u, v) {
				t.Errorf("%s and %s changed order", d.Nodes[u].ID, d.Nodes[v].ID)
			}
		}
	}
	roomy := diagram(t, "a 0,144; b 0,0; a-n; n-b")
	if r := mustExtend(t, roomy, Options{MakeRoom: true}, Extended); !reflect.DeepEqual(r.Drawing.Nodes[:2], roomy.Nodes[:2]) {
		t.Errorf("a drawing with room was stretched: %v", r.Drawing.Nodes)
	}
}

func TestMakeRoomPartsTheEndsOfStraightEdges(t *testing.T) {
	// n belongs in the thin wedge between the edges from a and b, which only opens if a and b part.
	d := diagram(t, "a 130,72; b 70,72; z 0,0; a=z; b=z; a-n; b-n; n-z")
	r := mustExtend(t, d, Options{MakeRoom: true}, Extended)
	a, z := nodeNamed(r.Drawing, "a").Pos, nodeNamed(r.Drawing, "z").Pos
	if growth := a.X - z.X + a.Y - z.Y - (130 + 72); mentions(r.Messages, "no room") || growth > 300 {
		t.Errorf("the drawing grew by %v: %v", growth, r.Messages)
	}
}

func TestMakeRoomKeepsFramesApart(t *testing.T) {
	// Three packed columns, each in its frame, and a new member for the one in the middle.
	d := diagram(t, "a 0,72; b 0,0; c 78,72; d 78,0; e 156,72; f 156,0; a=b; c=d; e=f; c-new; new-end; end 78,-72; d=end")
	for g := range 3 {
		x := 78 * float64(g)
		d.Groups = append(d.Groups, Group{Frame: &Rect{Point{x - 35, -98}, Point{x + 35, 98}}})
		d.Nodes[2*g].Group, d.Nodes[2*g+1].Group = GroupID(g+1), GroupID(g+1)
	}
	nodeNamed(d, "new").Group, nodeNamed(d, "end").Group = 2, 2
	apart := func(o Options) bool {
		g := mustExtend(t, d, o, Extended).Drawing.Groups
		return g[0].Frame.Max.X < g[1].Frame.Min.X && g[1].Frame.Max.X < g[2].Frame.Min.X
	}
	if packed, roomy := apart(Options{}), apart(Options{MakeRoom: true}); packed || !roomy {
		t.Errorf("the frames are apart: %v as they stand, %v with room made", packed, roomy)
	}
}
