package dot

import (
	"math"
	"strconv"
	"strings"

	"github.com/upe/upe/dot/internal/syntax"
)

// A key is an attribute that this package interprets.
type key uint8

const (
	// These make up a [core.Style].
	kColor key = iota
	kFillcolor
	kPencolor
	kBgcolor
	kColorscheme
	kStyle
	kPenwidth
	kPeripheries
	kShape
	kFontname
	kFontsize
	kFontcolor
	kTooltip
	kURL
	kHref

	kLabel
	kXlabel
	kLp
	kXlp
	kPos
	kWidth
	kHeight
	kMargin
	kFixedsize
	kRegular
	kSides
	kOrientation
	kDistortion
	kSkew
	kImage
	kRects
	kLabelloc
	kLabeljust
	kOrdering
	kPin

	kDir
	kArrowhead
	kArrowtail
	kArrowsize
	kTailport
	kHeadport
	kLtail
	kLhead
	kTaillabel
	kHeadlabel
	kID

	kRankdir
	kNodesep
	kRanksep
	kSplines
	kCompound
	kRank
	kCluster
	kBb
	kLayout
	kInputscale
	kDim
	kNotranslate
	kRatio

	kFree
	kOut
	kIn
	kOriginalID
	kAnchor
	keyCount
)

var keyNames = [keyCount]string{
	kColor: "color", kFillcolor: "fillcolor", kPencolor: "pencolor", kBgcolor: "bgcolor", kColorscheme: "colorscheme",
	kStyle: "style", kPenwidth: "penwidth", kPeripheries: "peripheries", kShape: "shape",
	kFontname: "fontname", kFontsize: "fontsize", kFontcolor: "fontcolor", kTooltip: "tooltip", kURL: "URL", kHref: "href",
	kLabel: "label", kXlabel: "xlabel", kLp: "lp", kXlp: "xlp", kPos: "pos", kWidth: "width", kHeight: "height",
	kMargin: "margin", kFixedsize: "fixedsize", kRegular: "regular", kSides: "sides", kOrientation: "orientation",
	kDistortion: "distortion", kSkew: "skew", kImage: "image", kRects: "rects", kLabelloc: "labelloc",
	kLabeljust: "labeljust", kOrdering: "ordering", kPin: "pin",
	kDir: "dir", kArrowhead: "arrowhead", kArrowtail: "arrowtail", kArrowsize: "arrowsize",
	kTailport: "tailport", kHeadport: "headport", kLtail: "ltail", kLhead: "lhead", kID: "id",
	kTaillabel: "taillabel", kHeadlabel: "headlabel",
	kRankdir: "rankdir", kNodesep: "nodesep", kRanksep: "ranksep", kSplines: "splines", kCompound: "compound",
	kRank: "rank", kCluster: "cluster", kBb: "bb", kLayout: "layout", kInputscale: "inputscale", kDim: "dim",
	kNotranslate: "notranslate", kRatio: "ratio",
	kFree: "upe_free", kOut: "upe_out", kIn: "upe_in", kOriginalID: "upe_id", kAnchor: "upe_anchor",
}

func (k key) String() string { return keyNames[k] }

// A keySet has one bit for each key.
type keySet uint64

const (
	allKeys   keySet = 1<<keyCount - 1
	styleKeys keySet = 1<<kLabel - 1
)

func setOf(keys ...key) (s keySet) {
	for _, k := range keys {
		s |= 1 << k
	}
	return s
}

func (s keySet) has(k key) bool { return s&(1<<k) != 0 }

// attrs are the interpreted attributes of one object.
type attrs struct {
	given, html keySet
	text        [keyCount]string
	at          [keyCount]int32 // where each value is written
}

func (a *attrs) reset() *attrs {
	a.given, a.html = 0, 0
	return a
}

// add takes from list, whose first entry wins, those of the wanted keys that a lacks.
func (a *attrs) add(f *syntax.File, list []syntax.Attr, wanted keySet) *attrs {
	for _, attr := range list {
		if k := key(attr.Name); attr.Name < syntax.Name(keyCount) && (wanted &^ a.given).has(k) {
			text, html := f.Value(attr)
			a.set(k, text, html)
			a.at[k] = attr.Value.Start
		}
	}
	return a
}

func (a *attrs) set(k key, text string, html bool) {
	a.given, a.html, a.text[k] = a.given|1<<k, a.html&^(1<<k), text
	if html {
		a.html |= 1 << k
	}
}

func (a *attrs) get(k key) string {
	if !a.given.has(k) {
		return ""
	}
	return a.text[k]
}

func (a *attrs) has(k key) bool { return a.get(k) != "" }

// number reads a value as Graphviz does: whatever follows the number is ignored.
func (a *attrs) number(k key, usual, least float64) float64 {
	v, _, ok := scanNumber(a.get(k))
	if !ok {
		return usual
	}
	return min(max(v, least), maxCoordinate)
}

func (a *attrs) flag(k key) bool {
	text := a.get(k)
	return text != "" && (strings.EqualFold(text, "true") || strings.EqualFold(text, "yes") || isDigit(text[0]) && a.number(k, 0, 0) >= 1)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

func trimBlanks(s string) string {
	for s != "" && isBlank(s[0]) {
		s = s[1:]
	}
	return s
}

// scanNumber reads the decimal number that s begins with, after any white space.
func scanNumber(s string) (v float64, rest string, ok bool) {
	const exactDigits = 15
	s = trimBlanks(s)
	i, digits, point := 0, 0, -1
	if s != "" && (s[0] == '-' || s[0] == '+') {
		i++
	}
	var whole int64
	for ; i < len(s); i++ {
		if c := s[i]; isDigit(c) {
			whole, digits = whole*10+int64(c-'0'), digits+1
		} else if c == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits == 0 {
		return 0, s, false
	}
	if end := i + exponentLength(s[i:]); end > i || digits > exactDigits {
		v, _ = strconv.ParseFloat(s[:end], 64) // out of range is infinite, which callers bound
		return v, s[end:], true
	}
	// Both terms are exact, so the quotient is the correctly rounded value.
	if v = float64(whole); point >= 0 {
		v /= math.Pow10(digits - point)
	}
	if s[0] == '-' {
		v = -v
	}
	return v, s[i:], true
}

func exponentLength(s string) int {
	if len(s) < 2 || s[0]|0x20 != 'e' {
		return 0
	}
	sign := 1
	if s[1] == '-' || s[1] == '+' {
		sign++
	}
	end := sign
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	if end == sign {
		return 0
	}
	return end
}

// scanNumbers fills into from numbers parted by commas, and returns how many there were.
func scanNumbers(s string, into []float64) (n int, rest string) {
	for rest = s; n < len(into); n++ {
		v, after, ok := scanNumber(s)
		if !ok {
			break
		}
		if into[n], rest = v, after; !strings.HasPrefix(after, ",") {
			return n + 1, rest
		}
		s = after[1:]
	}
	return n, rest
}
