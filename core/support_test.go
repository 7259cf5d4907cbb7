package core

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// fromInstance makes a drawing whose edges run in the direction, with walls as level drawn edges.
func fromInstance(in *instance.Instance, direction Direction, size Size, routing Routing) *Drawing {
	d := &Drawing{Direction: direction, Routing: routing}
	for v, pinned := range in.Pinned {
		n := Node{ID: fmt.Sprint("v", v), Size: size, Shape: Ellipse}
		if pinned {
			n.Placement, n.Pos = Pinned, turnFor(direction).out(in.Pos[v])
		}
		d.Nodes = append(d.Nodes, n)
	}
	rank := func(r int32) Rank { return Rank{r, r != instance.NoRank} }
	for _, e := range in.Edges {
		edge := Edge{Tail: int(e.Tail), Head: int(e.Head), OutRank: rank(e.OutRank), InRank: rank(e.InRank), HeadArrow: Arrow{Kind: NormalArrow}}
		if e.Drawn {
			edge.Route = &Route{}
		}
		d.Edges = append(d.Edges, edge)
	}
	for _, w := range in.Walls {
		d.Edges = append(d.Edges, Edge{Tail: int(w.Left), Head: int(w.Right), Route: &Route{}})
	}
	return d
}

// diagram makes a downward drawing of 54 by 36 boxes from statements such as
// "a 0,72" (a pin), "a-b" (a new edge) and "a=b" (a straight drawn edge).
func diagram(t testing.TB, text string) *Drawing {
	t.Helper()
	d := &Drawing{Direction: Down, Routing: Curves}
	index := map[string]int{}
	node := func(id string) int {
		if _, known := index[id]; !known {
			index[id], d.Nodes = len(d.Nodes), append(d.Nodes, Node{ID: id, Label: id, Size: Size{54, 36}})
		}
		return index[id]
	}
	for statement := range strings.SplitSeq(text, ";") {
		words := strings.Fields(statement)
		if at := strings.IndexAny(words[0], "-="); at >= 0 {
			e := Edge{Tail: node(words[0][:at]), Head: node(words[0][at+1:]), HeadArrow: Arrow{Kind: NormalArrow}}
			if words[0][at] == '=' {
				e.Route = &Route{}
			}
			d.Edges = append(d.Edges, e)
		} else if v := node(words[0]); len(words) > 1 {
			d.Nodes[v].Placement = Pinned
			if _, err := fmt.Sscanf(words[1], "%g,%g", &d.Nodes[v].Pos.X, &d.Nodes[v].Pos.Y); err != nil {
				t.Fatal(err)
			}
		}
	}
	return d
}

func mustExtend(t testing.TB, d *Drawing, o Options, want Verdict) *Result {
	t.Helper()
	r, err := Extend(t.Context(), d, o)
	if err != nil {
		t.Fatal(err)
	}
	if r.Verdict != want {
		t.Fatalf("verdict %s, want %s: %v", r.Verdict, want, r.Messages)
	}
	if want == Extended && !o.MakeRoom && !mentions(r.Messages, "graze") {
		if err := Verify(t.Context(), r.Partial, r.Drawing, r.Direction); err != nil {
			t.Fatal(err)
		}
	}
	return r
}

func nodeNamed(d *Drawing, id string) *Node {
	for v := range d.Nodes {
		if d.Nodes[v].ID == id {
			return &d.Nodes[v]
		}
	}
	return nil
}

func mentions(messages []Message, text string) bool {
	for _, m := range messages {
		if strings.Contains(m.Text, text) {
			return true
		}
	}
	return false
}
