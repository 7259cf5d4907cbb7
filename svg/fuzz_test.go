package svg

import (
	"bytes"
	"encoding/xml"
	"testing"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
)

// FuzzWrite checks that whatever DOT says gives a well-formed picture.
func FuzzWrite(f *testing.F) {
	f.Add(`digraph{size="2!" rotate=90 bgcolor="red:blue" a[shape=cds style="rounded,wedged" color="red;.2:blue" URL="\N" image=i] a->b[style=tapered arrowhead=lcurveodot headlabel=h]}`)
	f.Add(`graph{a[shape=Mrecord label=<{x|<table rows="*"><tr><td href="u" sides="l"><img src="s"/></td></tr><tr><td><sub>y</sub></td></tr></table>}>] a--a[color="red:blue" xlabel="\L\l"]}`)
	f.Add(`digraph{subgraph cluster{bb="0,0,9,9" label=<<b>t</b>> a[pos="1,1" shape=polygon skew=3 peripheries=3 width=0]}}`)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := dot.Read([]byte(text), dot.Options{})
		if err != nil {
			return
		}
		for _, d := range file.Drawings() {
			for _, o := range []Options{{}, {Plain: true}} {
				var out bytes.Buffer
				if err := WriteWith(t.Context(), &out, o, &core.Result{Partial: d, Drawing: shelved(d)}); err != nil {
					t.Fatal(err)
				}
				if err := xml.Unmarshal(out.Bytes(), new(struct{})); err != nil {
					t.Fatalf("%v in\n%s", err, &out)
				}
			}
		}
	})
}
