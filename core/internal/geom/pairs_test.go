package geom

import (
	"math/rand/v2"
	"testing"
)

func TestPairsFindsEveryMeetingOnce(t *testing.T) {
	for seed := range uint64(40) {
		rng, boxes := rand.New(rand.NewPCG(seed, 2)), []Rect{Nowhere}
		for range 30 {
			boxes = append(boxes, Around(Pt(float64(rng.IntN(20)), float64(rng.IntN(1+int(seed)))), Pt(float64(rng.IntN(3)), float64(rng.IntN(3)))))
		}
		found := map[[2]int32]int{}
		for i, j := range Pairs(boxes) {
			found[[2]int32{i, j}]++
		}
		for j := range int32(len(boxes)) {
			for i := range j {
				if times := found[[2]int32{i, j}]; times > 1 || (times == 1) != boxes[i].Meets(boxes[j]) {
					t.Fatalf("seed %d: %v and %v were found %d times", seed, boxes[i], boxes[j], times)
				}
			}
		}
	}
}
