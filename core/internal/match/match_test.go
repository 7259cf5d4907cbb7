package match

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// graphOf reads "id=label id=label@group; tail>head tail>head". A node with no label shows its id.
func graphOf(text string) *Graph {
	g, index := &Graph{}, map[string]int{}
	nodes, edges, _ := strings.Cut(text, ";")
	for word := range strings.FieldsSeq(nodes) {
		word, group, grouped := strings.Cut(word, "@")
		id, label, labelled := strings.Cut(word, "=")
		n := Name{ID: id, Label: label, In: None}
		if !labelled {
			n.Label = id
		}
		if grouped {
			id, label, _ := strings.Cut(group, "=")
			if n.In = slices.IndexFunc(g.Groups, func(n Name) bool { return n.ID == id }); n.In == None {
				n.In, g.Groups = len(g.Groups), append(g.Groups, Name{id, label, None})
			}
		}
		index[id], g.Nodes = len(g.Nodes), append(g.Nodes, n)
	}
	for word := range strings.FieldsSeq(edges) {
		tail, head, _ := strings.Cut(word, ">")
		g.Edges = append(g.Edges, Edge{Tail: End{index[tail], None}, Head: End{index[head], None}})
	}
	return g
}

func idsOf(names []Name, indices []int) string {
	ids := slices.Repeat([]string{"-"}, len(indices))
	for i, j := range indices {
		if j != None {
			ids[i] = names[j].ID
		}
	}
	return strings.Join(ids, " ")
}

