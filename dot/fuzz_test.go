package dot

import (
	"errors"
	"testing"

	"github.com/upe/upe/core"
)

func addSeeds(f *testing.F) {
	for seed := range 20 {
		f.Add(newScribbler(seed).program())
	}
	for _, c := range renderedSizes {
		f.Add("digraph{a:p->b;a[" + c.list + "]}")
	}
	f.Add(`digraph{inputscale=2 a[pos="1,2!"xlabel=x]b[pos="3,4"upe_anchor=1]a->b[upe_out=1]}graph{}`)
	f.Add(`digraph{bb="0,0,9,9"compound=1 subgraph cluster{bb="1,1,2,2"lp="1,1"label=l a}a->b[ltail=cluster pos="e,1,1 0,0 1,2 3,4 5,6"]}`)
}

func FuzzRead(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Read([]byte(text), Options{})
		if err == nil {
			checkConversion(t, d)
		} else if e, ok := errors.AsType[*core.InputError](err); !ok || e.Source.Line < 1 {
			t.Fatalf("%v has no place", err)
		}
	})
}

func FuzzSplice(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := Read([]byte(text), Options{}); err == nil {
			checkSplice(t, d)
		}
	})
}
