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
	tree := edit(b, diagram(0), Options{})
	tree.saved(false)
	for _, c := range []struct {
		name, text string
		lenient    bool
	}{{"tree", diagram(0), false}, {"tree-all-pinned", string(tree.disk), false}, {"crossings", diagram(30), true}} {
		b.Run(c.name+"/drag", func(b *testing.B) {
			u := edit(b, c.text, Options{Extend: core.Options{BestEffort: c.lenient}})
			first, start, random := u.books[0].now, u.sees.Nodes, rand.New(rand.NewPCG(3, 4))
			others, conflicts := 0, 0
			for b.Loop() {
				u.books[0].now = first
				n := start[random.IntN(len(start))]
				u.move(n.ID, n.X+float64(random.IntN(241)-120)+0.5, -n.Y+float64(random.IntN(161)-80))
				u.check(json.NewEncoder(io.Discard).Encode(u.sees))
				for v, now := range u.sees.Nodes {
					if !now.Pinned && now != start[v] {
						others++
					}
				}
				if u.sees.Conflict != nil {
					conflicts++
				}
			}
			b.ReportMetric(float64(others)/float64(b.N), "others-moved/op")
			b.ReportMetric(float64(conflicts)/float64(b.N), "conflicts/op")
		})
		if c.text == string(tree.disk) {
			continue // dot would only paint it
		}
		b.Run(c.name+"/dot", func(b *testing.B) {
			for b.Loop() {
				dot := exec.Command("dot", "-Tsvg")
				if dot.Stdin = strings.NewReader(c.text); dot.Run() != nil {
					b.Skip("Graphviz is not installed")
				}
			}
		})
	}
}
