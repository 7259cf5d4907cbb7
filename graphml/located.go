package graphml

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/upe/upe/core"
)

// The schema allows no data in a node that only points to its definition with a
// locator. The centres of such nodes are kept in data of their graph, as JSON.

func (d *Document) isLocated(node element) bool { return d.child(node, "locator").Exists() }

func (r *reader) readLocated(data element) {
	if !data.Exists() {
		return
	}
	var centres map[string]core.Point
	if json.Unmarshal([]byte(data.Text()), &centres) != nil || !inRange(slices.Collect(maps.Values(centres))...) {
		r.say(core.SeverityWarning, data, "%s is damaged, and ignored", locatedName)
		return
	}
	for v, e := range r.nodes {
		n := &r.drawing.Nodes[v]
		if centre, known := centres[n.ID]; known && r.isLocated(e) {
			n.Pos, n.Placement = centre, core.Pinned
			if isTrue(e.Attr(freeName)) {
				n.Placement = core.Loose
			}
		}
	}
}

func (s *splicer) writeLocated() {
	centres, first := map[string]core.Point{}, element{}
	for v, e := range s.nodes {
		if n := &s.result.Nodes[v]; s.isLocated(e) {
			if n.Placement != core.Unplaced {
				centres[n.ID] = n.Pos
			}
			if s.nodeMoved(v) {
				first = cmp.Or(first, e)
			}
		}
	}
	if !first.Exists() {
		return
	}
	text, _ := json.Marshal(centres) // the numbers have been checked
	s.setData(s.element, roleLocated, locatedName, string(text))
	s.messages = append(s.messages, core.Message{Severity: core.SeverityNote, Source: s.reader.position(first.Offset()),
		Text: "a node with a <locator> cannot hold data, so its position is kept in the graph's " + locatedName + ", where other programs do not look"})
}
