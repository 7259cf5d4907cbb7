package search

import "math/bits"

// A line is a set of places, as a tree of words: a bit tells whether the word
// below it has any. Each operation takes a handful of steps.
type line [][]uint64

func newLine(n int32) line {
	var l line
	for len(l) == 0 || n > 1 {
		n = n/64 + 1
		l = append(l, make([]uint64, n))
	}
	return l
}

func (l line) reset() {
	for _, words := range l {
		clear(words)
	}
}

func (l line) add(p int32) {
	for _, words := range l {
		words[p>>6] |= 1 << (p & 63)
		p >>= 6
	}
}

func (l line) remove(p int32) {
	for _, words := range l {
		if words[p>>6] &^= 1 << (p & 63); words[p>>6] != 0 {
			return
		}
		p >>= 6
	}
}

// after returns the least member above p, or none.
func (l line) after(p int32) int32 {
	for depth, words := range l {
		if word := words[p>>6] & (^uint64(1) << (p & 63)); word != 0 {
			p = p&^63 | int32(bits.TrailingZeros64(word))
			for depth--; depth >= 0; depth-- {
				p = p<<6 | int32(bits.TrailingZeros64(l[depth][p]))
			}
			return p
		}
		p >>= 6
	}
	return none
}

// before returns the greatest member below p, or none.
func (l line) before(p int32) int32 {
	for depth, words := range l {
		if word := words[p>>6] & (1<<(p&63) - 1); word != 0 {
			p = p&^63 | int32(bits.Len64(word)-1)
			for depth--; depth >= 0; depth-- {
				p = p<<6 | int32(bits.Len64(l[depth][p])-1)
			}
			return p
		}
		p >>= 6
	}
	return none
}
