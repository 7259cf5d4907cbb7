package layered

import (
	"slices"

	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// directs reports whether a level edge asks for its tail to stand left of its head.
func directs(e *figure.Edge) bool { return !e.Wish().Unconstrained && e.Wish().Weight > 0 }

// reversalPrice is the cost of a level edge that runs to the left.
func reversalPrice(e *figure.Edge) int64 {
	if directs(e) {
		return 12 * crossingPrice
	}
	return crossingPrice / 8
}

// passingPrice is the cost of an item that stands between the ends of a level edge.
func (o *orderer) passingPrice(e *figure.Edge, i int32) int64 {
	var weights [2]int64
	for side := range weights {
		for _, n := range o.near[side][i] {
			weights[side] += int64(n.weight)
		}
	}
	price := int64(linkWeight(e)) * min(weights[below], weights[above])
	if o.blocks(i) {
		price += int64(linkWeight(e)) * visibleWeight
	}
	return price
}

// levelCost prices the level edges in the present order.
func (o *orderer) levelCost() (cost int64) {
	for _, l := range o.levels {
		e := &o.Edges[l.edge]
		from, to := o.pos[e.Tail], o.pos[e.Head]
		if from > to {
			from, to, cost = to, from, cost+reversalPrice(e)
		}
		if !o.columns {
			for _, i := range o.rows[o.items[e.Tail].low][from+1 : to] {
				cost += o.passingPrice(e, i)
			}
			o.work.spend(4 * int(to-from))
		}
	}
	return cost
}

// levelPairCosts is [orderer.pairCosts] for the level edges of u and v, if the two stood next to each other at a place.
func (o *orderer) levelPairCosts(u, v, place int32) (now, swapped int64) {
	costs := [2]*int64{&now, &swapped}
	for side, i := range [2]int32{u, v} {
		for _, k := range o.levelsAt(i) {
			e := &o.Edges[o.levels[k].edge]
			switch far, other := e.Other(i), u+v-i; {
			case far == other && e.Head == i:
				*costs[side] += reversalPrice(e)
			case far == other:
			case o.pos[far] > place:
				*costs[side] += o.passingPrice(e, other)
			default:
				*costs[1-side] += o.passingPrice(e, other)
			}
		}
	}
	return now, swapped
}

// findChains lists the nodes that level edges join within a group, each set in the order that its edges ask for.
func (o *orderer) findChains() {
	if len(o.levels) == 0 {
		return
	}
	joined, sets := &figure.Figure{Nodes: o.Nodes}, instance.NewPartition(len(o.Nodes))
	for _, l := range o.levels {
		if e := &o.Edges[l.edge]; directs(e) && o.items[e.Tail].group == o.items[e.Head].group {
			joined.Edges = append(joined.Edges, *e)
			sets.Join(e.Tail, e.Head)
		}
	}
	place, _ := newDigraph(joined).sequence(o.work)
	members := instance.GroupBy(len(sets), len(sets), sets.Find)
	for v := range int32(len(sets)) {
		if chain := members.Of(v); len(chain) > 1 {
			sortBy(chain, func(v int32) int32 { return place[v] })
			o.chains = append(o.chains, chain)
		}
	}
}

// gatherChains gives the nodes of each chain keys next to each other, in its order.
func (o *orderer) gatherChains(key []float64) {
	for _, chain := range o.chains {
		mean := 0.0
		for _, v := range chain {
			mean += key[v] / float64(len(chain))
		}
		for at, v := range chain {
			key[v] = mean + 1e-6*float64(at+1)
		}
	}
}

// orderChains deals the places that the nodes of each chain in row r hold out to them again, in its order.
func (o *orderer) orderChains(r int) {
	for _, chain := range o.chains {
		if int(o.items[chain[0]].low) != r {
			continue
		}
		places := instance.Pick(o.pos, chain)
		slices.Sort(places)
		for at, v := range chain {
			o.rows[r][places[at]], o.pos[v] = v, places[at]
		}
	}
}
