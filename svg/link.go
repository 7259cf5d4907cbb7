package svg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// A link is what a click on a part opens, and what resting on it shows.
type link struct{ url, target, tooltip string }

func linkOf(s core.Style) link { return link{s.URL, s.Target, s.Tooltip} }

// link starts the anchor of the part with an id, if it has a link or a tooltip. As in Graphviz, the tooltip of a link is its text by default.
func (c *canvas) link(id string, l link, text string) (linked bool) {
	if runsScript(l.url) {
		l.url = ""
	}
	if l.url == "" && l.tooltip == "" {
		return false
	}
	c.put("<g")
	c.attr("id", "a_"+id)
	if c.put("><a"); l.url != "" {
		c.attr("xlink:href", l.url)
	}
	if tooltip := cmp.Or(l.tooltip, text); tooltip != "" {
		c.attr("xlink:title", tooltip)
	}
	if l.target != "" {
		c.attr("target", l.target)
	}
	c.put(">\n")
	return true
}

func (c *canvas) unlink(linked bool) {
	if linked {
		c.put("</a>\n</g>\n")
	}
}

// scriptSchemes run code, or hold a document that could.
var scriptSchemes = []string{"javascript", "vbscript", "livescript", "data", "blob", "filesystem", "jar", "view-source"}

// runsScript reads the scheme of an address as leniently as any browser does.
func runsScript(url string) bool {
	scheme, _, found := strings.Cut(url, ":")
	return found && slices.Contains(scriptSchemes, strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' {
			return -1
		}
		return r
	}, strings.ToLower(scheme)))
}

// image refers to a picture, which stands in a box.
func (c *canvas) image(image *core.Image, box core.Rect) {
	room, size := sizeOf(box), image.Size
	// Within an image element, no picture runs a script.
	if runsScript(image.Source) && !strings.HasPrefix(image.Source, "data:image/") || image.Source == "" || room.W <= 0 || room.H <= 0 {
		return
	}
	fit := min(room.W/size.W, room.H/size.H)
	switch {
	case !(size.W > 0 && size.H > 0) || image.Scale == core.FillBox:
		size = room
	case image.Scale == core.FillWidth:
		size = core.Size{W: room.W, H: min(size.H, room.H)}
	case image.Scale == core.FillHeight:
		size = core.Size{W: min(size.W, room.W), H: room.H}
	case image.Scale == core.FitImage || fit < 1:
		size = core.Size{W: size.W * fit, H: size.H * fit}
	}
	way := compassWays[min(int(image.Place), len(compassWays)-1)]
	box = around(shifted(centreOf(box), way.X*(room.W-size.W)/2, way.Y*(room.H-size.H)/2), size)
	c.put("<image")
	c.attr("xlink:href", image.Source)
	c.box(box)
	c.attr("preserveAspectRatio", pick(image.Scale > core.FitImage, "none", "xMidYMid meet"))
	c.put("/>\n")
	c.coloured = true // it was made for white paper
}

var compassWays = [...]core.Point{
	core.North: {Y: 1}, core.NorthEast: {X: 1, Y: 1}, core.East: {X: 1}, core.SouthEast: {X: 1, Y: -1},
	core.South: {Y: -1}, core.SouthWest: {X: -1, Y: -1}, core.West: {X: -1}, core.NorthWest: {X: -1, Y: 1},
}

// box writes the place and size of an element.
func (c *canvas) box(r core.Rect) {
	c.numeric("width", sizeOf(r).W)
	c.numeric("height", sizeOf(r).H)
	c.numeric("x", r.Min.X)
	c.numeric("y", -r.Max.Y)
}
