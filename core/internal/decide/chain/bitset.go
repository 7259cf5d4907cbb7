package chain

import "math/bits"

// A bitset is a set of turns. It stores only the words from start up to end.
type bitset struct {
	start int
	words []uint64
}

// newBitset returns an empty set with room for the turns from first to last.
func newBitset(first, last int) bitset {
	return bitset{first / 64, make([]uint64, last/64+1-first/64)}
}

func (s bitset) end() int { return s.start + len(s.words) }

func (s bitset) has(k int) bool {
	w := k/64 - s.start
	return w >= 0 && w < len(s.words) && s.words[w]>>(uint(k)%64)&1 == 1
}

func (s bitset) add(k int) { s.words[k/64-s.start] |= 1 << (uint(k) % 64) }

// slice returns the words from one up to another, which s must store.
func (s bitset) slice(from, to int) []uint64 { return s.words[from-s.start : to-s.start] }

// window returns the words of s that hold the turns from first to last, without copying.
func (s bitset) window(first, last int) bitset {
	return bitset{first / 64, s.slice(first/64, last/64+1)}
}

// addCommon adds what a and b share, as far as s has room.
func (s bitset) addCommon(a, b bitset) {
	from, to := max(s.start, a.start, b.start), min(s.end(), a.end(), b.end())
	if from >= to {
		return
	}
	into := s.slice(from, to)
	x, y := a.slice(from, to)[:len(into)], b.slice(from, to)[:len(into)]
	for w := range into {
		into[w] |= x[w] & y[w]
	}
}

// firstCommon returns the least turn that s and other share, if there is one.
func (s bitset) firstCommon(other bitset) (k int, found bool) {
	for w := max(s.start, other.start); w < min(s.end(), other.end()); w++ {
		if shared := s.words[w-s.start] & other.words[w-other.start]; shared != 0 {
			return 64*w + bits.TrailingZeros64(shared), true
		}
	}
	return 0, false
}
