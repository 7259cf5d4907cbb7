package markup

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"pgregory.net/rapid"
)

func parse(t testing.TB, text string) *Tree {
	t.Helper()
	tree, err := Parse(text)
	if err != nil {
		t.Fatalf("%v at %d of %q", err, err.Offset, text)
	}
	return tree
}

func TestErrorsNamePlaceAndCause(t *testing.T) {
	for _, c := range []struct {
		text         string
		line, column int
		cause        string
	}{
		{"", 1, 1, "no XML element"},
		{"digraph {}", 1, 1, "outside the root"},
		{"<a/>\n<b/>", 2, 1, "second root"},
		{"<a>\n <b>\n</a>", 3, 1, "</a> does not match <b> of line 2"},
		{"<a>\n  <b>", 2, 3, "ends before <b> is closed"},
		{"<a/></a>", 1, 5, "closes nothing"},
		{"<a></a", 1, 4, `lacks its ">"`},
		{`<a b="1" b="2"/>`, 1, 1, "attribute b twice"},
		{`<a b=1/>`, 1, 4, "value in quotes"},
		{`<a b="1"c="2"/>`, 1, 9, "expected a space"},
		{`<a b="1><c/></a>`, 1, 6, "closing quote"},
		{`<a b="1"`, 1, 1, "ends inside the tag"},
		{"<a>é & ü</a>", 1, 6, "write &amp;"},
		{"<a>1 < 2</a>", 1, 6, "write &lt;"},
		{"<a>&nbsp;</a>", 1, 4, "entity &nbsp;"},
		{`<!DOCTYPE a [<!-- ]> --><!ENTITY e "]>">]><a b="&e;"/>`, 1, 49, "no other is ever expanded"},
		{"<a>&#1;</a>", 1, 4, "does not allow the character &#1;"},
		{"<a>&#xD800;</a>", 1, 4, "does not allow"},
		{"<a>\x07</a>", 1, 4, "U+0007"},
		{"<a>\xe9</a>", 1, 4, "not UTF-8"},
		{"<a><!-- </a>", 1, 4, "comment is never closed"},
		{"<a><![CDATA[</a>", 1, 4, "CDATA section is never closed"},
		{strings.Repeat("<a>", MaxDepth+1), 1, 3*MaxDepth + 1, "too deep"},
	} {
		_, err := Parse(c.text)
		if err == nil {
			t.Errorf("%q was accepted", c.text)
			continue
		}
		if line, column := NewLocator(c.text).Locate(err.Offset); line != c.line || column != c.column || !strings.Contains(err.Cause, c.cause) {
			t.Errorf("%.40q: got %d:%d: %s, want %d:%d: %s", c.text, line, column, err, c.line, c.column, c.cause)
		}
	}
}

func TestValues(t *testing.T) {
	root := parse(t, "<?xml version='1.1'?><p:a xmlns:p='u' v = 'x\r\ny&#10;&quot;'>1\r\n<!--c--><![CDATA[<&>]]>&#x1;<q:b xmlns:p='w'><p:c/></q:b>2<p:d/></p:a>").Root()
	var spaces []string
	for e := range root.Descendants() {
		spaces = append(spaces, e.Space())
	}
	if got, want := append(spaces, root.Attr("v"), root.Text()), []string{"q:", "w", "u", "x y\n\"", "1\n<&>\x01"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEditsFollowTheFile(t *testing.T) {
	tree := parse(t, "<a>\r\n\t<b k='1' gone=\"\" />\r\n\t<c>old</c>\r\n\t<d/>\r\n\t<e><f/></e>\r\n</a>")
	root, ed := tree.Root(), tree.Edit()
	nested := etree.NewElement("n")
	nested.CreateElement("m").SetText("<")
	b := root.Child("b")
	ed.SetAttr(b, "k", "it's")
	ed.RemoveAttr(b, "gone")
	ed.Append(b, nested)
	ed.Append(b, etree.NewElement("o"))
	ed.Rename(b, "bb")
	ed.SetText(root.Child("c"), "new")
	ed.Remove(root.Child("d"))
	ed.Prepend(root.Child("e"), nested)
	const want = "<a>\r\n\t<bb k='it&apos;s'>\r\n\t\t<n>\r\n\t\t\t<m>&lt;</m>\r\n\t\t</n>\r\n\t\t<o/>\r\n\t</bb>\r\n\t<c>new</c>\r\n\t<e><n><m>&lt;</m></n><f/></e>\r\n</a>"
	if got, _ := ed.Bytes(); string(got) != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	ed.Remove(root.Child("c"))
	if _, ok := ed.Bytes(); ok {
		t.Error("overlapping edits were applied")
	}
}

func TestPrintedTextReadsBack(t *testing.T) {
	letters := rapid.SampledFrom([]rune("a é<>&\"'\\\n\r\t]\x00\x1b"))
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(letters).Draw(t, "text")
		e := etree.NewElement("a")
		e.CreateAttr("v", text)
		e.SetText(text)
		p := Printer{Quotable: rapid.Bool().Draw(t, "quotable")}
		p.Print(e)
		tree, err := Parse(p.String())
		if err != nil {
			t.Fatal(err)
		}
		if tree.Pictured = p.Pictured; tree.Root().Attr("v") != text || tree.Root().Text() != text {
			t.Fatalf("%q does not read back", p.String())
		}
		if p.Quotable && strings.ContainsAny(p.String(), "\"\\\n\r") {
			t.Fatalf("%q is not quotable", p.String())
		}
	})
}

// standardNames returns the names of the elements as encoding/xml sees them.
func standardNames(text string) (names []string, ok bool) {
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return names, errors.Is(err, io.EOF)
		}
		if start, ok := token.(xml.StartElement); ok {
			names = append(names, strings.TrimPrefix(start.Name.Space+":", ":")+start.Name.Local)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`<?xml version="1.0"?><a xmlns:p="u" b='&lt;'>t<![CDATA[<x>]]><!--<y>--><p:c d="&#233;"/>&amp;</a>`)
	f.Add(`<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "x">]><a/>`)
	f.Fuzz(func(t *testing.T, text string) {
		tree, err := Parse(text)
		if err != nil {
			NewLocator(text).Locate(err.Offset)
			return
		}
		root := tree.Root()
		names := []string{root.Prefix() + root.Name()}
		for e := range root.Descendants() {
			names = append(names, e.Prefix()+e.Name())
		}
		// encoding/xml does not know where a DOCTYPE ends.
		if want, ok := standardNames(text); ok && !strings.Contains(text, "<!DOCTYPE") && !slices.Equal(names, want) {
			t.Fatalf("elements %q, but encoding/xml has %q", names, want)
		}
		var p Printer
		p.Print(root.Copy())
		if _, err := Parse(p.String()); err != nil {
			t.Fatalf("the copy %q: %v", p.String(), err)
		}
	})
}
