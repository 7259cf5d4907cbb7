package graphml

import (
	"html"
	"regexp"
	"strings"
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
