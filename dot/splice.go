package dot

import (
	"fmt"
	"math"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/label"
	"github.com/upe/upe/dot/internal/syntax"
)

// Splice returns the text that was read, with the geometry of results written
// into it: whatever differs from what was read, or was undrawn or loose then.
// Results have the indices of [Document.Drawings], and nothing but their
// geometry is looked at.
//
// A graph whose result is the very drawing that was read keeps its bytes. Any
// other also gets what makes Graphviz render it as drawn, if it is complete.
func (d *Document) Splice(results []*core.Drawing) ([]byte, []core.Message, error) {
	if len(results) != len(d.sources) {
		return nil, nil, &core.InputError{Cause: fmt.Sprintf("there are %d results for %d graphs", len(results), len(d.sources))}
	}
	s := splicer{file: d.file, editor: syntax.NewEditor(d.file)}
	for i, result := range results {
		if s.source, s.result = d.sources[i], result; result == s.drawing {
			continue
		}
		if !s.matches(result) {
			return nil, nil, &core.InputError{Cause: fmt.Sprintf("result %d does not have the nodes, edges and groups of its graph", i)}
		}
		if err := checkGeometry(result); err != nil {
			return nil, nil, err
		}
		s.spliceGraph()
	}
	text, err := s.editor.Bytes()
	if err != nil {
		return nil, nil, &core.InputError{Cause: err.Error()}
	}
	return text, s.messages, nil
}

func (s *source) matches(result *core.Drawing) bool {
	d := s.drawing
	if result == nil || len(result.Nodes) != len(d.Nodes) || len(result.Edges) != len(d.Edges) || len(result.Groups) != len(d.Groups) {
		return false
	}
	for i := range d.Edges {
		if result.Edges[i].Tail != d.Edges[i].Tail || result.Edges[i].Head != d.Edges[i].Head {
			return false
		}
	}
	return true
}

// A splicer works out the changes to one graph at a time.
type splicer struct {
	*source
	file   *syntax.File
	editor *syntax.Editor
	result *core.Drawing

	// Of the object at hand:
	attrs   attrs
	list    []syntax.Attr
	changes []syntax.Change

	messages []core.Message
	redrawn  bool // some geometry has changed
}

// What Graphviz derives from the geometry, and would obey or hand on when stale.
var (
	staleDrawing  = []string{"_draw_", "_ldraw_"}
	staleOfLabels = []string{"_ldraw_", "_hldraw_", "_tldraw_"}
	staleOfEdge   = []string{"_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_"}
)

func (s *splicer) begin(list []syntax.Attr) {
	s.list, s.changes = list, s.changes[:0]
	s.attrs.reset().add(s.file, list, allKeys)
}

func (s *splicer) set(k key, value string) {
	if value != s.attrs.get(k) {
		s.changes = append(s.changes, syntax.Change{Name: k.String(), Value: value, Local: k == kBb || k == kLp})
	}
}

func (s *splicer) dropStale(names []string) {
	s.redrawn = true
	for _, name := range names {
		s.drop(name)
	}
}

func (s *splicer) drop(name string) { s.changes = append(s.changes, syntax.Change{Name: name}) }

// setFree writes or clears the mark of a loose object.
func (s *splicer) setFree(loose bool) {
	switch {
	case loose && !s.attrs.flag(kFree):
		s.set(kFree, "true")
	case !loose && s.attrs.flag(kFree):
		s.set(kFree, "")
	}
}

// setPlace writes where a label is, if that or its owner has moved.
func (s *splicer) setPlace(k key, before, after *core.Label, moved bool) {
	if p := placeOf(after); moved && p == nil {
		s.set(k, "")
	} else if !samePlace(before, after) {
		s.set(k, formatPlace(after))
	}
}

func placeOf(l *core.Label) *core.Point {
	if l == nil || l.Pos == nil || !inRange(*l.Pos) {
		return nil
	}
	return l.Pos
}

