//go:build browser

package browser

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const bakery = `// How a loaf is made.
digraph bakery {
  node [shape=box, style="rounded,filled", fillcolor="#fff3d6", fontname=Helvetica];
  flour; water; yeast; dough; shape; oven; bake; slice; crumbs;

  flour -> dough; water -> dough; yeast -> dough;
  dough -> shape [label=" rise"];
  shape -> bake; oven -> bake;
  bake -> slice; bake -> crumbs;
}
`

// stairs is drawn whole.
const stairs = `digraph stairs {
  layout=nop2; notranslate=true; rankdir=TB; node [shape=box, width=1];
  attic  [pos="0,300"];   // keep   this
  study  [pos="0,200"];
  hall   [pos="0,100"];
  porch  [pos="150,100"];
  attic -> study [pos="e,0,218 0,282 0,282 0,228 0,228"];
  study -> hall  [pos="e,0,118 0,182 0,182 0,128 0,128"];
  attic -> porch [pos="e,138,116 12,284 12,284 132,124 132,124"];
}
`

// find goes to the search. The driver types the slash there although the page has taken the key.
const find = "/" + kb.Backspace

func example(t *testing.T, name string) string {
	data, err := os.ReadFile("../../../examples/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestDragSnapsAndSavesOnlyWhatChanged(t *testing.T) {
	p := open(t, "stairs.gv", stairs)
	p.drag("porch", point{120, 202})
	p.isAt("porch", point{120, 200})
	if p.read() != stairs {
		t.Fatal("the file was written before a save")
	}
	p.click("save")
	p.says("toast", "Saved the drawing")
	route := regexp.MustCompile(`(-> porch \[pos=")[^"]*`)
	saved, want := p.read(), strings.Replace(stairs, "150,100", "120,200", 1)
	if route.ReplaceAllString(saved, "$1") != route.ReplaceAllString(want, "$1") || saved == want {
		t.Errorf("the file holds\n%s", saved)
	}
}

func TestDragInGraphML(t *testing.T) {
	const text = `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="x" for="node" attr.name="x" attr.type="double"/><key id="y" for="node" attr.name="y" attr.type="double"/>
  <key id="b" for="edge" attr.name="bends" attr.type="string"/>
  <graph edgedefault="directed">   <!-- kept -->
    <node id="root"><data key="x">0</data><data key="y">200.0</data></node>
    <node id="leaf"><data key="x">0</data><data key="y">50.0</data></node>
    <edge source="root" target="leaf"><data key="b"></data></edge>
  </graph>
</graphml>
`
	p := open(t, "tree.graphml", text)
	p.drag("leaf", point{90, 20})
	p.keys("s", chromedp.ModifierCtrl)
	p.says("toast", "Saved")
	want := regexp.MustCompile(`"leaf"><data key="x">90(\.0)?</data><data key="y">20(\.0)?<`)
	if saved := p.read(); want.ReplaceAllString(saved, `"leaf"><data key="x">0</data><data key="y">50.0<`) != text || saved == text {
		t.Errorf("the file holds\n%s", saved)
	}
}

func TestPlainSourceStaysSteadyAndTakesOnlyPins(t *testing.T) {
	p := open(t, "bakery.gv", bakery)
	p.says("verdict", "0 of 9 nodes pinned, no crossings")
	p.shoot("first")
	flour, oven := p.place("flour"), p.place("oven")
	side := 110.0
	if oven.X < p.place("shape").X {
		side = -side
	}
	drop := p.hold(oven, point{oven.X + side, oven.Y + 2})
	p.shoot("drag")
	drop()
	p.says("verdict", "1 of 9 nodes pinned, no crossings")
	p.isAt("flour", flour)
	oven = p.place("oven")
	p.click("save-pins")
	p.says("toast", "Saved the pins")
	p.shoot("saved")
	if want := strings.Replace(bakery, " oven;", fmt.Sprintf(` oven [pos="%v,%v"];`, oven.X, oven.Y), 1); p.read() != want {
		t.Errorf("the file holds\n%s\nwant\n%s", p.read(), want)
	}
}

func TestPageFollowsTheFile(t *testing.T) {
	p := open(t, "bakery.gv", bakery)
	crumbs := p.place("crumbs")
	p.drag("crumbs", point{crumbs.X, crumbs.Y - 30})
	flour, crumbs := p.place("flour"), p.place("crumbs")

	p.write(strings.Replace(bakery, "oven -> bake", "oven -> -> bake", 1))
	p.says("fault", "Line 8")
	p.says("fault", "oven -> -> bake")
	p.shoot("fault")
	p.isAt("flour", flour)

	p.write(strings.NewReplacer("  flour; ", "  toast; flour; ", "bake -> crumbs", "bake -> crumbs; slice -> toast").Replace(bakery))
	p.says("verdict", "1 of 10 nodes pinned")
	p.await(`document.getElementById("fault").hidden`)
	p.isAt("flour", flour)
	p.isAt("crumbs", crumbs)
}

func TestEachWayOutOfAConflict(t *testing.T) {
	p := open(t, "stairs.gv", stairs)
	p.click("zoom-out")
	above := point{-110, 250}
	p.drag("hall", above)
	for way, outcome := range map[string]string{"relax": "3 of 4 nodes pinned, no crossings", "best-effort": "4 of 4 nodes pinned, 1 backward edge", "evolve": "4 of 4 nodes pinned, no crossings"} {
		p.says("reasons", `"hall"`)
		p.await(`document.getElementById("save").disabled`)
		p.isAt("hall", above)
		p.click("way-" + way)
		p.says("previewing", "Preview")
		p.says("verdict", "in conflict")
		previewed := p.place("study")
		p.click("apply")
		p.says("verdict", outcome)
		p.isAt("study", previewed)
		if way != "relax" {
			p.isAt("hall", above)
		}
		p.click("undo")
	}
}

func TestConflictOfAFileByKeyboard(t *testing.T) {
	p := open(t, "tangle.gv", example(t, "tangle.gv"))
	p.says("reasons", "walled off")
	p.shoot("conflict")
	for _, key := range []string{"3", "2", "1"} {
		p.keys(key)
		p.says("previewing", "Preview")
		p.shoot("way" + key)
	}
	p.keys(kb.Escape)
	p.await(`document.getElementById("previewing").hidden`)
	p.keys("2")
	p.keys(kb.Enter)
	p.says("verdict", "1 crossing")
}

func TestUndoAndRedo(t *testing.T) {
	p := open(t, "stairs.gv", stairs)
	p.drag("porch", point{100, 150})
	p.await(`!document.getElementById("unsaved").hidden`)
	p.keys("z", chromedp.ModifierCtrl)
	p.isAt("porch", point{150, 100})
	p.await(`document.getElementById("unsaved").hidden && document.getElementById("undo").disabled`)
	p.click("redo")
	p.isAt("porch", point{100, 150})
	p.do(chromedp.Reload())
	p.await(`document.querySelector("#picture image")`)
	p.isAt("porch", point{100, 150})
}

func TestKeyboard(t *testing.T) {
	p := open(t, "stairs.gv", stairs)
	p.keys(find + "POR" + kb.Enter)
	p.says("selected", "porch: pinned")
	p.keys(kb.ArrowRight + kb.ArrowRight)
	p.isAt("porch", point{168, 100})
	p.keys(kb.ArrowUp, chromedp.ModifierShift)
	p.isAt("porch", point{168, 200})
	p.keys("f")
	p.says("selected", "porch: free")
	p.keys("p")
	p.says("selected", "porch: pinned")
	p.keys(" n")
	p.says("selected", "2 nodes selected")
	p.keys(kb.Escape + "e")
	p.says("selected", "Edge from")
	p.keys("s", chromedp.ModifierCtrl)
	p.await(`document.getElementById("unsaved").hidden`)
	p.keys("r")
	p.await(`!document.getElementById("unsaved").hidden`)
	p.keys("?")
	p.says("help", "Pin, free, reroute")
	p.shoot("keys")
}

func TestSelectionSearchAndDownload(t *testing.T) {
	p := open(t, "pipeline.gv", example(t, "pipeline.gv"))
	p.hold(point{-10, 420}, point{180, 290}, chromedp.ModifierShift)()
	p.says("selected", "2 nodes selected")
	p.drag("build", point{110, 306})
	p.isAt("commit", point{180, 378})
	p.keys(find + "sta")
	p.says("found", "1 node")
	p.shoot("search")
	p.click("plain")
	p.shoot("plain")

	folder := t.TempDir()
	_, err := chromedp.CallBrowser(p.tab, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	p.check(err)
	p.click("download")
	p.until("the plain picture is downloaded", func() bool {
		picture, _ := os.ReadFile(filepath.Join(folder, "pipeline.svg"))
		return strings.Contains(string(picture), `id="graph0"`) && strings.Contains(string(picture), "unit tests")
	})
}

// elsewhere is another site, which counts its visits.
func elsewhere(t *testing.T) (address string, visits *atomic.Int32) {
	visits = new(atomic.Int32)
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		visits.Add(1)
		fmt.Fprint(w, "<!doctype html><title>elsewhere</title>")
	}))
	t.Cleanup(site.Close)
	return site.URL, visits
}

