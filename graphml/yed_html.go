package graphml

import (
	"cmp"
	"html"
	"regexp"
	"strings"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/richtext"
)

var (
	htmlUnseen = regexp.MustCompile(`(?is)<!--.*?-->|<style\b.*?</style>|<script\b.*?</script>`)
	htmlSpace  = regexp.MustCompile(`\s+`)
	htmlBreak  = regexp.MustCompile(`(?i) ?<br\b[^>]*> ?`)
	htmlBlock  = regexp.MustCompile(`(?i)( ?</?(p|div|tr|li|ul|ol|table|hr|h[1-6])\b[^>]*> ?)+`)
	htmlCell   = regexp.MustCompile(`(?i)</t[dh]> ?<t[dh]\b[^>]*>`)
	htmlTag    = regexp.MustCompile(`</?[a-zA-Z][^>]*>`)

	htmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\n", "<br>", " ", "&#32;", "\t", "&#9;", "\r", "&#13;")
)

// isHTML reports whether yEd renders a label as HTML.
func isHTML(label string) bool {
	const opening = "<html>"
	return len(label) >= len(opening) && strings.EqualFold(label[:len(opening)], opening)
}

// plainText returns what a label shows.
func plainText(label string) string {
	if strings.TrimSpace(label) == "" {
		return ""
	}
	if !isHTML(label) {
		return label
	}
	label = htmlSpace.ReplaceAllString(htmlUnseen.ReplaceAllString(label, ""), " ")
	label = htmlBlock.ReplaceAllString(htmlBreak.ReplaceAllString(label, "\n"), "\n")
	label = htmlTag.ReplaceAllString(htmlCell.ReplaceAllString(label, " "), "")
	return html.UnescapeString(strings.Trim(label, " \n"))
}

// labelFor returns the label that shows text as it is, even if it looks like HTML.
func labelFor(text string) string {
	if isHTML(text) {
		return "<html>" + htmlEscaper.Replace(text) + "</html>"
	}
	return text
}

// markupFor is [labelFor] for a text that may have runs in other looks than the style.
func markupFor(text string, rich *core.RichText, s core.Style) string {
	if !richtext.Styled(rich, s) || !richtext.Says(rich, text) {
		return labelFor(text)
	}
	usual, lines := richtext.Usual(s), make([]string, len(rich.Lines))
	for i, line := range rich.Lines {
		for _, run := range line.Runs {
			lines[i] += runMarkup(run, usual)
		}
	}
	body := strings.Join(lines, "<br>")
	if align := rich.Lines[0].Align; len(lines) > 1 && align != core.AlignLeft {
		body = `<div style="text-align:` + cmp.Or(yedAlignments[align], "center") + `">` + body + "</div>"
	}
	return "<html>" + body + "</html>"
}

func runMarkup(run, usual core.Run) string {
	look, rules := richtext.Look(run), []string(nil)
	rule := func(needed bool, text string) {
		if needed {
			rules = append(rules, text)
		}
	}
	rule(look.Font != usual.Font, "font-family:"+html.EscapeString(strings.ReplaceAll(look.Font, ";", "")))
	rule(look.FontSize != usual.FontSize, "font-size:"+formatNumber(look.FontSize)+"pt")
	rule(look.Color != usual.Color, "color:"+html.EscapeString(look.Color))
	rule(usual.Bold && !look.Bold, "font-weight:normal")
	rule(usual.Italic && !look.Italic, "font-style:normal")
	markup := richtext.Tagged(strings.ReplaceAll(html.EscapeString(run.Text), "  ", " &#32;"), look, usual)
	if rules == nil {
		return markup
	}
	return `<span style="` + strings.Join(rules, ";") + `">` + markup + "</span>"
}
