package dot

import (
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// The attributes that carry across what the other format has no place for.
const (
	// headerName marks a drawing that came from DOT, and holds words such as "strict digraph".
	headerName = "upe_dot"
	// foreignName marks a graph that came from another format, and holds the types of its data.
	foreignName = "upe_foreign"
	// rowName holds the ranked subgraphs of a node, each as rank:number.
	rowName = "upe_rank"
	// undirectedName marks an undirected edge in a digraph.
	undirectedName = "upe_undirected"
	// graphicsName holds what only GraphML has of an object.
	graphicsName = "upe_yed"
	// asidePrefix goes before the name of data that Graphviz would misread.
	asidePrefix = "upe_data_"
)

// geometryKeys are written from the typed fields of a drawing alone.
var geometryKeys = setOf(kPos, kLp, kXlp, kTailLp, kHeadLp, kBb, kRects, kNotranslate, kInputscale, kLtail, kLhead, kFree, kOut, kIn, kOriginalID, kAnchor)

// frameKeys are carried as data all the same where they have no effect, such as without compound.
var frameKeys = setOf(kLtail, kLhead)

var keysByName = func() map[string]key {
	keys := make(map[string]key, keyCount)
	for k, name := range keyNames {
		keys[name] = key(k)
	}
	return keys
}()

// A sheet is the attributes of one object on their way out. It starts as the
// object's Data, and is amended wherever that does not say what the typed fields do.
type sheet struct {
	attrs
	list []core.Attribute
	// native says that Data came from DOT, so a value that is overruled is only stale.
	native  bool
	carried keySet // the keys that still hold what Data said
}

func (s *sheet) start(data []core.Attribute) *sheet {
	s.reset()
	s.foreign = !s.native
	s.list = make([]core.Attribute, 0, len(data)+4)
	for _, a := range data {
		k, known := keysByName[a.Name]
		switch {
		case s.native && (a.Name == headerName || a.Name == rowName):
			continue
		case known && s.native && frameKeys.has(k):
			s.set(k, a.Value, a.HTML)
		case known && geometryKeys.has(k), a.Name == "charset", a.Name == foreignName, a.Name == undirectedName,
			!s.native && (a.Name == "key" || known && setOf(kRank, kCluster, kPin, kLayout, kRatio, kImage).has(k)),
			strings.HasPrefix(a.Name, asidePrefix):
			a.Name = asidePrefix + a.Name
		case known:
			s.set(k, a.Value, a.HTML)
		}
		s.list = append(s.list, a)
	}
	s.carried = s.given
	return s
}

// put gives an attribute a value, which may be empty.
func (s *sheet) put(k key, value string) {
	if s.given.has(k) && s.text[k] == value && !s.html.has(k) {
		return
	}
	s.drop(k)
	s.set(k, value, false)
	s.list = append(s.list, core.Attribute{Name: k.String(), Value: value})
}

// putOrDrop is put, but leaves an empty value out.
func (s *sheet) putOrDrop(k key, value string) {
	if value == "" {
		s.drop(k)
	} else {
		s.put(k, value)
	}
}

func (s *sheet) drop(k key) {
	if !s.given.has(k) {
		return
	}
	if s.carried.has(k) && !s.native {
		s.setAside(k.String())
	}
	s.list = slices.DeleteFunc(s.list, func(a core.Attribute) bool { return a.Name == k.String() })
	s.given.remove(k)
	s.html.remove(k)
	s.carried.remove(k)
}

// setAside keeps an attribute under a name that Graphviz ignores.
func (s *sheet) setAside(name string) {
	for i := range s.list {
		if s.list[i].Name == name {
			s.list[i].Name = asidePrefix + name
		}
	}
}

// restyle takes some words out of the style attribute, and adds one unless it is empty.
func (s *sheet) restyle(add string, remove ...string) {
	var words []string
	for word := range styleWords(s.get(kStyle)) {
		if name, _, _ := strings.Cut(word, "("); word != add && !slices.Contains(remove, name) {
			words = append(words, word)
		}
	}
	if add != "" {
		words = append(words, add)
	}
	s.putOrDrop(kStyle, strings.Join(words, ","))
}

func lookupData(data []core.Attribute, name string) (value string, found bool) {
	for _, a := range slices.Backward(data) {
		if a.Name == name {
			return a.Value, true
		}
	}
	return "", false
}
