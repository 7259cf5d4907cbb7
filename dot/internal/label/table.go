package label

import (
	"cmp"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// mostColumns bounds the work that spans can cause.
const mostColumns = 1024

type table struct {
	tag
	border, spacing float64
	cells           []*cell
	row, column     int
	takenUntil      []int // for each column, the first row that is free
	widths, heights []float64
	size            core.Size
}

type cell struct {
	tag
	block
	border, padding float64
	columns, rows   extent
}

// An extent is the columns or rows that a cell spans, and the length that it needs of them.
type extent struct {
	first, count int
	need         float64
}

func newTable(t tag) *table {
	return &table{tag: t, border: t.number("border", 1), spacing: t.number("cellspacing", 2), row: -1}
}

func (t *table) addRow() { t.row, t.column = t.row+1, 0 }

func (t *table) addCell(attrs tag) *block {
	t.row = max(t.row, 0)
	for t.column < len(t.takenUntil) && t.takenUntil[t.column] > t.row {
		t.column++
	}
	span := func(name string) int { return min(max(int(attrs.number(name, 1)), 1), mostColumns) }
	c := &cell{
		tag:     attrs,
		border:  attrs.number("border", t.number("cellborder", t.border)),
		padding: attrs.number("cellpadding", t.number("cellpadding", 2)),
		columns: extent{first: t.column, count: min(span("colspan"), max(1, mostColumns-t.column))},
		rows:    extent{first: t.row, count: span("rowspan")},
	}
	c.block.align = cmp.Or(attrs.align("balign"), attrs.align("align"))
	for range c.columns.count {
		if t.column == len(t.takenUntil) {
			t.takenUntil = append(t.takenUntil, 0)
		}
		t.takenUntil[t.column] = t.row + c.rows.count
		t.column++
	}
	t.cells = append(t.cells, c)
	return &c.block
}

// atLeast applies the width and height attributes to a size.
func (t tag) atLeast(s core.Size) core.Size {
	given := core.Size{W: t.number("width", 0), H: t.number("height", 0)}
	if strings.EqualFold(t["fixedsize"], "true") && given.W > 0 && given.H > 0 {
		return given
	}
	return core.Size{W: max(s.W, given.W), H: max(s.H, given.H)}
}

func (t *table) measure(fit Fit) core.Size {
	columns, rows := make([]extent, len(t.cells)), make([]extent, len(t.cells))
	for i, c := range t.cells {
		s, edge := c.Size(fit), 2*(c.border+c.padding)
		s = c.atLeast(core.Size{W: s.W + edge, H: s.H + edge})
		c.columns.need, c.rows.need = s.W, s.H
		columns[i], rows[i] = c.columns, c.rows
	}
	t.widths, t.heights = lengths(columns), lengths(rows)
	t.size = t.atLeast(core.Size{W: t.total(t.widths), H: t.total(t.heights)})
	return t.size
}

// lengths finds columns or rows that hold every extent with the least total.
// Taken by where they end, each extent adds what it lacks to its last part.
// Like Graphviz, it does not count the spacing that an extent spans.
func lengths(extents []extent) []float64 {
	slices.SortStableFunc(extents, func(a, b extent) int { return a.first + a.count - b.first - b.count })
	var parts []float64
	for _, e := range extents {
		for len(parts) < e.first+e.count {
			parts = append(parts, 0)
		}
		parts[len(parts)-1] += max(0, e.need-sum(parts[e.first:]))
	}
	return parts
}

func sum(parts []float64) (total float64) {
	for _, p := range parts {
		total += p
	}
	return total
}

func (t *table) total(parts []float64) float64 {
	return sum(parts) + t.spacing*float64(len(parts)+1) + 2*t.border
}

// starts returns where each part begins, and one more, if the table is as long as room.
func (t *table) starts(parts []float64, room float64) []float64 {
	need := sum(parts)
	room = max(0, room-(t.total(parts)-need))
	starts := []float64{t.border + t.spacing}
	for i, p := range parts {
		starts = append(starts, starts[i]+share(p, need, room, float64(len(parts)))+t.spacing)
	}
	return starts
}

// place appends the table's frame and then its cells.
func (t *table) place(list []Field, box core.Rect) []Field {
	if t.widths == nil {
		t.measure(Roomy)
	}
	list = append(list, Field{Box: box, InTable: true, Port: t.tag["port"], Border: t.border > 0, Fill: t.tag["bgcolor"], Stroke: t.tag["color"]})
	xs, ys := t.starts(t.widths, sizeOf(box).W), t.starts(t.heights, sizeOf(box).H)
	for _, c := range t.cells {
		var f Field
		if c.table == nil {
			f = c.field()
		}
		f.Box.Min = core.Point{X: box.Min.X + xs[c.columns.first], Y: box.Max.Y - ys[c.rows.first+c.rows.count] + t.spacing}
		f.Box.Max = core.Point{X: box.Min.X + xs[c.columns.first+c.columns.count] - t.spacing, Y: box.Max.Y - ys[c.rows.first]}
		f.InTable = true
		f.Port, f.Border, f.Fill, f.Stroke = c.tag["port"], c.border > 0, c.tag["bgcolor"], cmp.Or(c.tag["color"], t.tag["color"])
		if list = append(list, f); c.table != nil {
			edge := c.border + c.padding
			list = c.table.place(list, core.Rect{
				Min: core.Point{X: f.Box.Min.X + edge, Y: f.Box.Min.Y + edge},
				Max: core.Point{X: f.Box.Max.X - edge, Y: f.Box.Max.Y - edge},
			})
		}
	}
	return list
}
