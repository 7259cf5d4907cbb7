package readback

import (
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// A scanner reads the lists of numbers and letters that SVG keeps in attributes.
type scanner struct{ text string }

// more passes over separators, and reports whether anything follows.
func (s *scanner) more() bool {
	s.text = strings.TrimLeft(s.text, " \t\r\n,")
	return s.text != ""
}

// number reads the longest number at hand: "1-2" and ".5.5" are two each.
func (s *scanner) number() (value float64, ok bool) {
	s.more()
	end := 0
	skip := func(set string, most int) bool {
		start := end
		for end < len(s.text) && end-start < most && strings.IndexByte(set, s.text[end]) >= 0 {
			end++
		}
		return end > start
	}
	const digits = "0123456789"
	skip("+-", 1)
	skip(digits, math.MaxInt)
	skip(".", 1)
	skip(digits, math.MaxInt)
	if mantissa := end; skip("eE", 1) {
		if skip("+-", 1); !skip(digits, math.MaxInt) {
			end = mantissa // a unit, such as em
		}
	}
	value, err := strconv.ParseFloat(s.text[:end], 64)
	s.text = s.text[end:]
	return value, err == nil && math.Abs(value) <= farthest
}

// length reads the number at the start of an attribute, without its unit. A missing one is zero.
func (r *reader) length(e element, name string) float64 {
	s := scanner{text: e.Attr(name)}
	if !s.more() {
		return 0
	}
	value, ok := s.number()
	if !ok {
		r.fail(e, name, "%s %q is not a number within 1e9", name, markup.Brief(e.Attr(name)))
		return 0
	}
	return value
}

// A matrix is an affine map, in the order of SVG's matrix(a b c d e f).
type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

// after returns the map that applies n first.
func (m matrix) after(n matrix) matrix {
	shift := m.apply(core.Point{X: n[4], Y: n[5]})
	return matrix{m[0]*n[0] + m[2]*n[1], m[1]*n[0] + m[3]*n[1], m[0]*n[2] + m[2]*n[3], m[1]*n[2] + m[3]*n[3], shift.X, shift.Y}
}

func (m matrix) apply(p core.Point) core.Point {
	return core.Point{X: m[0]*p.X + m[2]*p.Y + m[4], Y: m[1]*p.X + m[3]*p.Y + m[5]}
}

func translation(x, y float64) matrix { return matrix{1, 0, 0, 1, x, y} }

// transform returns the map from an element's own coordinates to those of its parent.
func (r *reader) transform(e element) matrix {
	m := identity
	for step := range strings.SplitSeq(e.Attr("transform"), ")") {
		name, list, _ := strings.Cut(strings.Trim(step, " \t\r\n,"), "(")
		if name == "" || name == "none" {
			continue
		}
		next, ok := transformation(strings.TrimSpace(name), scanner{list})
		if !ok {
			r.fail(e, "transform", "%q is no transform", markup.Brief(e.Attr("transform")))
			break
		}
		m = m.after(next)
	}
	return m
}

func transformation(name string, list scanner) (m matrix, ok bool) {
	var a matrix
	count := 0
	for ; list.more() && count < len(a); count++ {
		if a[count], ok = list.number(); !ok {
			return m, false
		}
	}
	sin, cos := math.Sincos(a[0] * math.Pi / 180)
	switch name {
	case "matrix":
		return a, count == len(a)
	case "translate":
		return translation(a[0], a[1]), ok
	case "scale":
		return matrix{a[0], 0, 0, a[min(max(count-1, 0), 1)], 0, 0}, ok
	case "rotate":
		return translation(a[1], a[2]).after(matrix{cos, sin, -sin, cos, 0, 0}).after(translation(-a[1], -a[2])), ok
	case "skewX":
		return matrix{1, 0, sin / cos, 1, 0, 0}, ok
	case "skewY":
		return matrix{1, sin / cos, 0, 1, 0, 0}, ok
	}
	return m, false
}

// arguments is how many numbers each command of a path takes.
var arguments = map[byte]int{'M': 2, 'L': 2, 'H': 1, 'V': 1, 'C': 6, 'S': 4, 'Q': 4, 'T': 2, 'A': 7, 'Z': 0}

// A pen follows the commands of a path, and leaves a chain of cubic curves for each stroke.
type pen struct {
	chains      [][]core.Point
	at, control core.Point // the current point, and the control point that a smooth curve mirrors
}

// parsePath returns the 3k+1 control points of each part of a path. An arc counts as its chord.
func parsePath(text string) (chains [][]core.Point, ok bool) {
	var p pen
	var command byte
	for s := (scanner{text}); s.more(); {
		const lower = 'a' - 'A'
		if _, isCommand := arguments[s.text[0]&^lower]; isCommand {
			command, s.text = s.text[0], s.text[1:]
		} else if command&^lower == 'M' {
			command-- // further pairs are lines
		} else if command&^lower == 'Z' {
			return nil, false
		}
		kind := command &^ lower
		if p.chains == nil && kind != 'M' {
			return nil, false
		}
		var a [7]float64
		for i := range arguments[kind] {
			if isFlag := kind == 'A' && (i == 3 || i == 4); isFlag && s.more() {
				s.text = s.text[1:] // one digit, which may touch the next
			} else if a[i], ok = s.number(); !ok {
				return nil, false
			}
		}
		p.follow(kind, command != kind, a)
	}
	return p.chains, true
}

func (p *pen) follow(kind byte, relative bool, a [7]float64) {
	var origin core.Point
	if relative {
		origin = p.at
	}
	point := func(i int) core.Point { return core.Point{X: origin.X + a[i], Y: origin.Y + a[i+1]} }
	mirrored := lerp(p.control, p.at, 2)
	switch kind {
	case 'M':
		p.at = point(0)
		p.chains, p.control = append(p.chains, []core.Point{p.at}), p.at
	case 'L':
		p.line(point(0))
	case 'H':
		p.line(core.Point{X: origin.X + a[0], Y: p.at.Y})
	case 'V':
		p.line(core.Point{X: p.at.X, Y: origin.Y + a[0]})
	case 'A':
		p.line(point(5))
	case 'Z':
		p.line(p.chains[len(p.chains)-1][0])
	case 'C':
		p.cubic(point(0), point(2), point(4))
	case 'S':
		p.cubic(mirrored, point(0), point(2))
	case 'Q':
		p.quadratic(point(0), point(2))
	case 'T':
		p.quadratic(mirrored, point(0))
	}
}

func (p *pen) line(to core.Point) { p.cubic(p.at, to, to) }

func (p *pen) quadratic(control, to core.Point) {
	p.cubic(lerp(p.at, control, 2.0/3), lerp(to, control, 2.0/3), to)
	p.control = control
}

func (p *pen) cubic(first, second, to core.Point) {
	last := &p.chains[len(p.chains)-1]
	*last = append(*last, first, second, to)
	p.at, p.control = to, second
}
