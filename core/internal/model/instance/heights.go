package instance

import (
	"cmp"
	"math"
	"slices"
)

// PinsByHeight returns the pins from the lowest up, with ties in order of number,
// and whether there are no ties. It costs O(n).
func (in *Instance) PinsByHeight() (pins []int32, distinct bool) {
	keys := make([]heightKey, 0, in.Order())
	for v, pinned := range in.Pinned {
		if pinned {
			keys = append(keys, heightKey{orderedBits(in.Pos[v].Y), int32(v)})
		}
	}
	keys = sortKeys(keys)
	pins, distinct = make([]int32, len(keys)), true
	for i, k := range keys {
		pins[i], distinct = k.pin, distinct && (i == 0 || k.bits != keys[i-1].bits)
	}
	return pins, distinct
}

type heightKey struct {
	bits uint64
	pin  int32
}

// orderedBits returns an integer that compares as y does.
func orderedBits(y float64) uint64 {
	const zero = 1 << 63
	magnitude := math.Float64bits(math.Abs(y))
	if y < 0 {
		return zero - magnitude
	}
	return zero + magnitude
}

// sortKeys is a stable radix sort. It skips the bytes in which all keys agree,
// as most do for coordinates with few digits.
func sortKeys(keys []heightKey) []heightKey {
	if len(keys) < 128 {
		slices.SortStableFunc(keys, func(a, b heightKey) int { return cmp.Compare(a.bits, b.bits) })
		return keys
	}
	var varying uint64
	for _, k := range keys {
		varying |= k.bits ^ keys[0].bits
	}
	spare := make([]heightKey, len(keys))
	for shift := 0; shift < 64; shift += 8 {
		if uint8(varying>>shift) == 0 {
			continue
		}
		var place [256]int
		for _, k := range keys {
			place[uint8(k.bits>>shift)]++
		}
		total := 0
		for digit, count := range place {
			place[digit], total = total, total+count
		}
		for _, k := range keys {
			at := &place[uint8(k.bits>>shift)]
			spare[*at] = k
			*at++
		}
		keys, spare = spare, keys
	}
	return keys
}
