package layered

import "context"

// grace is the work that is done even when the context has ended. It takes a
// few milliseconds, and gives a small figure its usual look.
const grace = 3 << 20

// A meter counts work in steps of a few nanoseconds, so that results do not depend on the clock.
type meter struct {
	ctx         context.Context
	spent, next int64 // next is when to look at ctx again
	ended       bool
}

// A budget is the work that one stage may do to improve its result.
type budget struct {
	meter *meter
	until int64
}

func (m *meter) allow(steps int64) budget { return budget{m, m.spent + steps} }

// spend records work, and reports whether there may be more.
func (b budget) spend(steps int) bool {
	m := b.meter
	if m.spent += int64(steps); m.spent > max(m.next, grace) {
		m.next, m.ended = m.spent+1<<16, m.ctx.Err() != nil
	}
	return !m.ended && m.spent < b.until
}

func (b budget) left() bool { return b.spend(0) }

// An effort is what one part of a figure may spend.
type effort struct {
	meter *meter
	share float64 // the part's share of the figure
	// starts bounds the fresh starts of crossing reduction, and ordering its work on the whole figure.
	starts   int
	ordering int64
	// planarize allows other rows than the shortest, for the sake of fewer crossings.
	planarize bool
}

// of returns the part's share of the work allowed for the whole figure.
func (e effort) of(whole int64) budget {
	const least = 20_000
	return e.meter.allow(least + int64(e.share*float64(whole)))
}
