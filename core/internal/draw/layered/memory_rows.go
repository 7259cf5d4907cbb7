package layered

import (
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core/internal/draw/simplex"
	"github.com/upe/upe/core/internal/geom"
	"github.com/upe/upe/core/internal/model/figure"
	"github.com/upe/upe/core/internal/model/instance"
)

// An oldRow is a set of pinned nodes that stand side by side.
type oldRow struct {
	nodes   []int32
	y, half float64
}

// oldRows returns the rows of the pinned nodes from the bottom up.
func oldRows(f *figure.Figure) (rows []oldRow) {
	for _, v := range sortedBy(len(f.Nodes), func(v int32) float64 { return f.Nodes[v].Pos.Y }) {
		n := &f.Nodes[v]
		if !n.Pinned || n.StandIn {
			continue
		}
		if len(rows) == 0 || n.Pos.Y-rows[len(rows)-1].y > max(1, min(n.Half.Y, rows[len(rows)-1].half)) {
			rows = append(rows, oldRow{y: n.Pos.Y})
		}
		last := &rows[len(rows)-1]
		last.nodes, last.half = append(last.nodes, v), max(last.half, n.Half.Y)
	}
	return rows
}

// InRows reports whether the pinned nodes of f stand in rows that are clear of each other, as [Redraw] would leave them.
func InRows(f *figure.Figure) bool {
	rows := oldRows(f)
	for k, row := range rows {
		if f.Nodes[row.nodes[len(row.nodes)-1]].Pos.Y-row.y > 1 || k > 0 && row.y-rows[k-1].y < (row.half+rows[k-1].half)/2 {
			return false
		}
	}
	return true
}

// rank gives each node a rank, and the old nodes that of their old row as far as the stiffness asks.
func (m *memory) rank(f *figure.Figure, guess []geom.Point, e effort) []int32 {
	heights := make([]float64, len(guess))
	for v := range guess {
		heights[v] = guess[v].Y
	}
	order, _ := oriented(f, heights, e.of(5e6))
	p, rows, gap := newRanking(f, order), oldRows(f), spacingOf(f).rowGap
	stay, first, all, passed := max(1, int64(m.Row*edgeWeight)), int32(p.Variables), 0, 0
	p.Variables += len(rows)
	for _, row := range rows {
		all += len(row.nodes)
	}
	for k, row := range rows {
		own := first + int32(k)
		for _, v := range row.nodes {
			price := stay
			if f.Nodes[v].Fixed {
				price = 16 * rowWeight
			}
			p.Attract(simplex.Attraction{From: own, To: v, Short: price, Over: price})
		}
		if k > 0 {
			// A new row that finds no room between two old ones moves all that lies on one side of it.
			free := row.y - row.half - rows[k-1].y - rows[k-1].half - squeeze*gap
			fit := max(0, math.Floor(free/(2*min(row.half, rows[k-1].half)+squeeze*gap)))
			p.Add(own-1, own, 1, 1)
			p.Attract(simplex.Attraction{From: own - 1, To: own, Offset: 1 + int64(fit), Over: stay * int64(min(passed, all-passed))})
		}
		passed += len(row.nodes)
	}
	p.keepStacked(stay)
	value := p.Feasible()
	p.Minimise(value, e.of(30e6).spend)
	rank := p.number(value[:len(f.Nodes)])

	count := slices.Max(rank) + 1
	m.stays, m.heights, m.anchored = make([]bool, len(f.Nodes)), make([]float64, count), make([]bool, count)
	for k, row := range rows {
		for _, v := range row.nodes {
			if value[v] == value[first+int32(k)] {
				m.stays[v], m.heights[rank[v]], m.anchored[rank[v]] = true, row.y, true
			}
		}
	}
	fillBetween(m.heights, m.anchored, 2*gap)
	return rank
}

