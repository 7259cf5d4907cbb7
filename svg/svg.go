// Package svg pictures results: plainly, as the source styles them, or with an
// overlay that shows what was fixed, what is new, and what stands in the way.
//
// A picture is one file, built as Graphviz builds its own. It holds no script.
// Links and images are referred to as the source names them, and never opened.
package svg

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"slices"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/readback"
)

// Options steer [WriteWith].
type Options struct {
	// Plain leaves out the overlay, its marks and its legend. A result that is
	// impossible or undecided keeps them, as its places are only provisional.
	Plain bool
}

// Write writes one picture of the results, one below the other, with the overlay.
//
// A result is shown by its Drawing. If it has none, its Partial is shown, with
// the undrawn parts in provisional places and the conflict, if any, highlighted.
// Once ctx ends those places are chosen in haste; the picture is still written.
func Write(ctx context.Context, w io.Writer, results ...*core.Result) error {
	return WriteWith(ctx, w, Options{}, results...)
}

// WriteWith is [Write] with options.
func WriteWith(ctx context.Context, w io.Writer, o Options, results ...*core.Result) error {
	var views []*view
	var drawn []*core.Drawing
	for _, r := range results {
		if r == nil || r.Drawing == nil && r.Partial == nil {
			return errors.New("svg: a result holds no drawing")
		}
		v := newView(ctx, r)
		if o.Plain = o.Plain && v.notes == nil; r.Drawing != nil || v.notes == nil && complete(r.Partial) {
			drawn = append(drawn, v.drawing)
		}
		v.magnify()
		views = append(views, v)
	}
	out, digest := bufio.NewWriter(w), ""
	if !o.Plain && slices.ContainsFunc(views, func(v *view) bool { return v.change != nil }) {
		// The digest tells whether two overlays differ in more than their marks.
		sum := fnv.New128a()
		pageOf(views, Options{Plain: true}).write(sum)
		digest = fmt.Sprintf("%x", sum.Sum(nil))
	}
	pageOf(views, o).write(out)
	if err := readback.Remember(out, digest, drawn...); err != nil {
		return err
	}
	fmt.Fprint(out, "</svg>\n")
	return out.Flush()
}

// paint draws the view from back to front.
func (c *canvas) paint(v *view) {
	d := v.drawing
	for g := range d.Groups {
		c.group(d, g)
	}
	nodes := func(backdrops bool) {
		for i := range d.Nodes {
			if d.Nodes[i].Backdrop == backdrops {
				c.node(d, i, c.shown(v.nodes[i]))
			}
		}
	}
	nodes(true)
	behind := len(c.body)
	// Edges end at outlines, so they lie over a node only to reach a field or a centre.
	edgesFirst := pageStyle(d).EdgesFirst
	if !edgesFirst {
		nodes(false)
	}
	for i := range d.Edges {
		c.edge(d, i, c.shown(v.edges[i]))
	}
	if edgesFirst {
		nodes(false)
	}
	if c.caption(d); c.Plain {
		return
	}
	for i := range d.Edges {
		c.labelsOver(d, i, v.edges[i])
	}
	c.insert(behind, func() { c.ghosts(v) })
	for _, n := range v.pins {
		c.pin(&d.Nodes[n])
	}
	for _, x := range v.crossings {
		c.crossing(d, x)
	}
}
