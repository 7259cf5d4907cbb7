package embedding

import "github.com/upe/upe/core/internal/decide/sat"

// propose picks a change of the embedding near a face with room to spare or a
// pole that found none. It returns nil if the place it drew offers no change.
func (w *Walk) propose(meter *sat.Meter) func() {
	a := w.troubledCorner()
	for w.rng.IntN(2) == 0 {
		a = w.anyCorner(w.vertex(w.anyOf(w.cornersOf(w.face[a]))))
	}
	return w.proposeAt(a, meter)
}

// proposeAt picks a change between corner a and another corner of its vertex.
func (w *Walk) proposeAt(a int32, meter *sat.Meter) func() {
	u := w.vertex(a)
	b := w.anyCorner(u)
	meter.Spend(len(w.room)/16 + (len(w.cornersOf(w.face[a]))+len(w.cornersOf(w.face[b])))/4)
	if a == b {
		return nil
	} else if w.face[a] == w.face[b] {
		return func() { w.moveBlock(a, b) }
	}
	// Two faces that share a second vertex part the graph in two.
	w.newStamp()
	for _, d := range w.cornersOf(w.face[a]) {
		w.mark[w.vertex(d)], w.via[w.vertex(d)] = w.stamp, d
	}
	w.queue = w.queue[:0]
	for _, c := range w.cornersOf(w.face[b]) {
		v := w.vertex(c)
		if v == u || w.mark[v] != w.stamp {
			continue
		}
		if d := w.via[v]; !w.isPath(a, b, c, d) && !w.isPath(b, a, d, c) {
			w.queue = append(w.queue, c)
		}
	}
	if len(w.queue) == 0 {
		return nil
	}
	c := w.anyOf(w.queue)
	d := w.via[w.vertex(c)]
	return func() { w.mirror([2]int32{a, b}, [2]int32{c, d}) }
}

// isPath reports whether the side from corner a to b, and from c to d, is a bare
// path, which is its own mirror image.
func (w *Walk) isPath(a, b, c, d int32) bool {
	if w.next[a] != b || w.next[c] != d {
		return false
	}
	for x := b ^ 1; x != d; x = w.next[x] ^ 1 {
		if w.next[w.next[x]] != x || w.next[x] == x {
			return false
		}
	}
	return true
}

func (w *Walk) anyOf(list []int32) int32 { return list[w.rng.IntN(len(list))] }

func (w *Walk) anyCorner(v int32) int32 {
	w.queue = w.queue[:0]
	for c := range w.around(v) {
		w.queue = append(w.queue, c)
	}
	return w.anyOf(w.queue)
}

func (w *Walk) troubledCorner() int32 {
	w.queue = w.queue[:0]
	for f, room := range w.room {
		if room > 0 {
			w.queue = append(w.queue, int32(f))
		}
	}
	switch {
	case len(w.queue) == 0 && w.rng.IntN(2) == 0: // only an outer face is lacking
		return w.anyOf(w.corners)
	case len(w.queue) == 0 || w.rng.IntN(4) == 0:
		return w.anyCorner(w.anyOf(w.unplaced))
	}
	return w.anyOf(w.cornersOf(w.anyOf(w.queue)))
}

func (w *Walk) link(a, b int32) { w.next[a], w.previous[b] = b, a }

// mirror turns over a part of the graph that hangs on one vertex or two. A span
// names its darts at such a vertex: those after span[0], up to span[1].
func (w *Walk) mirror(spans ...[2]int32) {
	w.newStamp()
	for _, span := range spans {
		w.mark[w.vertex(span[0])] = w.stamp
	}
	w.queue = w.queue[:0]
	turn := func(d int32) {
		w.next[d], w.previous[d] = w.previous[d], w.next[d]
		if v := w.vertex(d ^ 1); w.mark[v] != w.stamp {
			w.mark[v], w.queue = w.stamp, append(w.queue, v)
		}
	}
	for _, span := range spans {
		first, beyond := w.next[span[0]], w.next[span[1]]
		for d := first; d != beyond; d = w.previous[d] {
			turn(d)
		}
		w.link(span[0], span[1])
		w.link(first, beyond)
	}
	for i := 0; i < len(w.queue); i++ {
		v := w.queue[i]
		if w.large[v] != none {
			w.large[v] = w.next[w.large[v]]
		}
		for d := w.dart[v]; ; {
			turn(d)
			if d = w.previous[d]; d == w.dart[v] {
				break
			}
		}
	}
}

// moveBlock takes what hangs on a cut vertex between two corners of one face,
// and mirrors it or puts it into another corner.
func (w *Walk) moveBlock(a, b int32) {
	first, beyond := w.next[a], w.next[b]
	if beyond == a || w.rng.IntN(4) == 0 {
		w.mirror([2]int32{a, b})
		return
	}
	w.queue = w.queue[:0]
	for c := beyond; c != a; c = w.next[c] {
		w.queue = append(w.queue, c)
	}
	c := w.anyOf(w.queue)
	w.link(a, beyond)
	w.link(b, w.next[c])
	w.link(c, first)
}

// shake makes a move anywhere, and deals the large angles afresh.
func (w *Walk) shake(meter *sat.Meter) {
	if move := w.proposeAt(w.anyOf(w.corners), meter); move != nil {
		move()
	}
	w.rng.Shuffle(len(w.poles), func(i, j int) { w.poles[i], w.poles[j] = w.poles[j], w.poles[i] })
	for _, v := range w.poles {
		w.large[v], w.dart[v] = none, w.anyCorner(v)
	}
	w.evaluate(meter)
}
