package layered

import (
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// planarSheet orders the rows of a plan without a flaw, granting the wishes that allow it.
// If not all groups can be kept clear of strangers, it keeps as many as it can, one by one.
func planarSheet(f *figure.Figure, p *plan.Plan, e effort) *sheet {
	work := e.of(e.ordering)
	if s := flawless(f, p, nil, work); s != nil {
		return s
	}
	givenUp := instance.Filled(len(f.Groups), true)
	best := flawless(f, p, givenUp, work)
	for g := 0; g < len(givenUp) && len(givenUp) > 1 && work.left(); g++ {
		givenUp[g] = false
		if s := flawless(f, p, givenUp, work); s != nil {
			best = s
		} else {
			givenUp[g] = true
		}
	}
	return best
}

// flawless returns nil if it finds no order without flaws. With every group given up, the plan's own is one.
func flawless(f *figure.Figure, p *plan.Plan, givenUp []bool, work budget) *sheet {
	o := newOrderer(newSheet(f, p.Height, givenUp, nil), work)
	o.price[byPorts], o.price[byIndex] = crossingPrice/4, crossingPrice/4
	if o.follow(p); o.bestScore.cost > 0 {
		o.search(6)
	}
	if o.bestScore.flaws > 0 {
		return nil
	}
	o.finish()
	return o.sheet
}

// follow takes the left-to-right order of a plan, and mends what it can by sifting.
func (o *orderer) follow(p *plan.Plan) {
	key := make([]float64, len(o.items))
	for i, it := range o.items {
		switch it.kind {
		case nodeItem:
			key[i] = float64(p.VertexOrder[it.of])
		case edgeItem:
			key[i] = float64(p.EdgeOrder[it.of])
		}
	}
	o.begin(key)
	if now := o.record(); !o.columns {
		o.polish(now)
	}
}
