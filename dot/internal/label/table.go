package label

import (
	"math"
	"slices"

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
	ruledRows       []int // in ascending order
	widths, heights []float64
	size            core.Size
	outer           Look // of the cell around it
}

type cell struct {
	tag
	block
	border, padding        float64
	columns, rows          extent
	size, content          core.Size
	ruledRight, ruledBelow bool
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
	c.align, c.ruledRight, c.ruledBelow = attrs.word("balign"), t.tag["columns"] == "*", t.tag["rows"] == "*"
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

// addRule draws a line to the right of the last cell, or below the cells that end in this row.
func (t *table) addRule(upright bool) {
	if !upright {
		t.ruledRows = append(t.ruledRows, t.row)
	} else if len(t.cells) > 0 {
		t.cells[len(t.cells)-1].ruledRight = true
	}
}

func (t tag) fixed() bool {
	return t.word("fixedsize") == "true" && t.number("width", 0) > 0 && t.number("height", 0) > 0
}

// atLeast applies the width and height attributes to a size.
func (t tag) atLeast(s core.Size) core.Size {
	given := core.Size{W: t.number("width", 0), H: t.number("height", 0)}
	if t.fixed() {
		return given
	}
	return core.Size{W: max(s.W, given.W), H: max(s.H, given.H)}
}

func (t *table) measure(fit Fit) core.Size {
	columns, rows := make([]extent, len(t.cells)), make([]extent, len(t.cells))
	for i, c := range t.cells {
		edge := 2 * (c.border + c.padding)
		c.content = c.Size(fit)
		c.size = c.atLeast(core.Size{W: c.content.W + edge, H: c.content.H + edge})
		c.columns.need, c.rows.need = math.Floor(c.size.W), math.Floor(c.size.H)
		columns[i], rows[i] = c.columns, c.rows
	}
	if count(columns) == 1 || count(rows) == 1 {
		t.widths, t.heights = t.split(columns), t.split(rows)
	} else {
		t.widths, t.heights = lengths(columns), lengths(rows)
	}
	t.size = t.atLeast(core.Size{W: t.total(t.widths), H: t.total(t.heights)})
	return t.size
}

// count returns the number of columns or rows.
func count(extents []extent) (n int) {
	for _, e := range extents {
		n = max(n, e.first+e.count)
	}
	return n
}

// split sizes a table of one row or column, in which Graphviz shares each extent equally among its parts.
func (t *table) split(extents []extent) []float64 {
	parts := make([]float64, count(extents))
	for _, e := range extents {
		each := e.need
		if e.count > 1 {
			each = max(math.Floor((e.need-(t.spacing-1)*float64(e.count-1))/float64(e.count)), 1)
		}
		for i := range e.count {
			parts[e.first+i] = max(parts[e.first+i], each)
		}
	}
	return parts
}

// lengths finds columns or rows that hold every extent with the least total.
// Taken by where they end, each extent adds what it lacks to its last part; if
// sharing that among its parts takes no more, it is shared.
// Like Graphviz, it does not count the spacing that an extent spans.
func lengths(extents []extent) []float64 {
	least, even := make([]float64, count(extents)), make([]float64, count(extents))
	slices.SortStableFunc(extents, func(a, b extent) int { return a.first + a.count - b.first - b.count })
	for _, e := range extents {
		parts := least[e.first : e.first+e.count]
		parts[e.count-1] += max(0, e.need-sum(parts))
	}
	slices.SortStableFunc(extents, func(a, b extent) int { return a.count - b.count })
	for _, e := range extents {
		parts := even[e.first : e.first+e.count]
		lack := max(0, e.need-sum(parts))
		for i := range parts {
			more := math.Ceil(lack / float64(len(parts)-i))
			parts[i], lack = parts[i]+more, lack-more
		}
	}
	if sum(even) <= sum(least) {
		return even
	}
	return least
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
