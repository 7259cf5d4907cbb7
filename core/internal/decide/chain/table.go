package chain

import (
	"context"
	"math"
	"slices"
)

// maxTableWords holds the table to 128 MB.
const maxTableWords = 1 << 24

// A table says which parts of an embedded chain are tight: they can be drawn
// with one end as their lowest vertex and the other as their highest.
//
// One stretch is tight. A longer part, from turn i to turn j, is tight if and
// only if its ends are extreme in it, and it falls into three tight parts at
// turns a < b of the same hand (cl:paths-two-endv). An end is extreme if it is
// free, or if no pin of the part lies further out. No other step looks at the
// hands of a and b, so a turn with either hand simply agrees with all.
//
// A cycle is walked twice, so that every part of it is a part of the walk.
type table struct {
	*chain
	hands []hand
	last  int // turn

	// Turn k is extreme in the parts that end there and reach no further than
	// turn reachBack[k] or reachOn[k].
	reachBack, reachOn []int
	agreeing           [3]bitset // for each hand, the turns that agree with it
	tight              []bitset  // for each turn, where its tight parts end
}

// newTable returns nil if ctx ends, if the steps are spent, or if the table grows too large.
func newTable(ctx context.Context, c *chain, hands []hand) *table {
	t := &table{chain: c, hands: hands, last: c.stretches()}
	if c.closed {
		t.last = 2*c.stretches() - 1
	}
	t.reachBack, t.reachOn = t.reaches(t.last, 0, -1), t.reaches(0, t.last, 1)
	for h := earlierLeft; h <= earlierRight; h++ {
		t.agreeing[h+1] = newBitset(0, t.last)
		for k := range t.last + 1 {
			if _, ok := common(h, t.hand(k)); ok {
				t.agreeing[h+1].add(k)
			}
		}
	}
	t.tight = make([]bitset, t.last+1)
	reached, ends := newBitset(0, t.last), newBitset(0, t.last)
	for i, words := t.last-1, 0; i >= 0; i-- {
		t.tight[i] = t.row(i, reached, ends)
		if words += len(t.tight[i].words); words > maxTableWords || *c.stepsLeft < 0 || ctx.Err() != nil {
			return nil
		}
	}
	return t
}

func (t *table) hand(k int) hand { return t.hands[t.wrap(k)] }

func (t *table) agreeingWith(h hand) bitset { return t.agreeing[h+1] }

// reaches returns how far each turn stays extreme, on a walk from one end to the
// other. The pinned sources that still are wait on a stack, lowest first, and
// likewise the sinks.
func (t *table) reaches(from, to, step int) []int {
	reach := slices.Repeat([]int{to}, t.last+1)
	var stacks [2][]int
	for k := from; k != to; k += step {
		if t.in.Pinned[t.turn(k)] {
			stacks[k%2] = append(stacks[k%2], k)
		}
		for parity, stack := range stacks {
			sign, outermost := t.sign(parity), math.Inf(1)
			for _, v := range t.stretch(min(k, k+step)) {
				if t.in.Pinned[v] {
					outermost = min(outermost, sign*t.in.Pos[v].Y)
				}
			}
			for len(stack) > 0 && outermost < sign*t.in.Pos[t.turn(stack[len(stack)-1])].Y {
				reach[stack[len(stack)-1]], stack = k, stack[:len(stack)-1]
			}
			stacks[parity] = stack
		}
	}
	return reach
}

// row returns the ends of the tight parts that start at turn i, given all later
// rows, in O(k²/64) time for k turns. It walks on from i with the set of turns
// that tight parts lead to: at an even distance those that can serve as b, and
// at an odd one those that can serve as j, and then as a. It takes two
// empty sets to work in, and leaves them empty.
func (t *table) row(i int, reached, ends bitset) bitset {
	limit := min(t.reachOn[i], i+t.stretches())
	reached = reached.window(i, limit)
	reached.add(i + 1)
	lastEnd, steps := i+1, len(reached.words)
	for k, horizon := i+1, i+1; k <= min(limit, horizon); k++ {
		isEnd := (k-i)%2 == 1
		if steps += 2; !reached.has(k) || isEnd && t.reachBack[k] > i {
			continue
		}
		onward := either
		if isEnd {
			ends.add(k)
			lastEnd, onward = k, t.hand(k)
		}
		reached.addCommon(t.tight[k], t.agreeingWith(onward))
		horizon, steps = max(horizon, 64*t.tight[k].end()), steps+8+len(t.tight[k].words)
	}
	*t.stepsLeft -= int64(steps)
	ends = ends.window(i, lastEnd)
	row := bitset{ends.start, slices.Clone(ends.words)}
	clear(reached.words)
	clear(ends.words)
	return row
}

// parts returns the turns at which a tight part of several stretches falls into three.
func (t *table) parts(i, j int) (a, b int) {
	var before [3]bitset // the starts of tight parts that end at j, by the hand they agree with
	for h := range before {
		before[h] = newBitset(i, j)
	}
	for b := i + 2; b < j; b += 2 {
		for h := range before {
			if t.tight[b].has(j) && t.agreeing[h].has(b) {
				before[h].add(b)
			}
		}
	}
	for a = i + 1; a < j; a += 2 {
		if !t.tight[i].has(a) {
			continue
		}
		if b, found := t.tight[a].firstCommon(before[t.hand(a)+1]); found {
			return a, b
		}
	}
	panic("chain: a tight part has no witness")
}
