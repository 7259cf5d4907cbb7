package svg

import (
	"bytes"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/readback"
)

// evolved is a chain in which c has given way to d, and b has moved.
func evolved() *core.Result {
	d := chain("a", "b", "d")
	d.Nodes[1].Pos.X = 100
	return &core.Result{
		Verdict: core.Relaxed, Partial: without(d, 0, 1, 2), Drawing: d, NewNodes: []int{2}, NewEdges: []int{1},
		Change: &core.Change{Moved: []core.Move{{Node: 1, From: pt(0, -72)}}, Earlier: chain("a", "b", "c"), RemovedNodes: []int{2}, RemovedEdges: []int{1}},
	}
}

func TestAChangeIsMarked(t *testing.T) {
	doc := picture(t, evolved())
	wantValues(t, doc, "//g[@id='graph0']/g[@id]", "class", "node fixed", "node moved", "node new", "edge fixed", "edge new")
	wantTexts(t, doc, "//g[@class='former']/title", "b was here")
	wantTexts(t, doc, "//g[@class='removed']/title", "b → c was removed", "c was removed")
	wantTexts(t, doc, legendTexts, "unchanged", "new", "moved", "where it was", "removed")
	wantTexts(t, doc, "//g[@class='note']/text", "Removed: c")
}

func TestGhostsCoverNothing(t *testing.T) {
	r := evolved()
	doc := picture(t, r)
	if ghosts := doc.FindElement("//g[@mask]"); ghosts.Index() > doc.FindElement("//g[@id='node1']").Index() {
		t.Error("the ghosts lie over the nodes")
	}
	if doc.FindElement("//mask/rect[@x='-28'][@y='125'][@width='56'][@height='38']") == nil {
		t.Error("the mask has no hole for d, which stands where c did")
	}
	wantTexts(t, doc, "//g[@class='removed']/text")
	r.Drawing.Nodes[2].Pos.X = 100
	wantTexts(t, picture(t, r), "//g[@class='removed']/text", "c")
}

func TestOverlaysOfOneDrawingShareADigest(t *testing.T) {
	text := func(r *core.Result) []byte {
		var out bytes.Buffer
		if err := Write(t.Context(), &out, r); err != nil {
			t.Fatal(err)
		}
		return out.Bytes()
	}
	again, recoloured := &core.Result{Drawing: evolved().Drawing, Change: &core.Change{}}, evolved()
	recoloured.Drawing.Nodes[0].Style = &core.Style{Fill: "#ff0000"}
	if !readback.SamePicture(text(evolved()), text(again)) || readback.SamePicture(text(evolved()), text(recoloured)) {
		t.Error("the digest does not follow the plain picture")
	}
}

func TestWhatIsAllowedOrUnseenIsNotMarked(t *testing.T) {
	d := chain("a", "b", "c")
	d.Edges[0].Unconstrained, d.Edges[1].Style = true, &core.Style{Invisible: true}
	doc := picture(t, &core.Result{Partial: without(d, 0, 1, 2), Drawing: d, Backward: []int{0, 1}, Crossings: []core.Crossing{{Edges: [2]int{0, 1}}}})
	wantTexts(t, doc, legendTexts)
	wantTexts(t, doc, "//g[@class='crossing']/title")
}
