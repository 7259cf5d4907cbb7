package level

import (
	"github.com/upe/upe/core/internal/model/instance"
)

// twoSAT is the criterion of Randerath et al. (2001), which is sound although
// their embedding algorithm is not: subdivide every edge on every level, and ask
// only that two edges which share no end in a strip keep their order across it.
//
// All its clauses are equivalences. Along two long edges they form a chain, so
// one variable, "e is left of f", serves for the pair, and what remains is that
// an edge which passes a vertex has all that vertex's edges on one side, and
// that "left of" is antisymmetric.
func twoSAT(in *instance.Instance) bool {
	m := int32(len(in.Edges))
	literals := instance.NewPartition(int(m * m))
	y := func(v int32) float64 { return in.Pos[v].Y }
	outgoing, incoming := in.Outgoing(), in.Incoming()
	for v := range int32(in.Order()) {
		fan := append(outgoing.Of(v), incoming.Of(v)...)
		for f, passing := range in.Edges {
			if y(passing.Tail) > y(passing.Head) {
				return false
			}
			if y(v) <= y(passing.Tail) || y(v) >= y(passing.Head) {
				continue
			}
			for _, e := range fan {
				literals[literals.Find(e*m+int32(f))] = literals.Find(fan[0]*m + int32(f))
				literals[literals.Find(int32(f)*m+e)] = literals.Find(int32(f)*m + fan[0])
			}
		}
	}
	for e := range m {
		for f := range e {
			if literals.Find(e*m+f) == literals.Find(f*m+e) {
				return false
			}
		}
	}
	return true
}
