package svg

import "github.com/upe/upe/core"

// A stencil collects the figures of a symbol from coordinates around its centre.
type stencil struct {
	centre        core.Point
	mirrored      bool
	bodies, lines []*figure
}

func (s *stencil) points(xy []float64) (points []core.Point) {
	for i := 0; i < len(xy); i += 2 {
		points = append(points, shifted(s.centre, pick(s.mirrored, -xy[i], xy[i]), xy[i+1]))
	}
	return points
}

func (s *stencil) body(xy ...float64) { s.bodies = append(s.bodies, closed(s.points(xy)...)) }
func (s *stencil) line(xy ...float64) { s.lines = append(s.lines, polyline(s.points(xy)...)) }

func (s *stencil) bar(left, low, right, high float64) {
	s.body(left, low, right, low, right, high, left, high)
}

// symbolOf returns what is filled of a shape that is drawn in a way of its own, and its
// lines. It fills nothing of a shape that has its usual outline.
func symbolOf(n *core.Node, inset float64) (bodies, lines []*figure) {
	name := styleOf(n.Style).Symbol
	switch {
	case name == "" && n.Shape == core.Note:
		name = "note"
	case name == "" && n.Shape == core.Folder:
		name = "folder"
	case name == "" || n.Shape != core.Box && n.Shape != core.RoundedBox && n.Shape != core.Folder && n.Shape != core.PlainText:
		return nil, nil
	}
	s := stencil{centre: n.Pos, mirrored: name == "larrow" || name == "lpromoter" || name == "threepoverhang"}
	x, y := n.Size.W/2-inset, n.Size.H/2-inset
	// Details are measured in a unit that is a point, unless the node is small.
	if u := min(1, x/18, y/18); !s.boxSymbol(name, x, y, u) {
		s.geneSymbol(name, x, u)
	}
	return s.bodies, s.lines
}

// boxSymbol draws a shape that fills a box of half width x and half height y, and reports whether it knows it.
func (s *stencil) boxSymbol(name string, x, y, u float64) bool {
	switch d := 4 * u; name {
	case "underline":
		s.line(-x, -y, x, -y)
	case "note":
		s.body(-x, -y, x, -y, x, y-6*u, x-6*u, y, -x, y)
		s.line(x-6*u, y, x-6*u, y-6*u, x, y-6*u)
	case "folder":
		s.body(-x, -y, x, -y, x, y, x-3*u, y+d, x-24*u, y+d, x-27*u, y, -x, y)
	case "tab":
		s.body(-x, -y, x, -y, x, y, 3*d-x, y, 3*d-x, y+d, -x, y+d)
		s.line(-x, y, 3*d-x, y)
	case "box3d":
		s.body(-x, -y, x-d, -y, x, d-y, x, y, d-x, y, -x, y-d)
		s.line(-x, y-d, x-d, y-d, x-d, -y)
		s.line(x-d, y-d, x, y)
	case "component":
		s.body(-x, -y, x, -y, x, y, -x, y, -x, y-d, -x-d, y-d, -x-d, y-2*d, -x, y-2*d, -x, 2*d-y, -x-d, 2*d-y, -x-d, d-y, -x, d-y)
		s.line(-x, y-d, d-x, y-d, d-x, y-2*d, -x, y-2*d)
		s.line(-x, d-y, d-x, d-y, d-x, 2*d-y, -x, 2*d-y)
	case "cds":
		s.body(-x, 6*u-y, x-12*u, 6*u-y, x, 0, x-12*u, y-6*u, -x, y-6*u)
	case "rarrow", "larrow", "rpromoter", "lpromoter":
		neck, shaft := x-18*u, y-6*u
		foot := pick(name[1:] == "promoter", []float64{-x, -y, 18*u - x, -y, 18*u - x, -shaft}, []float64{-x, -shaft})
		s.body(append(foot, neck, -shaft, neck, -y, x, 0, neck, y, neck, shaft, -x, shaft)...)
	case "signature":
		s.bar(-x, 6*u-y, x, y-6*u)
		s.line(3*u-x, 1.5*u, 6*u-x, -1.5*u)
		s.line(3*u-x, -1.5*u, 6*u-x, 1.5*u)
		s.line(3*u-x, 9*u-y, x-3*u, 9*u-y)
	default:
		return false
	}
	return true
}

// geneSymbol draws one of Graphviz's shapes for synthetic biology: a mark on a level strand.
func (s *stencil) geneSymbol(name string, x, u float64) {
	k := 1.5 * u
	scaled := func(xy ...float64) {
		for i := range xy {
			xy[i] *= k
		}
		s.body(xy...)
	}
	from, to := 0.0, 0.0 // where the strand is broken
	switch name {
	case "promoter":
		s.body(-x/2, 0, 4*k-x/2, 0, 4*k-x/2, 8*k, x/4, 8*k, x/4, 6*k, x/4+8*k, 10*k, x/4, 14*k, x/4, 12*k, -x/2, 12*k)
	case "terminator":
		scaled(2, 0, 2, 4, 6, 4, 6, 8, -6, 8, -6, 4, -2, 4, -2, 0)
	case "utr":
		scaled(6, 0, 6, 2, 2, 6, -2, 6, -6, 2, -6, 0)
	case "primersite":
		s.body(8*k, 2*k, 0, 10*k, 0, 6*k, -x/2, 6*k, -x/2, 2*k)
	case "restrictionsite":
		from, to = -x/4-4*k, x/4+4*k
		s.body(to, 2*k, -x/4, 2*k, -x/4, 6*k, from, 6*k, from, -2*k, x/4, -2*k, x/4, -6*k, to, -6*k)
	case "fivepoverhang", "threepoverhang":
		from, to = -x, 16*k-x
		s.bar(from, k, to, 5*k)
		s.bar(from+8*k, -5*k, to, -k)
	case "noverhang":
		from, to = -9*k, 9*k
		for _, low := range [...]float64{k, -5 * k} {
			s.bar(from, low, -k, low+4*k)
			s.bar(k, low, to, low+4*k)
		}
	case "assembly":
		from, to = -8*k, 8*k
		s.bar(from, k, to, 5*k)
		s.bar(from, -5*k, to, -k)
	case "insulator":
		from, to = -6*k, 6*k
		s.bar(-4*k, -4*k, 4*k, 4*k)
		s.line(from, from, to, from, to, to, from, to, from, from)
	case "ribosite", "proteasesite":
		scaled(2, 4, 2, 5, 1, 6, 2, 7, 2, 8, 1, 8, 0, 7, -1, 8, -2, 8, -2, 7, -1, 6, -2, 5, -2, 4, -1, 4, 0, 5, 1, 4)
	case "rnastab", "proteinstab":
		scaled(1, 4, 2, 5, 2, 7, 1, 8, -1, 8, -2, 7, -2, 5, -1, 4)
	default:
		return
	}
	switch name {
	case "ribosite", "rnastab":
		s.line(0, 0, 0, k)
		s.line(0, 2*k, 0, 3*k)
	case "proteasesite", "proteinstab":
		s.line(0, 0, 0, pick(name == "proteinstab", 4*k, 5*k))
	}
	s.line(-x, 0, from, 0)
	s.line(to, 0, x, 0)
}
