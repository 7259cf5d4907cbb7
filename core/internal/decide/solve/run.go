package solve

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/upe/upe/core/internal/decide/chain"
	"github.com/upe/upe/core/internal/decide/search"
	"github.com/upe/upe/core/internal/model/plan"
)

const (
	// A first pass allows each search this much, which nearly all get by with, so
	// that one hard part does not hide a plain no in another.
	firstPassBase, firstPassPerItem = 200_000, 200
	// Up to this size, goroutines cost more than they gain.
	inlineSize = 64
	// After a cancellation, the solvers have this long to say what was hard.
	grace = 50 * time.Millisecond
)

// solveAll fills in outcomes, smallest part first, until one is a no. It returns
// the parts up to that one.
func solveAll(ctx context.Context, parts []*part, o Options) []*part {
	queue := slices.Clone(parts)
	slices.SortStableFunc(queue, func(a, b *part) int { return a.size() - b.size() })
	searches, searchSize := 0, 0
	for _, p := range queue {
		if p.searched() {
			searches, searchSize = searches+1, searchSize+p.size()
		}
	}
	allowed := func(p *part) int64 {
		if o.Budget <= 0 || searches < 2 {
			return o.Budget
		}
		return 1 + int64(float64(o.Budget)*float64(p.size())/float64(searchSize))
	}
	first := func(p *part) int64 {
		limit := firstPassBase + firstPassPerItem*int64(p.size())
		if searches < 2 || allowed(p) > 0 && allowed(p) <= 4*limit {
			return allowed(p)
		}
		return limit
	}
	if no := run(ctx, queue, o, first); no >= 0 {
		return queue[:no+1]
	}
	var again []*part
	for _, p := range queue {
		switch {
		case p.outcome.Verdict != plan.Undecided || ctx.Err() != nil:
		case !p.searched() && o.Solver == Auto: // it met its own memory bound
			p.method, again = len(methods), append(again, p)
		case p.searched() && first(p) != allowed(p):
			again = append(again, p)
		}
	}
	run(ctx, again, o, allowed)
	return queue
}

func (p *part) solve(ctx context.Context, o Options, budget int64) plan.Outcome {
	switch {
	case p.searched():
		return search.Solve(ctx, p.Instance, search.Options{NeedPlan: o.NeedPlan, Budget: budget})
	case o.Solver == Auto && methods[p.method].name == Chain:
		return p.alternate(ctx, o.NeedPlan, budget)
	}
	return methods[p.method].solve(ctx, p.Instance, o.NeedPlan)
}

// solveChain is a variable so that tests can make it give up.
var solveChain = chain.SolveWithin

// alternate gives the chain solver and the search growing turns of equal length. Few
// ranks are the worst case of the first, which is then cubic, and the best of the second.
// The first turn is as long as the search needs for an easy part.
func (p *part) alternate(ctx context.Context, needPlan bool, budget int64) plan.Outcome {
	const firstTurn, firstTurnPerItem, growth, stepsInAUnit = 50_000, 5, 4, 1000
	for turn := firstTurn + firstTurnPerItem*int64(p.size()); ; turn *= growth {
		outcome, spent := solveChain(ctx, p.Instance, needPlan, stepsInAUnit*turn)
		if !spent {
			return outcome
		}
		allowed := turn
		if budget > 0 {
			allowed = min(turn, budget)
		}
		if outcome = search.Solve(ctx, p.Instance, search.Options{NeedPlan: needPlan, Budget: allowed}); outcome.Verdict != plan.Undecided {
			p.overtaken.Store(true)
			return outcome
		}
	}
}

// run solves parts, which ascend in size, and returns the index of the first no, or -1.
func run(ctx context.Context, parts []*part, o Options, budget func(*part) int64) int {
	solve := func(ctx context.Context, p *part) plan.Outcome { return p.solve(ctx, o, budget(p)) }
	if len(parts) > inlineSize || len(parts) > 0 && parts[len(parts)-1].size() > inlineSize {
		return runOnAllCores(ctx, parts, solve)
	}
	for i, p := range parts {
		if p.outcome = solve(ctx, p); p.outcome.Verdict == plan.No {
			return i
		}
	}
	return -1
}

type report struct {
	index    int
	outcome  plan.Outcome
	panicked any
}

// runOnAllCores takes the reports in the order of the parts, whichever comes
// first. A panic in a solver is raised again in the caller's goroutine.
func runOnAllCores(ctx context.Context, parts []*part, solve func(context.Context, *part) plan.Outcome) int {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	reports := make(chan report, len(parts))
	var taken atomic.Int64
	work := func(i int) {
		r := report{index: i}
		defer func() { r.panicked = recover(); reports <- r }()
		if ctx.Err() == nil {
			r.outcome = solve(ctx, parts[i])
		}
	}
	for range min(runtime.GOMAXPROCS(0), len(parts)) {
		go func() {
			for i := int(taken.Add(1)) - 1; i < len(parts); i = int(taken.Add(1)) - 1 {
				work(i)
			}
		}()
	}
	reported, cancelled := make([]bool, len(parts)), ctx.Done()
	var late <-chan time.Time
	for next := 0; next < len(parts); {
		select {
		case r := <-reports:
			if r.panicked != nil {
				panic(r.panicked)
			}
			parts[r.index].outcome, reported[r.index] = r.outcome, true
		case <-cancelled:
			cancelled, late = nil, time.After(grace)
		case <-late:
			return -1
		}
		for ; next < len(parts) && reported[next]; next++ {
			if parts[next].outcome.Verdict == plan.No {
				return next
			}
		}
	}
	return -1
}
