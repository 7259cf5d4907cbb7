package planarize

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

const plenty = 300_000

func plain(tail, head int) Arc {
	return Arc{Tail: int32(tail), Head: int32(head), Weight: 1, Rows: 1, Pull: 1}
}

// randomArcs may be parallel, and may leave nodes alone. Each leads to a higher number.
func randomArcs(rng *rand.Rand, nodes, count int) []Arc {
	arcs := make([]Arc, count)
	for i := range arcs {
		tail := rng.IntN(nodes - 1)
		arcs[i] = plain(tail, tail+1+rng.IntN(nodes-1-tail))
	}
	return arcs
}

// shuffledLayout puts each node as low as it can be, and each row in any order.
func shuffledLayout(rng *rand.Rand, nodes int, arcs []Arc) *Layout {
	l := &Layout{Row: make([]int32, nodes)}
	for _, a := range slices.SortedFunc(slices.Values(arcs), func(a, b Arc) int { return cmp.Compare(a.Tail, b.Tail) }) {
		l.Row[a.Head] = max(l.Row[a.Head], l.Row[a.Tail]+a.Rows)
	}
	l.Order = itemsByRow(l.Row, arcs)
	for _, row := range l.Order {
		rng.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
	}
	l.Crossings = countCrossings(l, arcs)
	return l
}

func itemsByRow(row []int32, arcs []Arc) [][]int32 {
	items := make([][]int32, slices.Max(row)+1)
	for v, r := range row {
		items[r] = append(items[r], int32(v))
	}
	for i, a := range arcs {
		for r := row[a.Tail] + 1; r < row[a.Head]; r++ {
			items[r] = append(items[r], int32(len(row)+i))
		}
	}
	return items
}

// countCrossings compares every pair of arcs between every two rows.
func countCrossings(l *Layout, arcs []Arc) (crossings float64) {
	place := func(arc int, row int32) int {
		item := int32(len(l.Row) + arc)
		for _, end := range []int32{arcs[arc].Tail, arcs[arc].Head} {
			if l.Row[end] == row {
				item = end
			}
		}
		return slices.Index(l.Order[row], item)
	}
	heaviest := int32(0)
	for i, a := range arcs {
		heaviest = max(heaviest, a.Weight)
		for j, b := range arcs[:i] {
			for r := max(l.Row[a.Tail], l.Row[b.Tail]); r < min(l.Row[a.Head], l.Row[b.Head]); r++ {
				if (place(i, r)-place(j, r))*(place(i, r+1)-place(j, r+1)) < 0 {
					crossings += float64(a.Weight * b.Weight)
				}
			}
		}
	}
	return crossings / float64(heaviest*heaviest)
}

func checkLayout(t *testing.T, l *Layout, arcs []Arc) {
	t.Helper()
	for _, a := range arcs {
		if l.Row[a.Head]-l.Row[a.Tail] < a.Rows {
			t.Fatalf("%+v rises from row %d to %d", a, l.Row[a.Tail], l.Row[a.Head])
		}
	}
	for r, want := range itemsByRow(l.Row, arcs) {
		if got := slices.Sorted(slices.Values(l.Order[r])); !slices.Equal(got, want) {
			t.Fatalf("row %d holds %v, want %v", r, got, want)
		}
	}
	if got := countCrossings(l, arcs); got > l.Crossings {
		t.Fatalf("%v crossings, but %v are stated", got, l.Crossings)
	}
}

func TestBothSearchesGiveSoundLayouts(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		nodes := 2 + rng.IntN(25)
		arcs := randomArcs(rng, nodes, 1+rng.IntN(3*nodes))
		for i := range arcs {
			if seed%2 == 0 && rng.IntN(4) == 0 {
				arcs[i].Weight, arcs[i].Rows, arcs[i].Pull = 1+rng.Int32N(3), 1+rng.Int32N(3), rng.Int32N(4)
			}
		}
		start := shuffledLayout(rng, nodes, arcs)
		checkLayout(t, inRows(t.Context(), newGraph(nodes, arcs), start, 0, math.MaxInt64, 30_000).layout(), arcs)
		checkLayout(t, afresh(t.Context(), newGraph(nodes, arcs), 0, 60_000).layout(), arcs)
	}
}

