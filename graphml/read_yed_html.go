package graphml

import (
	"cmp"
	"html"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/richtext"
)

var (
	htmlAnyTag = regexp.MustCompile(`<(/?)([a-zA-Z][a-zA-Z0-9]*)([^>]*)>`)
	htmlAttr   = regexp.MustCompile(`([a-zA-Z-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))`)
	// htmlSizes are the seven of the font tag in Java, in points.
	htmlSizes   = [...]float64{8, 10, 12, 14, 18, 24, 36}
	htmlAliases = map[string]string{"strong": "b", "th": "b", "em": "i", "cite": "i", "var": "i", "a": "u", "ins": "u", "strike": "s", "del": "s"}
)

// richOf returns how a label is set, or nil if that is all in the style of its owner.
func richOf(label element, owner core.Style) *core.RichText {
	text := shownText(label)
	if text == "" {
		return nil
	}
	var own core.Style
	readFont(label, &own)
	var rich *core.RichText
	switch usual := richtext.Usual(own); {
	case isHTML(label.Text()):
		rich = setLike(text, lettersOf(label.Text(), usual), own.Align)
	case usual != richtext.Usual(owner):
		rich = richtext.Of(text, usual, own.Align)
	}
	if !richtext.Styled(rich, owner) {
		return nil
	}
	return rich
}

// lettersOf returns the runs of an HTML text, without their white space, but for one space in front of each that begins with some.
func lettersOf(source string, usual core.Run) (runs []core.Run) {
	const deepest = 100
	type open struct {
		name string
		look core.Run
	}
	source, stack := htmlUnseen.ReplaceAllString(source, ""), []open{{"", usual}}
	from := 0
	add := func(to int) {
		run := stack[len(stack)-1].look
		text := html.UnescapeString(source[from:to])
		if run.Text = richtext.Letters(text); strings.IndexFunc(text, unicode.IsSpace) == 0 {
			run.Text = " " + run.Text
		}
		if text != "" {
			runs = append(runs, run)
		}
	}
	for _, at := range htmlAnyTag.FindAllStringSubmatchIndex(source, -1) {
		add(at[0])
		from = at[1]
		name, closing := strings.ToLower(source[at[4]:at[5]]), at[3] > at[2]
		if !closing && name != "br" && name != "hr" && name != "img" && len(stack) < deepest {
			stack = append(stack, open{name, withTag(stack[len(stack)-1].look, name, source[at[6]:at[7]])})
		}
		for i := len(stack) - 1; closing && i > 0; i-- {
			if stack[i].name == name {
				stack = stack[:i]
				break
			}
		}
	}
	add(len(source))
	return runs
}

// withTag returns the look inside an element.
func withTag(look core.Run, name, attributes string) core.Run {
	name = cmp.Or(htmlAliases[name], name)
	for _, tag := range richtext.Tags {
		if tag.Name == name {
			*tag.Flag(&look) = true
		}
	}
	switch {
	case len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6':
		look.Bold, look.FontSize = true, htmlSizes['6'-name[1]]
	case name == "big":
		look.FontSize += 2
	case name == "small":
		look.FontSize = max(1, look.FontSize-2)
	case name == "tt" || name == "code" || name == "pre":
		look.Font = fontNamed("Monospaced")
	}
	for _, attr := range htmlAttr.FindAllStringSubmatch(attributes, -1) {
		key, value := strings.ToLower(attr[1]), html.UnescapeString(attr[2]+attr[3]+attr[4])
		switch {
		case key == "style":
			for rule := range strings.SplitSeq(value, ";") {
				key, value, _ := strings.Cut(rule, ":")
				look = withProperty(look, strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value))
			}
		case name == "font":
			look = withProperty(look, key, value)
		}
	}
	return look
}

func withProperty(look core.Run, key, value string) core.Run {
	switch key {
	case "color":
		look.Color = cmp.Or(parseColor(value), look.Color)
	case "face", "font-family":
		look.Font = fontNamed(strings.Trim(value, `"'`))
	case "font-weight":
		look.Bold = strings.HasPrefix(value, "bold") || hintOr(value, 0) > 500
	case "font-style":
		look.Italic = value != "normal"
	case "text-decoration":
		look.Underline, look.Struck = strings.Contains(value, "underline"), strings.Contains(value, "line-through")
	case "size":
		if step, err := strconv.Atoi(value); err == nil {
			if value[0] == '+' || value[0] == '-' {
				step += 3
			}
			look.FontSize = htmlSizes[min(max(step, 1), len(htmlSizes))-1]
		}
	case "font-size":
		const largest = 1000
		number := strings.TrimRight(value, "ptxem%")
		// Java's pixel is larger than its point.
		unit := map[string]float64{"": 1, "pt": 1, "px": 1.3, "em": look.FontSize, "%": look.FontSize / 100}[value[len(number):]]
		if size := math.Round(hintOr(number, 0) * unit); size >= 1 {
			look.FontSize = min(size, largest)
		}
	}
	return look
}

// setLike gives each letter of a text the look of its place among the runs.
func setLike(text string, letters []core.Run, align core.Alignment) *core.RichText {
	rich := &core.RichText{}
	if len(letters) == 0 {
		return rich
	}
	count := func() int { return utf8.RuneCountInString(strings.TrimSpace(letters[0].Text)) }
	left := count()
	for line := range strings.SplitSeq(text, "\n") {
		set, from := core.TextLine{Align: align}, 0
		end := func(to int) {
			if run := letters[0]; to > from {
				run.Text, from = line[from:to], to
				set.Runs = append(set.Runs, run)
			}
		}
		for i, r := range line {
			space := unicode.IsSpace(r)
			for left == 0 && len(letters) > 1 && (!space || letters[0].Text != " " && letters[1].Text[0] == ' ') {
				end(i)
				letters = letters[1:]
				left = count()
			}
			if !space {
				left--
			}
		}
		end(len(line))
		rich.Lines = append(rich.Lines, set)
	}
	return rich
}
