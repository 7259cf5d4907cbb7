// Package wording puts conflicts and flaws into words. It knows a drawing by
// its figure, and leaves the names of nodes and edges to a [Namer].
package wording

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

const (
	// longestName is in characters.
	longestName = 36
	// longestList is how many things a message names before it counts the rest.
	longestList = 6
)

// Quote goes by the label, or else the id, or else the index.
func Quote(label, id string, index int) string {
	if text := cmp.Or(Shorten(label), Shorten(id)); text != "" {
		return strconv.Quote(text)
	}
	return "#" + strconv.Itoa(index)
}

// Shorten puts a text on one short line. The first line of a long text is its
// title, and a long line is often a path, which differs from others at its end.
func Shorten(text string) string {
	oneLine := func(text string) []rune { return []rune(strings.Join(strings.Fields(text), " ")) }
	runes := oneLine(text)
	if len(runes) <= longestName {
		return string(runes)
	}
	const shortestTitle = 3
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if title := oneLine(first); len(title) >= shortestTitle && len(title) < longestName {
		return string(title) + "…"
	}
	return string(runes[:longestName/3]) + "…" + string(runes[len(runes)-longestName*2/3:])
}

// NameAll lists the names of the items, and counts what does not fit.
func NameAll[I int | int32](items []I, name func(int) string) string {
	if len(items) > longestList {
		shown := mapAll(items[:longestList-1], func(i I) string { return name(int(i)) })
		return List(append(shown, fmt.Sprintf("%d more", len(items)-len(shown))))
	}
	return List(mapAll(items, func(i I) string { return name(int(i)) }))
}

// List writes "a, b and c".
func List(parts []string) string {
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}

// Count writes "1 edge" or "2 edges".
func Count(n int, noun string) string {
	return fmt.Sprintf("%d %s", n, ByNumber(n, noun, noun+"s"))
}

// ByNumber chooses between a singular and a plural.
func ByNumber(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Confusable reports whether another label is shown as the given one is.
func Confusable(label, other string) bool {
	return other == label || len(other) > longestName && Shorten(other) == Shorten(label)
}

func mapAll[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}
