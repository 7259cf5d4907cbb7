package match

// matchNames returns the earlier index of each item: by id, else by unique label.
func matchNames(now, earlier []Name) []int {
	m := newMatching(len(now), len(earlier))
	matchBy(m, false, idKey(now), idKey(earlier))
	matchBy(m, true, labelKey(now), labelKey(earlier))
	return m.before
}

func idKey(of []Name) func(int) (string, bool) {
	return func(i int) (string, bool) { return of[i].ID, of[i].ID != "" }
}

func labelKey(of []Name) func(int) (string, bool) {
	return func(i int) (string, bool) { return of[i].Label, of[i].Label != "" }
}

// matchNodes is matchNames, unless the ids have been dealt out anew, as yEd and most generators
// of DOT do when a node comes or goes. Then labels go first. The edges tell which it is.
func matchNodes(d, earlier *Graph) (oldNode []int, renumbered bool) {
	now, before := d.Nodes, earlier.Nodes
	byID := matchNames(now, before)
	relabelled := false
	for v, old := range byID {
		relabelled = relabelled || old != None && now[v].Label != before[old].Label
	}
	if !relabelled {
		return byID, false
	}
	byLabel := newMatching(len(now), len(before))
	matchBy(byLabel, true, labelKey(now), labelKey(before))
	shifted := 0
	for v, old := range byLabel.before {
		if old != None && old != byID[v] {
			shifted++
		}
	}
	matchBy(byLabel, false, idKey(now), idKey(before))
	gain := sharedEdges(d, earlier, byLabel.before) - sharedEdges(d, earlier, byID)
	if gain > 0 && shifted > 0 || gain == 0 && shifted > 1 {
		return byLabel.before, true
	}
	return byID, false
}

// sharedEdges counts the edges of d that the earlier drawing has too, if its nodes are matched so.
func sharedEdges(d, earlier *Graph, oldNode []int) (count int) {
	had := make(map[[2]int]bool, len(earlier.Edges))
	for i := range earlier.Edges {
		had[[2]int{earlier.Edges[i].Tail.Node, earlier.Edges[i].Head.Node}] = true
	}
	known := func(v int) bool { return v != None && oldNode[v] != None }
	for i := range d.Edges {
		if e := &d.Edges[i]; known(e.Tail.Node) && known(e.Head.Node) && had[[2]int{oldNode[e.Tail.Node], oldNode[e.Head.Node]}] {
			count++
		}
	}
	return count
}
