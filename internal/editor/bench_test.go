package editor

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/upe/upe/core"
)

// diagram is a tree of 100 nodes, with further edges that make crossings.
func diagram(further int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("digraph { node [shape=box]\n")
	for v := 1; v < 100; v++ {
		fmt.Fprintf(&text, "part%d -> part%d\n", v/2-random.IntN(v/4+1), v)
	}
	for range further {
		v := 10 + random.IntN(90)
		fmt.Fprintf(&text, "part%d -> part%d\n", v/2-random.IntN(v/4+1), v)
	}
	return text.String() + "}"
}

// BenchmarkDrag measures from the drop of a node to the encoded answer, picture included, beside dot -Tsvg for the same file.
func BenchmarkDrag(b *testing.B) {
	for _, further := range []int{0, 30} {
		text := diagram(further)
		for _, lenient := range []bool{false, true} {
			if !lenient && further > 0 {
				continue // it has no clean drawing to begin with
			}
			b.Run(fmt.Sprintf("edges=%d/crossings-allowed=%v", 99+further, lenient), func(b *testing.B) {
				u := edit(b, text, Options{Extend: core.Options{BestEffort: lenient}})
				first, start, random := u.books[0].now, u.sees.Nodes, rand.New(rand.NewPCG(3, 4))
				others := 0
				for b.Loop() {
					u.books[0].now = first
					n := start[random.IntN(len(start))]
					u.move(n.ID, n.X+float64(random.IntN(241)-120), -n.Y+float64(random.IntN(81)-40))
					u.check(json.NewEncoder(io.Discard).Encode(u.sees))
					for v, now := range u.sees.Nodes {
						if !now.Pinned && now != start[v] {
							others++
						}
					}
				}
				b.ReportMetric(float64(others)/float64(b.N), "others-moved/op")
			})
		}
		b.Run(fmt.Sprintf("edges=%d/dot", 99+further), func(b *testing.B) {
			for b.Loop() {
				dot := exec.Command("dot", "-Tsvg")
				if dot.Stdin = strings.NewReader(text); dot.Run() != nil {
					b.Skip("Graphviz is not installed")
				}
			}
		})
	}
}
