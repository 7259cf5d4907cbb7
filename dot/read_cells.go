package dot

import (
	"cmp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot/internal/color"
	"github.com/upe/upe/dot/internal/label"
	"github.com/upe/upe/dot/internal/syntax"
)

// countFields keeps the fields of a file within their limit.
func (r *reader) countFields(n int, at int32) error {
	if r.fields += n; r.fields > syntax.MaxObjects {
		return &syntax.Error{At: at, Cause: "the records and tables have more than the limit of 10 million fields"}
	}
	return nil
}

// cellsOf returns those fields that show or link, in a label of the current object, whose style is own.
func (r *reader) cellsOf(fields []label.Field, own core.Style, names *label.Names) []core.Cell {
	cells := make([]core.Cell, 0, len(fields))
	for _, f := range fields {
		s := own
		if f.Look != nil {
			s = r.tableStyle(own, f.Look, names)
		}
		if s.Align = f.Align; s != own || f.Look != nil {
			f.Style = cmp.Or(r.styles.share(s), &core.Style{})
		}
		if f.Text != "" || f.Border || f.Rich != nil || f.Look != nil && (s.Fill != "" || s.URL != "" || s.Tooltip != "") {
			cells = append(cells, f.Cell)
		}
	}
	return cells
}

// tableStyle is the style of a table or of a cell. Of its owner's it takes the font and the colour of lines.
func (r *reader) tableStyle(own core.Style, look *label.Look, names *label.Names) core.Style {
	scheme := r.attrs.scheme()
	s := core.Style{
		Stroke: cmp.Or(color.Parse(look.Stroke, scheme), r.attrs.color(kPencolor), own.Stroke), Fill: color.Parse(look.Fill, scheme),
		Font: own.Font, FontSize: own.FontSize, FontColor: own.FontColor, Bold: own.Bold, Italic: own.Italic,
		LineWidth: pick(look.LineWidth > 1, look.LineWidth, 0), Open: look.Open,
		URL: names.Expand(look.URL), Target: names.Expand(look.Target), Tooltip: names.Expand(look.Tooltip), ID: names.Expand(look.ID),
	}
	applyStyleWords(&s, look.Style)
	s.Blend = gradientOf(look.Fill, scheme, strings.Contains(look.Style, "radial"), look.GradientAngle)
	if word := look.First; word != nil {
		s.Font, s.Bold, s.Italic, s.FontColor = word.Font, word.Bold, word.Italic, word.Color
		if word.FontSize != cmp.Or(s.FontSize, defaultFontSize) {
			s.FontSize = word.FontSize
		}
	}
	return s
}
