package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
)

const usualArrowLength = 10

// arrowParts are the shapes from which Graphviz builds an arrowhead, with their
// lengths. The first of each kind is the one that is written.
var arrowParts = []struct {
	name   string
	kind   core.ArrowKind
	length float64
}{
	{"none", core.NoArrow, 5}, {"normal", core.NormalArrow, 10}, {"vee", core.VeeArrow, 10},
	{"inv", core.InvertedArrow, 10}, {"diamond", core.DiamondArrow, 12}, {"dot", core.DotArrow, 8},
	{"box", core.BoxArrow, 10}, {"tee", core.TeeArrow, 5}, {"crow", core.CrowArrow, 10},
	{"curve", core.VeeArrow, 10}, {"icurve", core.CrowArrow, 10},
}

var oldArrowNames = map[string]string{
	"open": "vee", "halfopen": "lvee", "empty": "onormal", "invempty": "oinv", "ediamond": "odiamond",
}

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

// parseArrow returns an arrowhead of up to four parts as its first that shows, with the length of them all.
func parseArrow(name string, scale float64) core.Arrow {
	const mostParts = 4
	arrow, length := core.Arrow{Kind: core.NormalArrow}, float64(usualArrowLength)
	if name != "" {
		name = cmp.Or(oldArrowNames[name], name)
	}
	for n := 0; n < mostParts && name != ""; n++ {
		hollow := strings.HasPrefix(name, "o")
		name = strings.TrimLeft(name, "olr")
		for _, part := range arrowParts {
			if rest, ok := strings.CutPrefix(name, part.name); ok {
				if n == 0 {
					arrow, length = core.Arrow{}, 0
				}
				if name, length = rest, length+part.length; arrow.Kind == core.NoArrow {
					arrow = core.Arrow{Kind: part.kind, Hollow: hollow}
				}
				break
			}
		}
	}
	if length *= scale; length == 0 || arrow.Kind == core.NoArrow {
		return core.Arrow{}
	}
	if !near(length, usualArrowLength) {
		arrow.Length = float32(length)
	}
	return arrow
}

func arrowName(a core.Arrow) string {
	for _, part := range arrowParts {
		if part.kind == a.Kind && a.Hollow {
			return "o" + part.name
		} else if part.kind == a.Kind {
			return part.name
		}
	}
	return "normal"
}

func arrowLength(a core.Arrow) float64 { return float64(cmp.Or(a.Length, usualArrowLength)) }
