// Package solve splits an instance into independent parts and hands each to the
// fastest solver whose class it is in.
package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/upe/upe/core/internal/decide/chain"
	"github.com/upe/upe/core/internal/decide/level"
	"github.com/upe/upe/core/internal/decide/st"
	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/model/plan"
)

// Solver names a method.
type Solver string

// The solvers. Auto chooses among the others.
const (
	Auto   Solver = ""
	ST     Solver = "st"
	Chain  Solver = "chain"
	Level  Solver = "level"
	Search Solver = "search"
)

// Options tune Decide.
type Options struct {
	Solver   Solver
	NeedPlan bool
	// Budget bounds the search, in units of about a microsecond that depend on the
	// input alone. Zero is unlimited. The polynomial solvers are not held to it.
	Budget int64
}

// A ClassError reports that a forced solver cannot take the instance.
type ClassError struct {
	Solver Solver
	Class  string // what it does take; empty if there is no such solver
}

func (e *ClassError) Error() string {
	if e.Class == "" {
		return fmt.Sprintf("there is no solver %q", e.Solver)
	}
	return fmt.Sprintf("the %s solver takes only %s", e.Solver, e.Class)
}

// A method is a polynomial solver.
type method struct {
	name    Solver
	class   string
	applies func(*instance.Instance) bool
	solve   func(context.Context, *instance.Instance, bool) plan.Outcome
}

// methods are tried in this order, and each counts as more general than the one before.
var methods = []method{
	{ST, "graphs with one source and one sink whose drawn edges rise all the way, and whose ranks have no large ties", st.Applies, st.Solve},
	{Chain, "paths and cycles with no drawn edge and no two pins at one height", chain.Applies, chain.Solve},
	{Level, "graphs with every node pinned at its own height, no drawn edge and no embedding", level.Applies, level.Solve},
}

// methodFor returns the index of the first method that applies, and
// len(methods), which stands for the search, if none does.
func methodFor(in *instance.Instance) int {
	if i := slices.IndexFunc(methods, func(m method) bool { return m.applies(in) }); i >= 0 {
		return i
	}
	return len(methods)
}

// Decide answers whether in can be drawn, and names the most general solver that
// it needed. The outcome does not depend on the number of cores. The error is a
// *ClassError, and comes only with a forced solver.
//
// Once ctx is cancelled, Decide may return while a solver still reads in.
func Decide(ctx context.Context, in *instance.Instance, o Options) (plan.Outcome, Solver, error) {
	parts, err := assign(in, o.Solver)
	if err != nil {
		return plan.Outcome{}, o.Solver, err
	}
	used := solveAll(ctx, parts, o)
	general := 0
	for _, p := range used {
		if general = max(general, p.method); p.overtaken.Load() {
			general = len(methods)
		}
	}
	name := Search
	if general < len(methods) {
		name = methods[general].name
	}
	return combine(in, parts, used, o.NeedPlan), name, nil
}

// Special reports whether the polynomial solvers take all of in, so that
// Decide takes polynomial time. It costs about as much as sorting the pins.
func Special(in *instance.Instance) bool {
	parts, _ := assign(in, Auto)
	return !slices.ContainsFunc(parts, (*part).searched)
}

// assign returns the parts of in, each with its method. An instance that one
// polynomial solver takes stays whole.
func assign(in *instance.Instance, solver Solver) ([]*part, error) {
	chosen := len(methods)
	switch solver {
	case Search:
	case Auto:
		chosen = methodFor(in)
	default:
		chosen = slices.IndexFunc(methods, func(m method) bool { return m.name == solver })
		if chosen < 0 {
			return nil, &ClassError{Solver: solver}
		} else if !methods[chosen].applies(in) {
			return nil, &ClassError{solver, methods[chosen].class}
		}
	}
	var parts []*part
	if chosen == len(methods) {
		parts = split(in)
	}
	if parts == nil {
		return []*part{{Instance: in, method: chosen}}, nil
	}
	for _, p := range parts {
		if p.method = chosen; solver == Auto {
			p.method = methodFor(p.Instance)
		}
	}
	return parts, nil
}