func formatPlace(l *core.Label) string {
	if p := placeOf(l); p != nil {
		return formatPoint(*p)
	}
	return ""
}

func samePlace(a, b *core.Label) bool { return samePointee(placeOf(a), placeOf(b)) }

func samePointee[T comparable](p, q *T) bool { return p == q || p != nil && q != nil && *p == *q }

// An incidence says which edges meet a node: some that are written now, some that were kept.
type incidence struct{ written, kept bool }

func (s *splicer) spliceGraph() {
	s.redrawn = false
	met := make([]incidence, len(s.result.Nodes))
	for i := range s.result.Edges {
		e := &s.result.Edges[i]
		if written := s.spliceEdge(i); e.Route != nil {
			for _, v := range [2]int{e.Tail, e.Head} {
				met[v] = incidence{met[v].written || written, met[v].kept || !written}
			}
		}
	}
	for v := range s.result.Nodes {
		s.spliceNode(v, met[v])
	}
	for g := range s.result.Groups {
		s.spliceCluster(g)
	}
	s.spliceRoot()
}

func (s *splicer) spliceEdge(i int) (rerouted bool) {
	before, after := &s.drawing.Edges[i], &s.result.Edges[i]
	rerouted = !after.Route.Equal(before.Route)
	oldEnds, ends := endLabelsOf(before), endLabelsOf(after)
	relabelled := !samePlace(before.Label, after.Label) || !samePlace(&oldEnds[0], &ends[0]) || !samePlace(&oldEnds[1], &ends[1])
	// Graphviz paints any route that it is given, whatever splines says.
	if !rerouted && after.Loose == before.Loose && !relabelled || s.lineless && before.Route == nil {
		return false
	}
	s.begin(s.EdgeAttrs(s.list[:0], i))
	if rerouted && after.Route == nil {
		s.set(kPos, "")
	} else if rerouted {
		s.set(kPos, formatRoute(visibleRoute(s.result, i)))
	}
	if after.Route != nil {
		s.setFree(after.Loose)
	}
	_, place := edgeLabelKeys(&s.attrs)
	s.setPlace(place, before.Label, after.Label, rerouted)
	s.setPlace(kTailLp, &oldEnds[0], &ends[0], rerouted)
	s.setPlace(kHeadLp, &oldEnds[1], &ends[1], rerouted)
	if place != kXlp && (rerouted || !samePlace(before.Outside, after.Outside)) {
		s.set(kXlp, pick(samePlace(before.Outside, after.Outside), "", formatPlace(after.Outside)))
	}
	if rerouted {
		s.dropStale(staleOfEdge)
	} else if relabelled {
		s.dropStale(staleOfLabels)
	}
	s.editor.SetEdge(s.Graph, i, s.changes)
	return rerouted
}

// endLabelsOf returns the boxes of the labels at the tail and the head.
func endLabelsOf(e *core.Edge) [2]core.Label {
	ends := valueOf(e.EndLabels)
	return [2]core.Label{{Pos: ends.TailPos, Size: ends.TailSize}, {Pos: ends.HeadPos, Size: ends.HeadSize}}
}

func (s *splicer) spliceNode(v int, met incidence) {
	before, after := &s.drawing.Nodes[v], &s.result.Nodes[v]
	placed := after.Placement != core.Unplaced
	moved := placed != (before.Placement != core.Unplaced) || placed && after.Pos != before.Pos
	// New lines end where the outline was taken to be, so the fonts must no longer decide where it is.
	sized := after.Size != before.Size || placed && s.guessed[v] && met.written && !met.kept
	if !moved && !sized && !s.scaled && after.Placement == before.Placement && samePlace(before.Outside, after.Outside) {
		return
	}
	s.begin(s.NodeAttrs(s.list[:0], v))
	switch {
	case !placed:
		s.set(kPos, "")
	case moved:
		s.set(kPos, formatPoint(after.Pos))
	case s.scaled:
		_, _, rest, _ := scanPoint(s.attrs.get(kPos))
		s.set(kPos, formatPoint(after.Pos)+rest)
	}
	if placed {
		s.setFree(after.Placement == core.Loose)
	}
	// In a laid-out file, a stated width and height are no longer read as the least.
	if sized || moved && placed && s.guessed[v] && !met.kept && s.attrs.has(kWidth) && s.attrs.has(kHeight) {
		s.setSize(after, after.Size != before.Size)
	}
	s.setPlace(kXlp, before.Outside, after.Outside, moved)
	if moved || sized {
		s.set(kRects, "")
		s.dropStale(staleDrawing)
	}
	s.editor.SetNode(s.Graph, v, s.changes)
}