// keepStacked wishes each frame that lay above a sibling to stay so, since sharing a row would move one of them far aside.
func (p *ranking) keepStacked(stay int64) {
	const mostGroups = 200
	groups := p.f.Groups[:min(len(p.f.Groups), mostGroups)]
	for a := range int32(len(groups)) {
		for b := range int32(len(groups)) {
			low, high := &groups[a], &groups[b]
			if low.Framed && high.Framed && low.Parent == high.Parent && low.Frame.Max.Y < high.Frame.Min.Y && low.Frame.Apart(high.Frame).X < 0 {
				p.Attract(simplex.Attraction{From: p.highest(a), To: p.lowest(b), Offset: 1, Short: stay})
			}
		}
	}
}

// fillBetween spreads the values that are not known evenly between those that are, and a step apart beyond them.
func fillBetween(values []float64, known []bool, step float64) {
	last := none
	for r := 0; r <= len(values); r++ {
		if r < len(values) && !known[r] {
			continue
		}
		for k := last + 1; k < r; k++ {
			switch {
			case last != none && r < len(values):
				values[k] = values[last] + (values[r]-values[last])*float64(k-last)/float64(r-last)
			case last != none:
				values[k] = values[last] + step*float64(k-last)
			case r < len(values):
				values[k] = values[r] - step*float64(r-k)
			default:
				values[k] = step * float64(k)
			}
		}
		last = r
	}
}

// rankBelow returns the last rank that was no higher than y.
func (m *memory) rankBelow(y float64) int32 { return int32(sort.SearchFloat64s(m.heights, y)) - 1 }

// guessHeights gives each row about the y that it had in the earlier drawing.
func (s *sheet) guessHeights(rank []int32) {
	s.y = make([]float64, len(s.roles))
	known := make([]bool, len(s.roles))
	for v, r := range rank {
		s.y[s.items[v].low], known[s.items[v].low] = s.memory.heights[r], true
	}
	fillBetween(s.y, known, s.rowGap)
}

// recallHeights moves the rows, which stand as a fresh drawing would have them, back to
// their old heights wherever they have the least room that they need, and not far too much.
func (s *sheet) recallHeights(least []float64) {
	old, weight := make([]float64, len(s.rows)), make([]float64, len(s.rows))
	for v, stays := range s.memory.stays {
		if n, r := &s.Nodes[v], s.items[v].low; stays {
			if old[r], weight[r] = n.Pos.Y, weight[r]+1; n.Fixed {
				weight[r] += fixedFactor
			}
		}
	}
	steps, last := make([]float64, len(s.rows)), none
	for r := range s.rows {
		if r > 0 {
			steps[r] = s.y[r] - s.y[r-1]
		}
		if weight[r] > 0 {
			if last != none {
				s.fitSteps(steps, least, last, r, old[r]-old[last])
			}
			last = r
		}
	}
	// The shift is the one that leaves most nodes where they were.
	votes, shift := map[float64]float64{}, 0.0
	for r := range s.rows {
		if r > 0 {
			s.y[r] = s.y[r-1] + steps[r]
		}
		if by := geom.Round(old[r] - s.y[r]); weight[r] > 0 {
			if votes[by] += weight[r]; votes[by] > votes[shift] {
				shift = by
			}
		}
	}
	for r := range s.y {
		s.y[r] += shift
	}
}

// fitSteps makes the steps from row low up to row high add up to their old distance, if that suits them.
func (s *sheet) fitSteps(steps, least []float64, low, high int, distance float64) {
	usual, needed := s.y[high]-s.y[low], least[high]-least[low]
	if distance < min(needed, usual)-1 || distance > usual+(s.memory.Slack-1)*s.rowGap {
		return
	}
	shares, sum := instance.Filled(high-low, 0.0), 0.0
	for k := range shares {
		if r := low + 1 + k; distance < usual {
			shares[k] = max(steps[r]-least[r]+least[r-1], 0.01)
		} else if shares[k] = 1; s.underTitle(r) {
			shares[k] = 0.01
		}
		sum += shares[k]
	}
	for k, share := range shares {
		steps[low+1+k] += (distance - usual) * share / sum
	}
}
