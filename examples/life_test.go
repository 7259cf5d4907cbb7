package examples

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/svg"
)

var (
	svgParts = regexp.MustCompile(`(?s)<svg width="([\d.]+)pt" height="([\d.]+)pt".*?(viewBox=.*)`)
	metadata = regexp.MustCompile(`(?s)<metadata.*?</metadata>`)
)

// TestLife makes the README's first picture: four versions of a diagram, each evolved
// from the picture before, above what `dot -Tsvg` of Graphviz 2.43 makes of them.
func TestLife(t *testing.T) {
	const versions, column, row, heading, scale = 4, 260, 305, 26, 0.66
	page := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif">`+"\n"+
		`<rect width="100%%" height="100%%" fill="white"/>`+"\n", versions*column, 2*row)
	place := func(picture []byte, version, line int) {
		parts := svgParts.FindSubmatch(metadata.ReplaceAll(picture, nil))
		width, _ := strconv.ParseFloat(string(parts[1]), 64)
		height, _ := strconv.ParseFloat(string(parts[2]), 64)
		page = fmt.Appendf(page, `<svg x="%d" y="%d" width="%.1f" height="%.1f" %s`, version*column+4, line*row+heading, scale*width, scale*height, parts[3])
	}
	o := formats.Options{Options: core.Options{Evolve: true}, To: formats.SVG}
	for version := range versions {
		name := fmt.Sprint("life/shop-", version+1)
		text, err := os.ReadFile(name + ".gv")
		check(t, err)
		ours := drawAs(t, text, o, formats.WriteOptions{SVG: svg.Options{Plain: true}})
		o.Layout, err = formats.ParseLayout(ours, formats.ReadOptions{})
		check(t, err)
		dots, err := os.ReadFile(name + ".dot.svg")
		check(t, err)
		place(ours, version, 0)
		place(dots, version, 1)
	}
	for line, name := range []string{"upe-convert --evolve", "dot"} {
		page = fmt.Appendf(page, `<text x="8" y="%d" font-size="15" font-weight="bold">%s</text>`+"\n", line*row+heading-8, name)
	}
	compare(t, "life.svg", append(page, "</svg>\n"...))
}
