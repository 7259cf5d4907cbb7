package realize

import "math/bits"

// An orderedSet holds numbers below a bound, and finds the neighbours of any
// number in O(log n / 6). Each level has a bit for each word of the one before that is not zero.
type orderedSet [][]uint64

func newOrderedSet(bound int) orderedSet {
	var s orderedSet
	for {
		bound = bound/64 + 1
		if s = append(s, make([]uint64, bound)); bound == 1 {
			return s
		}
	}
}

func (s orderedSet) add(n int32) {
	for _, level := range s {
		level[n/64] |= 1 << (n % 64)
		n /= 64
	}
}

func (s orderedSet) remove(n int32) {
	for _, level := range s {
		if level[n/64] &^= 1 << (n % 64); level[n/64] != 0 {
			return
		}
		n /= 64
	}
}

// after returns the least member above n, or none.
func (s orderedSet) after(n int32) int32 {
	for depth, level := range s {
		if rest := level[n/64] &^ (2<<(n%64) - 1); rest != 0 {
			n = n&^63 + int32(bits.TrailingZeros64(rest))
			for depth--; depth >= 0; depth-- {
				n = 64*n + int32(bits.TrailingZeros64(s[depth][n]))
			}
			return n
		}
		n /= 64
	}
	return none
}

// before returns the greatest member below n, or none.
func (s orderedSet) before(n int32) int32 {
	for depth, level := range s {
		if rest := level[n/64] & (1<<(n%64) - 1); rest != 0 {
			n = n&^63 + int32(bits.Len64(rest)) - 1
			for depth--; depth >= 0; depth-- {
				n = 64*n + int32(bits.Len64(s[depth][n])) - 1
			}
			return n
		}
		n /= 64
	}
	return none
}

// from returns the least member that is not below n, or none.
func (s orderedSet) from(n int32) int32 {
	if s[0][n/64]&(1<<(n%64)) != 0 {
		return n
	}
	return s.after(n)
}

// A tally counts marks on numbers from 0, as a Fenwick tree.
type tally []int32

func (t tally) add(n, marks int32) {
	for i := int(n) + 1; i < len(t); i += i & -i {
		t[i] += marks
	}
}

// before returns the marks on the numbers below n.
func (t tally) before(n int32) (marks int32) {
	for ; n > 0; n &= n - 1 {
		marks += t[n]
	}
	return marks
}
