package dot

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

const (
	pointsPerInch = 72
	maxCoordinate = 1e9
	snapsPerPoint = 1e6
)

var (
	errDecimalComma = errors.New("seems to have decimal commas; write x,y with decimal points, as in 1.5,2.5")
	errNoPoint      = errors.New("is not a point; write x,y")
	errNotFinite    = errors.New("is not finite")
	errTooFar       = errors.New("is beyond the limit of 1e9 points")
	// errNoSpline is the one fault that Graphviz survives, by routing the edge anew.
	errNoSpline = errors.New("is not a spline of 3k+1 points, so the edge counts as undrawn")
)

func inRange(p core.Point) bool {
	return math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate
}

// scanPoint reads x,y. It returns any third coordinate as z.
func scanPoint(s string) (p core.Point, z float64, rest string, err error) {
	var v [4]float64
	n, rest := scanNumbers(s, v[:])
	switch p = (core.Point{X: v[0], Y: v[1]}); {
	case n == len(v):
		err = errDecimalComma
	case n < 2:
		err = errNoPoint
		if word := strings.ToLower(strings.TrimLeft(rest, ", +-")); strings.HasPrefix(word, "nan") || strings.HasPrefix(word, "inf") {
			err = errNotFinite
		}
	case !inRange(p):
		err = errTooFar
	}
	return p, v[2], rest, err
}

// secondNumberFollows recognises the rest of "1,5 2,5" or "1,5;2,5".
func secondNumberFollows(rest string) bool {
	var v [2]float64
	n, _ := scanNumbers(strings.TrimPrefix(rest, ";"), v[:])
	return n == 2
}

// scanRect reads two corners.
func scanRect(s string) (r core.Rect, rest string, ok bool) {
	var v [5]float64
	n, rest := scanNumbers(s, v[:])
	r.Min = core.Point{X: min(v[0], v[2]), Y: min(v[1], v[3])}
	r.Max = core.Point{X: max(v[0], v[2]), Y: max(v[1], v[3])}
	return r, rest, n == 4 && inRange(r.Min) && inRange(r.Max)
}

// A routeReader reads the pos of edges, and allocates for many at a time.
type routeReader struct {
	routes  slab[core.Route]
	points  slab[core.Point]
	control []core.Point
}

// read returns the route of a pos. The chains of a concentrated edge are joined.
func (r *routeReader) read(pos string) (*core.Route, error) {
	route := core.Route{}
	r.control = r.control[:0]
	for chain := range strings.SplitSeq(pos, ";") {
		if trimBlanks(chain) == "" {
			continue
		}
		first, tailTip := len(r.control), route.TailTip
		route.TailTip, route.HeadTip = nil, nil
		if err := r.readChain(chain, &route); err != nil {
			return nil, err
		}
		if first > 0 {
			route.TailTip = tailTip // a tip between two chains is no end of the edge
			r.control = slices.Insert(r.control, first, r.control[first-1], r.control[first])
		}
	}
	if len(r.control) == 0 {
		return nil, errNoSpline
	}
	step := 3
	for i := 0; i+3 < len(r.control) && step > 1; i += 3 {
		if r.control[i+1] != r.control[i] || r.control[i+2] != r.control[i+3] {
			route.Curved, step = true, 1
		}
	}
	route.Points = r.points.take((len(r.control)-1)/step + 1)
	for i := range route.Points {
		route.Points[i] = r.control[i*step]
	}
	return r.routes.hold(route), nil
}

func (r *routeReader) readChain(s string, route *core.Route) error {
	first := len(r.control)
	for s = trimBlanks(s); s != ""; s = trimBlanks(s) {
		var tip **core.Point
		if len(r.control) == first && len(s) > 2 && s[1] == ',' {
			switch s[0] {
			case 's':
				tip, s = &route.TailTip, s[2:]
			case 'e':
				tip, s = &route.HeadTip, s[2:]
			}
		}
		p, _, rest, err := scanPoint(s)
		switch s = rest; {
		case errors.Is(err, errNoPoint):
			return errNoSpline
		case err != nil:
			return err
		case tip == nil:
			r.control = append(r.control, p)
		case tip == &route.TailTip && route.HeadTip != nil && first == 0:
			return errNoSpline
		default:
			*tip = r.points.hold(p)
		}
	}
	if n := len(r.control) - first; n < 4 || n%3 != 1 {
		return errNoSpline
	}
	return nil
}

// A slab hands out values from blocks that grow with use.
type slab[T any] struct {
	free  []T
	block int
}

