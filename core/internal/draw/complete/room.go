package complete

import (
	"slices"

	"github.com/upe/upe/core/internal/draw/audit"
	"github.com/upe/upe/core/internal/draw/finish"
	"github.com/upe/upe/core/internal/draw/settle"
	"github.com/upe/upe/core/internal/draw/sketch"
	"github.com/upe/upe/core/internal/model/figure"
)

// makeRoom settles a part and its sketch, and refines the sketch, until nothing new is tight or that stops helping.
func (j *job) makeRoom(p *part, best *sketch.Sketch) *sketch.Sketch {
	const mostRounds = 5
	k, partial, work := best, p.figure, effortFor(p.figure).work/4
	least, breaks := cramping(k), k.Total().Breaks
	for round := 0; round < mostRounds && (least > 0 || round == 0); round++ {
		settled := settle.Apply(j.optional, framed(k), settle.Options{Spacing: j.spacing, KeepOrder: true})
		if settled == nil {
			break
		}
		partial = Follow(partial, settled)
		settled.Groups = slices.Clone(partial.Groups)
		k = refine(sketch.Resume(j.optional, partial, settled, j.spacing, k.Aim), k.Aim, work)
		total, now := k.Total(), cramping(k)
		if !total.Known() {
			break
		}
		if now <= least && (total.Breaks <= breaks || k.Aim != sketch.Valid && now < least) {
			best, least = k, now
			*p = part{figure: partial, nodes: p.nodes, edges: p.edges}
		}
	}
	return best
}

// framed returns the figure of a sketch with the frames that finishing would give it.
func framed(k *sketch.Sketch) *figure.Figure {
	f := k.Figure.Clone()
	f.Groups = finish.FittedGroups(k.Scene)
	return f
}

// cramping counts the tight spots of a sketch, and what its frames would take in.
func cramping(k *sketch.Sketch) int {
	count := k.Total().Tight
	for _, b := range audit.Wishes(framed(k)) {
		if b.Group != audit.None {
			count++
		}
	}
	return count
}

// Follow returns a partial figure with its drawn part where a settled drawing of it has that.
func Follow(partial, settled *figure.Figure) *figure.Figure {
	f := partial.Clone()
	for v := range f.Nodes {
		if f.Nodes[v].Pinned {
			f.Nodes[v] = settled.Nodes[v]
		}
	}
	for i := range f.Edges {
		if f.Edges[i].Drawn {
			f.Edges[i] = settled.Edges[i]
		}
	}
	for g := range f.Groups {
		if f.Groups[g].Framed {
			f.Groups[g] = settled.Groups[g]
		}
	}
	return f
}
