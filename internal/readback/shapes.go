package readback

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
)

// A picture is one graph as Graphviz paints it: a group of class "graph" that
// holds one group for each cluster, node and edge, with its name as the title.
type picture struct {
	*reader
	*core.Drawing
	clusters, nodes, edges []part
	caption                ink
	// drop is this picture's [usualDrop].
	drop float64
}

// A part is a cluster, node or edge.
type part struct {
	*ink
	element element
}

func hasClass(e element, names ...string) bool {
	return slices.ContainsFunc(strings.Fields(e.Attr("class")), func(class string) bool { return slices.Contains(names, class) })
}

func (r *reader) findGraphs(parent element) {
	for e := range parent.Children() {
		if e.Name() != "g" || !hasClass(e, "graph", "drawing") {
			r.findGraphs(e)
			continue
		}
		// The graph's own transform only scales and turns it onto the page. Inside it are the points of the layout, with y negated.
		p := picture{reader: r, Drawing: &core.Drawing{ID: e.Child("title").Text(), Routing: core.Curves}}
		p.findParts(e, matrix{1, 0, 0, -1, 0, 0})
		if p.readNodes(); len(p.Nodes) == 0 || r.err != nil {
			continue
		}
		p.readClusters(e)
		p.readEdges()
		if p.Label = labelOf(p.caption.texts, p.drop); p.Label != nil {
			p.LabelAbove = p.Label.Pos.Y > p.Nodes[0].Pos.Y
		}
		r.drawings = append(r.drawings, p.Drawing)
	}
}

func (p *picture) findParts(parent element, outer matrix) {
	for e := range parent.Children() {
		switch m := outer.after(p.transform(e)); {
		case hasClass(e, "node"):
			p.nodes = append(p.nodes, part{p.inkOf(e, m), e})
		case hasClass(e, "edge"):
			p.edges = append(p.edges, part{p.inkOf(e, m), e})
		case hasClass(e, "cluster", "group"):
			p.clusters = append(p.clusters, part{p.inkOf(e, m), e})
		case e.Name() == "text":
			p.collectText(&p.caption, e, m)
		case e.Attr("class") == "" || hasClass(e, "layer", "graph"):
			p.findParts(e, m)
		}
	}
}

// inFileOrder undoes the order of painting, if the ids are the numbers that Graphviz gives.
func inFileOrder(parts []part, prefix string) {
	numbers := map[*ink]int{}
	for _, p := range parts {
		id := p.element.Attr("id")
		number, err := strconv.Atoi(strings.TrimPrefix(id[strings.LastIndexByte(id, '_')+1:], prefix))
		if err != nil {
			return
		}
		numbers[p.ink] = number
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(numbers[a.ink], numbers[b.ink]) })
}

func (p *picture) readNodes() {
	inFileOrder(p.nodes, "node")
	p.drop = measuredDrop(p.nodes)
	seen := map[string]bool{} // each layer paints a node again
	for _, node := range p.nodes {
		if len(node.shapes)+len(node.texts) > 0 && (node.title == "" || !seen[node.title]) {
			seen[node.title] = true
			p.Nodes = append(p.Nodes, p.nodeOf(node.ink))
		}
	}
}

// measuredDrop learns from the nodes with an outline where the middle is of those that are only text.
func measuredDrop(nodes []part) float64 {
	var drops []float64
	for _, n := range nodes {
		if len(n.shapes) == 1 && len(n.texts) == 1 {
			if drop := (centreOf(n.box()).Y - n.texts[0].baseline) / n.texts[0].size; math.Abs(drop-usualDrop) < usualDrop/2 {
				drops = append(drops, drop)
			}
		}
	}
	if slices.Sort(drops); len(drops) == 0 {
		return usualDrop
	}
	return drops[len(drops)/2]
}