func TestNodes(t *testing.T) {
	for name, c := range map[string]struct{ earlier, now, want string }{
		"a shifted id with a repeated label": {
			"0=ship 1=test 2=linux 3=test 4=bsd; 1>0 2>1 3>0 4>3", "0=ship 1=test 2=linux 3=test 4=mac 5=test 6=bsd; 1>0 2>1 3>0 4>3 5>0 6>5", "0 1 2 - - 3 4"},
		"twins told apart far away": {
			"1=r 2=x 3=x 4=end 5=x 6=x 7=x 8=end; 1>2 2>3 3>4 1>5 5>6 6>7 7>8", "1=r 2=x 3=x 4=x 5=end 6=x 7=x 8=end; 1>2 2>3 3>4 4>5 1>6 6>7 7>8", "1 5 6 7 8 2 3 4"},
		"twins told apart by their groups":    {"n1=util@a=A n2=util@b=B", "n7=util@b=B n8=util@a=A", "n2 n1"},
		"an inner node renamed":               {"a cache z; a>cache cache>z", "z a store; a>store store>z", "z a cache"},
		"a leaf renamed in place":             {"a b c; a>b a>c", "a zebra c; a>zebra a>c", "a b c"},
		"a leaf respelled elsewhere":          {"a parser c; a>parser a>c", "a c parsers; a>c a>parsers", "a c parser"},
		"a leaf gone, and another come":       {"a b c; a>b a>c", "a c zebra; a>c a>zebra", "a c -"},
		"a package moved":                     {"old/io old/net old/db; old/io>old/net old/net>old/db", "lib/db lib/net lib/io; lib/io>lib/net lib/net>lib/db", "old/db old/net old/io"},
		"a label edited under a steady id":    {"n0=a n1=b n2=c; n0>n1", "n0=a n1=other n2=more; n0>n1", "n0 n1 n2"},
		"chosen ids outlast swapped labels":   {"web=A db=B x; web>db db>x", "web=B db=A x; web>db db>x", "web db x"},
		"numbered ids outlast swapped labels": {"1=a 2=b 3=c; 1>2 2>3", "1=b 2=a 3=c; 1>2 2>3", "1 2 3"},
		"chosen ids outlast swapped edges":    {"a b left=t right=t; a>left b>right", "a b left=t right=t; a>right b>left", "a b left right"},
		"letters dealt out anew":              {"a=one b=two c=three; a>b b>c", "a=zero b=one c=two d=three; a>b b>c c>d", "- a b c"},
		"chosen ids among numbered ones":      {"main=Main n1=p n2=q; n1>n2", "main=Start n1=o n2=p n3=q; n2>n3", "main - n1 n2"},
		"nothing in common":                   {"a b; a>b", "x y; x>y", "- -"},
	} {
		earlier := graphOf(c.earlier)
		if got := idsOf(earlier.Nodes, Versions(graphOf(c.now), earlier).Nodes); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestGroupsFollowTheirMembers(t *testing.T) {
	earlier := graphOf("a@cluster0 b@cluster0 c@cluster1 d@api=API e@cluster2=Store")
	now := graphOf("new@cluster0 a@cluster1 b@cluster1 c@cluster2 d@api=Other f@cluster3=Store")
	if got, want := idsOf(earlier.Groups, Versions(now, earlier).Groups), "- cluster0 cluster1 api cluster2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEdgesByPortAndEitherWay(t *testing.T) {
	earlier, now := graphOf("a b c; a>b a>b b>c"), graphOf("a b c; a>b c>b")
	earlier.Edges[1].Ports[0].Y, now.Edges[0].Ports[0].Y = 20, 20
	if got := Versions(now, earlier).Edges; !slices.Equal(got, []int{1, None}) {
		t.Errorf("directed: %v", got)
	}
	earlier.Edges[2].Undirected, now.Edges[1].Undirected = true, true
	if got := Versions(now, earlier).Edges; !slices.Equal(got, []int{1, 2}) {
		t.Errorf("undirected: %v", got)
	}
}

// randomTree has few labels, and ids that count up.
func randomTree(random *rand.Rand, nodes, labels int) *Graph {
	g := &Graph{}
	for v := range nodes {
		g.Nodes = append(g.Nodes, Name{strconv.Itoa(v), string(rune('a' + random.IntN(labels))), None})
		if v > 0 {
			g.Edges = append(g.Edges, Edge{Tail: End{random.IntN(v), None}, Head: End{v, None}})
		}
	}
	return g
}

// shuffled lists the nodes in another order, and numbers them again if asked.
func shuffled(random *rand.Rand, g *Graph, renumber bool) (_ *Graph, place []int) {
	out, place := &Graph{Nodes: make([]Name, len(g.Nodes))}, random.Perm(len(g.Nodes))
	for v, n := range g.Nodes {
		if renumber {
			n.ID = strconv.Itoa(place[v])
		}
		out.Nodes[place[v]] = n
	}
	for _, e := range g.Edges {
		out.Edges = append(out.Edges, Edge{Tail: End{place[e.Tail.Node], None}, Head: End{place[e.Head.Node], None}})
	}
	return out, place
}

func TestTheSameGraphIsMatchedWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		g := randomTree(random, 1+random.IntN(60), 1+random.IntN(6))
		if p := Versions(g, g); !slices.IsSorted(p.Nodes) || !slices.IsSorted(p.Edges) || slices.Contains(slices.Concat(p.Nodes, p.Edges), None) {
			t.Fatalf("round %d: with itself, %+v", round, p)
		}
		reordered, place := shuffled(random, g, false)
		if p := Versions(g, reordered); !slices.Equal(p.Nodes, place) || p.Renumbered {
			t.Fatalf("round %d: reordered, %+v", round, p)
		}
		renumbered, _ := shuffled(random, g, true)
		if p := Versions(renumbered, g); slices.Contains(p.Edges, None) {
			t.Fatalf("round %d: renumbered, edges are lost: %v", round, p.Edges)
		}
	}
}

func BenchmarkRenumbered(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		for _, labels := range []int{1, 20} {
			random := rand.New(rand.NewPCG(1, 2))
			g := randomTree(random, nodes, labels)
			renumbered, _ := shuffled(random, g, true)
			b.Run(fmt.Sprintf("%d nodes %d labels", nodes, labels), func(b *testing.B) {
				for b.Loop() {
					Versions(renumbered, g)
				}
			})
		}
	}
}
