// Command race times upe-convert beside Graphviz's dot and nop, and xmllint, on
// generated graphs, and prints a Markdown table. Run it from the root of the
// checkout, with those programs installed:
//
//	go run ./core/internal/testkit/race [-only REGEXP]
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

// A maker returns the versions of a file. Most have one.
type maker func(*rand.Rand) [][]byte

// A heat is one file, and the two commands that are timed on it.
type heat struct {
	name  string
	make  maker
	flags []string
	rival []string
	// as is the format to which the graph is first converted, if any.
	as string
}

func pinned(generate func(*rand.Rand) *instance.Instance) maker {
	return func(rng *rand.Rand) [][]byte { return [][]byte{asDOT(generate(rng))} }
}

func heats() []heat {
	check, nop, dot := []string{"--check"}, []string{"nop"}, []string{"dot", "-Tdot"}
	grid := func(n int, free float64) maker {
		return pinned(func(rng *rand.Rand) *instance.Instance { return testkit.Grid(rng, n, free) })
	}
	copyOnly, xmllint := []string{"--no-extend"}, []string{"xmllint", "--noout"}
	bestEffort := []string{"--best-effort"}
	const large = 100_000
	stGrid := pinned(func(rng *rand.Rand) *instance.Instance { return testkit.GridST(rng, large, 0.2) })
	nested := func(ranked bool) maker {
		return pinned(func(rng *rand.Rand) *instance.Instance { return testkit.Nested(rng, large, ranked) })
	}
	var hubs []heat
	for _, shape := range testkit.Hubs {
		generate := pinned(func(rng *rand.Rand) *instance.Instance { return shape.Make(rng, 3000) })
		hubs = append(hubs, heat{"Draw a " + shape.Name + " of 3,000", generate, nil, nop, ""})
	}
	return slices.Concat([]heat{
		{"Draw 30 packages, 2 imports each", imports(30, 2, 3, false), bestEffort, dot, ""},
		{"Draw 100 packages, 4 imports each", imports(100, 4, 5, false), bestEffort, dot, ""},
		{"Draw 300 packages, 3 imports each", imports(300, 3, 10, false), bestEffort, dot, ""},
		{"Draw 100 packages in 8 clusters", imports(100, 2, 8, true), bestEffort, dot, ""},
		{"Evolve 40 packages to 100 in 20 steps", growing(40, 3, 21), []string{"--evolve"}, dot, ""},
	}, hubs, []heat{
		{"Draw 50 nodes, 10% free", grid(50, 0.1), nil, dot, ""},
		{"Draw 3,000 nodes, 5% free", grid(3000, 0.05), nil, dot, ""},
		{"Draw 3,000 nodes, 30% free", grid(3000, 0.3), nil, dot, ""},
		{"Draw 1,000 nodes, none pinned", grid(1000, 1), nil, dot, ""},
		{"Draw 10,000 nodes, 5% free", grid(large/10, 0.05), nil, nop, ""},
		{"Draw 100,000 nodes, 5% free", grid(large, 0.05), nil, nop, ""},
		{"Draw an st-graph of 100,000, 20% free", stGrid, nil, nop, ""},
		{"Decide that st-graph", stGrid, check, nop, ""},
		{"Decide a nested st-graph of 100,000", nested(false), check, nop, ""},
		{"Decide it with a given embedding", nested(true), check, nop, ""},
		{"Decide a level graph of 100,000", pinned(func(rng *rand.Rand) *instance.Instance { return testkit.LevelPlanar(rng, large) }), check, nop, ""},
		{"Decide a path of 100,000", pinned(func(rng *rand.Rand) *instance.Instance { return testkit.Zigzag(rng, large, false) }), check, nop, ""},
		{"Read and write DOT", grid(4*large/10, 0), copyOnly, nop, ""},
		{"Read and write DOT", grid(4*large, 0), copyOnly, nop, ""},
		{"Read and write yEd", grid(large/16, 0), copyOnly, xmllint, "graphml"},
		{"Read and write yEd", grid(10*large/16, 0), copyOnly, xmllint, "graphml"},
	})
}

func main() {
	log.SetFlags(0)
	only := flag.String("only", "", "run only the jobs whose names match this `regexp`")
	flag.Parse()
	if err := run(*only); err != nil {
		log.Fatal(err)
	}
}

