package graphml

import (
	"cmp"

	"github.com/upe/upe/core"
)

var (
	bar       = core.ArrowPart{Kind: core.TeeArrow}
	crow      = core.ArrowPart{Kind: core.CrowArrow}
	hollowDot = core.ArrowPart{Kind: core.DotArrow, Hollow: true}
)

// single gives an arrowhead its usual length, so that another format need not scale it, and the other end with it.
func single(kind core.ArrowKind, hollow bool) core.Arrow {
	return core.CompoundArrow(core.ArrowPart{Kind: kind, Hollow: hollow})
}

// yedArrows are the arrowheads that are both read and written.
var yedArrows = map[string]core.Arrow{
	"none":     {},
	"standard": {Kind: core.NormalArrow}, "white_delta": {Kind: core.NormalArrow, Hollow: true},
	"plain":   {Kind: core.VeeArrow},
	"diamond": single(core.DiamondArrow, false), "white_diamond": single(core.DiamondArrow, true),
	"circle": single(core.DotArrow, false), "white_circle": single(core.DotArrow, true),
	"t_shape": single(core.TeeArrow, false), "crows_foot_many": {Kind: core.CrowArrow},
	"crows_foot_one":           core.CompoundArrow(core.ArrowPart{Kind: core.GapArrow}, bar),
	"crows_foot_optional":      core.CompoundArrow(core.ArrowPart{Kind: core.GapArrow}, hollowDot),
	"crows_foot_one_mandatory": core.CompoundArrow(bar, bar), "crows_foot_one_optional": core.CompoundArrow(bar, hollowDot),
	"crows_foot_many_mandatory": core.CompoundArrow(crow, bar), "crows_foot_many_optional": core.CompoundArrow(crow, hollowDot),
}

// nearArrows are read as the nearest that the model has.
var nearArrows = map[string]string{
	"dash": "t_shape", "skewed_dash": "t_shape", "cross": "t_shape", "transparent_circle": "white_circle",
	"concave": "plain", "convex": "plain", "simple": "plain",
}

// An arrowForm is the shapes of an arrowhead, whatever its size.
type arrowForm [4]core.ArrowPart

// formOf leaves out what does not show: whether a bar or a crow's foot is filled, and gaps after the first part.
func formOf(a core.Arrow) (form arrowForm) {
	parts := form[:0]
	for i, p := range a.Shapes() {
		if p.Hollow = p.Hollow && p.Kind != core.TeeArrow && p.Kind != core.CrowArrow; p.Kind != core.GapArrow || i == 0 {
			parts = append(parts, p)
		}
	}
	return form
}

var yedArrowNames = func() map[arrowForm]string {
	names := map[arrowForm]string{}
	for name, arrow := range yedArrows {
		names[formOf(arrow)] = name
	}
	return names
}()

// exactArrowName is "" for an arrowhead that yEd lacks.
func exactArrowName(a core.Arrow) string {
	form := formOf(a)
	if name := yedArrowNames[form]; name != "" || form[0].Kind != core.GapArrow {
		return name
	}
	return yedArrowNames[arrowForm{form[1], form[2], form[3]}]
}

func yedArrowName(a core.Arrow) string {
	kind := a.Kind
	if kind == core.BoxArrow {
		kind = core.DiamondArrow
	}
	return cmp.Or(exactArrowName(a), yedArrowNames[arrowForm{{Kind: kind, Hollow: a.Hollow}}], yedArrowNames[arrowForm{{Kind: kind}}], "standard")
}

func arrowNamed(name string) core.Arrow {
	if arrow, known := yedArrows[cmp.Or(nearArrows[name], name, "none")]; known {
		return arrow
	}
	return core.Arrow{Kind: core.NormalArrow}
}

// simplified is an arrowhead as the first release read and wrote it.
func simplified(a core.Arrow) core.Arrow { return single(a.Kind, a.Hollow) }
