package core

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

// nodeName is how a message refers to a node: by its label, with the id if that
// is needed to tell it from another. A number past the nodes stands for a group.
func (d *Drawing) nodeName(v int) string {
	if v < 0 || v >= len(d.Nodes) {
		return "a group"
	}
	n := &d.Nodes[v]
	name, shown := quoteName(n.Label, n.ID, v), shorten(n.Label)
	if n.ID == "" || n.ID == n.Label || shown == "" {
		return name
	}
	for u := range d.Nodes {
		if other := d.Nodes[u].Label; u != v && (other == n.Label || len(other) > longestName && shorten(other) == shown) {
			return fmt.Sprintf("%s (id %s)", name, quoteName("", n.ID, v))
		}
	}
	return name
}

// edgeName is how a message refers to an edge.
func (d *Drawing) edgeName(i int) string {
	e := &d.Edges[i]
	return d.endName(e.Tail, e.TailGroup) + " -> " + d.endName(e.Head, e.HeadGroup)
}

func (d *Drawing) endName(v int, group GroupID) string {
	if v != NoNode || group == NoGroup {
		return d.nodeName(v)
	}
	g := &d.Groups[group-1]
	return "group " + quoteName(textOf(g.Label), g.ID, int(group-1))
}

// quoteName goes by the label, or else the id, or else the index.
func quoteName(label, id string, index int) string {
	if text := cmp.Or(shorten(label), shorten(id)); text != "" {
		return strconv.Quote(text)
	}
	return "#" + strconv.Itoa(index)
}

// shorten puts a text on one short line. The first line of a long text is its
// title, and a long line is often a path, which differs from others at its end.
func shorten(text string) string {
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

func (d *Drawing) nodeSource(v int) Position {
	if v < 0 || v >= len(d.Nodes) {
		return Position{}
	}
	return d.Nodes[v].Source
}

// nameAll writes "a, b and c", and counts what does not fit.
func nameAll[I int | int32](items []I, name func(int) string) string {
	if len(items) > longestList {
		shown := mapAll(items[:longestList-1], func(i I) string { return name(int(i)) })
		return inWords(append(shown, fmt.Sprintf("%d more", len(items)-len(shown))))
	}
	return inWords(mapAll(items, func(i I) string { return name(int(i)) }))
}

func inWords(parts []string) string {
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}

// countOf writes "1 edge" or "2 edges".
func countOf(n int, noun string) string {
	return fmt.Sprintf("%d %s", n, byNumber(n, noun, noun+"s"))
}

func byNumber(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
