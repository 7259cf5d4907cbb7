//go:build ignore

// Gen writes names.txt by asking an installed Graphviz for the value of every
// colour name of X11 and of the ColorBrewer schemes.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"
)

const schemes = `accent blues brbg bugn bupu dark2 gnbu greens greys oranges orrd paired pastel1 pastel2 piyg prgn
	pubu pubugn puor purd purples rdbu rdgy rdpu rdylbu rdylgn reds set1 set2 set3 spectral ylgn ylgnbu ylorbr ylorrd`

func main() {
	rgb, err := os.ReadFile("/usr/share/X11/rgb.txt")
	check(err)
	names := slices.Clone(colornames.Names)
	for line := range strings.Lines(string(rgb)) {
		if words := strings.Fields(line); len(words) == 4 && words[0] != "!" {
			names = append(names, strings.ToLower(words[3]))
		}
	}
	slices.Sort(names)
	var out bytes.Buffer
	for _, name := range slices.Compact(names) {
		if values := ask(name); values != nil {
			fmt.Fprintln(&out, name, values[0])
		}
	}
	for scheme := range strings.FieldsSeq(schemes) {
		for size := 3; size <= 12; size++ {
			var colors []string
			for i := range size {
				colors = append(colors, fmt.Sprintf("/%s%d/%d", scheme, size, i+1))
			}
			if values := ask(colors...); values != nil {
				fmt.Fprintf(&out, "/%s%d %s\n", scheme, size, strings.Join(values, ""))
			}
		}
	}
	check(os.WriteFile("names.txt", []byte(strings.Join(slices.Sorted(strings.Lines(out.String())), "")), 0o644))
}

var pen = regexp.MustCompile(`_draw_="c 7 -#([0-9a-f]{6}) e`)

// ask returns the colours as rrggbb, or nil if Graphviz does not know one of them.
func ask(colors ...string) (values []string) {
	graph := "graph {"
	for i, c := range colors {
		graph += fmt.Sprintf("%d [color=%q]", i, c)
	}
	var complaints bytes.Buffer
	dot := exec.Command("dot", "-Txdot", "-Nlabel=")
	dot.Stdin, dot.Stderr = strings.NewReader(graph+"}"), &complaints
	out, err := dot.Output()
	check(err)
	if complaints.Len() > 0 {
		return nil
	}
	for _, match := range pen.FindAllSubmatch(out, -1) {
		values = append(values, string(match[1]))
	}
	return values
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
