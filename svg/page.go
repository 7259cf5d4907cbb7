package svg

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/upe/upe/core"
)

const (
	// margin is the paper that the overlay leaves around each panel, and usualPad what Graphviz leaves.
	margin, usualPad = 12, 4
	// longestSide keeps a picture within the 32767 pixels that rasterisers allow.
	longestSide = 24_000
)

// A page is a picture: panels, one below the other.
type page struct {
	Options
	panels []*panel
}

// A panel is a drawing or the legend under one, with the way that it is set on the page.
type panel struct {
	*canvas
	box       core.Rect // what shows of the canvas
	scale     float64
	landscape bool
	margin    core.Size
	// opening is the start of its element, up to the transform.
	opening string
}

func pageStyle(d *core.Drawing) core.Page {
	if p := styleOf(d.Style).Page; p != nil {
		return *p
	}
	return core.Page{}
}

func pageOf(views []*view, o Options) *page {
	p := &page{Options: o}
	for i, v := range views {
		p.panels = append(p.panels, drawingPanel(v, i, o))
		if o.Plain {
			continue
		}
		c, width := newCanvas(o), p.panels[len(p.panels)-1].size().W-2*margin
		c.legend(v, width)
		if c.notes(v.notes, width); len(c.body) > 0 {
			box := grown(c.bounds(), margin, 0)
			box.Min.Y, box.Max.X = box.Min.Y-margin, max(box.Max.X, box.Min.X+width+2*margin)
			p.panels = append(p.panels, &panel{canvas: c, box: box, scale: 1, opening: "<g"})
		}
	}
	return p
}

func drawingPanel(v *view, index int, o Options) *panel {
	d, c := v.drawing, newCanvas(o)
	s, settings, id := styleOf(d.Style), pageStyle(d), "graph"+strconv.Itoa(index)
	if s.ID != "" || index > 0 {
		id = cmp.Or(s.ID, id)
		c.prefix = id + "_"
	}
	c.paint(v)

	pad := *cmp.Or(settings.Pad, &core.Size{W: usualPad, H: usualPad})
	if !o.Plain {
		pad = core.Size{W: max(pad.W, margin), H: max(pad.H, margin)}
	}
	p := &panel{canvas: c, box: grown(c.bounds(), pad.W, pad.H), scale: 1, landscape: settings.Landscape}
	if size, limit := p.size(), settings.Limit; limit.W > 0 && limit.H > 0 && size.W > 0 && size.H > 0 {
		if fit := min(limit.W/size.W, limit.H/size.H); fit < 1 || settings.Enlarge {
			p.scale = fit
		}
	}
	p.scale, p.margin = p.scale*cmp.Or(max(settings.Zoom, 0), 1), settings.Margin
	c.insert(0, func() { c.background(d, id, p.box) })

	p.opening = fmt.Sprintf(`<g id="%s" class="%s"`, escaped(id), escaped(classes("graph", pick(o.Plain, "", "drawing"), s.Class)))
	return p
}

// background draws the title of the drawing and its own paper.
func (c *canvas) background(d *core.Drawing, id string, box core.Rect) {
	if d.ID != "" {
		c.title(d.ID)
	}
	s := styleOf(d.Style)
	s.Fill = cmp.Or(s.Fill, pick(c.Plain, white, ""))
	if !c.Plain && c.own(s.Fill, white) == "" && s.Blend == nil && s.URL == "" && s.Tooltip == "" {
		return
	}
	if !c.Plain {
		c.begin("", "background")
		defer c.end()
	}
	linked := c.link(id, linkOf(s), valueOf(d.Label).Text)
	c.blended(rectangle(box), pen{fill: c.fill(s.Fill)}, s)
	c.unlink(linked)
}

func (p *panel) size() core.Size {
	s := sizeOf(p.box)
	if p.landscape {
		s.W, s.H = s.H, s.W
	}
	return core.Size{W: s.W*p.scale + 2*p.margin.W, H: s.H*p.scale + 2*p.margin.H}
}

// transform sets the panel's top left corner at a place on the page, in the three steps that Graphviz writes.
func (p *panel) transform(left, top float64) string {
	left, top = (left+p.margin.W)/p.scale, (top+p.margin.H)/p.scale
	turn, x, y := 0, left-p.box.Min.X, top+p.box.Max.Y
	if p.landscape {
		turn, x, y = -90, -top-p.box.Max.X, left+p.box.Max.Y
	}
	return fmt.Sprintf("scale(%.6g %.6[1]g) rotate(%d) translate(%s %s)", p.scale, turn, number(x), number(y))
}

// write writes all but the closing tag. Errors are left to the writer to remember.
func (p *page) write(w io.Writer) {
	width, height, coloured := 1.0, 0.0, false
	for _, panel := range p.panels {
		width, height = max(width, panel.size().W), height+panel.size().H
		coloured = coloured || panel.coloured
	}
	height = max(height, 1)
	shrink, class := min(1, longestSide/max(width, height)), ""
	if !p.Plain {
		class = fmt.Sprintf(` class="%s" stroke-linejoin="round"`, rootClass(coloured))
	}
	// Programs that read Graphviz's pictures look for whole points, and for these attributes in this order.
	fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg width="%.0fpt" height="%.0fpt"
 viewBox="0.00 0.00 %.2f %.2f" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"%s>
`, max(math.Round(shrink*width), 1), max(math.Round(shrink*height), 1), width, height, class)
	if !p.Plain {
		if !coloured {
			fmt.Fprint(w, darkTheme())
		}
		fmt.Fprintf(w, "<rect width=%q height=%q rx=\"6\" fill=%q/>\n", number(width), number(height), paper)
	}
	top := 0.0
	for _, panel := range p.panels {
		fmt.Fprintf(w, "%s transform=%q>\n%s</g>\n", panel.opening, panel.transform((width-panel.size().W)/2, top), panel.body)
		top += panel.size().H
	}
}
