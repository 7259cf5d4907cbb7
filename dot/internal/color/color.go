// Package color reads Graphviz's colours.
//
// The schemes in names.txt are those of ColorBrewer (https://colorbrewer2.org),
// developed by Cynthia Brewer.
package color

//go:generate go run gen.go

import (
	_ "embed"
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// Transparent is the colour that does not show.
const Transparent = "#ffffff00"

// names has a line for each X11 name, and for each scheme with its colours run together. They are sorted.
//
//go:embed names.txt
var names string

// named finds a line by bisection, which for the few colours of a file is quicker than making a map.
func named(name string) (value string, found bool) {
	for rest := names; rest != ""; {
		start := strings.LastIndexByte(rest[:len(rest)/2], '\n') + 1
		line, after, _ := strings.Cut(rest[start:], "\n")
		switch key, value, _ := strings.Cut(line, " "); {
		case key == name:
			return strings.TrimSpace(value), true
		case key < name:
			rest = after
		default:
			rest = rest[:start]
		}
	}
	return "", false
}

// Parse returns a colour as "#rrggbb" or "#rrggbbaa", or "" if Graphviz would not
// know it. Of a list or a gradient it returns the first. Scheme is the colorscheme in force.
func Parse(text, scheme string) string {
	for part := range strings.SplitSeq(text, ":") {
		part, _, _ = strings.Cut(part, ";")
		if part = strings.ToLower(strings.TrimSpace(part)); part != "" {
			return parseOne(part, strings.ToLower(scheme))
		}
	}
	return ""
}

func parseOne(text, scheme string) string {
	if text[0] == '#' {
		return parseHex(strings.ReplaceAll(text[1:], " ", ""))
	}
	if text[0] == '.' || '0' <= text[0] && text[0] <= '9' {
		if c := parseHSV(text); c != "" {
			return c
		}
	}
	if rest, ok := strings.CutPrefix(text, "/"); ok {
		own, name, both := strings.Cut(rest, "/")
		switch {
		case !both:
			scheme, text = "", own
		case own == "":
			text = name
		default:
			scheme, text = own, name
		}
	}
	return lookup(strings.ReplaceAll(text, " ", ""), scheme)
}

func parseHex(digits string) string {
	if strings.Trim(digits, "0123456789abcdef") != "" {
		return ""
	}
	switch len(digits) {
	case 3:
		return string([]byte{'#', digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	case 6:
		return "#" + digits
	case 8:
		return "#" + digits[:6] + strings.TrimPrefix(digits[6:], "ff")
	}
	return ""
}

func parseHSV(text string) string {
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if len(words) != 3 && len(words) != 4 {
		return ""
	}
	hsva := [4]float64{3: 1}
	for i, word := range words {
		v, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(v) {
			return ""
		}
		hsva[i] = min(max(v, 0), 1)
	}
	channel := func(offset float64) int {
		k := math.Mod(offset+6*hsva[0], 6)
		return int(255 * hsva[2] * (1 - hsva[1]*min(max(min(k, 4-k), 0), 1)))
	}
	return parseHex(fmt.Sprintf("%02x%02x%02x%02x", channel(5), channel(3), channel(1), int(255*hsva[3])))
}

func lookup(name, scheme string) string {
	const digits = len("rrggbb")
	if name == "transparent" || name == "none" || name == "invis" {
		return Transparent
	}
	if strings.Trim(name, "0123456789") == "" {
		i, _ := strconv.Atoi(name) // too large a number is out of range either way
		if colors, _ := named("/" + scheme); 1 <= i && i <= len(colors)/digits {
			return "#" + colors[(i-1)*digits:i*digits]
		}
		return ""
	}
	value, x11 := named(strings.TrimLeft(name, "/"))
	if c, ok := colornames.Map[name]; ok && (scheme == "svg" || !x11) {
		return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	if !x11 {
		return ""
	}
	return "#" + value
}
