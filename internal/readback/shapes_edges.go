package readback

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
)

func (p *picture) readEdges() {
	inFileOrder(p.edges, "edge")
	named := map[string]int{}
	for v, n := range p.Nodes { // the first pictures of ours name the ends of an edge by what they show
		first, _, _ := strings.Cut(n.Label, "\n")
		named[strings.TrimSpace(first)] = v
	}
	delete(named, "")
	for v, n := range p.Nodes {
		if n.ID != "" {
			named[n.ID] = v
		}
	}
	for _, edge := range p.edges {
		route := edge.route()
		e, found := p.endsOf(edge.title, route, named)
		if !found {
			continue // an end is invisible, and so is not in the picture
		}
		if route != nil {
			p.attach(&e, route)
			p.placeLabels(&e, route, edge.texts)
			e.Style = edge.shapes[slices.IndexFunc(edge.shapes, isPath)].style()
		}
		p.Edges = append(p.Edges, e)
	}
	if len(p.edges) > 0 && len(p.Edges) == 0 {
		p.warn(p.position(p.edges[0].element.Offset()), "no edge of the picture has a title that names two of its nodes, so only the nodes keep their places")
	}
}

func isPath(s shape) bool { return s.kind == "path" && len(s.points) > 1 }

// route returns the edge's line, and the tips of the arrowheads at its ends.
func (k *ink) route() *core.Route {
	first := slices.IndexFunc(k.shapes, isPath)
	if first < 0 {
		return nil
	}
	line := slices.Clone(k.shapes[first].points)
	var heads [2][]core.Point
	rest := k.shapes[first+1:]
	for ; len(rest) > 0 && isPath(rest[0]); rest = rest[1:] {
		// An edge that is merged with others, or has several colours, is painted piece by piece, or as lines side by side.
		const joined = 3
		if end, next := line[len(line)-1], rest[0].points; distance(end, next[0]) < min(joined, distance(line[0], next[0])) {
			if end != next[0] {
				line = append(line, end, next[0], next[0])
			}
			line = append(line, next[1:]...)
		}
	}
	ends := [2]core.Point{line[0], line[len(line)-1]}
	for _, s := range rest {
		const longestArrow = 60
		side, centre := 0, mean(s.corners())
		if distance(centre, ends[1]) <= distance(centre, ends[0]) {
			side = 1
		}
		if distance(centre, ends[side]) < longestArrow {
			heads[side] = append(heads[side], s.corners()...)
		}
	}
	return &core.Route{Points: line, Curved: true, TailTip: tipOf(ends[0], heads[0]), HeadTip: tipOf(ends[1], heads[1])}
}

// tipOf returns how far the corners of an arrowhead reach along its axis, which starts at the end of the line.
func tipOf(end core.Point, corners []core.Point) *core.Point {
	centre := mean(corners)
	length := distance(end, centre)
	if len(corners) == 0 || length < 0.01 {
		return nil
	}
	reach := 0.0
	for _, c := range corners {
		reach = max(reach, ((c.X-end.X)*(centre.X-end.X)+(c.Y-end.Y)*(centre.Y-end.Y))/length)
	}
	return new(rounded(lerp(end, centre, reach/length)))
}

func outerEnds(r *core.Route) (tail, head core.Point) {
	return *cmp.Or(r.TailTip, &r.Points[0]), *cmp.Or(r.HeadTip, &r.Points[len(r.Points)-1])
}

var operators = regexp.MustCompile(`->|--| → | – `)

// endsOf reads a title such as "a:port->b". Names may hold those signs too, so the reading that fits the route best wins.
func (p *picture) endsOf(title string, route *core.Route, named map[string]int) (best core.Edge, found bool) {
	const mostReadings = 32
	least := math.Inf(1)
	for from, tried := 0, 0; tried < mostReadings; tried++ {
		at := operators.FindStringIndex(title[from:])
		if at == nil {
			break
		}
		start, end := from+at[0], from+at[1]
		for _, tail := range nodesNamed(title[:start], named) {
			for _, head := range nodesNamed(title[end:], named) {
				miss := 0.0
				if route != nil {
					first, last := outerEnds(route)
					miss = p.gap(tail, first) + p.gap(head, last)
				}
				if miss < least {
					operator := title[start:end]
					best, found, least = core.Edge{Tail: tail, Head: head, Undirected: operator == "--" || operator == " – "}, true, miss
				}
			}
		}
		from = start + 1
	}
	return best, found
}

