// Package svg pictures results: what was fixed, what is new, and what stands in the way.
//
// A picture is one standalone file. It holds no script, link, id or reference,
// so it is safe to open, and several can share one HTML page.
package svg

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/upe/upe/core"
)

const (
	// margin is the paper left around each panel.
	margin = 12
	// longestSide keeps a picture within the 32767 pixels that rasterisers allow.
	longestSide = 24_000
)

// Write writes one picture of the results, one below the other.
//
// A result is shown by its Drawing. If it has none, its Partial is shown, with
// the undrawn parts in provisional places and the conflict, if any, highlighted.
// Once ctx ends those places are chosen in haste; the picture is still written.
func Write(ctx context.Context, w io.Writer, results ...*core.Result) error {
	var panels []*canvas
	for _, r := range results {
		if r == nil || r.Drawing == nil && r.Partial == nil {
			return errors.New("svg: a result holds no drawing")
		}
		v := newView(ctx, r)
		v.magnify()
		panels = append(panels, v.paint())
	}
	width, height, coloured := 0.0, float64(margin), false
	for _, p := range panels {
		width, height = max(width, p.size().W), height+p.size().H+margin
		coloured = coloured || p.coloured
	}
	width, height = width+2*margin, max(height, 2*margin)
	shrink := min(1, longestSide/max(width, height))

	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" class="%s" width="%spt" height="%spt" viewBox="0 0 %s %s" stroke-linejoin="round">
`, rootClass(coloured), number(max(shrink*width, 1)), number(max(shrink*height, 1)), number(width), number(height))
	if !coloured {
		fmt.Fprint(out, darkTheme())
	}
	fmt.Fprintf(out, "<rect width=%q height=%q rx=\"6\" fill=%q/>\n", number(width), number(height), paper)
	top := float64(margin)
	for _, p := range panels {
		box := p.bounds()
		left := (width - p.size().W) / 2
		fmt.Fprintf(out, "<g class=\"drawing\" transform=\"translate(%s %s)\">\n", number(left-box.Min.X), number(top+box.Max.Y))
		if _, err := p.body.WriteTo(out); err != nil {
			return err
		}
		fmt.Fprint(out, "</g>\n")
		top += p.size().H + margin
	}
	fmt.Fprint(out, "</svg>\n")
	return out.Flush()
}

// paint draws the view from back to front.
func (v *view) paint() *canvas {
	c := newCanvas()
	for g := range v.drawing.Groups {
		c.group(&v.drawing.Groups[g])
	}
	c.formerPlaces(v)
	for i := range v.drawing.Nodes {
		c.node(v.drawing, i, v.nodes[i])
	}
	// Edges end at outlines, so they lie over a node only to reach a field, or on a backdrop.
	for i := range v.drawing.Edges {
		c.edge(v.drawing, i, v.edges[i])
	}
	for i := range v.drawing.Edges {
		c.edgeLabels(v.drawing, i, v.edges[i])
	}
	for _, n := range v.pins {
		c.pin(&v.drawing.Nodes[n])
	}
	for _, x := range v.crossings {
		c.crossing(v.drawing, x)
	}
	c.caption(v.drawing)
	c.background(styleOf(v.drawing.Style).Fill)
	c.legend(v)
	c.notes(v.notes)
	return c
}
