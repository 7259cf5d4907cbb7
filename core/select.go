package core

import (
	"fmt"
	"path"
	"strings"

	"github.com/upe/upe/internal/suggest"
)

// selectParts returns d with its nodes and edges freed and pinned as the options say.
func selectParts(d *Drawing, o Options) (*Drawing, []Message) {
	stacked := d.stackedNodes()
	if len(stacked)+len(o.Free)+len(o.Pin) == 0 && !o.FreeEdges {
		return d, nil
	}
	d = d.Clone()
	var messages []Message
	set := func(v int, to Placement) {
		if n := &d.Nodes[v]; n.Placement != Unplaced {
			n.Placement = to
		} else if to == Pinned {
			messages = append(messages, Message{SeverityWarning, n.Source, fmt.Sprintf("%q has no position to be pinned at", n.ID)})
		}
	}
	for _, v := range stacked {
		set(v, Loose)
	}
	apply := func(flag string, patterns []string, to Placement) {
		for _, pattern := range patterns {
			matches := d.Match(pattern)
			for _, v := range matches {
				set(v, to)
			}
			if len(matches) == 0 {
				messages = append(messages, d.noMatch(flag, pattern))
			}
		}
	}
	apply("--free", o.Free, Loose)
	apply("--pin", o.Pin, Pinned)
	for i := range d.Edges {
		d.Edges[i].Loose = d.Edges[i].Loose || o.FreeEdges
	}
	var freed []int
	for _, v := range stacked {
		if d.Nodes[v].Placement == Loose {
			freed = append(freed, v)
		}
	}
	if len(freed) > 0 {
		messages = append(messages, Message{SeverityNote, d.Nodes[freed[0]].Source, fmt.Sprintf(
			"placing anew the nodes that lie on top of each other with no routed edge (%d); --pin keeps them", len(freed))})
	}
	return d, messages
}

// stackedNodes finds the nodes that a script left on one default spot: those without a routed edge that share their centre with another such.
func (d *Drawing) stackedNodes() []int {
	routed := make([]bool, len(d.Nodes))
	for i := range d.Edges {
		if e := &d.Edges[i]; e.Route != nil {
			for _, v := range [2]int{e.Tail, e.Head} {
				if v != NoNode {
					routed[v] = true
				}
			}
		}
	}
	var bare []int
	for v := range d.Nodes {
		if d.Nodes[v].Placement == Pinned && !routed[v] {
			bare = append(bare, v)
		}
	}
	count := make(map[Point]int32, len(bare))
	for _, v := range bare {
		count[d.Nodes[v].Pos]++
	}
	if len(count) == len(bare) {
		return nil
	}
	var stacked []int
	for _, v := range bare {
		if count[d.Nodes[v].Pos] > 1 {
			stacked = append(stacked, v)
		}
	}
	return stacked
}

// Match returns the nodes whose id or label is the pattern or fits it, as for [Options.Free].
func (d *Drawing) Match(pattern string) []int {
	// Names are not paths, so a slash must not stop a star.
	flat := strings.NewReplacer("/", "\x00", "\n", " ")
	glob := flat.Replace(pattern)
	fits := func(name string) bool {
		fit, _ := path.Match(glob, flat.Replace(name)) // a malformed pattern can still be a name
		return fit || name == pattern
	}
	var matches []int
	for v := range d.Nodes {
		if n := &d.Nodes[v]; fits(n.ID) || n.Label != "" && fits(strings.TrimSpace(n.Label)) {
			matches = append(matches, v)
		}
	}
	return matches
}

func (d *Drawing) noMatch(flag, pattern string) Message {
	text := fmt.Sprintf("%s %q matches no node", flag, pattern)
	names := func(yield func(string) bool) {
		for v := 0; v < len(d.Nodes) && yield(d.Nodes[v].ID) && yield(strings.TrimSpace(d.Nodes[v].Label)); {
			v++
		}
	}
	if name := suggest.Closest(strings.Trim(pattern, "*"), names); name != "" {
		text += fmt.Sprintf("; did you mean %q?", name)
	}
	return Message{Severity: SeverityWarning, Text: text}
}

func (d *Drawing) undrawn() (nodes, edges []int) {
	for v := range d.Nodes {
		if d.Nodes[v].Placement != Pinned {
			nodes = append(nodes, v)
		}
	}
	for i := range d.Edges {
		if !d.Drawn(i) {
			edges = append(edges, i)
		}
	}
	return nodes, edges
}

// resolve turns [Auto] into a direction.
func (d *Drawing) resolve(direction Direction) Direction {
	if direction != Auto {
		return direction
	} else if d.Direction != Auto {
		return d.Direction
	}
	best, most, longest := Down, 0, 0.0
	for _, direction := range []Direction{Down, Right, Up, Left} {
		t, count, length := turnFor(direction), 0, 0.0
		for i := range d.Edges {
			e := &d.Edges[i]
			if e.Tail == NoNode || e.Head == NoNode || d.Nodes[e.Tail].Placement != Pinned || d.Nodes[e.Head].Placement != Pinned {
				continue
			}
			if rise := t.in(d.Nodes[e.Head].Pos).Y - t.in(d.Nodes[e.Tail].Pos).Y; rise > 0 {
				count, length = count+1, length+rise
			}
		}
		// A slanted edge runs two ways. On a tie, the usual direction holds unless another is far more marked.
		if count > most || count == most && length > 3*longest {
			best, most, longest = direction, count, length
		}
	}
	return best
}