func (s *slab[T]) take(n int) []T {
	const leastBlock, largestBlock = 16, 4096
	if n > len(s.free) {
		s.block = min(max(2*s.block, leastBlock), largestBlock)
		s.free = make([]T, max(n, s.block))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) hold(v T) *T {
	p := &s.take(1)[0]
	*p = v
	return p
}

// appendNumber appends the shortest decimal that reads back as exactly v.
func appendNumber(b []byte, v float64) []byte {
	if v == 0 {
		return append(b, '0')
	}
	return strconv.AppendFloat(b, v, 'f', -1, 64)
}

func formatNumber(v float64) string { return string(appendNumber(nil, v)) }

func appendPoint(b []byte, p core.Point) []byte {
	return appendNumber(append(appendNumber(b, p.X), ','), p.Y)
}

func formatPoint(p core.Point) string { return string(appendPoint(make([]byte, 0, 32), p)) }

func formatRect(r core.Rect) string { return formatPoint(r.Min) + "," + formatPoint(r.Max) }

// formatRoute writes a route of two points or more as the pos of an edge.
func formatRoute(r *core.Route) string {
	b := make([]byte, 0, 256)
	if r.TailTip != nil {
		b = append(appendPoint(append(b, "s,"...), *r.TailTip), ' ')
	}
	if r.HeadTip != nil {
		b = append(appendPoint(append(b, "e,"...), *r.HeadTip), ' ')
	}
	last := len(b)
	b = appendPoint(b, r.Points[0])
	for _, p := range r.Points[1:] {
		if !r.Curved {
			b = append(append(b, ' '), b[last:]...)
			b = appendPoint(append(b, ' '), p)
		}
		last = len(b) + 1
		b = appendPoint(append(b, ' '), p)
	}
	return string(b)
}

// visibleRoute returns the route of edge i in the form that DOT needs.
func visibleRoute(d *core.Drawing, i int) *core.Route {
	if r := d.Edges[i].Route; d.Routing != core.Polylines && len(r.Points) >= 2 {
		return r
	}
	r := d.Clipped(i)
	if given := d.Edges[i].Route; given.TailTip == nil && given.HeadTip == nil {
		// The cuts are found by bisection, so their last digits mean nothing. The user's own points are kept.
		for _, p := range [...]*core.Point{r.TailTip, &r.Points[0], &r.Points[len(r.Points)-1], r.HeadTip} {
			if p != nil && !slices.Contains(given.Points, *p) {
				*p = core.Point{X: math.Round(p.X*1e4) / 1e4, Y: math.Round(p.Y*1e4) / 1e4}
			}
		}
	}
	return &r
}

// snap drops the noise that a change of units leaves in the last digits.
func snap(points float64) float64 {
	return math.Round(points*snapsPerPoint) / snapsPerPoint
}

// formatInches returns the shortest number of inches that reads back as the given points, give or take some.
func formatInches(points, slack float64) string {
	const mostDigits = 9
	inches := points / pointsPerInch
	for digits := range mostDigits {
		scale := math.Pow10(digits)
		if v := math.Round(inches*scale) / scale; math.Abs(v*pointsPerInch-points) <= max(slack, 0.4/snapsPerPoint) {
			return formatNumber(v)
		}
	}
	return formatNumber(inches)
}

// checkGeometry refuses a drawing that could not be written, or not be read back.
func checkGeometry(d *core.Drawing) error {
	bad := func(format string, args ...any) error {
		return &core.InputError{Cause: fmt.Sprintf(format, args...)}
	}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		if n.Placement != core.Unplaced && !inRange(n.Pos) || !inRange(core.Point{X: n.Size.W, Y: n.Size.H}) {
			return bad("node %q has a position or size that is not finite or is beyond 1e9 points", n.ID)
		}
		if n.Group < 0 || int(n.Group) > len(d.Groups) {
			return bad("node %q is in a group that does not exist", n.ID)
		}
	}
	for i := range d.Edges {
		e := &d.Edges[i]
		if !validEnd(d, e.Tail, e.TailGroup) || !validEnd(d, e.Head, e.HeadGroup) {
			return bad("edge %d has an end that does not exist", i)
		}
		if e.Route != nil && !validRoute(e.Route) {
			return bad("edge %d has a route that is malformed, not finite or beyond 1e9 points", i)
		}
	}
	for i := range d.Groups {
		g := &d.Groups[i]
		if g.Parent < 0 || int(g.Parent) > i || g.Frame != nil && (!inRange(g.Frame.Min) || !inRange(g.Frame.Max)) {
			return bad("group %q comes before its parent, or has a frame that is not finite or is beyond 1e9 points", g.ID)
		}
	}
	return nil
}

func validEnd(d *core.Drawing, v int, g core.GroupID) bool {
	return g >= 0 && int(g) <= len(d.Groups) && (0 <= v && v < len(d.Nodes) || v == core.NoNode && g != core.NoGroup)
}

func validRoute(r *core.Route) bool {
	return !slices.ContainsFunc(r.Points, func(p core.Point) bool { return !inRange(p) }) &&
		(r.TailTip == nil || inRange(*r.TailTip)) && (r.HeadTip == nil || inRange(*r.HeadTip)) &&
		(!r.Curved || len(r.Points) == 0 || len(r.Points)%3 == 1)
}