// nodesNamed returns the nodes that a name may mean, with and without a port and a compass point.
func nodesNamed(name string, named map[string]int) (nodes []int) {
	for range 3 {
		if v, known := named[name]; known {
			nodes = append(nodes, v)
		}
		colon := strings.LastIndexByte(name, ':')
		if colon < 0 {
			break
		}
		name = name[:colon]
	}
	return nodes
}

// gap is how far a point lies outside node v, or outside the room that its text takes.
func (p *picture) gap(v int, at core.Point) float64 {
	n := &p.Nodes[v]
	size := n.Size
	if size == (core.Size{}) && n.Style != nil {
		const leastWidth, leastHeight, margins = 54, 36, 16
		w, h := fontmetrics.Measure(n.Label, n.Style.Font, n.Style.FontSize, n.Style.Bold)
		size = core.Size{W: max(leastWidth, w+margins), H: max(leastHeight, h+margins)}
	}
	return max(0, beyond(boxAt(n.Pos, size), at))
}

// attach gives an edge its route, unless that stops short of an end, as one merged with others does.
func (p *picture) attach(e *core.Edge, route *core.Route) {
	const touching, far = 3, 20
	reaches := func(v int, at core.Point) (core.GroupID, bool) {
		gap := p.gap(v, at)
		for g := p.Nodes[v].Group; g != core.NoGroup && gap > touching; g = p.Groups[g-1].Parent {
			if math.Abs(beyond(*p.Groups[g-1].Frame, at)) <= touching {
				return g, true
			}
		}
		return core.NoGroup, gap <= far
	}
	first, last := outerEnds(route)
	var atTail, atHead bool
	e.TailGroup, atTail = reaches(e.Tail, first)
	if e.HeadGroup, atHead = reaches(e.Head, last); atTail && atHead {
		e.Route = route
	}
	if route.TailTip != nil {
		e.TailArrow.Kind = core.NormalArrow
	}
	if route.HeadTip != nil {
		e.HeadArrow.Kind = core.NormalArrow
	}
}

// placeLabels tells the labels of an edge apart by where they stand. The one in the middle is painted first.
func (p *picture) placeLabels(e *core.Edge, route *core.Route, texts []text) {
	first, last := outerEnds(route)
	pieces := len(route.Points) / 3
	middle := onCubic(route.Points[pieces/2*3:], float64(pieces%2)/2)
	var tail, head *core.Label
	for i, block := range blocks(texts) {
		const touching = 4
		l := labelOf(block, p.drop)
		box := boxAt(*l.Pos, l.Size)
		toTail, toHead := beyond(box, first), beyond(box, last)
		switch toEnd := min(toTail, toHead); {
		case i == 0 && (toEnd > touching && 3*toEnd > beyond(box, middle) || toEnd > beyond(box, middle)):
			e.Label = l
		case toHead <= toTail:
			head = l
		default:
			tail = l
		}
	}
	e.EndLabels = endLabels(tail, head)
}

// style returns what tells an edge from those beside it.
func (s *shape) style() *core.Style {
	style := core.Style{Stroke: strings.ToLower(s.stroke)}
	if c, known := colornames.Map[style.Stroke]; known {
		style.Stroke = fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	if !strings.HasPrefix(style.Stroke, "#") || style.Stroke == "#000000" {
		style.Stroke = ""
	}
	if dash, ok := (&scanner{s.dashes}).number(); ok && dash <= 1 {
		style.Line = core.Dotted
	} else if ok {
		style.Line = core.Dashed
	}
	if style == (core.Style{}) {
		return nil
	}
	return &style
}
