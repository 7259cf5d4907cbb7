package level

import (
	"cmp"
	"context"
	"slices"

	"github.com/upe/upe/core/internal/decide/level/pqtree"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
	"github.com/upe/upe/core/internal/poll"
)

// A sweep is the planarity test. It passes the vertices from the bottom up, and
// keeps a PQ-tree for each component of the graph below.
type sweep struct {
	*graph
	forest     *pqtree.Forest
	arrivals   instance.Lists
	components instance.Partition // each is named by its lowest vertex

	// The embedding, if it is wanted.
	fans  []fan
	loose []looseComponent // in order of top
}

type fan struct{ incoming, outgoing pqtree.Sequence }

// A looseComponent is one whose open edges all end at the vertex top, where it
// meets one that starts lower. It fits into any gap there that is deep enough,
// and top's fan leaves its edges out.
type looseComponent struct {
	lowest, top int32
	edge        int32 // one of its edges to top
}

func newSweep(g *graph, embed bool) *sweep {
	s := &sweep{
		graph: g, forest: pqtree.NewForest(len(g.edges), embed),
		arrivals: g.incoming(), components: instance.NewPartition(len(g.vertex)),
	}
	if embed {
		s.fans = make([]fan, g.order())
	}
	return s
}

// run returns the verdict, and with No the first vertex that cannot be added.
func (s *sweep) run(ctx context.Context) (verdict plan.Verdict, stuck int32) {
	for v := range s.order() {
		if poll.Err(ctx, v) != nil {
			return plan.Undecided, v
		}
		block, ok := s.arrive(v)
		if !ok {
			return plan.No, v
		}
		incoming, outgoing := s.forest.Branch(block, v, s.firstOut[v], s.firstOut[v+1])
		if s.fans != nil {
			s.fans[v] = fan{incoming, outgoing}
		}
	}
	return plan.Yes, 0
}

// arrive brings the edges that enter v together. A component can lie in a gap of
// one that starts lower, but never the other way round, so the one that starts
// lowest is the host, and takes in the others in order.
func (s *sweep) arrive(v int32) (host pqtree.Block, ok bool) {
	edges := s.arrivals.Of(v)
	if len(edges) == 0 {
		return s.forest.Sprout(), true
	}
	componentOf := func(e int32) int32 { return s.components.Find(s.edges[e].tail) }
	slices.SortFunc(edges, func(e, f int32) int { return cmp.Compare(componentOf(e), componentOf(f)) })
	hostLowest := componentOf(edges[0])
	s.components[v] = hostLowest
	for count := 0; len(edges) > 0; edges = edges[count:] {
		lowest := componentOf(edges[0])
		for count = 1; count < len(edges) && componentOf(edges[count]) == lowest; {
			count++
		}
		block, ok := s.forest.Gather(edges[:count])
		if !ok {
			return host, false
		}
		if lowest == hostLowest {
			host = block
			continue
		}
		if s.fans != nil && block.Alone() {
			s.loose = append(s.loose, looseComponent{lowest, v, edges[0]})
		}
		if host, ok = s.forest.Merge(host, block, lowest); !ok {
			return host, false
		}
		s.components[lowest] = hostLowest
	}
	return host, true
}
