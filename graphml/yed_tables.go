package graphml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// An axis is the rows or the columns of a table. Lengths along it grow down or right, as yEd's do.
type axis struct {
	list, lane, length string // the names of its elements, and of their size
	before, after      string // and of their insets
	// headers is the list of the other axis, whose lanes keep room for their titles along this one.
	headers string
	span    func(b box) (from, length float64)
}

var axes = [2]axis{
	{"Columns", "Column", "width", "left", "right", "Rows", func(b box) (float64, float64) { return b.x, b.w }},
	{"Rows", "Row", "height", "top", "bottom", "Columns", func(b box) (float64, float64) { return b.y, b.h }},
}

// A lane is a row or column that holds no others. Its members lie between from and to, which leave out its insets.
type lane struct {
	element  element
	from, to float64
}

func inset(e element, side string) float64 { return max(0, hintOr(e.Child("Insets").Attr(side), 0)) }

// headerRoom is the most that nested lanes take at one side.
func headerRoom(parent element, side string) (room float64) {
	for e := range parent.Children() {
		if e.Name() == "Row" || e.Name() == "Column" {
			room = max(room, inset(e, side)+headerRoom(e, side))
		}
	}
	return room
}

func (a axis) lanesOf(table element, frame core.Rect) []lane {
	from, _ := a.span(boxOf(frame))
	return a.appendLanes(nil, table.Child(a.list), from+inset(table, a.before)+headerRoom(table.Child(a.headers), a.before))
}

func (a axis) appendLanes(lanes []lane, parent element, from float64) []lane {
	for e := range parent.Children() {
		if e.Name() != a.lane {
			continue
		}
		to := from + max(0, hintOr(e.Attr(a.length), 0))
		if start := from + inset(e, a.before); e.Child(a.lane).Exists() {
			lanes = a.appendLanes(lanes, e, start)
		} else {
			lanes = append(lanes, lane{e, start, max(start, to-inset(e, a.after))})
		}
		from = to
	}
	return lanes
}

// laneAt returns the index of the lane in which a box has its middle, or of the nearest.
func (a axis) laneAt(lanes []lane, b box) int {
	from, length := a.span(b)
	return min(sort.Search(len(lanes), func(k int) bool { return lanes[k].to >= from+length/2 }), len(lanes)-1)
}

func (d *Document) tableOf(group element) element {
	data := d.fieldsOf(group)
	return data.realizer().Child("Table")
}

// tablesAround returns, by group id, the innermost drawn table at or around each group.
func (d *Document) tablesAround(g *graph) []core.GroupID {
	around := make([]core.GroupID, len(g.groups)+1)
	for i, group := range g.drawing.Groups {
		if around[i+1] = around[group.Parent]; group.Frame != nil && d.tableOf(g.groups[i]).Exists() {
			around[i+1] = core.GroupID(i + 1)
		}
	}
	return around
}

// readLanes keeps each member of a table within its cell. One that has never had a place may go in any.
func (r *reader) readLanes() {
	d, around := r.drawing, r.tablesAround(r.graph)
	grids := map[core.GroupID]*[2][]lane{}
	for v := range d.Nodes {
		n := &d.Nodes[v]
		g := around[n.Group]
		if g == core.NoGroup {
			continue
		}
		frame := *d.Groups[g-1].Frame
		if grids[g] == nil {
			table := r.tableOf(r.groups[g-1])
			grids[g] = &[2][]lane{axes[0].lanesOf(table, frame), axes[1].lanesOf(table, frame)}
		}
		var cell [2]lane
		for k, lanes := range grids[g] {
			from, length := axes[k].span(boxOf(frame))
			switch {
			case len(lanes) == 0:
				cell[k] = lane{from: from, to: from + length}
			case n.Placement == core.Unplaced:
				cell[k] = lane{from: lanes[0].from, to: lanes[len(lanes)-1].to}
			default:
				cell[k] = lanes[axes[k].laneAt(lanes, boxAround(n.Pos, n.Size))]
			}
		}
		if within := (core.Rect{Min: fromScreen(cell[0].from, cell[1].to), Max: fromScreen(cell[0].to, cell[1].from)}); inRange(within.Min, within.Max) {
			n.Within = &within
		}
	}
}

