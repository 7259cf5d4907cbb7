package chain

import (
	"context"
	"sort"

	"github.com/upe/upe/core/internal/model/plan"
)

// solveEmbedded cuts the chain into tight parts, and those into stretches.
func (c *chain) solveEmbedded(ctx context.Context, hands []hand, needShape bool) plan.Outcome {
	t := newTable(ctx, c, hands)
	if t == nil {
		return plan.Outcome{}
	}
	cut := t.cutPath
	if c.closed {
		cut = t.cutCycle
	}
	s := shape{order: make([]int, c.stretches())}
	parts := cut(&s)
	if parts == nil {
		return plan.Outcome{Verdict: plan.No, Suspects: t.suspects(ctx)}
	}
	for needShape && len(parts) > 0 {
		if ctx.Err() != nil {
			return plan.Outcome{}
		}
		parts = t.refine(&s, parts[len(parts)-1], parts[:len(parts)-1])
	}
	c.shape = s
	return plan.Outcome{Verdict: plan.Yes}
}

// A part runs from one turn to a later one. Its stretches take consecutive
// places in the shape's order, from place on.
type part struct{ from, to, place int }

// cut puts the two sides of turn k next to each other, as the hand says.
func (p part) cut(k int, h hand) (earlier, later part) {
	if h == earlierRight {
		return part{p.from, k, p.place + p.to - k}, part{k, p.to, p.place}
	}
	return part{p.from, k, p.place}, part{k, p.to, p.place + k - p.from}
}

// refine places a tight part that is one stretch, or appends its three parts to todo.
func (t *table) refine(s *shape, p part, todo []part) []part {
	if p.to == p.from+1 {
		s.order[p.place] = t.wrap(p.from)
		return todo
	}
	a, b := t.parts(p.from, p.to)
	h, _ := common(t.hand(a), t.hand(b))
	first, rest := p.cut(a, h)
	second, third := rest.cut(b, h)
	s.outdo(t.chain, p.from, b)
	s.outdo(t.chain, p.to, a)
	return append(todo, first, second, third)
}

// cutCycle returns two tight parts between a lowest and a highest turn, one on
// the left and one on the right (cl:cycles-two-paths), or nil.
func (t *table) cutCycle(*shape) []part {
	lap := t.stretches()
	for a := range lap {
		for b := a + 1; b < min(lap, 64*t.tight[a].end()); b += 2 {
			if !t.tight[a].has(b) || !t.tight[b].has(a+lap) {
				continue
			}
			if h, ok := common(-t.hand(a), t.hand(b)); ok {
				there, back := part{a, a + lap, 0}.cut(b, h)
				return []part{there, back}
			}
		}
	}
	return nil
}

// A descent is the decision for a path. A path can be drawn if and only if it has
// an apex: a turn that is extreme in all of it, and from which tight parts lead
// to both ends, each starting at a turn that is extreme in all that remains.
// This is cl:paths-no-endv and cl:paths-one-endv, unrolled.
type descent struct {
	toFirst, toLast bitset // the turns from which such parts lead to that end
	apex            int
}

// descend decides the path from turn first to turn last, in O(k²/64) time.
func (t *table) descend(first, last int) (d descent, ok bool) {
	d = descent{toFirst: newBitset(first, last), toLast: newBitset(first, last)}
	d.toLast.add(last)
	for k := last - 1; k >= first; k-- {
		if _, found := t.tight[k].firstCommon(d.toLast); found && t.reachOn[k] >= last {
			d.toLast.add(k)
		}
	}
	reached := newBitset(first, last)
	reached.add(first)
	for k := first; k <= last; k++ {
		if !reached.has(k) || t.reachBack[k] > first {
			continue
		}
		if d.toFirst.add(k); d.toLast.has(k) {
			d.apex = k
			return d, true
		}
		reached.addCommon(t.tight[k], t.agreeingWith(either))
	}
	return d, false
}

// cutPath returns the tight parts of a descent, or nil.
func (t *table) cutPath(s *shape) []part {
	d, ok := t.descend(0, t.last)
	if !ok {
		return nil
	}
	var parts []part
	before, after := part{0, t.last, 0}.cut(d.apex, t.hand(d.apex))
	for previous := -1; after.from < after.to; {
		k, _ := t.tight[after.from].firstCommon(d.toLast)
		if previous >= 0 {
			s.outdo(t.chain, previous, k)
		}
		tight, rest := after.cut(k, t.hand(k))
		parts, previous, after = append(parts, tight), after.from, rest
	}
	for previous := -1; before.from < before.to; {
		k := before.to - 1
		for !d.toFirst.has(k) || !t.tight[k].has(before.to) {
			k--
		}
		if previous >= 0 {
			s.outdo(t.chain, previous, k)
		}
		rest, tight := before.cut(k, t.hand(k))
		parts, previous, before = append(parts, tight), before.to, rest
	}
	return parts
}

// suspects returns a subpath that cannot be drawn and from which no stretch can
// be dropped, or the whole of a cycle in which it finds none.
func (t *table) suspects(ctx context.Context) []int32 {
	impossible := func(first, last int) bool {
		if ctx.Err() != nil {
			return false // settles for a longer path
		}
		_, ok := t.descend(first, last)
		return !ok
	}
	first, last := 0, t.last
	if t.closed {
		// A short stretch of trouble lies whole in one of two opposite laps.
		lap := t.stretches()
		if first, last = 0, lap-1; !impossible(first, last) {
			if first, last = lap/2, lap/2+lap-1; !impossible(first, last) {
				return t.between(0, lap)[1:]
			}
		}
	}
	last = first + sort.Search(last-first, func(length int) bool { return impossible(first, first+length) })
	first = last - sort.Search(last-first, func(length int) bool { return impossible(last-length, last) })
	return t.between(first, last)
}