func TestMovesCostWhatTheyAreSaidTo(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		g := newGraph(20, randomArcs(rng, 20, 25+rng.IntN(25)))
		kernel, reductions := g.reduce()
		s := newSearch(t.Context(), g, kernel, 30_000)
		if !s.untangle() {
			t.Fatalf("seed %d: no drawing", seed)
		}
		reduced := s.cost
		s.expand(reductions)
		counted := int64(0)
		for _, ev := range s.events {
			if !ev.isNode() {
				counted += int64(g.weights[ev.left] * g.weights[ev.right])
			}
		}
		if counted != s.cost || s.cost > reduced {
			t.Fatalf("seed %d: the kernel costs %d and the whole %d, but its crossings weigh %d", seed, reduced, s.cost, counted)
		}
	}
}

func TestKnownCrossingNumbersAreReached(t *testing.T) {
	clique := func(n int) (arcs []Arc) {
		for head := range n {
			for tail := range head {
				arcs = append(arcs, plain(tail, head))
			}
		}
		return arcs
	}
	// In two rows this has 9 crossings. With more rows, one is enough.
	var bipartite []Arc
	for i := range 9 {
		bipartite = append(bipartite, plain(i/3, 3+i%3))
	}
	for _, c := range []struct {
		nodes int
		arcs  []Arc
		want  float64
	}{{4, clique(4), 0}, {5, clique(5), 1}, {6, clique(6), 3}, {7, clique(7), 9}, {6, bipartite, 1}} {
		l := afresh(t.Context(), newGraph(c.nodes, c.arcs), math.MaxInt64, plenty).layout()
		if got := countCrossings(l, c.arcs); got != c.want {
			t.Errorf("%d nodes, %d arcs: %v crossings, want %v", c.nodes, len(c.arcs), got, c.want)
		}
	}
}

func TestATreeGetsNoCrossing(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var arcs []Arc
	for v := 1; v < 80; v++ {
		arcs = append(arcs, plain(rng.IntN(v), v))
	}
	l := Improve(t.Context(), arcs, shuffledLayout(rng, 80, arcs), plenty)[0]
	if checkLayout(t, l, arcs); l.Crossings != 0 {
		t.Errorf("%v crossings", l.Crossings)
	}
}

func TestSqueezingKeepsAShareOfTheStretch(t *testing.T) {
	for seed := range uint64(50) {
		rng := rand.New(rand.NewPCG(seed, 2))
		arcs := randomArcs(rng, 20, 45)
		short, tall := shuffledLayout(rng, 20, arcs), afresh(t.Context(), newGraph(20, arcs), 0, 60_000).layout()
		l := Squeeze(t.Context(), arcs, short, tall, 0.25, 60_000)
		checkLayout(t, l, arcs)
		// Rounding may add a row to some edges, though hardly to a third of them.
		if most := (3*short.Length(arcs)+tall.Length(arcs))/4 + int64(len(arcs))/3; l.Length(arcs) > most || l.Crossings >= short.Crossings {
			t.Errorf("seed %d: length %d, above %d, or %v crossings of %v", seed, l.Length(arcs), most, l.Crossings, short.Crossings)
		}
	}
}

func TestTheResultDoesNotDependOnCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	rng := rand.New(rand.NewPCG(3, 3))
	arcs := randomArcs(rng, 40, 70)
	start := shuffledLayout(rng, 40, arcs)
	var layouts [2][]*Layout
	for i, cores := range []int{1, 8} {
		runtime.GOMAXPROCS(cores)
		layouts[i] = Improve(t.Context(), arcs, start, plenty)
	}
	if layouts[0] == nil || !reflect.DeepEqual(layouts[0], layouts[1]) {
		t.Errorf("on one core %+v, on eight %+v", layouts[0], layouts[1])
	}
}

func TestWorkIsBounded(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	arcs := randomArcs(rng, 60, 200)
	start := shuffledLayout(rng, 60, arcs)
	if r := inRows(t.Context(), newGraph(60, arcs), start, 0, math.MaxInt64, plenty); r.work < plenty || r.work > 3*plenty {
		t.Errorf("%d steps for an allowance of %d", r.work, plenty)
	}
	if Improve(t.Context(), arcs, start, 10_000) != nil {
		t.Error("a graph was tried for which the work cannot last")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r := inRows(ctx, newGraph(60, arcs), start, 0, math.MaxInt64, 100*plenty); r.work > plenty || afresh(ctx, newGraph(60, arcs), 0, plenty) != nil {
		t.Errorf("%d steps after the context had ended", r.work)
	}
}

func BenchmarkImprove(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	arcs := randomArcs(rng, 50, 90)
	start := shuffledLayout(rng, 50, arcs)
	for b.Loop() {
		b.ReportMetric(Improve(b.Context(), arcs, start, 1_000_000)[0].Crossings, "crossings")
	}
}
