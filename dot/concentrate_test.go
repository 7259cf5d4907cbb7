package dot

import "testing"

func TestATipBetweenChainsIsNoEnd(t *testing.T) {
	d := drawing(t, `a [pos="0,200"]; b [pos="0,0"]; a -> b [pos="e,0,100 0,182 0,160 0,130 0,110;s,0,99 0,98 0,70 0,40 0,18"]`)
	path := d.Path(0)
	for i := 1; i < len(path); i++ {
		if path[i].Y >= path[i-1].Y {
			t.Fatalf("the path doubles back: %v", path)
		}
	}
}
