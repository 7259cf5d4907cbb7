package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/markup"
)

// Marshal writes drawings as a new file for desktop yEd. What is undrawn stays
// undrawn. Attributes become data, and what yEd has no counterpart for is kept
// in upe_extra data, from which [Read] and [Document.Annotate] restore it.
//
// Drawings that [Document.Annotate] made come back in the form of the file that
// they were read from, with whatever has changed in them since.
//
// One warning names what yEd cannot show.
func Marshal(drawings []*core.Drawing) ([]byte, []core.Message, error) {
	return MarshalAs(drawings, AutoDialect)
}

// MarshalAs is [Marshal] for a dialect. A new file in [XY] has no graphics and
// no groups, which its readers do not know. One that comes back gains the dialect.
func MarshalAs(drawings []*core.Drawing, dialect Dialect) ([]byte, []core.Message, error) {
	if err := dialect.validate(); err != nil {
		return nil, nil, err
	}
	if len(drawings) == 0 {
		return nil, nil, &core.InputError{Cause: "there is no graph to write"}
	}
	for _, d := range drawings {
		if err := checkDrawing(d); err != nil {
			return nil, nil, err
		}
	}
	if text, messages, ok := restore(drawings, dialect); ok {
		return withDialect(text, messages, dialect)
	}
	h, _ := newHeader(blankFile)
	kind := composition{graphics: dialect != XY, coordinates: dialect == XY}
	c := compose(h, drawings, kind)
	if attribute(drawings[0].Data, fileAttr) != "" && c.dropped == 0 {
		c.messages = append(c.messages, warning("the %s attribute is damaged, and left out", fileAttr))
	}
	return c.text, c.messages, nil
}

func withDialect(text []byte, messages []core.Message, dialect Dialect) ([]byte, []core.Message, error) {
	if dialect == AutoDialect {
		return text, messages, nil
	}
	doc, err := Read(text, Options{Dialect: dialect})
	if err != nil {
		return nil, nil, err
	}
	text, more, err := doc.Splice(doc.Drawings())
	return text, append(messages, more...), err
}

func attribute(data []core.Attribute, name string) string {
	for _, attr := range data {
		if attr.Name == name {
			return attr.Value
		}
	}
	return ""
}

// A composer writes drawings out, one element at a time.
type composer struct {
	*header
	composition
	out     markup.Printer
	y       palette
	nodeKey string
	edgeKey string

	text     []byte
	outlines []*outline
	order    []int // the edges as they were written, by their indices
	messages []core.Message
	dropped  int // attributes that could not be restored
	unshown  unshown
	// linked holds the domains in which some object has a link or a tooltip.
	linked map[roleRef]bool

	*outline // of the drawing being written
	fresh    *freshElements
}

// A composition says what kind of file to make.
type composition struct {
	form        string
	restoring   bool // from what Annotate kept
	graphics    bool // of desktop yEd, for objects that have none
	coordinates bool // as data, in a new file
}

func compose(h *header, drawings []*core.Drawing, kind composition) *composer {
	c := &composer{header: h, composition: kind, out: markup.Printer{Break: "\n", Step: "  ", Depth: 1}}
	if c.graphics {
		c.y, c.nodeKey, c.edgeKey = h.palette(), h.graphicsKey(freshNodeKey, "node"), h.graphicsKey(freshEdgeKey, "edge")
	}
	c.linked = linksIn(drawings)
	renamed, home := 0, attribute(drawings[0].Data, fileAttr)
	for _, d := range drawings {
		// What was kept of another file refers to keys that this one does not have.
		c.restoring = kind.restoring && cmp.Or(attribute(d.Data, fileAttr), home) == home
		if c.coordinates {
			d = c.flattened(d)
		}
		c.outline = outlineOf(d, c.restoring)
		c.outlines, renamed = append(c.outlines, c.outline), renamed+c.renamed
		c.fresh = newFreshElements(d, h.prefix, c.y, c.nodeKey, c.edgeKey)
		c.writeGraph()
	}
	c.messages = append(c.messages, c.unshown.warning("yEd")...)
	if renamed > 0 {
		c.messages = append(c.messages, warning("%s repeated, and given a number to make it distinct", counted(renamed, "id")))
	}
	if c.dropped > 0 {
		c.messages = append(c.messages, warning("%s damaged or from another file, and left out", counted(c.dropped, keptAttr+" attribute")))
	}
	if c.out.Pictured {
		c.messages = append(c.messages, core.Message{
			Severity: core.SeverityNote, Text: "XML cannot hold control characters, so they are written as their symbols, such as ␛",
		})
	}
	c.text = h.around(&c.out)
	return c
}

// keptElement returns what was kept of an element, or nil.
func (c *composer) keptElement(name string, data []core.Attribute) *etree.Element {
	text := attribute(data, keptAttr)
	if text == "" {
		return nil
	}
	tree, err := markup.Parse(text)
	if err == nil && c.restoring && tree.Root().Name() == name && !holdsObjects(tree.Root()) {
		return tree.Root().Copy()
	}
	c.dropped++
	return nil
}

// holdsObjects reports whether e would add nodes or edges to the graph that it is put in.
func holdsObjects(e element) bool {
	for child := range e.Children() {
		isObject := child.Name() == "node" || child.Name() == "edge"
		if e.Name() == "graph" && isObject || e.Name() == "node" && child.Name() == "graph" && holdsObjects(child) {
			return true
		}
	}
	return false
}

// start returns the element for an object, with new graphics if it needs them,
// and its extra, unless its graphics come from a file that had none.
func (c *composer) start(name string, data []core.Attribute, fresh func() *etree.Element, x func() *extra) (*etree.Element, *extra) {
	e := c.keptElement(name, data)
	if hasRealizer(e) && c.kept.keys.declares(extraName) {
		return e, x()
	}
	if c.isWhole() {
		whole := x()
		whole.Whole, whole.Seal = true, seal{}
		return cmp.Or(e, etree.NewElement(c.prefix+name)), whole
	}
	if !c.graphics || hasRealizer(e) || e != nil && e.SelectElement("locator") != nil {
		return cmp.Or(e, etree.NewElement(c.prefix+name)), &extra{}
	}
	made := fresh()
	if e == nil {
		return made, x()
	}
	e.InsertChildAt(0, made.ChildElements()[0])
	if e.SelectAttr("yfiles.foldertype") == nil {
		e.Attr = append(e.Attr, made.Attr...)
	}
	return e, x()
}

func hasRealizer(e *etree.Element) bool {
	return e != nil && slices.ContainsFunc(e.SelectElements("data"), func(data *etree.Element) bool {
		objects := data.ChildElements()
		if len(objects) > 0 && objects[0].SelectElement("Realizers") != nil {
			objects = objects[0].SelectElement("Realizers").ChildElements()
		}
		return len(objects) > 0 && (strings.HasSuffix(objects[0].Tag, "Node") || strings.HasSuffix(objects[0].Tag, "Edge"))
	})
}

// identify puts attributes before those that e has, in place of any of the same name.
func identify(e *etree.Element, attrs ...string) {
	rest := e.Attr
	e.Attr = nil
	setAttrs(e, attrs...)
	first := len(e.Attr)
	for _, attr := range rest {
		if !slices.ContainsFunc(e.Attr[:first], func(a etree.Attr) bool { return a.FullKey() == attr.FullKey() }) {
			e.Attr = append(e.Attr, attr)
		}
	}
}
