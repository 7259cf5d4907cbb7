package dot

import (
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
)

// A describer turns the objects of one drawing into attributes.
type describer struct {
	sheet
	d        *core.Drawing
	directed bool
	// comparing is set while the sheet only serves to find the attributes that say no more than the drawing.
	comparing bool
}

func (w *describer) node(n *core.Node) []core.Attribute {
	w.start(n.Data)
	names := &label.Names{Graph: w.d.ID, Node: n.ID, IsNode: true, Label: n.Label}
	w.names = names
	w.describeShape(n)
	w.describeStyle(n.Style, nodeKind)
	w.describeText(n, names)
	w.describeLabel(kXlabel, kXlp, n.Outside, n.Style, names)
	if n.Size != (core.Size{}) {
		w.describeSize(n, names)
	}
	if n.Placement != core.Unplaced {
		w.put(kPos, formatPoint(n.Pos))
	}
	if n.Placement == core.Loose {
		w.put(kFree, "true")
	}
	if _, inherited := lookupData(w.d.Data, kOrdering.String()); !inherited && (n.OrderedOut || n.OrderedIn) {
		w.put(kOrdering, pick(n.OrderedOut, "out", "in"))
	}
	w.describeNodeWishes(n)
	return w.list
}

func (w *describer) describeShape(n *core.Node) {
	says := func() bool {
		f := formOf(&w.attrs)
		// Old versions of Graphviz stored regular shapes a little out of square.
		return f.shape == n.Shape && (!f.regular || math.Abs(n.Size.W-n.Size.H) <= n.Size.W/10)
	}
	if says() {
		return
	}
	unnamed := !w.has(kShape)
	w.putOrDrop(kShape, pick(n.Shape == core.Ellipse, "", shapeNames[n.Shape]))
	w.restyle(pick(n.Shape == core.RoundedBox, "rounded", ""), "rounded")
	// A name that went without saying was not carried, unlike what modifies it.
	if unnamed && w.native && says() {
		return
	}
	for _, k := range [...]key{kRegular, kOrientation, kPeripheries} {
		w.drop(k)
	}
}

func (w *describer) describeText(n *core.Node, names *label.Names) {
	b, err := bodyOf(&w.attrs, names, isSideways(w.d.Direction))
	if b.sizing == byPoint && (n.Label == "" || n.Label == n.ID) {
		return
	}
	_, plain := b.content.(label.Plain)
	align := alignmentOf(n.Label, n.Style)
	// Graphviz replaces a name that begins with % by a number of its own.
	renamed := strings.HasPrefix(n.ID, "%") && !w.given.has(kLabel)
	// One line looks the same however it is aligned, so only an alignment that was never asked for needs undoing.
	misaligned := plain && b.align != align && (strings.Contains(n.Label, "\n") || !w.given.has(kLabel) && b.align != core.AlignCenter)
	rich, style := n.Rich, valueOf(n.Style)
	if len(n.Cells) > 0 || style.Invisible {
		rich = nil
	}
	switch {
	case err == nil && !renamed && !misaligned && w.shows(kLabel, b.content, &core.Label{Text: n.Label, Rich: rich}, style):
	case isTable(n) && (!w.comparing || !w.native):
		w.describeTable(n)
	case isMarkedUp(n.Label, rich, style) && formOf(&w.attrs).sizing != byRecord:
		w.putMarkup(kLabel, markupOf(rich, style))
	default:
		w.put(kLabel, label.Escape(n.Label, align, formOf(&w.attrs).sizing == byRecord))
	}
}

func near(a, b float64) bool {
	const rounding = 0.011
	return math.Abs(a-b) <= rounding
}

func (w *describer) describeSize(n *core.Node, names *label.Names) {
	placed := n.Placement != core.Unplaced
	b, _ := bodyOf(&w.attrs, names, isSideways(w.d.Direction))
	want := n.Size
	if b.regular {
		want = core.Size{W: max(want.W, want.H), H: max(want.W, want.H)}
	}
	holds := func() bool {
		size, guessed := b.size(pick(placed && w.native, asWritten, asMinimum))
		return near(size.W, want.W) && near(size.H, want.H) && (!guessed || !placed)
	}
	if b.sizing == byText || holds() {
		return
	}
	inner := b.inner(want)
	w.put(kWidth, formatInches(inner.W, 0))
	w.put(kHeight, formatInches(inner.H, 0))
	if placed && !b.fixed() && !holds() {
		w.put(kFixedsize, b.fixing())
	}
}