// writeTables moves the borders of lanes so that each table fills its frame, and its members stay in their lanes.
func (s *splicer) writeTables() {
	around := s.tablesAround(s.graph)
	members := make([][]int, len(around))
	for v := range s.drawing.Nodes {
		if n := &s.drawing.Nodes[v]; n.Placement != core.Unplaced && s.result.Nodes[v].Placement != core.Unplaced {
			members[around[n.Group]] = append(members[around[n.Group]], v)
		}
	}
	for i := range s.groups {
		if around[i+1] != core.GroupID(i+1) || s.result.Groups[i].Frame == nil || !s.frameMoved(i) && !slices.ContainsFunc(members[i+1], s.nodeMoved) {
			continue
		}
		strays := slices.Concat(s.writeLanes(axes[0], i, members[i+1]), s.writeLanes(axes[1], i, members[i+1]))
		if slices.Sort(strays); len(strays) > 0 {
			first := &s.drawing.Nodes[strays[0]]
			s.messages = append(s.messages, core.Message{Severity: core.SeverityWarning, Source: first.Source, Text: fmt.Sprintf(
				"%s now in another lane of the table, first %q", counted(len(slices.Compact(strays)), "node"), markup.Brief(cmp.Or(first.Label, first.ID)))})
		}
	}
}

// writeLanes returns the members that no choice of borders keeps in their lanes.
func (s *splicer) writeLanes(a axis, g int, members []int) (strays []int) {
	table, before, after := s.tableOf(s.groups[g]), *s.drawing.Groups[g].Frame, *s.result.Groups[g].Frame
	old := a.lanesOf(table, before)
	if len(old) == 0 {
		return nil
	}
	boxIn := func(d *core.Drawing, v int) box { return boxAround(d.Nodes[v].Pos, d.Nodes[v].Size) }
	// Each lane must reach from low to high, and a member that stuck out of it may still.
	low, high := slices.Repeat([]float64{math.Inf(1)}, len(old)+1), slices.Repeat([]float64{math.Inf(-1)}, len(old))
	for _, v := range members {
		k := a.laneAt(old, boxIn(s.drawing, v))
		oldFrom, oldLength := a.span(boxIn(s.drawing, v))
		from, length := a.span(boxIn(s.result, v))
		low[k], high[k] = min(low[k], from+max(0, old[k].from-oldFrom)), max(high[k], from+length-max(0, oldFrom+oldLength-old[k].to))
	}
	for k := len(old) - 1; k >= 0; k-- {
		low[k] = min(low[k], low[k+1])
	}
	oldFrom, oldLength := a.span(boxOf(before))
	from, length := a.span(boxOf(after))
	lanes, growth := slices.Clone(old), map[element]float64{}
	shift, endShift := from-oldFrom, from+length-oldFrom-oldLength
	// Borders stay where they are, unless the whole table has moved.
	usual := max(min(shift, endShift), min(0, max(shift, endShift)))
	for k, l := range old {
		next := endShift
		if k+1 < len(old) {
			next = borderShift(usual, high[k]-l.to, low[k+1]-old[k+1].from)
			next = min(next, endShift+old[len(old)-1].to-old[k+1].from)
		}
		next = max(next, shift+l.from-l.to)
		lanes[k].from, lanes[k].to = l.from+shift, l.to+next
		growth[l.element], shift = next-shift, next
	}
	s.growLanes(a, table.Child(a.list), growth)
	return slices.DeleteFunc(slices.Clone(members), func(v int) bool {
		return a.laneAt(lanes, boxIn(s.result, v)) == a.laneAt(old, boxIn(s.drawing, v))
	})
}

// borderShift returns how far a border should move, given how far it must and may. Members that have mingled leave it alone.
func borderShift(usual, least, most float64) float64 {
	const clearance = 10
	if least > most || least <= usual && usual <= most {
		return usual
	}
	room := min(clearance, (most-least)/2)
	return min(max(usual, least+room), most-room)
}

// growLanes adds to each lane what the innermost ones in it have gained, and returns the sum.
func (s *splicer) growLanes(a axis, parent element, growth map[element]float64) (sum float64) {
	for e := range parent.Children() {
		if e.Name() != a.lane {
			continue
		}
		gain := growth[e] + s.growLanes(a, e, growth)
		if old, ok := hint(e.Attr(a.length)); ok && gain != 0 {
			s.setNumber(e, a.length, max(0, old+gain))
		}
		sum += gain
	}
	return sum
}
