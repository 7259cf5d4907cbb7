package match

import "slices"

// matchGroups goes by an id that someone chose, then by a unique label, then by
// the members, and last by an id such as "cluster_2", which may have shifted.
func matchGroups(now, earlier *Graph, nodes []int) []int {
	if slices.Equal(now.Groups, earlier.Groups) && !regrouped(now, earlier, nodes) {
		return slices.Collect(upTo(len(now.Groups)))
	}
	m := newMatching(len(now.Groups), len(earlier.Groups))
	id := func(g *Graph, doubted []bool) func(int) (string, bool) {
		return func(i int) (string, bool) {
			return g.Groups[i].ID, g.Groups[i].ID != "" && (doubted == nil || !doubted[i])
		}
	}
	label := func(g *Graph) func(int) (uint64, bool) {
		return func(i int) (uint64, bool) {
			hash := hashOf(g.Groups[i].Label)
			return hash, hash != 0
		}
	}
	matchBy(m, false, id(now, numberedIDs(now.Groups)), id(earlier, numberedIDs(earlier.Groups)))
	matchBy(m, true, label(now), label(earlier))
	matchByMembers(m, now, earlier, nodes)
	matchBy(m, false, id(now, nil), id(earlier, nil))
	return m.before
}

func regrouped(now, earlier *Graph, nodes []int) bool {
	for v, u := range nodes {
		if u != None && now.Nodes[v].In != earlier.Nodes[u].In {
			return true
		}
	}
	return false
}

// matchByMembers pairs a group with the one that held most of what it holds, from the inside out.
func matchByMembers(m matching, now, earlier *Graph, nodes []int) {
	origins := make([][]int, len(now.Groups)) // the earlier groups of the paired members
	sizes := make([]int, len(earlier.Groups))
	note := func(member, old Name) {
		if member.In != None {
			origins[member.In] = append(origins[member.In], old.In)
		}
		if old.In != None {
			sizes[old.In]++
		}
	}
	for v, u := range nodes {
		if u != None {
			note(now.Nodes[v], earlier.Nodes[u])
		}
	}
	for g, from := range slices.Backward(origins) {
		if len(from) > 0 {
			// Whatever makes up more than half of a sorted list lies at its middle.
			slices.Sort(from)
			old := from[len(from)/2]
			first, _ := slices.BinarySearch(from, old)
			end, _ := slices.BinarySearch(from, old+1)
			if old != None && m.open(g, old) && 2*(end-first) > max(len(from), sizes[old]) {
				m.pair(g, old)
			}
		}
		if m.before[g] != None {
			note(now.Groups[g], earlier.Groups[m.before[g]])
		}
	}
}
