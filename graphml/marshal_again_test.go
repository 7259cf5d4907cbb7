package graphml

import (
	"reflect"
	"testing"

	"github.com/upe/upe/core"
)

func TestAFrameThatWasReadBackIsCarriedWithTheSameDigits(t *testing.T) {
	frame := core.Rect{Min: core.Point{Y: 8.2}, Max: core.Point{X: 199, Y: 306.2}}
	g := core.Group{ID: "g", Frame: &frame, Label: &core.Label{Text: "title", Pos: &core.Point{X: 99.5, Y: 294.7}}}
	first := groupExtra(&g, g.ID)
	if g.Frame = boxOf(frame).frame(); *g.Frame == frame {
		t.Fatal("this frame loses no digit, and so shows nothing")
	}
	if again := groupExtra(&g, g.ID); !reflect.DeepEqual(again, first) {
		t.Errorf("carried %v, and then %v", first.Frame, again.Frame)
	}
}
