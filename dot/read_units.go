package dot

import (
	"cmp"
	"math"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/syntax"
)

// inchSpacing is the distance below which neighbouring nodes must be in inches.
const inchSpacing = 10

// applyUnits brings the positions of nodes to points.
func (g *graphReader) applyUnits() error {
	scale := g.pointsPerUnit()
	if g.scaled = scale != 1; !g.scaled {
		return nil
	}
	for v := range g.drawing.Nodes {
		n := &g.drawing.Nodes[v]
		if n.Pos = (core.Point{X: snap(n.Pos.X * scale), Y: snap(n.Pos.Y * scale)}); !inRange(n.Pos) {
			return &syntax.Error{At: g.Nodes[v].ID.Start, Cause: "the position of this node " + errTooFar.Error()}
		}
	}
	return nil
}

// pointsPerUnit finds the unit of pos, which is points for some of Graphviz's programs and inches for others.
func (g *graphReader) pointsPerUnit() float64 {
	root := &g.root
	switch {
	case g.options.Units == Inches:
		return pointsPerInch
	case g.options.Units == AutoUnits && g.options.InputScale > 0:
		return pointsPerInch / g.options.InputScale
	case g.options.Units == Points || g.routed || root.has(kBb) || keepsLayout(root):
		return 1
	case root.has(kInputscale):
		return pointsPerInch / cmp.Or(root.number(kInputscale, 0, 0), pointsPerInch)
	}
	points := distinctPositions(g.drawing)
	forNeato := g.pinned != 0 || root.get(kLayout) == "neato" || root.get(kLayout) == "fdp"
	switch {
	case len(points) == 0:
		return 1
	case len(points) == 1 && !forNeato:
		return 1
	case len(points) > 1 && !mostlyClose(points):
		if g.pinned != 0 {
			g.report(core.SeverityWarning, g.pinned, "pos is read as points, since the nodes lie far apart, "+
				"but neato would read pinned nodes in inches; --units chooses")
		}
		return 1
	case !forNeato:
		g.report(core.SeverityNote, g.Subgraphs[0].At, "pos is read as inches, since the nodes lie close together; --units chooses")
	}
	return pointsPerInch
}

// distinctPositions returns the positions of nodes, sorted by their cell and then by place.
// Nodes that are stacked on one spot say nothing of the unit, and count once.
func distinctPositions(d *core.Drawing) []gridPoint {
	var points []gridPoint
	for v := range d.Nodes {
		if n := &d.Nodes[v]; n.Placement != core.Unplaced {
			points = append(points, gridPoint{cellOf(n.Pos), n.Pos})
		}
	}
	slices.SortFunc(points, func(a, b gridPoint) int {
		if a.cell != b.cell {
			return cmp.Compare(a.cell, b.cell)
		}
		return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
	})
	return slices.Compact(points)
}

// A gridPoint is a point with its cell, in a grid so fine that two points of one cell are close.
type gridPoint struct {
	cell int64
	core.Point
}

const (
	cellSide   = 7
	cellReach  = 2 // how many cells apart two close points can be
	cellColumn = 1 << 32
)

func cellOf(p core.Point) int64 {
	return int64(math.Floor(p.X/cellSide))*cellColumn + int64(math.Floor(p.Y/cellSide))
}

// mostlyClose reports whether the median distance to the nearest other point
// is below inchSpacing. It takes linear time, as only a point that is alone in
// its cell searches, and the window in each column of cells only moves on.
func mostlyClose(points []gridPoint) bool {
	var window [2*cellReach + 1]int
	close := 0
	for i, p := range points {
		found := i > 0 && points[i-1].cell == p.cell || i+1 < len(points) && points[i+1].cell == p.cell
		for c := 0; c < len(window) && !found; c++ {
			middle := p.cell + int64(c-cellReach)*cellColumn
			for window[c] < len(points) && points[window[c]].cell < middle-cellReach {
				window[c]++
			}
			for j := window[c]; j < len(points) && points[j].cell <= middle+cellReach && !found; j++ {
				found = j != i && math.Hypot(points[j].X-p.X, points[j].Y-p.Y) < inchSpacing
			}
		}
		if found {
			close++
		}
	}
	return 2*close > len(points)
}