// nodeOf leaves the size of a node with no outline at zero, which means unknown.
func (p *picture) nodeOf(k *ink) core.Node {
	n := core.Node{ID: k.title, Placement: core.Pinned, Shape: core.PlainText}
	inside := k.texts
	if len(k.shapes) > 0 {
		box := k.box()
		n.Pos = k.shapes[0].middle(box)
		n.Size = sizeOf(union(box, boxAround(lerp(box.Min, n.Pos, 2), lerp(box.Max, n.Pos, 2))))
		n.Shape = k.shapes[0].outline(n)
		// A second label comes last, and lies outside.
		labels := blocks(k.texts)
		if last := len(labels) - 1; last >= 0 {
			if l := labelOf(labels[last], p.drop); beyond(box, *l.Pos) > 0 {
				n.Outside, inside = l, k.texts[:len(k.texts)-len(labels[last])]
			}
		}
	}
	if l := labelOf(inside, p.drop); l != nil {
		if n.Label, n.Style = l.Text, (&core.Style{Font: inside[0].font, FontSize: inside[0].size, Bold: inside[0].bold}); len(k.shapes) == 0 {
			n.Pos = *l.Pos
		}
	}
	return n
}

// corners returns those of a polygon, without the first one again at the end.
func (s *shape) corners() []core.Point {
	if last := len(s.points) - 1; last > 0 && s.points[0] == s.points[last] {
		return s.points[:last]
	}
	return s.points
}

// middle is the centre of the box, except that Graphviz centres a triangle or a house on the circle through its corners.
func (s *shape) middle(box core.Rect) core.Point {
	centre, corners := centreOf(box), s.corners()
	n := len(corners)
	if s.kind != "polygon" || n%2 == 0 || n < 3 {
		return centre
	}
	height := mean(corners).Y
	for i, p := range corners {
		// This holds for the corners of a regular polygon, however it is stretched and skewed.
		const rounding = 0.1
		if math.Abs(corners[(i+1)%n].Y+corners[(i+n-1)%n].Y-2*height-2*math.Cos(2*math.Pi/float64(n))*(p.Y-height)) > rounding {
			return centre
		}
	}
	return rounded(core.Point{X: centre.X, Y: height})
}

// outline names the first shape of a node, and takes one that it does not know for a box.
func (s *shape) outline(n core.Node) core.Shape {
	switch s.kind {
	case "ellipse", "circle":
		return core.Ellipse
	case "path":
		return core.RoundedBox
	}
	corners, slack := s.corners(), max(n.Size.W, n.Size.H)/20
	for n.Shape = core.Diamond; n.Shape <= core.Octagon; n.Shape++ {
		missed := func(p core.Point) bool {
			return !slices.ContainsFunc(corners, func(q core.Point) bool { return distance(p, q) < slack })
		}
		if known := n.Corners(); len(known) == len(corners) && !slices.ContainsFunc(known, missed) {
			return n.Shape
		}
	}
	return core.Box
}

// readClusters gives each node and cluster to the smallest frame around it, since the picture does not nest them.
func (p *picture) readClusters(graph element) {
	for _, c := range p.clusters {
		if len(c.shapes) > 0 {
			p.Groups = append(p.Groups, core.Group{ID: c.title, Frame: new(c.box()), Label: labelOf(c.texts, p.drop)})
		}
	}
	area := func(g core.Group) float64 { return sizeOf(*g.Frame).W * sizeOf(*g.Frame).H }
	slices.SortStableFunc(p.Groups, func(a, b core.Group) int { return cmp.Compare(area(b), area(a)) })
	type member struct {
		box core.Rect
		// in is where the member keeps its group, and last is the last group that may hold it.
		in   *core.GroupID
		last int
	}
	var members []member
	for v := range p.Nodes {
		members = append(members, member{boxAround(p.Nodes[v].Pos), &p.Nodes[v].Group, len(p.Groups)})
	}
	for i := range p.Groups {
		g := &p.Groups[i]
		members = append(members, member{*g.Frame, &g.Parent, i - 1})
		if g.Label != nil {
			g.LabelBelow = g.Label.Pos.Y < centreOf(*g.Frame).Y
		}
	}
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	const mostTests = 200_000_000
	tests := 0
	for i, g := range p.Groups {
		first, _ := slices.BinarySearchFunc(members, g.Frame.Min.X, func(m member, x float64) int { return cmp.Compare(m.box.Min.X, x) })
		for _, m := range members[first:] {
			if tests++; m.box.Min.X > g.Frame.Max.X {
				break
			}
			if i <= m.last && union(*g.Frame, m.box) == *g.Frame {
				*m.in = core.GroupID(i + 1)
			}
		}
		if tests > mostTests {
			p.fail(graph, "", "the picture has too many clusters to tell what lies in which")
			return
		}
	}
}
