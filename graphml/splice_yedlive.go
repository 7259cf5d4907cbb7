package graphml

import (
	"github.com/beevik/etree"

	"github.com/upe/upe/core"
)

func (yedLive) writeBox(s *splicer, owner element, b box, placed bool) {
	data := s.fieldsOf(owner)[roleLiveBox]
	switch rect := data.First(); {
	case rect.Name() == "RectD":
		s.setBox(rect, liveBoxNames, b, placed)
	case placed: // in place of any reference to a shared box, which others still need as it is
		s.setLiveData(owner, roleLiveBox, "NodeGeometry", boxElement(s.prefix(liveSpace, "y")+"RectD", liveBoxNames, b, true))
	default:
		s.Remove(data)
	}
}

func (l yedLive) writeNode(s *splicer, v int) {
	if !s.nodeMoved(v) {
		return
	}
	n, data := &s.result.Nodes[v], s.fieldsOf(s.nodes[v])
	if n.Placement != core.Unplaced && !data[roleLiveLabels].Exists() && !data[roleLiveBox].Exists() {
		s.addLiveLabel(s.nodes[v], n.Label)
	}
	l.writeBox(s, s.nodes[v], boxAround(n.Pos, n.Size), n.Placement != core.Unplaced)
}

func (l yedLive) writeGroup(s *splicer, g int) {
	if frame := s.result.Groups[g].Frame; s.frameMoved(g) {
		l.writeBox(s, s.groups[g], boxOf(valueOf(frame)), frame != nil)
	}
}

func (l yedLive) writeEdge(s *splicer, i int) {
	if !s.routeMoved(i) {
		return
	}
	data := s.fieldsOf(s.edges[i])[roleLiveBends]
	if !routed(s.result, i) {
		s.Remove(data)
		return
	}
	tail, head := endsOf(s.result, i)
	bends := bendsWithoutPorts(s.result, i)
	if l.keepsPort(s, i, tailSide, tail, bends[:min(1, len(bends))]) {
		bends = bends[1:]
	}
	if l.keepsPort(s, i, headSide, head, bends[max(0, len(bends)-1):]) {
		bends = bends[:len(bends)-1]
	}
	list := etree.NewElement(s.prefix(liveMarkupSpace, "x") + "List")
	for _, p := range bends {
		list.AddChild(newElement(s.prefix(liveSpace, "y")+"Bend", "Location", formatNumber(p.X)+","+formatNumber(-p.Y)))
	}
	if len(bends) > 0 || data.Exists() || s.edges[i].Attr(tailSide.port) == "" {
		s.setLiveData(s.edges[i], roleLiveBends, "EdgeGeometry", list)
	}
}

// keepsPort reports whether the edge's port is its outermost point, if it has
// one. Any other port off the centre is exchanged for a new one at the centre,
// since other edges may share it.
func (yedLive) keepsPort(s *splicer, i int, at side, on end, outermost []core.Point) bool {
	const rounding = 1e-9
	port := s.reader.livePort(i, at, on)
	if port == on.centre {
		return false
	}
	if len(outermost) > 0 && distance(port, outermost[0]) < rounding {
		return true
	}
	ref := portRef{s.owner(i, at), "centre"}
	for s.reader.livePorts[ref].Exists() {
		ref.name += "_"
	}
	if !s.newPorts[ref] {
		s.newPorts[ref] = true
		s.addChild(ref.owner, newElement(ref.owner.Prefix()+"port", "name", ref.name))
	}
	s.SetAttr(s.edges[i], at.port, ref.name)
	return false
}

var liveLabelKeys = map[string]string{"node": "NodeLabels", "edge": "EdgeLabels"}

// addLiveLabel gives a label to an object that has none.
func (s *splicer) addLiveLabel(owner element, text string) {
	if s.labelled[owner] {
		return
	}
	s.labelled[owner] = true
	y, list := s.prefix(liveSpace, "y"), etree.NewElement(s.prefix(liveMarkupSpace, "x")+"List")
	list.CreateElement(y + "Label").CreateElement(y + "Label.Text").SetText(text)
	s.setLiveData(owner, roleLiveLabels, liveLabelKeys[owner.Name()], list)
}

func (s *splicer) setLiveData(owner element, r role, name string, value *etree.Element) {
	s.setElementData(owner, r, value, func() []string {
		return []string{"attr.name", name, s.prefix(liveSpace, "y") + "attr.uri", liveKeyURI + name}
	})
}
