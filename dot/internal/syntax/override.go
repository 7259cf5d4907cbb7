package syntax

import (
	"slices"
	"sort"
)

// An Override is a default that outranks the defaults which a graph sets outside its subgraphs.
type Override struct {
	// Of is "graph", "node" or "edge".
	Of          string
	Name, Value string
	HTML        bool
}

// A setting is an attribute that a graph sets outside its subgraphs, for itself or as a default.
type setting struct {
	word   kind
	attr   int32
	listed bool // it stands in brackets
}

var overrideWords = map[kind]string{wordGraph: "graph", wordNode: "node", wordEdge: "edge"}

// Overridden returns the text with the overrides written into each graph, of which the last of one name
// counts. It also returns a function that tells where a place of that text was before.
func (f *File) Overridden(overrides []Override) (text string, before func(int32) int32, err error) {
	values := map[[2]string]string{}
	var names [][2]string
	for _, o := range overrides {
		k := [2]string{o.Of, o.Name}
		if values[k] == "" {
			names = append(names, k)
		}
		if values[k] = string(AppendID(nil, o.Value)); o.HTML && IsMarkup(o.Value) {
			values[k] = "<" + o.Value + ">"
		}
	}
	e := NewEditor(f)
	for _, g := range f.Graphs {
		var statements []string
		for _, k := range names {
			switch pair := string(AppendID(nil, k[1])) + "=" + values[k]; {
			case g.opensWith(k[0], k[1]):
			case k[0] == "graph":
				statements = append(statements, pair)
			default:
				statements = append(statements, k[0]+" ["+pair+"]")
			}
		}
		if len(statements) > 0 {
			e.insertFirst(&g.Subgraphs[0], statements)
		}
		for _, s := range g.settings {
			a := f.attrs[s.attr]
			if value := values[[2]string{overrideWords[s.word], f.Names[a.Name]}]; value != "" && value != f.raw(a.Value) {
				if !isOneOf(f.Text, a.Value.End, separators+"]}") {
					value += " "
				}
				e.replace(a.Value, value)
			}
		}
	}
	out, err := e.Bytes()
	return string(out), e.before(), err
}

// opensWith reports whether the graph sets a name before it has any node or subgraph.
func (g *Graph) opensWith(of, name string) bool {
	end := g.Subgraphs[0].close
	if len(g.Nodes) > 0 {
		end = g.Nodes[0].ID.Start
	}
	if len(g.Subgraphs) > 1 {
		end = min(end, g.Subgraphs[1].At)
	}
	return slices.ContainsFunc(g.settings, func(s setting) bool {
		a := g.file.attrs[s.attr]
		return a.Start < end && overrideWords[s.word] == of && g.file.Names[a.Name] == name
	})
}

// before maps places in the result of [Editor.Bytes] back. One within new text maps to the start of what it replaced.
func (e *Editor) before() func(int32) int32 {
	starts, shift := make([]int32, len(e.splices)), int32(0)
	for i, s := range e.splices {
		starts[i], shift = s.Start+shift, shift+int32(len(s.text))-(s.End-s.Start)
	}
	return func(at int32) int32 {
		i := sort.Search(len(starts), func(i int) bool { return starts[i] > at }) - 1
		if i < 0 {
			return at
		}
		s := e.splices[i]
		if past := at - starts[i] - int32(len(s.text)); past >= 0 {
			return s.End + past
		}
		return s.Start
	}
}

// Listed reports whether the graph sets an attribute of its own within graph [...], as Graphviz writes them.
func (g *Graph) Listed(name Name) bool {
	for _, s := range slices.Backward(g.settings) {
		if s.word == wordGraph && g.file.attrs[s.attr].Name == name {
			return s.listed
		}
	}
	return false
}
