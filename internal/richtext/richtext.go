// Package richtext compares the runs of a label with the style of its owner,
// for the writers that must choose between plain text and markup.
package richtext

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/upe/upe/core"
)

// Usual returns the look of text that has only the style.
func Usual(s core.Style) core.Run {
	return Look(core.Run{Font: s.Font, FontSize: s.FontSize, Color: s.FontColor, Bold: s.Bold, Italic: s.Italic})
}

// Look returns a run without its text and with its defaults spelled out, so that runs that look alike are
// equal. It leaves out what markup cannot say in both formats: overlines, opacity and fractions of a point.
func Look(r core.Run) core.Run {
	const usualSize = 14
	const black = "#000000"
	r.Text, r.Font, r.FontSize, r.Overline = "", cmp.Or(r.Font, "Times"), math.Round(cmp.Or(r.FontSize, usualSize)), false
	r.Color = cmp.Or(r.Color[:min(len(r.Color), len(black))], black)
	return r
}

// Styled reports whether any letter of t, which may be nil, differs from the style.
func Styled(t *core.RichText, s core.Style) bool { return len(departures(t, s)) > 0 }

// Same reports whether two settings of one text depart from their styles in the same letters and ways.
func Same(a *core.RichText, aStyle core.Style, b *core.RichText, bStyle core.Style) bool {
	return slices.Equal(departures(a, aStyle), departures(b, bStyle))
}

// A departure is a stretch of letters, counted without white space, in a look of its own.
type departure struct {
	from, to int
	look     core.Run
}

func departures(t *core.RichText, s core.Style) (list []departure) {
	if t == nil {
		return nil
	}
	at, usual := 0, Usual(s)
	for _, line := range t.Lines {
		for _, run := range line.Runs {
			from, look := at, Look(run)
			at += utf8.RuneCountInString(Letters(run.Text))
			switch last := len(list) - 1; {
			case at == from || look == usual:
			case last >= 0 && list[last].to == from && list[last].look == look:
				list[last].to = at
			default:
				list = append(list, departure{from, at, look})
			}
		}
	}
	return list
}

// Letters returns a text without its white space, which markup does not keep.
func Letters(text string) string { return strings.Join(strings.Fields(text), "") }

// Of sets a whole text in one look.
func Of(text string, look core.Run, align core.Alignment) *core.RichText {
	t := &core.RichText{}
	for look.Text = range strings.SplitSeq(text, "\n") {
		t.Lines = append(t.Lines, core.TextLine{Runs: []core.Run{look}, Align: align})
	}
	return t
}

// Says reports whether t, which may be nil, is a setting of the text, and has not been left behind by a change to it.
func Says(t *core.RichText, text string) bool {
	if t == nil {
		return false
	}
	var said strings.Builder
	for _, line := range t.Lines {
		for _, run := range line.Runs {
			said.WriteString(run.Text)
		}
	}
	return Letters(said.String()) == Letters(text)
}

// A Tag is a piece of markup that both Graphviz and yEd know, and the part of a run that it sets.
type Tag struct {
	Name string
	Flag func(*core.Run) *bool
}

// Tags lists them, from the outermost to the innermost.
var Tags = []Tag{
	{"b", func(r *core.Run) *bool { return &r.Bold }},
	{"i", func(r *core.Run) *bool { return &r.Italic }},
	{"u", func(r *core.Run) *bool { return &r.Underline }},
	{"s", func(r *core.Run) *bool { return &r.Struck }},
	{"sub", func(r *core.Run) *bool { return &r.Subscript }},
	{"sup", func(r *core.Run) *bool { return &r.Superscript }},
}

// Tagged puts markup into the tags that lead from the usual look to that of a run.
func Tagged(markup string, look, usual core.Run) string {
	for _, tag := range slices.Backward(Tags) {
		if *tag.Flag(&look) && !*tag.Flag(&usual) {
			markup = "<" + tag.Name + ">" + markup + "</" + tag.Name + ">"
		}
	}
	return markup
}
