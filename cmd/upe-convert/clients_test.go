//go:build clients

package main

// These tests run real programs with this one as their dot. They need Debian's
// graphviz, python3-graphviz, python3-pydot, python3-sphinx, doxygen and plantuml.

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/pprof"
	"slices"
	"strings"
	"testing"
)

// debianPython sees Debian's packages, which another python3 on the PATH may not.
const debianPython = "/usr/bin/python3"

// A workshop is a folder with the clients' inputs, and a PATH on which dot is a link to this program.
type workshop struct {
	*testing.T
	folder string
}

func newWorkshop(t *testing.T) *workshop {
	w := &workshop{t, t.TempDir()}
	real, err := exec.LookPath("dot")
	w.check(err)
	self, err := exec.LookPath(program)
	w.check(err)
	w.check(os.CopyFS(w.folder, os.DirFS("testdata/clients")))
	w.check(os.Mkdir(w.path("link"), 0o777))
	w.check(os.Symlink(self, w.path("link/dot")))
	// Graphviz is reached through a script that notes each call. A client would
	// also be content if we handed it everything, and the test would show nothing.
	w.check(os.Mkdir(w.path("real"), 0o777))
	w.check(os.WriteFile(w.path("real/dot"), fmt.Appendf(nil, "#!/bin/sh\necho \"$*\" >>'%s'\nexec '%s' \"$@\"\n", w.path("calls"), real), 0o777))
	t.Cleanup(func() {
		calls := w.read("calls")
		if painted := strings.Count(calls, "-Kneato -n2"); painted == 0 || painted+strings.Count(calls, " -V") != strings.Count(calls, "\n") {
			t.Errorf("Graphviz did more than paint:\n%s", calls)
		}
	})
	return w
}

func (w *workshop) check(err error) {
	if w.Helper(); err != nil {
		w.Fatal(err)
	}
}

// path returns the name itself, or the one file that it matches.
func (w *workshop) path(pattern string) string {
	path := filepath.Join(w.folder, pattern)
	if found, _ := filepath.Glob(path); len(found) == 1 {
		return found[0]
	}
	return path
}

func (w *workshop) read(pattern string) string {
	w.Helper()
	data, err := os.ReadFile(w.path(pattern))
	w.check(err)
	return string(data)
}

func (w *workshop) run(script string) {
	w.Helper()
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir, cmd.Env = w.folder, append(os.Environ(), "PATH="+w.path("link")+":"+w.path("real")+":"+os.Getenv("PATH"))
	if out, err := cmd.CombinedOutput(); err != nil {
		w.Fatalf("%s: %v\n%s", script, err, out)
	}
}

var ringLinks = map[string]string{"wash": "ff8080.html", "rinse": "80ff80.html", "spin": "8080ff.html", "dry": "ffff80.html"}

// checkRingMap finds in the corners of each area the colour that it links to, and not beyond them.
func (w *workshop) checkRingMap(page, picture string) {
	w.Helper()
	areas, pixels := areasIn(w.read(page)), w.png(picture)
	if len(areas) != len(ringLinks) {
		w.Errorf("the areas are %v", areas)
	}
	for _, a := range areas {
		for inset, want := range map[int]bool{3: true, -3: false} {
			for _, p := range []image.Point{a.box.Inset(inset).Min, a.box.Inset(inset).Max} {
				if got := colourAt(pixels, p); (got+".html" == a.href) != want {
					w.Errorf("the area for %s is %v, and %v has the colour %s", a.href, a.box, p, got)
				}
			}
		}
	}
}

func (w *workshop) checkLinks(picture string, want map[string]string) {
	w.Helper()
	got := w.linksIn(picture)
	for text, href := range want {
		if !strings.HasSuffix(got[text], href) {
			w.Errorf("%q links to %q, want %s", text, got[text], href)
		}
	}
}

func TestPythonClients(t *testing.T) {
	for _, script := range []string{"with_graphviz.py", "with_pydot.py"} {
		t.Run(script, func(t *testing.T) {
			w := newWorkshop(t)
			w.run(debianPython + " " + script)
			w.checkRingMap("ring.gv.cmapx", "ring.gv.png")
			w.checkLinks("ring.svg", ringLinks)
		})
	}
}

func TestAnOutputSteadiesTheNext(t *testing.T) {
	w := newWorkshop(t)
	w.run(`dot -Tpng -o a.png -Tsvg -o a.svg ring.gv; cp a.svg first.svg; dot -Tpng -o a.png -Tsvg -o a.svg ring.gv; cmp a.svg first.svg
		sed -i 's/spin -> dry;/& dry -> fold;/' ring.gv; dot -Tpng -o a.png -Tsvg -o a.svg ring.gv --report report`)
	if report := w.read("report"); !strings.Contains(report, `"new_nodes":1,`) || !strings.Contains(report, `"moved":[]`) {
		t.Errorf("the report is %s", report)
	}
}

func TestEachGraphGetsAFileAndStartsAtTheOrigin(t *testing.T) {
	w := newWorkshop(t)
	w.run(`echo 'digraph { far [pos="-900,-500"]; far -> away }' | cat ring.gv - >two.gv; dot -O -Tplain two.gv`)
	lines := strings.Split(w.read("two.gv.2.plain"), "\n")
	var width, height, x, y float64
	_, err := fmt.Sscanf(lines[0]+" "+lines[1], "graph 1 %g %g node far %g %g", &width, &height, &x, &y)
	if err != nil || x <= 0 || x >= width || y <= 0 || y >= height || !strings.Contains(w.read("two.gv.plain"), "node wash") {
		t.Errorf("%v in %q", err, lines)
	}
}

