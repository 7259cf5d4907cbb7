package formats

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/upe/upe/core"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func dotWith(header, id string) string {
	return "digraph {\n" + header + "  top [pos=\"0,200\"];\n  top -> \"" + id + "\";\n}\n"
}

func graphMLWith(header, id string) string {
	return header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<graph edgedefault="directed">
<node id="top"/>
<node id="` + id + `"/>
<edge source="top" target="` + id + `"/>
</graph>
</graphml>
`
}

func xmlHeader(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` + "\n" }

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

var encodingCases = []struct {
	name       string
	build      func(header, id string) string
	header, id string
	codec      encoding.Encoding
	warns      bool
	declares   string // in the extended file
}{
	{"dot/utf-8", dotWith, "", "crème", unicode.UTF8, false, ""},
	{"dot/bom", dotWith, "", "crème", unicode.UTF8BOM, false, ""},
	{"dot/utf-16", dotWith, "", "crème😀", utf16LE, false, ""},
	{"dot/utf-16 unmarked", dotWith, "", "crème", utf16BE, false, ""},
	{"dot/utf-32", dotWith, "", "crème", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), false, ""},
	{"dot/latin-1", dotWith, "charset=latin1\n", "crème", charmap.ISO8859_1, false, "latin1"},
	{"dot/undeclared", dotWith, "", "5 €", charmap.Windows1252, true, ""},
	{"dot/falsely latin-1", dotWith, "graph [\"charset\" = \"l1\"]\n", "crème", unicode.UTF8, true, "UTF-8"},
	{"dot/falsely utf-8", dotWith, "charset=\"utf-8\"\n", "crème", charmap.ISO8859_1, true, "ISO-8859-1"},
	{"dot/only mentioned", dotWith, "// charset=latin1\nlabel=\"charset=latin1\"\n", "crème", unicode.UTF8, false, ""},
	{"graphml/bom", graphMLWith, xmlHeader("UTF-8"), "crème", unicode.UTF8BOM, false, "UTF-8"},
	{"graphml/utf-16", graphMLWith, xmlHeader("utf-16"), "crème", utf16LE, false, "utf-16"},
	{"graphml/latin-1", graphMLWith, xmlHeader("ISO-8859-1"), "crème", charmap.ISO8859_1, false, "ISO-8859-1"},
	{"graphml/cyrillic", graphMLWith, xmlHeader("windows-1251"), "чай", charmap.Windows1251, false, "windows-1251"},
	{"graphml/japanese", graphMLWith, xmlHeader("Shift_JIS"), "緑茶", japanese.ShiftJIS, false, "Shift_JIS"},
	{"graphml/falsely utf-16", graphMLWith, xmlHeader("utf-16"), "crème", unicode.UTF8, true, "UTF-8"},
	{"graphml/falsely latin-1", graphMLWith, xmlHeader("ISO-8859-1"), "crème", unicode.UTF8, true, "UTF-8"},
	{"graphml/falsely utf-8", graphMLWith, xmlHeader("UTF-8"), "5 €", charmap.Windows1252, true, "windows-1252"},
	{"graphml/wide as utf-8", graphMLWith, xmlHeader("UTF-8"), "crème", utf16LE, true, "UTF-16"},
	{"graphml/unknown", graphMLWith, xmlHeader("Klingon"), "crème", unicode.UTF8, true, "UTF-8"},
	{"graphml/undeclared", graphMLWith, "", "crème", charmap.ISO8859_1, true, "ISO-8859-1"},
	{"graphml/version only", graphMLWith, "<?xml version='1.0'?>", "crème", charmap.ISO8859_1, true, "ISO-8859-1"},
	{"graphml/late declaration", graphMLWith, "\n<!-- (c) -->\n" + xmlHeader("windows-1251"), "чай", charmap.Windows1251, false, "windows-1251"},
}

func TestEncodings(t *testing.T) {
	for _, c := range encodingCases {
		t.Run(c.name, func(t *testing.T) {
			data := must(c.codec.NewEncoder().Bytes([]byte(c.build(c.header, c.id))))
			f := must(Parse(data, ReadOptions{}))
			if id := f.Drawings()[0].Nodes[1].ID; id != c.id {
				t.Errorf("read %q", id)
			}
			if warned := len(f.source.warnings) > 0; warned != c.warns {
				t.Errorf("warnings: %v", f.source.warnings)
			}
			if same, _, err := f.Convert(Options{}).Encode(t.Context(), WriteOptions{}); err != nil || !bytes.Equal(same, data) {
				t.Errorf("converting to the same format gave %q, %v", same, err)
			}

			out := extended(t, f, Options{})
			text := must(c.codec.NewDecoder().Bytes(out))
			if !bytes.Contains(text, []byte(`"`+c.id+`"`)) || !bytes.Equal(must(c.codec.NewEncoder().Bytes(text)), out) {
				t.Errorf("the encoding changed: %q", out)
			}
			if name := declarationOf(text, f.Format()).name; name != c.declares {
				t.Errorf("declares %q", name)
			}
			again := must(Parse(out, ReadOptions{}))
			if n := again.Drawings()[0].Nodes[1]; n.ID != c.id || n.Placement != core.Pinned || again.source.misdeclared {
				t.Errorf("read back %+v with %v", n, again.Messages())
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for input, want := range map[string]string{
		" \r\n":                        "1:1: the input is empty",
		bomUTF8:                        "1:1: the input is empty",
		"\x89PNG\r\n":                  "PNG picture",
		`{"nodes": []}`:                "JSON",
		"\x1f\x8b\x08":                 "gzip data is damaged",
		"\xff\xfed\x00\n\x00\x00\xd8!": "2:1: the input is not text, or is damaged UTF-16",
		"<graphml>é\né\xe9</graphml>":  "2:3: the byte 0xE9 is not UTF-8",
	} {
		_, err := Parse([]byte(input), ReadOptions{})
		if _, typed := errors.AsType[*core.InputError](err); !typed || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
}

func TestUnpackStopsAtTheLimit(t *testing.T) {
	const limit = 1 << 20
	if plain, err := unpack(must(pack(make([]byte, limit))), limit); err != nil || len(plain) != limit {
		t.Errorf("at the limit: %d bytes, %v", len(plain), err)
	}
	if _, err := unpack(must(pack(make([]byte, limit+1))), limit); err == nil || !strings.Contains(err.Error(), "limit of 1 MB") {
		t.Errorf("over the limit: %v", err)
	}
}

func TestDecodingLosesNoByte(t *testing.T) {
	starts := []string{"", bomUTF8, "\xff\xfe", "\xfe\xff", "charset=latin1 ", "charset=big5 ", "<", xmlHeader("Shift_JIS"), xmlHeader("us-ascii")}
	rapid.Check(t, func(t *rapid.T) {
		data := append([]byte(rapid.SampledFrom(starts).Draw(t, "start")), rapid.SliceOf(rapid.Byte()).Draw(t, "rest")...)
		if s, err := decodeSource(data, ""); err == nil {
			s.misdeclared = false
			if again, err := s.store(s.text); err != nil || !bytes.Equal(again, data) {
				t.Fatalf("came back as %q, %v", again, err)
			}
		}
	})
}

func TestCRLFSparesDOTStrings(t *testing.T) {
	got := withCRLF([]byte("// \"\na [label=\"x\\\ny\"]\nb [label=<\n>]\n"), DOT)
	if want := "// \"\r\na [label=\"x\\\ny\"]\r\nb [label=<\n>]\r\n"; string(got) != want {
		t.Errorf("got %q", got)
	}
}
