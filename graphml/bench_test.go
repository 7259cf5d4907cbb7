package graphml

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

// largeFile returns a tree of about the given size, with every twentieth node undrawn.
func largeFile(bytes int, bare bool) []byte {
	_, node, _ := strings.Cut(styledFile, `<node id="mill">`)
	node, _, _ = strings.Cut(node, "</node>")
	_, edge, _ := strings.Cut(styledFile, `target="oven">`)
	edge, foot, _ := strings.Cut(edge, "</edge>")
	head, _, _ := strings.Cut(styledFile, `<node id="mill">`)
	node = strings.Replace(node, "&lt;html>&lt;b>The&lt;/b>&lt;br>", "", 1)
	if bare {
		node, edge = "", ""
	}
	text := append(make([]byte, 0, bytes+len(styledFile)*2), head...)
	for v := 0; len(text) < bytes; v++ {
		place := fmt.Sprintf(`x="%d.5" y="%d.25"`, v%300*100, v/300*90)
		if v%20 == 19 {
			place = ""
		}
		text = fmt.Appendf(text, "<node id=\"n%d\">%s</node>\n    ", v, strings.Replace(node, `x="-40.0" y="-20.0"`, place, 1))
		text = fmt.Appendf(text, "<edge id=\"e%d\" source=\"n%d\" target=\"n%[1]d\">%[3]s</edge>\n    ", v, v/2, edge)
	}
	return append(text, foot...)
}

func forSizes(b *testing.B, bare bool, run func(b *testing.B, text []byte)) {
	for _, megabytes := range []int{5, 50} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			text := largeFile(megabytes<<20, bare)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				run(b, text)
			}
		})
	}
}

func readAndSplice(b *testing.B, text []byte, extend func(*core.Drawing) *core.Drawing) {
	doc, err := Read(text, Options{})
	if err == nil {
		_, _, err = doc.Splice([]*core.Drawing{extend(doc.Drawings()[0])})
	}
	if err != nil {
		b.Fatal(err)
	}
}

func BenchmarkReadAndSplice(b *testing.B) {
	forSizes(b, false, func(b *testing.B, text []byte) { readAndSplice(b, text, completed) })
}

// A file with no graphics has the most nodes and edges for its size.
func BenchmarkReadAndCopyBare(b *testing.B) {
	forSizes(b, true, func(b *testing.B, text []byte) {
		readAndSplice(b, text, func(d *core.Drawing) *core.Drawing { return d })
	})
}

// For comparison: the standard library's tokens alone.
func BenchmarkEncodingXML(b *testing.B) {
	forSizes(b, false, func(_ *testing.B, text []byte) {
		decoder := xml.NewDecoder(strings.NewReader(string(text)))
		for err := error(nil); err == nil; {
			_, err = decoder.RawToken()
		}
	})
}

func BenchmarkMarshal(b *testing.B) {
	_, d := mustRead(b, string(largeFile(5<<20, false)))
	for b.Loop() {
		mustMarshal(b, d)
	}
}
