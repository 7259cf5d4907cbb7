// Package planarity tests whether a graph can be drawn in the plane without
// crossings, and finds an embedding if it can.
//
// It is the left-right test of de Fraysseix and Rosenstiehl, in the form given
// by Brandes ("The Left-Right Planarity Test", 2009). Time and memory are linear, and
// nothing recurses. A graph has the vertices 0 to n-1, and may have loops,
// parallel edges and several components.
package planarity

import "context"

// An Embedding gives the circular order of the edges around each vertex. The
// ends of edge e are the darts 2e, at its first vertex, and 2e+1, at its
// second; the Embedding maps each dart to the next one around its vertex.
type Embedding []int32

// A NotPlanarError reports a graph that has no embedding.
type NotPlanarError struct {
	// Near are ends of the edges for which no side was left.
	Near []int32
}

func (*NotPlanarError) Error() string { return "the graph is not planar" }

// Test returns nil for a planar graph, else a [*NotPlanarError] or ctx's error.
func Test(ctx context.Context, n int, edges [][2]int32) error {
	f, err := search(ctx, n, edges)
	if err != nil {
		return err
	}
	return f.chooseSides(ctx)
}

// Embed returns a planar embedding, or the error that [Test] would.
func Embed(ctx context.Context, n int, edges [][2]int32) (Embedding, error) {
	f, err := search(ctx, n, edges)
	if err != nil {
		return nil, err
	}
	if err := f.chooseSides(ctx); err != nil {
		return nil, err
	}
	return f.embed(ctx, edges)
}
