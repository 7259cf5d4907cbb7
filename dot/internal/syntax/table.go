package syntax

import "hash/maphash"

// A nodeTable finds a graph's nodes by name. Unlike a map it holds no strings,
// which makes it a third of the size and gives the collector nothing to scan.
type nodeTable struct {
	seed  maphash.Seed
	slots []slot // open addressing; the length is a power of two
	used  int
}

type slot struct {
	hash uint32
	node int32 // one more than its index; zero if the slot is free
}

func newNodeTable() nodeTable { return nodeTable{seed: maphash.MakeSeed(), slots: make([]slot, 16)} }

// find returns the node of g with a name. If there is none, it records the name for g's next node.
func (t *nodeTable) find(g *Graph, name string) (v int32, known bool) {
	hash := uint32(maphash.String(t.seed, name))
	mask := uint32(len(t.slots) - 1)
	i := hash & mask
	for ; t.slots[i].node != 0; i = (i + 1) & mask {
		if s := t.slots[i]; s.hash == hash {
			if other, _ := g.file.ID(g.Nodes[s.node-1].ID); other == name {
				return s.node - 1, true
			}
		}
	}
	v = int32(len(g.Nodes))
	t.slots[i] = slot{hash, v + 1}
	if t.used++; 2*t.used > len(t.slots) {
		t.grow()
	}
	return v, false
}

func (t *nodeTable) grow() {
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.node != 0 {
			i := s.hash & mask
			for t.slots[i].node != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = s
		}
	}
}