func TestMarkupStaysText(t *testing.T) {
	site, visits := elsewhere(t)
	label := `<img src='` + site + `' onerror='document.title=1'><script>document.title=2</script></text><b>`
	source := fmt.Sprintf(`digraph %q { rankdir=TB
		a [label=%[1]q, id=save, tooltip=%[1]q, URL="javascript:document.title=3", pos="0,100"]
		b [image=%q, URL=%[2]q, pos="0,0"]; a -> b }`, label, site+"/b.png")
	p := open(t, "markup.gv", source)
	for _, look := range []string{"plain", "overlay"} {
		p.click(look)
		p.drag("b", p.place("b"))
		p.drag("a", p.place("a"))
		p.says("selected", label)
	}
	p.keys(kb.ArrowDown, chromedp.ModifierShift)
	p.says("reasons", "<img src=")
	p.write(source + "\n<h1>" + label)
	p.says("fault", "<h1><img")
	intact := eval[bool](p, `document.title.endsWith("markup.gv") && document.querySelectorAll("img, a, script, h1").length === 2`)
	if !intact || visits.Load() > 0 {
		t.Errorf("%d fetches, and the page is %s", visits.Load(), eval[string](p, "document.documentElement.outerHTML"))
	}
}

func TestSaveSparesAFileThatChanged(t *testing.T) {
	p := open(t, "stairs.gv", stairs)
	p.drag("porch", point{100, 150})
	// The same size and time, so that only the save itself can notice.
	info, err := os.Stat(p.path)
	p.check(err)
	changed := strings.Replace(stairs, "keep   this", "a new note.", 1)
	p.check(os.WriteFile(p.path, []byte(changed), 0o666))
	p.check(os.Chtimes(p.path, info.ModTime(), info.ModTime()))
	p.click("save")
	p.says("toast", "changed on disk")
	p.shoot("refused")
	if p.read() != changed {
		t.Fatalf("the file holds\n%s", p.read())
	}
	// The page has caught up by now, so a second save keeps both changes.
	p.until("the second save", func() bool { p.click("save"); return p.read() != changed })
	if saved := p.read(); !strings.Contains(saved, "a new note.") || !strings.Contains(saved, `"100,150"`) {
		t.Errorf("the file holds\n%s", saved)
	}
}

