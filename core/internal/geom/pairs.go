package geom

import (
	"cmp"
	"iter"
	"slices"
)

// Pairs yields the indices of each two boxes that meet, the lesser first. It sweeps
// along the axis on which the boxes overlap least, and costs O(n log n) plus those overlaps.
func Pairs(boxes []Rect) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		type entry struct {
			Rect
			index int32
		}
		entries, all, sum := make([]entry, 0, len(boxes)), Nowhere, Point{}
		for i, box := range boxes {
			if !box.Empty() {
				entries, all, sum = append(entries, entry{box, int32(i)}), all.Union(box), sum.Add(box.Half())
			}
		}
		if sum.X*all.Half().Y > sum.Y*all.Half().X {
			for k, e := range entries {
				entries[k].Rect = Rect{Point{e.Min.Y, e.Min.X}, Point{e.Max.Y, e.Max.X}}
			}
		}
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Min.X, b.Min.X), int(a.index-b.index)) })
		for k := range entries {
			a := &entries[k]
			for next := k + 1; next < len(entries) && entries[next].Min.X <= a.Max.X; next++ {
				if b := &entries[next]; a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y && !yield(min(a.index, b.index), max(a.index, b.index)) {
					return
				}
			}
		}
	}
}
