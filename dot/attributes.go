package dot

import (
	"strings"

	"github.com/upe/upe/dot/internal/label"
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
	kTarget
	kEdgeURL
	kEdgehref
	kEdgetarget
	kEdgetooltip
	kID
	kClass
	kGradientangle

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
	kImagescale
	kImagepos
	kShapefile
	kNojustify
	kRects
	kLabelloc
	kLabeljust
	kOrdering
	kPin
	kGroup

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
	kTailLp
	kHeadLp
	kLabelfontname
	kLabelfontsize
	kLabelfontcolor
	kConstraint
	kMinlen
	kWeight
	kSametail
	kSamehead
	kTailclip
	kHeadclip
	kLabelURL
	kLabelhref
	kLabeltarget
	kLabeltooltip
	kTailURL
	kTailhref
	kTailtarget
	kTailtooltip
	kHeadURL
	kHeadhref
	kHeadtarget
	kHeadtooltip

	kRankdir
	kNodesep
	kRanksep
	kSplines
	kCompound
	kRank
	kNewrank
	kClusterrank
	kCluster
	kBb
	kLayout
	kInputscale
	kDim
	kNotranslate
	kRatio
	kSize
	kPad
	kDpi
	kResolution
	kRotate
	kLandscape
	kOutputorder
	kImagepath
	kLayerselect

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
	kLabeljust: "labeljust", kOrdering: "ordering", kPin: "pin", kGroup: "group",
	kDir: "dir", kArrowhead: "arrowhead", kArrowtail: "arrowtail", kArrowsize: "arrowsize",
	kTailport: "tailport", kHeadport: "headport", kLtail: "ltail", kLhead: "lhead", kID: "id",
	kTaillabel: "taillabel", kHeadlabel: "headlabel", kTailLp: "tail_lp", kHeadLp: "head_lp",
	kLabelfontname: "labelfontname", kLabelfontsize: "labelfontsize", kLabelfontcolor: "labelfontcolor",
	kConstraint: "constraint", kMinlen: "minlen", kWeight: "weight",
	kSametail: "sametail", kSamehead: "samehead", kTailclip: "tailclip", kHeadclip: "headclip",
	kRankdir: "rankdir", kNodesep: "nodesep", kRanksep: "ranksep", kSplines: "splines", kCompound: "compound",
	kRank: "rank", kCluster: "cluster", kBb: "bb", kLayout: "layout", kInputscale: "inputscale", kDim: "dim",
	kNotranslate: "notranslate", kRatio: "ratio", kNewrank: "newrank", kClusterrank: "clusterrank",
	kTarget: "target", kEdgeURL: "edgeURL", kEdgehref: "edgehref", kEdgetarget: "edgetarget", kEdgetooltip: "edgetooltip",
	kLabelURL: "labelURL", kLabelhref: "labelhref", kLabeltarget: "labeltarget", kLabeltooltip: "labeltooltip",
	kTailURL: "tailURL", kTailhref: "tailhref", kTailtarget: "tailtarget", kTailtooltip: "tailtooltip",
	kHeadURL: "headURL", kHeadhref: "headhref", kHeadtarget: "headtarget", kHeadtooltip: "headtooltip",
	kClass: "class", kGradientangle: "gradientangle", kNojustify: "nojustify", kLayerselect: "layerselect",
	kImagescale: "imagescale", kImagepos: "imagepos", kShapefile: "shapefile", kImagepath: "imagepath",
	kSize: "size", kPad: "pad", kDpi: "dpi", kResolution: "resolution", kRotate: "rotate", kLandscape: "landscape", kOutputorder: "outputorder",
	kFree: "upe_free", kOut: "upe_out", kIn: "upe_in", kOriginalID: "upe_id", kAnchor: "upe_anchor",
}

func (k key) String() string { return keyNames[k] }

// A keySet has one bit for each key.
type keySet [2]uint64

var allKeys, styleKeys = keysBefore(keyCount), keysBefore(kLabel)

func keysBefore(end key) (s keySet) {
	for k := range end {
		s.add(k)
	}
	return s
}

func setOf(keys ...key) keySet { return keySet{}.with(keys...) }

func (s keySet) with(keys ...key) keySet {
	for _, k := range keys {
		s.add(k)
	}
	return s
}

func (s keySet) without(k key) keySet {
	s.remove(k)
	return s
}

func (s keySet) among(t keySet) keySet { return keySet{s[0] & t[0], s[1] & t[1]} }
func (s keySet) empty() bool           { return s == keySet{} }
func (s keySet) has(k key) bool        { return s[k/64%2]&(1<<(k%64)) != 0 }
func (s *keySet) add(k key)            { s[k/64] |= 1 << (k % 64) }
func (s *keySet) remove(k key)         { s[k/64] &^= 1 << (k % 64) }

// attrs are the interpreted attributes of one object.
type attrs struct {
	given, html keySet
	text        [keyCount]string
	at          [keyCount]int32 // where each value is written
	// names, if set, are what the escapes in links and tooltips stand for.
	names *label.Names
	// foreign says that the graph came from another format, whose links have no escapes.
	foreign   bool
	webColors bool // see [Options]
}

func (a *attrs) reset() *attrs {
	a.given, a.html, a.names = keySet{}, keySet{}, nil
	return a
}

// add takes from list, whose first entry wins, those of the wanted keys that a lacks.
func (a *attrs) add(f *syntax.File, list []syntax.Attr, wanted keySet) *attrs {
	for _, attr := range list {
		if k := key(attr.Name); attr.Name < syntax.Name(keyCount) && wanted.has(k) && !a.given.has(k) {
			text, html := f.Value(attr)
			a.set(k, text, html)
			a.at[k] = attr.Value.Start
		}
	}
	return a
}

func (a *attrs) set(k key, text string, html bool) {
	a.given.add(k)
	a.html.remove(k)
	if a.text[k] = text; html {
		a.html.add(k)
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

// denies reports whether an attribute that is true by default has been switched off.
func (a *attrs) denies(k key) bool { return a.has(k) && !a.flag(k) }

// begins reports whether a value has the given first letter, which is all that Graphviz looks at in some.
func (a *attrs) begins(k key, letter byte) bool { return a.has(k) && a.text[k][0] == letter }

// expanded returns the first of some values that is not empty, with its escapes replaced.
func (a *attrs) expanded(keys ...key) string {
	for _, k := range keys {
		if a.has(k) && a.names != nil {
			return a.names.Expand(a.text[k])
		} else if a.has(k) {
			return a.text[k]
		}
	}
	return ""
}