func TestSphinx(t *testing.T) {
	w := newWorkshop(t)
	w.run(debianPython + " -m sphinx -W -q sphinx png")
	w.checkRingMap("png/index.html", "png/_images/*.png")
	w.run(debianPython + " -m sphinx -W -q -D graphviz_output_format=svg sphinx svg")
	w.checkLinks("svg/_images/*.svg", ringLinks)
}

func TestDoxygen(t *testing.T) {
	w := newWorkshop(t)
	w.run(`cd doxygen; for format in png svg; do (cat Doxyfile; echo DOT_IMAGE_FORMAT=$format; echo HTML_OUTPUT=$format) | doxygen -; done`)
	page := w.read("doxygen/png/ring_8c.html")
	anchors := map[string]string{}
	for _, m := range regexp.MustCompile(`href="ring_8c.html#(\w+)">(\w+)</a>`).FindAllStringSubmatch(page, -1) {
		anchors[m[2]] = m[1]
	}
	callees := []string{"up", "rinse_twice", "spin_until_nearly_dry"}
	graph := "ring_8c_" + anchors["start"] + "_cgraph"
	_, after, _ := strings.Cut(page, `<map name="a`+graph)
	own, _, _ := strings.Cut(after, "</map>")
	areas := slices.DeleteFunc(areasIn(own), func(a area) bool { return a.href == "" })
	slices.SortFunc(areas, func(a, b area) int { return a.box.Dx() - b.box.Dx() })
	if len(areas) != len(callees) {
		t.Fatalf("the areas are %v in %s", areas, own)
	}
	links, pixels := map[string]string{}, w.png("doxygen/png/"+graph+".png")
	for i, name := range callees {
		if links[name] = "#" + anchors[name]; !strings.HasSuffix(areas[i].href, links[name]) || !isOutlined(pixels, areas[i].box) {
			t.Errorf("%s has the area %v", name, areas[i])
		}
	}
	w.checkLinks("doxygen/svg/"+graph+".svg", links)
	if !regexp.MustCompile(graph + `.svg" width="[1-9]\d+" height="[1-9]\d+"`).MatchString(w.read("doxygen/svg/ring_8c.html")) {
		t.Error("Doxygen did not learn the size of the SVG")
	}
}

func TestPlantUML(t *testing.T) {
	w := newWorkshop(t)
	w.run(`GRAPHVIZ_DOT=$PWD/link/dot plantuml -failfast2 -tsvg ring.puml`)
	w.checkLinks("ring.svg", map[string]string{"Wash": "wash.html", "Rinse": "rinse.html", "Spin": "spin.html", "Dry": "dry.html"})
	// PlantUML paints boxes and lines itself, from the coordinates that it finds in dot's SVG.
	root, boxes := w.xml("ring.svg"), map[string]image.Rectangle{}
	for _, e := range root.FindElements("//rect[@id]") {
		n := numbersIn(e.SelectAttrValue("x", "") + " " + e.SelectAttrValue("y", "") + " " + e.SelectAttrValue("width", "") + " " + e.SelectAttrValue("height", ""))
		boxes[e.SelectAttrValue("id", "")] = image.Rect(n[0], n[1], n[0]+n[2], n[1]+n[3])
	}
	lines := root.FindElements("//path[@id]")
	for _, e := range lines {
		id, n := e.SelectAttrValue("id", ""), numbersIn(e.SelectAttrValue("d", ""))
		ends := regexp.MustCompile(`[A-Z][a-z]+`).FindAllString(id, -1)
		for i, p := range []image.Point{{n[0], n[1]}, {n[len(n)-2], n[len(n)-1]}} {
			if box := boxes[ends[i]]; !p.In(box.Inset(-8)) || p.In(box.Inset(3)) || box.Min.X < 0 || box.Min.Y < 0 {
				t.Errorf("the line %s has an end at %v, and the box is %v", id, p, box)
			}
		}
	}
	if len(lines) != 4 {
		t.Errorf("%d lines", len(lines))
	}
}

func ping(depth int, bottom func()) {
	if depth == 0 {
		bottom()
	} else {
		pong(depth, bottom)
	}
}

func pong(depth int, bottom func()) { ping(depth-1, bottom) }

func TestPprof(t *testing.T) {
	w := newWorkshop(t)
	profile := pprof.NewProfile(w.folder)
	ping(3, func() { profile.Add(1, 0) })
	file, err := os.Create(w.path("ring.prof"))
	w.check(err)
	w.check(profile.WriteTo(file, 0))
	w.check(file.Close())
	w.run("go tool pprof -svg -output ring.svg ring.prof")
	root, picture := w.xml("ring.svg"), w.read("ring.svg")
	if root.FindElement("//g[@id='viewport']/g[@id='graph0']/g[@id='node1']") == nil || !strings.Contains(picture, `<svg width="100%" height="100%"`) {
		t.Errorf("pprof could not add its panning to %s", picture)
	}
	if !regexp.MustCompile(`ping -&gt; \S*pong`).MatchString(strings.ReplaceAll(picture, "&#45;", "-")) || !strings.Contains(picture, ">pong</text>") {
		t.Errorf("the recursion is not in %s", picture)
	}
}
