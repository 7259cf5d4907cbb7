package dot

import (
	"cmp"
	"path/filepath"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/imagesize"
	"github.com/upe/upe/dot/internal/label"
)

// imageOf returns the image of a node, if it has one.
func imageOf(a *attrs, names *label.Names) *core.Image {
	source := cmp.Or(a.get(kImage), a.get(kShapefile))
	if source == "" {
		return nil
	}
	image := names.Image(source, a.get(kImagescale))
	image.Place = imagePlaces[a.get(kImagepos)]
	return image
}

var imagePlaces = map[string]core.Compass{
	"tl": core.NorthWest, "tc": core.North, "tr": core.NorthEast, "ml": core.West,
	"mr": core.East, "bl": core.SouthWest, "bc": core.South, "br": core.SouthEast,
}

// measureImage looks for a file where Graphviz does, and then from the folder of
// the DOT file. Like Graphviz, it gives no room to an image that it cannot read.
func (g *graphReader) measureImage(source string) core.Size {
	if size, known := g.images[source]; known {
		return size
	}
	paths := []string{source}
	if !filepath.IsAbs(source) {
		for _, folder := range filepath.SplitList(g.root.get(kImagepath)) {
			paths = append(paths, filepath.Join(folder, source))
		}
		for _, path := range paths {
			paths = append(paths, filepath.Join(g.options.Folder, path))
		}
	}
	var size core.Size
	for i := 0; i < len(paths) && size == (core.Size{}); i++ {
		size.W, size.H = imagesize.Of(paths[i])
	}
	if size == (core.Size{}) {
		a := &g.attrs
		at := a.at[pick(a.get(kImage) == source, kImage, pick(a.has(kLabel), kLabel, kShapefile))]
		g.report(core.SeverityWarning, at, "the image %.80q is no PNG, JPEG, GIF or SVG file that can be read here, so it gets no room", source)
	}
	if g.images == nil {
		g.images = map[string]core.Size{}
	}
	g.images[source] = size
	return size
}
