package dot

import (
	"testing"

	"github.com/upe/upe/core"
)

// renderedSizes are what Graphviz 2.43 makes of some nodes, with the URW and Liberation fonts and with DejaVu alone.
var renderedSizes = []struct {
	list        string
	urw, dejaVu [2]float64
}{
	{``, [2]float64{54, 36}, [2]float64{54, 36}},
	{`shape=point`, [2]float64{3.6, 3.6}, [2]float64{3.6, 3.6}},
	{`shape=point, width=0.2, peripheries=2`, [2]float64{22.4, 22.4}, [2]float64{22.4, 22.4}},
	{`label="Some longer words"`, [2]float64{159.9, 36}, [2]float64{201.5, 36}},
	{`label="Some longer words", shape=box, margin="0.3,0.2"`, [2]float64{151, 43}, [2]float64{183, 43}},
	{`label="Some longer words", fixedsize=true, width=1`, [2]float64{72, 36}, [2]float64{72, 36}},
	{`label="Some longer words", shape=plain`, [2]float64{107, 15}, [2]float64{139, 15}},
	{`label="Some longer words", labelloc=t`, [2]float64{173.9, 36}, [2]float64{219.2, 36}},
	{`label="Some longer words", height=2`, [2]float64{124.6, 144}, [2]float64{157, 144}},
	{`label="Some longer words", shape=circle`, [2]float64{159.9, 159.9}, [2]float64{201.5, 201.5}},
	{`label="Some longer words", shape=diamond`, [2]float64{226.1, 36}, [2]float64{284.9, 36}},
	{`label="Some longer words", shape=triangle`, [2]float64{319.8, 46}, [2]float64{403, 46}},
	{`label="Some longer words", shape=trapezium`, [2]float64{226.1, 36}, [2]float64{284.9, 36}},
	{`label="Some longer words", shape=parallelogram`, [2]float64{234.4, 36}, [2]float64{295.4, 36}},
	{`label="Some longer words", shape=house`, [2]float64{197.6, 36}, [2]float64{249, 36}},
	{`label="Some longer words", shape=tripleoctagon`, [2]float64{189.1, 52}, [2]float64{234.1, 52}},
	{`label="Some longer words", shape=star`, [2]float64{322, 306.3}, [2]float64{405.8, 385.9}},
	{`label="Some longer words", shape=cylinder`, [2]float64{123, 36}, [2]float64{155, 36}},
	{`label="Some longer words", shape=egg`, [2]float64{170.3, 36}, [2]float64{214.6, 36}},
	{`label="Some longer words", shape=diamond, peripheries=2`, [2]float64{277, 44.1}, [2]float64{348.8, 44.1}},
	{`label="Some longer words", shape=polygon, sides=7, skew=0.4`, [2]float64{194.2, 36}, [2]float64{244.8, 36}},
	{`label="one\ntwo\nthree", fontname=Courier, fontsize=20`, [2]float64{108.9, 104.7}, [2]float64{108.9, 104.7}},
	{`shape=record, label="left|{up||down}|<p> right"`, [2]float64{124, 70}, [2]float64{148, 70}},
	{`shape=none, label=<<table><tr><td colspan="2"><b>Heading text</b></td></tr><tr><td>x</td><td cellpadding="9">y<br/>z</td></tr></table>>`, [2]float64{106, 87}, [2]float64{133, 87}},
}

func TestEstimatesHoldWhatGraphvizRenders(t *testing.T) {
	for _, c := range renderedSizes {
		size := drawing(t, "a ["+c.list+"]").Nodes[0].Size
		for i, got := range [2]float64{size.W, size.H} {
			if want := max(c.urw[i], c.dejaVu[i]); got < want-0.1 || got > 1.16*want {
				t.Errorf("%s: got %v for %v", c.list, got, want)
			}
		}
	}
}

func TestStoredSizesAreTrustedUntilOutgrown(t *testing.T) {
	const stored = `pos="0,0", width=1.0832, height=0.5, `
	estimate := func(list string) core.Size { return drawing(t, "a ["+list+"]").Nodes[0].Size }
	for list, want := range map[string]core.Size{
		stored + `label="Wider w"`:                 {W: 77.9904, H: 36},
		stored + `shape=doublecircle`:              {W: 77.9904, H: 36},
		stored + `label="Far more than fits here"`: estimate(`label="Far more than fits here"`),
		stored + `label="a\nb\nc", shape=box`:      {W: 78, H: estimate(`label="a\nb\nc", shape=box`).H},
	} {
		check(t, list, drawing(t, `bb="0,0,9,9"; a [`+list+"]").Nodes[0].Size, want)
	}
	check(t, "a stated size", drawing(t, "a [width=2]").Nodes[0].MinSize, core.Size{W: 144})
	added := drawing(t, `bb="0,0,9,9"; node [width=1.0832, height=0.5]; a [label="Wider w"]`)
	check(t, "a node with default sizes alone", added.Nodes[0].Size, estimate(`label="Wider w"`))
}

func TestInnerUndoesOuter(t *testing.T) {
	for name, f := range forms {
		f.peripheries = 3
		outer := f.outer(core.Size{W: 120, H: 50})
		if got := f.outer(f.inner(outer)); !near(got.W, outer.W) || !near(got.H, outer.H) {
			t.Errorf("%s: got %v for %v", name, got, outer)
		}
	}
}
