package graphml

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"

	"github.com/upe/upe/core"
)

// An extra is what a drawing has and yEd lacks. [Marshal] keeps it as JSON in
// upe_extra data. A part counts only while the realizer still shows what that
// part was written as, so that edits made in yEd win.
type extra struct {
	Look *look
	// Whole marks an object that was written with no graphics, so that Look counts in full.
	Whole bool
	// HTML names the attributes whose values are markup.
	HTML []string

	// Of a node. Its cells stand for its label while that is Text, or while the seal holds.
	Seal                  seal
	Column                string
	Fixed                 bool
	Outside               *core.Label // of a node or an edge that is Whole
	Text                  string
	Cells                 []core.Cell
	OrderedOut, OrderedIn bool

	// Of an edge. Route is the curve that its bends stand for.
	TailPort, HeadPort   *core.Rect
	TailGroup, HeadGroup string
	Route                *core.Route

	Unconstrained        bool
	MinRows              *int
	Weight               *float64
	TailJoint, HeadJoint core.Joint
	EndLabels            *core.EndLabels // if Whole
	LabelPos             *core.Point     // if Whole

	// Of a group: its own id, where a node had the same, and where its label lay in what frame.
	ID    *string
	Title *core.Point
	Frame *core.Rect

	// Of a graph.
	Direction                 core.Direction
	Routing                   core.Routing
	NodeGap, RowGap           float64
	SameRow                   [][]string
	Caption                   *core.Label
	CaptionAbove, RightAngles bool
	EndRows                   []endRow
}

// An endRow is a [core.EndRow] by ids.
type endRow struct {
	Nodes       []string
	Group       string
	Last, Alone bool
}

// encoded is "" if there is nothing to keep.
func (x *extra) encoded() string {
	value := reflect.ValueOf(x).Elem()
	if value.IsZero() || !isSound(value) {
		return ""
	}
	return string(appendSparse(nil, value))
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

// sound applies the limits of the model.
func (x *extra) sound() bool {
	route := valueOf(x.Route)
	return isSound(reflect.ValueOf(x)) && x.NodeGap >= 0 && x.RowGap >= 0 && (!route.Curved || len(route.Points)%3 == 1) &&
		valueOf(x.MinRows) >= 0 && valueOf(x.Weight) >= 0 &&
		slices.Contains([]core.Direction{core.Auto, core.Up, core.Down, core.Left, core.Right}, x.Direction)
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
	s, shown, fade := now.Style, written.Style, look{Style: now.Style}.shown().Fade
	if s.Blend = nil; s == shown {
		l.Style = was.Style
	} else {
		l.Style = shownOver(was.Style, s)
	}
	if s.Fill != shown.Fill || s.Stroke != shown.Stroke || fade != written.Fade {
		l.Style.Blend = now.Style.Blend
	}
	if now.Shape != written.Shape {
		l.Style.Symbol = ""
	}
	return l
}

// shownOver returns a style that has what yEd shows from one, and the rest from another.
func shownOver(rest, shown core.Style) core.Style {
	rest.Stroke, rest.Fill, rest.LineWidth, rest.Line, rest.Invisible = shown.Stroke, shown.Fill, shown.LineWidth, shown.Line, false
	return withFontOf(shown, rest)
}

func withFontOf(from, s core.Style) core.Style {
	s.Font, s.FontSize, s.FontColor, s.Bold, s.Italic, s.Align = from.Font, from.FontSize, from.FontColor, from.Bold, from.Italic, from.Align
	return s
}

// stands reports whether the text and cells of x are still those of a node that has the given label.
func (x *extra) stands(realizer element, label string) bool {
	if x.Seal != (seal{}) && realizer.Exists() {
		return x.Seal.holds(realizer)
	}
	return x.Text != "" && (x.Text == label || plainText(labelFor(x.Text)) == label)
}

func (x *extra) applyToNode(r *reader, data *fields, n *core.Node) {
	if x == nil {
		return
	}
	realizer := data.realizer()
	now, whole := nodeLook(n), x.Whole && !realizer.Exists()
	if whole {
		n.Label, n.Outside = data[roleLabel].Text(), x.Outside
	}
	if x.stands(realizer, n.Label) {
		n.Label, n.Cells = x.Text, x.Cells
		if x.Cells != nil && x.Seal != (seal{}) && x.Look != nil {
			now.Style, n.Rich = withFontOf(x.Look.shown().Style, now.Style), nil // the font that was read is that of one cell
		}
	} else if x.Cells != nil && x.Text == n.Label {
		n.Cells = x.Cells
	}
	switch {
	case whole:
		l, color := plainLook(data, valueOf(x.Look))
		l.Style.Fill = cmp.Or(color, l.Style.Fill)
		n.Shape, n.Style = l.Shape, r.intern(l.Style)
	case x.Look != nil:
		l := x.behind(now, x.Look.shown())
		n.Shape, n.Style = l.Shape, r.intern(l.Style)
	}
	n.OrderedOut, n.OrderedIn, n.Column, n.Fixed = x.OrderedOut, x.OrderedIn, x.Column, x.Fixed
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

func (x *extra) applyToEdge(r *reader, data *fields, e *core.Edge) {
	if x == nil {
		return
	}
	if x.Whole && !data.realizer().Exists() {
		l, color := plainLook(data, valueOf(x.Look))
		l.Style.Stroke = cmp.Or(color, l.Style.Stroke)
		e.Style, e.TailArrow, e.HeadArrow, e.EndLabels, e.Outside = r.intern(l.Style), l.Tail, l.Head, x.EndLabels, x.Outside
		if e.Label = newLabel(textOf(e.Label), l.Style); e.Label != nil && e.Route != nil {
			e.Label.Pos = x.LabelPos
		}
	} else if x.Look != nil {
		l := x.behind(edgeLook(e), x.Look.shownOnEdge(e))
		e.Style, e.TailArrow, e.HeadArrow = r.intern(l.Style), l.Tail, l.Head
	}
	e.TailPort, e.HeadPort, e.TailJoint, e.HeadJoint = x.TailPort, x.HeadPort, x.TailJoint, x.HeadJoint
	e.Unconstrained, e.MinRows, e.Weight = x.Unconstrained, x.MinRows, x.Weight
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
	d.LabelAbove, d.RightAngles = x.CaptionAbove, x.RightAngles
	nodes := func(ids []string) (row []int) {
		for _, id := range ids {
			if t, known := r.ends[id]; known && t.node != core.NoNode {
				row = append(row, int(t.node))
			}
		}
		return row
	}
	for _, ids := range x.SameRow {
		d.SameRow = append(d.SameRow, nodes(ids))
	}
	for _, row := range x.EndRows {
		d.EndRows = append(d.EndRows, core.EndRow{Nodes: nodes(row.Nodes), Group: r.ends[row.Group].group, Last: row.Last, Alone: row.Alone})
	}
}