func TestOthersAreShutOut(t *testing.T) {
	p := open(t, "bakery.gv", bakery)
	const post = `fetch(%q, {method: "POST", mode: "no-cors", body: '{"action": "save", "numbering": 1}'}).then(r => r.status, () => 0)`
	if status := eval[int](p, post, "/guess/request"); status != http.StatusForbidden {
		t.Errorf("without the secret: %d", status)
	}
	site, _ := elsewhere(t)
	p.do(chromedp.Navigate(site))
	if eval[int](p, post, p.address+"request"); p.read() != bakery {
		t.Fatal("another origin saved the file")
	}
	p.do(chromedp.Navigate(p.address))
	if eval[int](p, post, p.address+"request"); p.read() == bakery {
		t.Error("the same request does nothing from the page itself")
	}
}

func TestInterruptEndsCleanly(t *testing.T) {
	p := open(t, "two.gv", bakery+stairs)
	p.do(chromedp.SetValue(chromedp.ID("graph"), "stairs"))
	p.says("verdict", "4 of 4 nodes")
	p.check(p.server.Process.Signal(os.Interrupt))
	p.check(p.server.Wait())
	p.says("offline", "has stopped")
	p.shoot("offline")
	if left, _ := os.ReadDir(filepath.Dir(p.path)); len(left) != 1 || p.read() != bakery+stairs {
		t.Errorf("the folder holds %v", left)
	}
}
