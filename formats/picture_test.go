package formats

import (
	"bytes"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/upe/upe/core"
)

func TestEvolvingFromAPictureHoweverItIsStored(t *testing.T) {
	evolve := func(text string, layout *File) *Outcome {
		file, err := Parse([]byte(text), ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := file.Extend(t.Context(), Options{Options: core.Options{Evolve: true}, To: SVG, Layout: layout})
		if err != nil {
			t.Fatal(err)
		}
		return outcome
	}
	picture, _, err := evolve(`digraph { mühle -> mehl; mühle -> kleie }`, nil).Encode(t.Context(), WriteOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Parse(picture, ReadOptions{}); err == nil {
		t.Error("a picture passes as an input")
	}
	packed, _ := pack(picture)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(picture)
	for name, data := range map[string][]byte{
		"as written": picture, "gzip": packed, "UTF-16": wide,
		"BOM and CRLF": append([]byte(bomUTF8), bytes.ReplaceAll(picture, []byte("\n"), []byte("\r\n"))...),
	} {
		layout, err := ParseLayout(data, ReadOptions{})
		if err != nil || layout.Format() != SVG {
			t.Fatalf("%s: %v", name, err)
		}
		r := evolve(`digraph { mühle -> mehl }`, layout).Results[0]
		if removed := r.Change.RemovedNodes; len(r.NewNodes) > 0 || len(removed) != 1 || r.Change.Earlier.Nodes[removed[0]].ID != "kleie" {
			t.Errorf("%s: new %v, removed %v", name, r.NewNodes, removed)
		}
	}
}
