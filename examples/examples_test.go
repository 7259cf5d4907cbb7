// Package examples holds sample inputs, and the pictures that they give.
package examples

import (
	"flag"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

var update = flag.Bool("update", false, "rewrite the pictures")

var pictures = []struct {
	picture, input string
	options        core.Options
	drawnPartOnly  bool
}{
	{picture: "pipeline-before.svg", input: "pipeline.gv", drawnPartOnly: true},
	{picture: "pipeline.svg", input: "pipeline.gv"},
	{picture: "pipeline-fresh.svg", input: "pipeline.gv", options: core.Options{Free: []string{"*"}}},
	{picture: "orders.svg", input: "orders.graphml"},
	{picture: "tangle.svg", input: "tangle.gv"},
	{picture: "tangle-relaxed.svg", input: "tangle.gv", options: core.Options{Relax: true}},
	{picture: "tangle-best-effort.svg", input: "tangle.gv", options: core.Options{BestEffort: true}},
}

func TestPictures(t *testing.T) {
	for _, p := range pictures {
		t.Run(p.picture, func(t *testing.T) {
			text, err := os.ReadFile(p.input)
			check(t, err)
			if p.drawnPartOnly {
				text = regexp.MustCompile(`(?s)// Added.*`).ReplaceAll(text, []byte("}"))
			}
			compare(t, p.picture, draw(t, text, formats.Options{Options: p.options, To: formats.SVG}))
		})
	}
}

func draw(t *testing.T, text []byte, o formats.Options) []byte {
	t.Helper()
	return drawAs(t, text, o, formats.WriteOptions{})
}

func drawAs(t *testing.T, text []byte, o formats.Options, w formats.WriteOptions) []byte {
	t.Helper()
	file, err := formats.Parse(text, formats.ReadOptions{})
	check(t, err)
	outcome, err := file.Extend(t.Context(), o)
	check(t, err)
	drawn, _, err := outcome.Encode(t.Context(), w)
	check(t, err)
	return drawn
}

func compare(t *testing.T, picture string, got []byte) {
	t.Helper()
	if *update {
		check(t, os.WriteFile(picture, got, 0o644))
	}
	want, err := os.ReadFile(picture)
	check(t, err)
	if !alike(string(got), string(want)) {
		t.Error("the picture changed; run `go test ./examples -update`, and look at it")
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var number = regexp.MustCompile(`-?\d+(\.\d+)?`)

// alike lets the last digit of a number differ, since processors that fuse multiply and add round differently.
func alike(a, b string) bool {
	return slices.Equal(number.Split(a, -1), number.Split(b, -1)) &&
		slices.EqualFunc(number.FindAllString(a, -1), number.FindAllString(b, -1), func(x, y string) bool {
			u, _ := strconv.ParseFloat(x, 64)
			v, _ := strconv.ParseFloat(y, 64)
			return math.Abs(u-v) < 0.05
		})
}
