package svg

import (
	"slices"
	"strings"
	"unicode"

	"github.com/upe/upe/internal/fontmetrics"
)

// usualFamilies are what stands for the names that are not those of one font.
var usualFamilies = map[string]string{
	"": "Times,serif", "times": "Times,serif", "times-roman": "Times,serif", "courier": "Courier,monospace",
	"helvetica": "Helvetica,Arial,sans-serif", "dialog": "Helvetica,Arial,sans-serif",
	"serif": "serif", "sans": "sans-serif", "sans-serif": "sans-serif", "sans serif": "sans-serif", "sansserif": "sans-serif",
	"mono": "monospace", "monospace": "monospace", "monospaced": "monospace",
}

// fontFamily names a font, or a list of them, and the fallbacks of its kind.
// Only plain characters of a name pass, so that it cannot carry a reference.
func fontFamily(font string) string {
	if usual, ok := usualFamilies[strings.ToLower(font)]; ok {
		return usual
	}
	var names []string
	add := func(list string) {
		for name := range strings.SplitSeq(list, ",") {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	const mostNames = 8
	for name := range strings.SplitSeq(font, ",") {
		name = strings.TrimSpace(strings.Map(func(r rune) rune {
			return pick(unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' || r == '-', r, -1)
		}, name))
		if usual, ok := usualFamilies[strings.ToLower(name)]; name != "" && len(names) < mostNames {
			add(pick(ok, usual, "'"+name+"'"))
		}
	}
	first, _, _ := strings.Cut(strings.ToLower(font), ",")
	has := func(word string) bool { return strings.Contains(first, word) }
	switch {
	case fontmetrics.FixedWidth(first):
		add("monospace")
	case slices.ContainsFunc([]string{"times", "serif", "roman", "georgia", "palatino", "bookman", "garamond"}, has) && !has("sans"):
		add("serif")
	default:
		add("sans-serif")
	}
	return strings.Join(names, ",")
}
