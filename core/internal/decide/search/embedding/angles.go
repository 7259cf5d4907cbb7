package embedding

import (
	"slices"

	"github.com/upe/upe/core/internal/decide/sat"
)

// isSwitch reports whether both edges of a corner leave it, or both enter it.
func (w *Walk) isSwitch(corner int32) bool { return corner&1 == w.next[corner]&1 }

func (w *Walk) cornersOf(face int32) []int32 { return w.corners[w.first[face]:w.first[face+1]] }

// around yields the corners of v.
func (w *Walk) around(v int32) func(func(int32) bool) {
	return func(yield func(int32) bool) {
		for c := w.dart[v]; yield(c); {
			if c = w.next[c]; c == w.dart[v] {
				return
			}
		}
	}
}

// evaluate traces the faces and places as many large angles as they have room
// for. It keeps those from before the last move where it can.
func (w *Walk) evaluate(meter *sat.Meter) {
	w.traceFaces()
	w.unplaced = w.unplaced[:0]
	for _, v := range w.poles {
		if c := w.large[v]; c != none && w.room[w.face[c]] > 0 {
			w.room[w.face[c]]--
		} else {
			w.large[v], w.unplaced = none, append(w.unplaced, v)
		}
	}
	meter.Spend(len(w.next) / 2)
	// A face from which no room was reached stays so, and keeps its mark.
	w.newStamp()
	w.unplaced = slices.DeleteFunc(w.unplaced, func(v int32) bool { return !meter.Spent() && w.place(v, meter) })
}

func (w *Walk) newStamp() {
	if w.stamp++; w.stamp < 0 {
		clear(w.mark)
		clear(w.faceMark)
		w.stamp = 1
	}
}

// traceFaces gives an inner face with 2k switches room for k-1 large angles.
func (w *Walk) traceFaces() {
	for c := range w.face {
		w.face[c] = none
	}
	w.corners, w.first, w.room = w.corners[:0], append(w.first[:0], 0), w.room[:0]
	for start := range w.face {
		if w.face[start] != none {
			continue
		}
		switches := int32(0)
		for c := int32(start); w.face[c] == none; c = w.next[c] ^ 1 {
			w.face[c], w.corners = int32(len(w.room)), append(w.corners, c)
			if w.isSwitch(c) {
				switches++
			}
		}
		w.first, w.room = append(w.first, int32(len(w.corners))), append(w.room, switches/2-1)
	}
}

// place looks for an augmenting path from a pole to a face with room, through
// faces that are not marked. If it fails, it leaves them marked.
func (w *Walk) place(pole int32, meter *sat.Meter) bool {
	w.queue, w.searched, w.via[pole] = append(w.queue[:0], pole), w.searched[:0], none
	for i := 0; i < len(w.queue); i++ {
		for c := range w.around(w.queue[i]) {
			f := w.face[c]
			if w.room[f] > 0 {
				w.augment(c)
				return true
			} else if w.faceMark[f] == w.stamp {
				continue
			}
			w.faceMark[f], w.searched = w.stamp, append(w.searched, f)
			meter.Spend(2 + len(w.cornersOf(f))/4)
			for _, held := range w.cornersOf(f) {
				if v := w.vertex(held); w.large[v] == held {
					w.queue, w.via[v] = append(w.queue, v), c
				}
			}
		}
	}
	return false
}

// augment makes a corner large, and lets each pole on the path to it take the
// place of the next.
func (w *Walk) augment(corner int32) {
	for _, f := range w.searched {
		w.faceMark[f] = 0
	}
	w.room[w.face[corner]]--
	for corner != none {
		v := w.vertex(corner)
		w.large[v], corner = corner, w.via[v]
	}
}

// findOuterFace returns a face that can take both unplaced poles, having placed
// them, or none.
func (w *Walk) findOuterFace(meter *sat.Meter) int32 {
	reached := make([]uint8, len(w.room))
	for _, pole := range w.unplaced {
		w.newStamp()
		w.place(pole, meter)
		for f := range reached {
			if w.faceMark[f] == w.stamp {
				reached[f]++
			}
		}
	}
	var candidates []int32
	for f, count := range reached {
		if count == 2 {
			candidates = append(candidates, int32(f))
		}
	}
	// The longest face leaves least to be crammed into the inner ones.
	slices.SortStableFunc(candidates, func(f, g int32) int { return len(w.cornersOf(g)) - len(w.cornersOf(f)) })
	if w.finds > 0 && w.rng.IntN(2) == 0 {
		w.rng.Shuffle(len(candidates), func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
	}
	large := slices.Clone(w.large)
	for _, f := range candidates {
		w.room[f] = 2
		if w.newStamp(); w.place(w.unplaced[0], meter) && w.place(w.unplaced[1], meter) {
			return f
		}
		w.room[f] = 0
		if copy(w.large, large); !meter.Spend(len(large) / 16) {
			break
		}
	}
	return none
}

// saturate returns edges that leave one source and one sink. In each face, a
// large angle followed by two small ones is joined to the second, which cuts off
// a face with no pole. What then stays large lies in the outer face.
func (w *Walk) saturate(outer int32) [][2]int32 {
	var added [][2]int32
	join := func(pole, other int32) {
		if v := w.vertex(pole); pole&1 == 1 {
			added = append(added, [2]int32{v, other})
		} else {
			added = append(added, [2]int32{other, v})
		}
		w.large[w.vertex(pole)] = none
	}
	isLarge := func(c int32) bool { return w.large[w.vertex(c)] == c }
	for f := range int32(len(w.room)) {
		var stack []int32
		push := func(c int32) {
			for n := len(stack); n >= 2 && !isLarge(c) && !isLarge(stack[n-1]) && isLarge(stack[n-2]); n = len(stack) {
				join(stack[n-2], w.vertex(c))
				stack = stack[:n-2]
			}
			stack = append(stack, c)
		}
		for _, c := range w.cornersOf(f) {
			if w.isSwitch(c) {
				push(c)
			}
		}
		for turns := len(stack); turns > 0 && len(stack) > 2; turns-- { // the face is a cycle
			c := stack[0]
			stack = stack[1:]
			push(c)
		}
		for _, c := range stack {
			if f == outer && isLarge(c) {
				join(c, int32(len(w.large))+c&1)
			}
		}
	}
	return added
}
