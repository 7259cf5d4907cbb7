package sat

import (
	"context"
	"math"
)

const (
	stepsPerUnit = 50      // a step takes some twenty nanoseconds, a unit of budget a microsecond
	stepsPerPoll = 1 << 15 // between looks at the context
)

// A Meter counts steps of work against a budget, and watches a context. The
// count depends on the input alone, so a budget runs out at the same point in
// every run.
type Meter struct {
	ctx         context.Context
	used, limit int64
	nextPoll    int64
	cancelled   bool
}

// NewMeter allows budget units of about a microsecond each; 0 is unlimited.
func NewMeter(ctx context.Context, budget int64) *Meter {
	m := &Meter{ctx: ctx, limit: math.MaxInt64}
	if budget > 0 && budget < math.MaxInt64/stepsPerUnit {
		m.limit = budget * stepsPerUnit
	}
	return m
}

// Spend counts steps and reports whether work may go on.
func (m *Meter) Spend(steps int) bool {
	m.used += int64(steps)
	if m.used >= m.nextPoll {
		m.nextPoll, m.cancelled = m.used+stepsPerPoll, m.ctx.Err() != nil
	}
	return !m.cancelled && m.used <= m.limit
}

// Spent reports whether work must stop.
func (m *Meter) Spent() bool { return !m.Spend(0) }

// Affords reports whether the budget has that many units left.
func (m *Meter) Affords(units int64) bool { return units <= (m.limit-m.used)/stepsPerUnit }

// Within runs attempt with at most the given units, and at most half of what is
// left, so that another method can follow it.
func (m *Meter) Within(units int64, attempt func()) {
	limit := m.limit
	m.limit = m.used + min(units*stepsPerUnit, (limit-m.used)/2)
	attempt()
	m.limit = limit
}

// Context returns the context that the meter watches.
func (m *Meter) Context() context.Context { return m.ctx }