func run(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "upe-race")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "upe-convert.exe")
	if out, err := exec.Command("go", "build", "-o", program, "./cmd/upe-convert").CombinedOutput(); err != nil {
		return fmt.Errorf("building: %w\n%s", err, out)
	}
	fmt.Print("| Job | File | upe-convert | Beside | Ratio |\n|---|---|---|---|---|\n")
	for _, h := range heats() {
		if !wanted.MatchString(h.name) {
			continue
		}
		t, err := h.run(program, folder)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.2f MB | %.2f s | `%s` %.2f s | %.2f |\n", h.name, float64(t.bytes)/1e6, t.ours, h.rival[0], t.theirs, t.ours/t.theirs)
	}
	return nil
}

// A tally holds the seconds for all versions of a file, and the size of the last.
type tally struct {
	ours, theirs float64
	bytes        int64
}

// run times each version. Of several, each is drawn with the layout of the one before.
func (h heat) run(program, folder string) (t tally, err error) {
	versions := h.make(rand.New(rand.NewPCG(1, 1)))
	drawn := func(version int) string { return filepath.Join(folder, fmt.Sprint("drawn", version, ".gv")) }
	for i, text := range versions {
		input, err := h.write(program, folder, text)
		if err != nil {
			return t, err
		}
		file, err := os.Stat(input)
		if err != nil {
			return t, err
		}
		args := append(slices.Clone(h.flags), "-q", input)
		if len(versions) > 1 {
			args = append(args, "-o", drawn(i))
		}
		if i > 0 {
			args = append(args, "--layout", drawn(i-1))
		}
		ours, err := fastest(program, args)
		if err != nil {
			return t, err
		}
		theirs, err := fastest(h.rival[0], append(slices.Clone(h.rival[1:]), input))
		if err != nil {
			return t, err
		}
		t = tally{t.ours + ours, t.theirs + theirs, file.Size()}
	}
	return t, nil
}

// write saves a graph in the heat's format, and returns its path.
func (h heat) write(program, folder string, text []byte) (string, error) {
	source := filepath.Join(folder, "graph.gv")
	if err := os.WriteFile(source, text, 0o600); err != nil || h.as == "" {
		return source, err
	}
	converted := filepath.Join(folder, "graph."+h.as)
	if out, err := exec.Command(program, "--no-extend", "-o", converted, source).CombinedOutput(); err != nil {
		return "", fmt.Errorf("converting: %w\n%s", err, out)
	}
	return converted, nil
}

// fastest returns the seconds of the best of three runs, or of fewer if they are slow.
func fastest(program string, args []string) (float64, error) {
	best, total := time.Hour, time.Duration(0)
	for runs := 0; runs < 3 && total < 6*time.Second; runs++ {
		start := time.Now()
		if err := exec.Command(program, args...).Run(); err != nil {
			return 0, fmt.Errorf("%s %v: %w", program, args, err)
		}
		best, total = min(best, time.Since(start)), total+time.Since(start)
	}
	return best.Seconds(), nil
}

func asDOT(in *instance.Instance) []byte {
	text := []byte("digraph {\n  rankdir=BT; node [shape=point, width=0.5];\n")
	for v, pinned := range in.Pinned {
		if text = fmt.Appendf(text, "  v%d", v); pinned {
			text = fmt.Appendf(text, ` [pos="%.0f,%.0f"]`, in.Pos[v].X, in.Pos[v].Y)
		}
		text = append(text, ";\n"...)
	}
	for _, e := range in.Edges {
		text = fmt.Appendf(text, "  v%d -> v%d", e.Tail, e.Head)
		if a, b := in.Pos[e.Tail], in.Pos[e.Head]; e.Drawn {
			text = fmt.Appendf(text, ` [pos="%.0f,%.0f %.0[1]f,%.0[2]f %.0[3]f,%.0[4]f %.0[3]f,%.0[4]f"]`, a.X, a.Y, b.X, b.Y)
		} else if e.OutRank != instance.NoRank {
			text = fmt.Appendf(text, " [upe_out=%d, upe_in=%d]", e.OutRank, e.InRank)
		}
		text = append(text, ";\n"...)
	}
	return append(text, "}\n"...)
}
