package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
)

const usualArrowLength = 10

// arrowParts are the shapes from which Graphviz builds an arrowhead.
var arrowParts = []struct {
	name string
	kind core.ArrowKind
}{
	{"none", core.GapArrow}, {"normal", core.NormalArrow}, {"vee", core.VeeArrow}, {"inv", core.InvertedArrow},
	{"diamond", core.DiamondArrow}, {"dot", core.DotArrow}, {"box", core.BoxArrow}, {"tee", core.TeeArrow},
	{"crow", core.CrowArrow}, {"curve", core.CurveArrow}, {"icurve", core.InvertedCurveArrow},
}

// oldArrowNames stand for one part each.
var oldArrowNames = strings.NewReplacer("halfopen", "lvee", "open", "vee", "invempty", "oinv", "empty", "onormal", "ediamond", "odiamond")

// arrowsOf returns the arrowheads that show at the two ends of an edge.
func arrowsOf(a *attrs, directed bool) (tail, head core.Arrow) {
	atTail, atHead := false, directed
	switch a.get(kDir) {
	case "forward":
		atHead = true
	case "back":
		atTail, atHead = true, false
	case "both":
		atTail, atHead = true, true
	case "none":
		atHead = false
	}
	scale := a.number(kArrowsize, 1, 0)
	if atTail {
		tail = parseArrow(a.get(kArrowtail), scale)
	}
	if atHead {
		head = parseArrow(a.get(kArrowhead), scale)
	}
	return tail, head
}

// parseArrow reads the name of an arrowhead as far as it makes sense. One that makes none is a normal arrow.
func parseArrow(name string, scale float64) core.Arrow {
	arrow := core.Arrow{Kind: core.NormalArrow}
	if name != "" {
		var parts []core.ArrowPart
		for p, rest := cutArrowPart(oldArrowNames.Replace(name)); p.Kind != core.NoArrow && len(parts) < len(arrow.Parts); p, rest = cutArrowPart(rest) {
			parts = append(parts, p)
		}
		if len(parts) > 0 {
			arrow = core.CompoundArrow(parts...)
		}
	}
	length := arrowLength(arrow) * scale
	if length == 0 || arrow.Kind == core.NoArrow {
		return core.Arrow{}
	}
	arrow.Length = pick(near(length, usualArrowLength), 0, float32(length))
	return arrow
}

func cutArrowPart(name string) (p core.ArrowPart, rest string) {
	rest = strings.TrimLeft(name, "olr")
	switch marks := name[:len(name)-len(rest)]; {
	case strings.Contains(marks, "l"):
		p.Half = core.LeftHalf
	case strings.Contains(marks, "r"):
		p.Half = core.RightHalf
	}
	p.Hollow = strings.Contains(name[:len(name)-len(rest)], "o")
	for _, part := range arrowParts {
		if after, ok := strings.CutPrefix(rest, part.name); ok {
			p.Kind = part.kind
			return p, after
		}
	}
	return core.ArrowPart{}, ""
}

func arrowName(a core.Arrow) string {
	name := ""
	for _, p := range a.Shapes() {
		for _, part := range arrowParts {
			if part.kind == p.Kind {
				name += pick(p.Hollow, "o", "") + map[core.ArrowHalf]string{core.LeftHalf: "l", core.RightHalf: "r"}[p.Half] + part.name
			}
		}
	}
	return cmp.Or(name, "none")
}

func arrowLength(a core.Arrow) float64 { return float64(cmp.Or(a.Length, usualArrowLength)) }
