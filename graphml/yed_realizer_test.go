package graphml

import (
	"testing"

	"github.com/upe/upe/core"
)

func TestAPieceAtAPortIsReadBackUpright(t *testing.T) {
	tail, head := end{centre: core.Point{X: 90}}, end{centre: core.Point{X: 200, Y: -100}}
	l := line{tail: core.Point{X: 3.21, Y: -15}, bends: []core.Point{{X: 3.21, Y: -100}}, head: head.centre}
	read := tail.centre.X + l.offsets(tail, head)[0]
	if bend := l.alignedBends(tail, head)[0]; read == l.tail.X || bend != (core.Point{X: read, Y: -100}) {
		t.Errorf("the port is read at x = %v, and the bend is %v", read, bend)
	}
}
