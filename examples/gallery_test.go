package examples

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

var (
	optionsLine = regexp.MustCompile(`^// options: (.*)`)
	newLine     = regexp.MustCompile(`(?m)^.*// new$`)
	goneMark    = regexp.MustCompile(`// gone: `)
)

// TestGallery draws small inputs of each kind, so that a change in drawing shows in review.
// An input with lines that end in "// new" or begin with "// gone: " is grown from the drawing of its earlier version.
func TestGallery(t *testing.T) {
	inputs, err := filepath.Glob("gallery/*/*.gv")
	if err != nil || len(inputs) == 0 {
		t.Fatalf("found %d inputs: %v", len(inputs), err)
	}
	for _, input := range inputs {
		name := strings.TrimSuffix(input, ".gv")
		t.Run(filepath.ToSlash(name), func(t *testing.T) {
			text, err := os.ReadFile(input)
			check(t, err)
			o := formats.Options{Options: optionsOf(text)}
			if earlier := goneMark.ReplaceAll(newLine.ReplaceAll(text, nil), nil); len(earlier) != len(text) {
				o.Layout, err = formats.Parse(draw(t, earlier, o), formats.ReadOptions{})
				check(t, err)
			}
			o.To = formats.SVG
			compare(t, name+".svg", draw(t, text, o))
		})
	}
}

func optionsOf(text []byte) core.Options {
	var words []string
	if line := optionsLine.FindSubmatch(text); line != nil {
		words = strings.Fields(string(line[1]))
	}
	has := func(word string) bool { return slices.Contains(words, word) }
	return core.Options{BestEffort: has("best-effort"), MakeRoom: has("make-room"), Evolve: has("evolve")}
}
