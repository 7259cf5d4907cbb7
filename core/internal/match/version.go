package match

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A version is a graph prepared for matching its nodes.
type version struct {
	*Graph
	// links holds each node's neighbours once for each way, in ascending order.
	links [][]link
	// numbered marks the ids that look dealt out, such as "n3" beside "n4".
	numbered []bool
	// signs[0] is a hash of each node's label, and signs[1] adds the label of its
	// group. Each further one adds the signs of the neighbours, and so sees one edge farther.
	signs [depths][]uint64
}

const depths = 6

// A link is the far end of an edge.
type link struct {
	node    int
	leaving bool
}

func compareLinks(a, b link) int {
	return cmp.Or(cmp.Compare(a.node, b.node), cmp.Compare(count(a.leaving), count(b.leaving)))
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func newVersion(g *Graph) *version {
	s := &version{Graph: g, links: make([][]link, len(g.Nodes)), numbered: numberedIDs(g.Nodes)}
	for i := range g.Edges {
		e := &g.Edges[i]
		if tail, head := e.Tail.Node, e.Head.Node; tail != None && head != None && tail != head {
			s.links[tail] = append(s.links[tail], link{head, !e.Undirected})
			s.links[head] = append(s.links[head], link{tail, false})
		}
	}
	for v := range s.links {
		slices.SortFunc(s.links[v], compareLinks)
		s.links[v] = slices.Compact(s.links[v])
	}
	for depth := range s.signs {
		s.signs[depth] = make([]uint64, len(g.Nodes))
	}
	titles := make([]uint64, len(g.Groups))
	for i, group := range g.Groups {
		titles[i] = hashOf(group.Label)
	}
	for v, n := range g.Nodes {
		s.signs[0][v] = hashOf(n.Label)
		if s.signs[1][v] = s.signs[0][v]; n.In != None {
			s.signs[1][v] += mix(titles[n.In])
		}
	}
	for depth := 2; depth < depths; depth++ {
		for v, links := range s.links {
			sign := s.signs[depth-1][v]
			for _, l := range links {
				sign += mix(s.signs[depth-1][l.node] + 1 + uint64(count(l.leaving)))
			}
			s.signs[depth][v] = mix(sign)
		}
	}
	return s
}

// hashOf is zero for a blank text.
func hashOf(text string) (hash uint64) {
	for _, r := range text {
		if !unicode.IsSpace(r) {
			hash = mix(hash + uint64(r) + 1)
		}
	}
	return hash
}

// mix scatters the bits of x, and keeps zero.
func mix(x uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * odd
	x = (x ^ x>>29) * odd
	return x ^ x>>32
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// numberedIDs marks the ids that end in a number and differ from another only in their digits.
// A long word before the number must be common: "Parser2" beside "Parser1" is still a name.
func numberedIDs(names []Name) []bool {
	stems, counts := make([]string, len(names)), map[string]int{"": 1}
	for i, n := range names {
		stems[i] = strings.Map(func(r rune) rune {
			if unicode.IsDigit(r) {
				return -1
			}
			return r
		}, n.ID[strings.LastIndexByte(n.ID, ':')+1:]) // yEd puts the ids of the groups first
		counts[stems[i]]++
	}
	numbered := make([]bool, len(names))
	for i, stem := range stems {
		const shortStem, commonShare = 4, 3
		last, _ := utf8.DecodeLastRuneInString(names[i].ID)
		numbered[i] = unicode.IsDigit(last) && counts[stem] > 1 && (len(stem) <= shortStem || commonShare*counts[stem] >= len(names))
	}
	return numbered
}

func (s *version) sign(depth int) func(int) (uint64, bool) {
	return func(v int) (uint64, bool) { return s.signs[depth][v], true }
}

// telling is [version.sign] for the nodes whose sign says something: they have a label, or edges that it sees.
func (s *version) telling(depth int) func(int) (uint64, bool) {
	return func(v int) (uint64, bool) {
		return s.signs[depth][v], depth < 2 && s.signs[0][v] != 0 || depth >= 2 && len(s.links[v]) > 0
	}
}

// title is the first line of a node's label, which names a class or a table whatever becomes of its members.
func (s *version) title(v int) (uint64, bool) {
	first, _, _ := strings.Cut(strings.TrimSpace(s.Nodes[v].Label), "\n")
	return hashOf(first), first != ""
}

// fullName is a node's id together with its label.
func (s *version) fullName(v int) (uint64, bool) {
	return mix(s.signs[0][v]) + hashOf(s.Nodes[v].ID), s.Nodes[v].ID != ""
}

func (s *version) linked(v int, l link) bool {
	_, found := slices.BinarySearchFunc(s.links[v], l, compareLinks)
	return found
}
