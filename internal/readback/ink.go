package readback

import (
	"cmp"
	"math"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/fontmetrics"
	"github.com/upe/upe/internal/markup"
)

// An ink is what one node, edge or cluster paints, in the drawing's coordinates.
type ink struct {
	title  string
	shapes []shape
	texts  []text
}

// A shape is the corners of a polygon, the box of an ellipse or image, or the control points of a path.
type shape struct {
	kind   string // the element's name
	points []core.Point
	stroke string
	dashes string
}

// A text is a run of letters on one line.
type text struct {
	words       string
	font        string
	size        float64
	bold        bool
	left, right float64
	baseline    float64
	// anchored runs begin at a known place; the others are centred, or end there.
	anchored bool
}

// property returns a presentation attribute, which older pictures and editors keep in the style.
func property(e element, name string) string {
	for rule := range strings.SplitSeq(e.Attr("style"), ";") {
		if key, value, _ := strings.Cut(rule, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return e.Attr(name)
}

// inkOf collects what is inside e. The map m leads from e's coordinates to the drawing's.
func (r *reader) inkOf(e element, m matrix) *ink {
	k := &ink{title: e.Child("title").Text()}
	r.collect(k, e, m)
	return k
}

func (r *reader) collect(k *ink, parent element, outer matrix) {
	for e := range parent.Children() {
		m := outer.after(r.transform(e))
		add := func(points ...core.Point) {
			for i, p := range points {
				points[i] = r.placed(e, m, p)
			}
			if len(points) > 0 {
				k.shapes = append(k.shapes, shape{e.Name(), points, property(e, "stroke"), property(e, "stroke-dasharray")})
			}
		}
		switch e.Name() {
		case "g", "a", "switch":
			r.collect(k, e, m)
		case "text":
			r.collectText(k, e, m)
		case "polygon", "polyline":
			add(r.points(e, "points")...)
		case "ellipse", "circle":
			x, y, radius := r.length(e, "cx"), r.length(e, "cy"), r.length(e, "r")
			rx, ry := cmp.Or(r.length(e, "rx"), radius), cmp.Or(r.length(e, "ry"), radius)
			add(core.Point{X: x - rx, Y: y}, core.Point{X: x, Y: y - ry}, core.Point{X: x + rx, Y: y}, core.Point{X: x, Y: y + ry})
		case "rect", "image":
			x, y, w, h := r.length(e, "x"), r.length(e, "y"), r.length(e, "width"), r.length(e, "height")
			add(core.Point{X: x, Y: y}, core.Point{X: x + w, Y: y}, core.Point{X: x + w, Y: y + h}, core.Point{X: x, Y: y + h})
		case "path":
			chains, ok := parsePath(e.Attr("d"))
			if !ok {
				r.fail(e, "d", "%q is no path of numbers within 1e9", markup.Brief(e.Attr("d")))
			}
			for _, chain := range chains {
				add(chain...)
			}
		}
	}
}

// placed maps a point of e into the drawing. The margin keeps what is derived from such points within core's bound.
func (r *reader) placed(e element, m matrix, p core.Point) core.Point {
	const bound = farthest / 10
	if p = m.apply(p); !(math.Abs(p.X) <= bound && math.Abs(p.Y) <= bound) {
		r.fail(e, "", "this %s lies more than 1e8 from the origin", markup.Brief(e.Name()))
		return core.Point{}
	}
	return rounded(p)
}

func (r *reader) collectText(k *ink, e element, m matrix) {
	const usualSize, largestSize = 14, 1e4
	t := text{size: usualSize, font: property(e, "font-family"), bold: property(e, "font-weight") == "bold"}
	if size, ok := (&scanner{property(e, "font-size")}).number(); ok && size > 0 {
		t.size = min(size, largestSize)
	}
	if t.words = e.AllText(); strings.TrimSpace(t.words) == "" {
		return
	}
	at := r.placed(e, m, core.Point{X: r.length(e, "x"), Y: r.length(e, "y")})
	// The face in which the text was measured is not known, so take the middle of the usual ones.
	face := fontmetrics.Lookup(t.font, t.bold)
	least, _ := face.Least(t.words, t.size)
	most, _ := face.Measure(t.words, t.size)
	width := min((least+most)/2, farthest/10)
	before := map[string]float64{"middle": 0.5, "end": 1}[property(e, "text-anchor")]
	t.left, t.baseline, t.anchored = at.X-before*width, at.Y, before == 0
	t.right = t.left + width
	k.texts = append(k.texts, t)
}

// box returns the box around a shape; a curve is followed, since its control points lie wide of it.
func (s *shape) box() core.Rect {
	if s.kind != "path" {
		return boxAround(s.points...)
	}
	box := boxAround(s.points[0])
	for i := 3; i < len(s.points); i += 3 {
		for _, t := range [...]float64{0.25, 0.5, 0.75, 1} {
			box = union(box, boxAround(onCubic(s.points[i-3:], t)))
		}
	}
	return box
}

func (k *ink) box() core.Rect {
	box := k.shapes[0].box()
	for i := range k.shapes {
		box = union(box, k.shapes[i].box())
	}
	return box
}

// usualDrop is how far the baseline lies below the middle of its line, in font sizes. It varies with the version of Graphviz.
const usualDrop = 0.3

func (t *text) box(drop float64) core.Rect {
	middle, half := t.baseline+drop*t.size, fontmetrics.LineSpacing*t.size/2
	return core.Rect{Min: core.Point{X: t.left, Y: middle - half}, Max: core.Point{X: t.right, Y: middle + half}}
}

// labelOf joins runs to one label, or returns nil for none.
func labelOf(texts []text, drop float64) *core.Label {
	if len(texts) == 0 {
		return nil
	}
	var words strings.Builder
	box := texts[0].box(drop)
	for i := range texts {
		if i > 0 && texts[i].baseline != texts[i-1].baseline {
			words.WriteByte('\n')
		}
		// Graphviz writes a run of spaces with no-break ones.
		words.WriteString(strings.ReplaceAll(texts[i].words, "\u00a0", " "))
		box = union(box, texts[i].box(drop))
	}
	return &core.Label{Text: words.String(), Size: sizeOf(box), Pos: new(centreOf(box))}
}

// blocks parts the runs of several labels: a label goes on beside its last run, or on the line below.
func blocks(texts []text) (labels [][]text) {
	start := 0
	for i := 1; i <= len(texts); i++ {
		if i == len(texts) || !texts[i].continues(texts[start:i]) {
			labels, start = append(labels, texts[start:i]), i
		}
	}
	return labels
}

func (t *text) continues(label []text) bool {
	first, last := &label[0], &label[len(label)-1]
	const twoLines = 2.6
	down := last.baseline - t.baseline
	if math.Abs(down) < t.size/2 {
		return t.anchored && t.left > last.left && t.left < last.right+2*t.size
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 0.5 }
	aligned := near(t.left+t.right, last.left+last.right) || near(t.right, last.right) || t.anchored && t.left < last.right && t.right > first.left
	return aligned && down > 0 && down < twoLines*max(t.size, last.size)
}