// setSize writes what the stated size lacks. A size that is not the estimate
// is written in full, as only then it is believed when read again.
func (s *splicer) setSize(n *core.Node, inFull bool) {
	names := label.Names{Graph: s.drawing.ID, Node: n.ID, IsNode: true, ImageSize: func(source string) core.Size { return s.images[source] }}
	b := body{form: formOf(&s.attrs), attrs: &s.attrs}
	if inFull {
		b, _ = bodyOf(&s.attrs, &names, isSideways(s.drawing.Direction))
	}
	if b.sizing == byText {
		return
	}
	const rounding = 0.51
	inner, stated := b.inner(n.Size), b.stated()
	inches := func(points float64) string {
		const unseen = 2e-4
		return formatInches(points, pick(near(points, math.Round(points)), inchNoise-unseen, unseen))
	}
	if inFull || inner.W > stated.W+rounding {
		s.set(kWidth, inches(inner.W))
	}
	if inFull || inner.H > stated.H+rounding {
		s.set(kHeight, inches(inner.H))
	}
	if inFull && !b.fixed() && !b.fits(n.Size) {
		s.set(kFixedsize, b.fixing())
	}
}

func (s *splicer) spliceCluster(g int) {
	before, after := &s.drawing.Groups[g], &s.result.Groups[g]
	reframed := !samePointee(before.Frame, after.Frame)
	s.begin(s.OwnAttrs(s.list[:0], s.clusters[g]))
	switch {
	case reframed && after.Frame != nil:
		s.set(kBb, formatRect(*after.Frame))
		if len(s.messages) == 0 && before.Frame == nil && !strings.HasPrefix(s.Subgraphs[s.clusters[g]].Name, "cluster") {
			s.messages = append(s.messages, core.Message{Severity: core.SeverityNote, Source: before.Source,
				Text: "before version 12.1, Graphviz paints this frame and its title only if the subgraph's name begins with cluster in lower case"})
		}
	case after.Frame == nil && (reframed || !s.attrs.has(kBb)):
		s.drop(kBb.String()) // it might inherit one
	}
	if after.Label != nil && after.Frame != nil && placeOf(after.Label) == nil && (reframed || !s.attrs.has(kLp)) {
		s.drop(kLp.String()) // it might inherit one
	} else {
		s.setPlace(kLp, before.Label, after.Label, false)
	}
	if reframed || !samePlace(before.Label, after.Label) {
		s.dropStale(staleDrawing)
	}
	s.editor.SetGraph(s.Graph, s.clusters[g], s.changes)
}

func (s *splicer) spliceRoot() {
	s.begin(s.OwnAttrs(s.list[:0], 0))
	if isPlaced(s.result) {
		s.set(kLayout, "nop2")
		if !s.attrs.flag(kNotranslate) {
			s.set(kNotranslate, "true")
		}
		s.set(kRatio, "")
		s.drop("_draw_") // the page that -Txdot recorded, which nop2 would paint as a picture
	} else if s.scaled {
		s.set(kInputscale, formatNumber(pointsPerInch))
	}
	s.splicePage()
	s.editor.SetGraph(s.Graph, 0, s.changes)
}