// edge describes all of e but its route and the frames at which it ends.
func (w *describer) edge(e *core.Edge, names *label.Names) {
	w.start(e.Data)
	names.Label, w.names = valueOf(e.Label).Text, names
	w.describeStyle(e.Style, edgeKind)
	w.describeArrows(e, w.directed)
	w.describeEdgeLabels(e, names)
	w.describeEdgeWishes(e)
	if e.ID != "" && (!w.native || !w.has(kID)) {
		w.put(kID, e.ID)
	}
	w.describePort(kTailport, e.TailPort, e.Tail)
	w.describePort(kHeadport, e.HeadPort, e.Head)
	if e.OutRank.Valid {
		w.put(kOut, strconv.Itoa(int(e.OutRank.Value)))
	}
	if e.InRank.Valid {
		w.put(kIn, strconv.Itoa(int(e.InRank.Value)))
	}
	if e.Undirected && w.directed {
		w.list = append(w.list, core.Attribute{Name: undirectedName, Value: "true"})
	}
}

func (w *describer) describeEdgeLabels(e *core.Edge, names *label.Names) {
	text, place := edgeLabelKeys(&w.attrs)
	if content, _, err := parseLabel(w.get(text), w.html.has(text), names, fontOf(&w.attrs)); e.Outside != nil ||
		e.Label != nil && (err != nil || !w.shows(text, content, &core.Label{Text: e.Label.Text}, core.Style{})) {
		text, place = kLabel, kLp
	}
	w.describeLabel(text, place, e.Label, e.Style, names)
	// The first release carried the others as data alone, so data stands where the drawing has none.
	if e.Outside != nil {
		w.describeLabel(kXlabel, kXlp, e.Outside, e.Style, names)
	}
	ends := valueOf(e.EndLabels)
	if ends.Tail != "" {
		w.describeLabel(kTaillabel, kTailLp, &core.Label{Text: ends.Tail, Pos: ends.TailPos, Rich: ends.TailRich}, e.Style, names)
	}
	if ends.Head != "" {
		w.describeLabel(kHeadlabel, kHeadLp, &core.Label{Text: ends.Head, Pos: ends.HeadPos, Rich: ends.HeadRich}, e.Style, names)
	}
}

// describePort names a port that is a compass point. Any other shows in the route alone.
func (w *describer) describePort(k key, port *core.Rect, v int) {
	if port == nil || v == core.NoNode || w.has(k) || port.Min != port.Max || port.Min == (core.Point{}) {
		return
	}
	for _, name := range [...]string{"n", "s", "e", "w", "ne", "nw", "se", "sw"} {
		if p := compassPoint(&w.d.Nodes[v], compass[name]); near(p.X, port.Min.X) && near(p.Y, port.Min.Y) {
			w.put(k, name)
			return
		}
	}
}

func (w *describer) group(g *core.Group, name string) []core.Attribute {
	w.start(g.Data)
	w.names = &label.Names{Graph: name, Label: valueOf(g.Label).Text}
	w.describeStyle(g.Style, clusterKind)
	w.describeLabel(kLabel, kLp, g.Label, g.Style, w.names)
	if g.Label != nil && g.LabelBelow && !w.begins(kLabelloc, 'b') {
		w.put(kLabelloc, "b")
	}
	if g.Label != nil && g.LabelAlign != core.AlignCenter && g.LabelAlign != justificationOf(&w.attrs) {
		w.put(kLabeljust, pick(g.LabelAlign == core.AlignLeft, "l", "r"))
	}
	if g.Margin != 0 && g.Margin != marginOf(&w.attrs) {
		w.put(kMargin, formatNumber(g.Margin))
	}
	if g.Frame != nil {
		w.put(kBb, formatRect(*g.Frame))
	}
	if name != g.ID {
		w.putOrDrop(kOriginalID, g.ID)
	}
	return w.list
}

func (w *describer) graph() {
	d := w.d
	w.start(d.Data)
	w.names = &label.Names{Graph: d.ID}
	w.describeStyle(d.Style, graphKind)
	w.describeLabel(kLabel, kLp, d.Label, d.Style, w.names)
	w.describeGraphWishes()
	if d.Direction != core.Auto && d.Direction != directionOf(&w.attrs) {
		w.putOrDrop(kRankdir, rankdirs[d.Direction])
	}
	nodeGap, rowGap := gapsOf(&w.attrs)
	if d.NodeGap > 0 && !near(d.NodeGap, nodeGap) {
		w.put(kNodesep, formatInches(d.NodeGap, 0))
	}
	if d.RowGap > 0 && !near(d.RowGap, rowGap) {
		w.put(kRanksep, formatInches(d.RowGap, 0))
	}
	if !w.native && d.Routing != core.Curves && len(d.Edges) > 0 && routingOf(&w.attrs) == core.Curves {
		w.put(kSplines, "polyline")
	}
}
