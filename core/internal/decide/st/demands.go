package st

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/st/edgepins"
	"github.com/upe/upe/core/internal/model/instance"
)

// A demand says that one pin or edge must lie left of another. Where Condition 1
// holds, no path joins the two.
type demand struct{ left, right edgepins.Stop }

// edges returns two edges that lie to each other as the stops of d do.
func (s *solver) edges(d demand) (left, right int32) { return s.edgeAt(d.left), s.edgeAt(d.right) }

// edgeAt can count on an edge to leave a pin, as the sink has no neighbour in its row.
func (s *solver) edgeAt(stop edgepins.Stop) int32 {
	if stop.IsPin() {
		return s.graph.Out.Of(stop.Vertex())[0]
	}
	return stop.Edge()
}

// refute names the vertices of demands that cannot all be met.
func (s *solver) refute(demands ...demand) refutation {
	var suspects refutation
	for _, d := range demands {
		for _, stop := range [2]edgepins.Stop{d.left, d.right} {
			if stop.IsPin() {
				suspects = append(suspects, stop.Vertex())
			} else {
				suspects = append(suspects, s.graph.Edges[stop.Edge()][:]...)
			}
		}
	}
	return suspects
}

// readRows adds the demands of Condition 2. A pin that le:no-edges puts on an
// edge lies as the edge does, so the edge need not be subdivided.
func (s *solver) readRows(ctx context.Context) error {
	s.rows = s.in.Rows()
	s.demands = slices.Grow(s.demands, s.in.Order())
	return edgepins.Sweep(ctx, s.in, s.rows, func(_ float64, row []edgepins.Stop) {
		for i, right := range row[1:] {
			s.demands = append(s.demands, demand{row[i], right})
		}
	})
}

// readRanks embeds the graph if ranks order the edges that leave every vertex.
// All other ranks become demands.
func (s *solver) readRanks(context.Context) error {
	demandOrder := func(left, right []int32) {
		for _, e := range left {
			for _, f := range right {
				s.demands = append(s.demands, demand{edgepins.On(e), edgepins.On(f)})
			}
		}
	}
	eachRankStep(s.in, s.graph.Out, outRank, demandOrder)
	s.fixed = true
	for v := range int32(s.in.Order()) {
		fan := s.graph.Out.Of(v)
		for i := 1; i < len(fan); i++ {
			before := s.in.Edges[fan[i-1]].OutRank
			s.fixed = s.fixed && before != instance.NoRank && before < s.in.Edges[fan[i]].OutRank
		}
	}
	if s.fixed {
		s.demands = s.demands[:0]
	}
	if hasRanks(s.in) {
		eachRankStep(s.in, s.in.Incoming(), inRank, demandOrder)
	}
	return nil
}

// tiesAreSmall reports whether the ranks make a linear number of demands. Each
// edge of a tie makes one with each edge of the next, so ties of up to 16 pass.
func tiesAreSmall(in *instance.Instance) bool {
	if !hasRanks(in) {
		return true
	}
	demands := 0
	count := func(left, right []int32) { demands += len(left) * len(right) }
	eachRankStep(in, in.Outgoing(), outRank, count)
	eachRankStep(in, in.Incoming(), inRank, count)
	return demands <= 32*len(in.Edges)
}

func outRank(e instance.Edge) int32 { return e.OutRank }
func inRank(e instance.Edge) int32  { return e.InRank }

func hasRanks(in *instance.Instance) bool { return slices.ContainsFunc(in.Edges, instance.Edge.Ranked) }

// eachRankStep sorts each fan by rank, with unranked edges first, and calls
// step with the edges of each rank and those of the next.
func eachRankStep(in *instance.Instance, fans instance.Lists, rankOf func(instance.Edge) int32, step func(left, right []int32)) {
	rank := make([]int32, len(in.Edges))
	for e := range rank {
		rank[e] = rankOf(in.Edges[e])
	}
	byRank := func(e, f int32) int { return cmp.Compare(rank[e], rank[f]) }
	for v := range int32(fans.Len()) {
		fan := fans.Of(v)
		if len(fan) < 2 {
			continue
		}
		slices.SortFunc(fan, byRank)
		var left []int32
		for len(fan) > 0 {
			tied := 1
			for tied < len(fan) && rank[fan[tied]] == rank[fan[0]] {
				tied++
			}
			if rank[fan[0]] != instance.NoRank {
				step(left, fan[:tied])
				left = fan[:tied]
			}
			fan = fan[tied:]
		}
	}
}
