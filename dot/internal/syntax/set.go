package syntax

import "slices"

// A set is the attributes in force at some point, one for each name. Once an
// object refers to it, it is shared and any change makes a copy. Nil is empty.
type set struct {
	attrs  []int32 // indices into File.attrs
	bytes  int
	shared bool
}

func (s *set) size() int {
	if s == nil {
		return 0
	}
	return s.bytes
}

func (s *set) frozen() *set {
	if s != nil {
		s.shared = true
	}
	return s
}

func (s *scope) freeze() {
	s.defaults.node.frozen()
	s.defaults.edge.frozen()
	s.attrs.frozen()
}

// with returns s with one attribute added or replaced.
func (p *parser) with(s *set, attr int32) *set {
	switch {
	case s == nil:
		s = &set{}
	case s.shared:
		s = &set{attrs: slices.Clone(s.attrs), bytes: s.bytes}
	}
	all := p.File.attrs
	p.spendSteps(all[attr].Start, len(s.attrs))
	s.bytes += all[attr].size()
	for i, old := range s.attrs {
		if all[old].Name == all[attr].Name {
			s.attrs[i], s.bytes = attr, s.bytes-all[old].size()
			return s
		}
	}
	s.attrs = append(s.attrs, attr)
	return s
}

func (p *parser) overlay(under, over *set) *set {
	if over != nil {
		for _, attr := range over.attrs {
			under = p.with(under, attr)
		}
	}
	return under
}

// A budget counts what a short text can make large.
type budget struct{ objects, bytes, steps int64 }

func (p *parser) spendObjects(at int32, n int) {
	if p.objects += int64(n); p.objects > MaxObjects {
		fail(at, "the graph has more than the limit of 10 million nodes and edges")
	}
}

func (p *parser) spendBytes(at int32, objects, each int) {
	if p.bytes += int64(objects) * int64(each); p.bytes > MaxApplied {
		fail(at, "defaults and shared attributes come to more than the limit of 1 GB when applied")
	}
}

// spendSteps pays for work on defaults and members, which is linear in any ordinary file.
func (p *parser) spendSteps(at int32, n int) {
	if p.steps += int64(n); p.steps > 4*(MaxObjects+int64(len(p.Text))) {
		fail(at, "the file repeats its defaults or subgraphs too often to be read in reasonable time")
	}
}
