package graphml

import (
	"encoding/json"
	"slices"

	"github.com/upe/upe/core"
)

// An extra is what a drawing has and yEd lacks. [Marshal] keeps it as JSON in
// upe_extra data. A part counts only while the realizer still shows what that
// part was written as, so that edits made in yEd win.
type extra struct {
	Look *look `json:",omitempty"`
	// HTML names the attributes whose values are markup.
	HTML []string `json:",omitempty"`

	// Of a node. Its cells stand for its label while that is Text.
	Text                  string      `json:",omitempty"`
	Cells                 []core.Cell `json:",omitempty"`
	OrderedOut, OrderedIn bool        `json:",omitempty"`

	// Of an edge. Route is the curve that its bends stand for.
	TailPort, HeadPort   *core.Rect  `json:",omitempty"`
	TailGroup, HeadGroup string      `json:",omitempty"`
	Route                *core.Route `json:",omitempty"`

	// Of a group: its own id, where a node had the same, and where its label lay in what frame.
	ID    *string     `json:",omitempty"`
	Title *core.Point `json:",omitempty"`
	Frame *core.Rect  `json:",omitempty"`

	// Of a graph.
	Direction       core.Direction `json:",omitempty"`
	Routing         core.Routing   `json:",omitempty"`
	NodeGap, RowGap float64        `json:",omitempty"`
	SameRow         [][]string     `json:",omitempty"`
	Caption         *core.Label    `json:",omitempty"`
}

// encoded is "" if there is nothing to keep.
func (x *extra) encoded() string {
	text, err := json.Marshal(x)
	if err != nil {
		return "" // a number that is not finite, and so of no use to keep
	}
	return unless(string(text), "{}")
}

// keepLook records l unless yEd shows it as it is.
func (x *extra) keepLook(l, shown look) {
	if l != shown {
		x.Look = &l
	}
}

// decodeExtra gives nil for no data.
func decodeExtra(data element) (*extra, error) {
	if data.Text() == "" {
		return nil, nil
	}
	x := new(extra)
	if err := json.Unmarshal([]byte(data.Text()), x); err != nil {
		return nil, err
	}
	return x, nil
}

func (r *reader) extraOf(data *fields) *extra {
	x, err := decodeExtra(data[roleExtra])
	if err != nil || x != nil && !x.sound() {
		r.unreadExtras.add(data[roleExtra])
		return nil
	}
	return x
}

// sound applies the limits on coordinates.
func (x *extra) sound() bool {
	tail, head, caption, route := valueOf(x.TailPort), valueOf(x.HeadPort), valueOf(x.Caption), valueOf(x.Route)
	return inRange(tail.Min, tail.Max, head.Min, head.Max, valueOf(route.TailTip), valueOf(route.HeadTip)) && inRange(route.Points...) &&
		inRange(valueOf(caption.Pos), valueOf(x.Title), core.Point{X: caption.Size.W, Y: caption.Size.H}, core.Point{X: x.NodeGap, Y: x.RowGap}) &&
		x.NodeGap >= 0 && x.RowGap >= 0 && (!route.Curved || len(route.Points)%3 == 1) && x.Routing <= core.Curves &&
		slices.Contains([]core.Direction{core.Auto, core.Up, core.Down, core.Left, core.Right}, x.Direction) &&
		!slices.ContainsFunc(x.Cells, func(c core.Cell) bool { return !inRange(c.Box.Min, c.Box.Max) }) &&
		(x.Look == nil || x.Look.Shape <= core.Folder && max(x.Look.Tail.Kind, x.Look.Head.Kind) <= core.CrowArrow)
}

// behind returns the look that x was written from, with whatever has changed since it was shown as written.
func (x *extra) behind(now, written look) look {
	l, was := now, x.Look
	if now.Shape == written.Shape {
		l.Shape = was.Shape
	}
	if now.Tail == written.Tail {
		l.Tail = was.Tail
	}
	if now.Head == written.Head {
		l.Head = was.Head
	}
	if l.Style.Outlines = was.Style.Outlines; now.Style == written.Style {
		l.Style = was.Style
	}
	return l
}

func (x *extra) applyToNode(r *reader, n *core.Node) {
	if x == nil {
		return
	}
	if x.Look != nil {
		l := x.behind(nodeLook(n), x.Look.shown())
		n.Shape, n.Style = l.Shape, r.intern(l.Style)
	}
	if x.Text != "" && plainText(labelFor(x.Text)) == n.Label {
		n.Label = x.Text
	}
	if x.Cells != nil && x.Text == n.Label {
		n.Cells = x.Cells
	}
	n.OrderedOut, n.OrderedIn = x.OrderedOut, x.OrderedIn
}

func (x *extra) applyToGroup(r *reader, g *core.Group) {
	if x == nil {
		return
	}
	if x.Title != nil && g.Label != nil && sameFrame(x.Frame, g.Frame) {
		g.Label.Pos = x.Title
	}
	if x.Look != nil {
		g.Style = r.intern(x.behind(groupLook(g), x.Look.shown()).Style)
	}
}

func (x *extra) applyToEdge(r *reader, e *core.Edge) {
	if x == nil {
		return
	}
	if x.Look != nil {
		l := x.behind(edgeLook(e), x.Look.shownOnEdge(e.Label))
		e.Style, e.TailArrow, e.HeadArrow = r.intern(l.Style), l.Tail, l.Head
	}
	e.TailPort, e.HeadPort = x.TailPort, x.HeadPort
	if e.Tail != core.NoNode && x.TailGroup != "" {
		e.TailGroup = r.ends[x.TailGroup].group
	}
	if e.Head != core.NoNode && x.HeadGroup != "" {
		e.HeadGroup = r.ends[x.HeadGroup].group
	}
}

func (x *extra) applyToGraph(r *reader) {
	if x == nil {
		return
	}
	d := r.drawing
	d.Direction, d.NodeGap, d.RowGap, d.Label = x.Direction, x.NodeGap, x.RowGap, x.Caption
	d.Style = r.intern(valueOf(x.Look).Style)
	for _, ids := range x.SameRow {
		var row []int
		for _, id := range ids {
			if t, known := r.ends[id]; known && t.node != core.NoNode {
				row = append(row, int(t.node))
			}
		}
		d.SameRow = append(d.SameRow, row)
	}
}
