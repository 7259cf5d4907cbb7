package svg

import (
	"testing"

	"github.com/upe/upe/core"
)

func TestAnUnplacedLabelIsClearOfItsLine(t *testing.T) {
	for to, want := range map[core.Point]core.Point{{Y: -50}: {X: 23}, {Y: 50}: {X: 23}, {X: 50}: {Y: 8}, {X: -50}: {Y: 8}, {}: {X: 23}} {
		if got := besideMiddle([]core.Point{{}, to}, core.Size{W: 40, H: 10}, 1); got != want {
			t.Errorf("towards %v: %v, want %v", to, got, want)
		}
	}
}
