package pqtree

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// passByHand applies one vertex to a list of all the orders that are possible.
func passByHand(orders [][]int32, incoming, outgoing []int32) [][]int32 {
	var next [][]int32
	for _, order := range orders {
		at := slices.IndexFunc(order, func(e int32) bool { return slices.Contains(incoming, e) })
		if !slices.Equal(slices.Sorted(slices.Values(order[at:at+len(incoming)])), incoming) {
			continue
		}
		for _, fan := range permutations(outgoing) {
			next = append(next, slices.Concat(order[:at], fan, order[at+len(incoming):]))
		}
	}
	slices.SortFunc(next, slices.Compare)
	return slices.CompactFunc(next, slices.Equal)
}

func permutations(edges []int32) (all [][]int32) {
	if len(edges) == 0 {
		return [][]int32{nil}
	}
	for _, rest := range permutations(edges[1:]) {
		for at := range len(edges) {
			all = append(all, slices.Concat(rest[:at], edges[:1], rest[at:]))
		}
	}
	return all
}

func TestOneTreeAllowsExactlyThePossibleOrders(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	longest := int32(0)
	for range 300 {
		f, orders, edges := NewForest(200, true), permutations([]int32{0, 1, 2, 3}), int32(4)
		f.Branch(f.Sprout(), 0, 0, edges)
		for level := int32(1); level < 40 && len(orders[0]) > 0; level++ {
			// Edges that are neighbours in one order, and at times one that may not be.
			order := slices.Clone(orders[rng.IntN(len(orders))])
			if i, j := rng.IntN(len(order)), rng.IntN(len(order)); rng.IntN(3) == 0 {
				order[i], order[j] = order[j], order[i]
			}
			count := 1 + rng.IntN(min(3, len(order)))
			incoming := slices.Sorted(slices.Values(order[rng.IntN(len(order)-count+1):][:count]))
			outgoing := []int32{edges, edges + 1, edges + 2, edges + 3}[:min(rng.IntN(5), 7-len(order)+count)]
			orders = passByHand(orders, incoming, outgoing)
			block, ok := f.Gather(incoming)
			if ok != (len(orders) > 0) {
				t.Fatalf("gathering %v gave %v, but %d orders allow it", incoming, ok, len(orders))
			} else if !ok {
				break
			}
			f.Branch(block, level, edges, edges+int32(len(outgoing)))
			edges, longest = edges+int32(len(outgoing)), max(longest, level)
		}
	}
	if longest < 20 {
		t.Errorf("the longest sweep had %d levels", longest)
	}
}

// The host presents edges 1, 7 and 4 in this order or its reverse, with floors
// 4 and 2 between them. The guest's edge 5 is to meet edge 7, while edge 6 runs on.
func TestGuestNeedsAGapDeeperThanItself(t *testing.T) {
	for lowest, want := range map[int32][]int32{1: nil, 3: {7, 5}, 5: {5, 7}} {
		f := NewForest(8, true)
		gather := func(edges ...int32) Block {
			block, _ := f.Gather(edges)
			return block
		}
		f.Branch(f.Sprout(), 0, 0, 1)
		f.Branch(gather(0), 4, 1, 3)
		f.Branch(f.Sprout(), 2, 3, 5)
		f.Branch(f.Sprout(), lowest, 5, 7)
		block, _ := f.Merge(gather(2), gather(3), 2)
		f.Branch(block, 6, 7, 8)

		var got []int32
		if block, ok := f.Merge(gather(7), gather(5), lowest); ok {
			incoming, _ := f.Branch(block, 7, 8, 8)
			// Edge 1 wants to be leftmost, and edge 5 would rather come from the left.
			f.Orient([]float64{1: -0.9, 2: 0.9, 3: -0.9, 4: 0.9, 5: 0.1, 7: 0})
			got = f.AppendEdges(nil, incoming)
		}
		if !slices.Equal(got, want) {
			t.Errorf("guest from level %d: got %v, want %v", lowest, got, want)
		}
	}
}
