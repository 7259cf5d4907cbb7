package dot

import (
	"fmt"
	"testing"

	"github.com/upe/upe/core"
)

// laidOut returns a grid of about the given size, written as dot -Tdot would, with every twentieth node undrawn.
func laidOut(megabytes int) []byte {
	const columns = 300
	text := []byte("digraph {\n\tgraph [bb=\"0,0,30000,30000\"];\n\tnode [label=\"\\N\"];\n")
	for v := 0; len(text) < megabytes<<20; v++ {
		x, y := float64(v%columns)*101.25, float64(v/columns)*-72
		if v%20 == 0 {
			text = fmt.Appendf(text, "\tn%d -> n%d;\n", max(v-columns, 0), v)
			continue
		}
		text = fmt.Appendf(text, "\tn%d\t[height=0.5,\n\t\tpos=\"%g,%g\",\n\t\twidth=1.2457];\n", v, x, y)
		for _, from := range []int{v - columns - 1, v - columns} {
			if from >= 0 && from%20 != 0 {
				text = fmt.Appendf(text, "\tn%d -> n%d\t[pos=\"e,%[3]g,%g %[3]g,%[5]g %[3]g,%[6]g %[3]g,%[7]g %[3]g,%[8]g\"];\n",
					from, v, x, y+18.104, y+53.697, y+45.983, y+36.712, y+28.112)
			}
		}
	}
	return append(text, "}\n"...)
}

func benchmarkSizes(b *testing.B, run func(b *testing.B, text []byte)) {
	for _, megabytes := range []int{5, 50} {
		b.Run(fmt.Sprintf("%dMB", megabytes), func(b *testing.B) {
			text := laidOut(megabytes)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			run(b, text)
		})
	}
}

func mustRead(b *testing.B, text []byte) *Document {
	d, err := Read(text, Options{})
	if err != nil {
		b.Fatal(err)
	}
	return d
}

func BenchmarkRead(b *testing.B) {
	benchmarkSizes(b, func(b *testing.B, text []byte) {
		for b.Loop() {
			mustRead(b, text)
		}
	})
}

func BenchmarkReadAndSplice(b *testing.B) {
	benchmarkSizes(b, func(b *testing.B, text []byte) {
		results := []*core.Drawing{completed(mustRead(b, text).Drawings()[0])}
		for b.Loop() {
			if _, _, err := mustRead(b, text).Splice(results); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkAnnotateAndMarshal(b *testing.B) {
	benchmarkSizes(b, func(b *testing.B, text []byte) {
		d := mustRead(b, text)
		for b.Loop() {
			if _, _, err := Marshal(d.Annotate(d.Drawings())); err != nil {
				b.Fatal(err)
			}
		}
	})
}
