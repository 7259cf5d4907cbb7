package geom

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSideIsExactNearALine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	diff := func(a, b float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
	}
	for range 20_000 {
		a, b := Pt(rng.Float64(), rng.Float64()).Scale(1e3).Round(), Pt(rng.Float64(), rng.Float64()).Scale(1e3).Round()
		c := a.Lerp(b, float64(rng.IntN(9))/4)
		plus, minus := new(big.Rat).Mul(diff(b.X, a.X), diff(c.Y, a.Y)), new(big.Rat).Mul(diff(b.Y, a.Y), diff(c.X, a.X))
		if got, want := Side(a, b, c), plus.Cmp(minus); got != want {
			t.Fatalf("Side(%v, %v, %v) = %d, want %d", a, b, c, got, want)
		}
	}
}

func TestMeetAgreesWithGapOnAGrid(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	point := func() Point { return Pt(float64(rng.IntN(5)), float64(rng.IntN(5))) }
	for range 20_000 {
		a, b, c, d := point(), point(), point(), point()
		first, last, meet := Meet(a, b, c, d)
		if gap, _ := Gap(a, b, c, d); meet != (gap < 1e-9) {
			t.Fatalf("%v %v and %v %v: meet %v, gap %v", a, b, c, d, meet, gap)
		}
		for _, p := range []Point{first, last} {
			if meet && max(p.Dist(Nearest(p, a, b)), p.Dist(Nearest(p, c, d))) > 1e-9 {
				t.Fatalf("%v %v and %v %v do not meet at %v", a, b, c, d, p)
			}
		}
	}
}

func TestPack(t *testing.T) {
	room := func(int) float64 { return 5 }
	for _, c := range []struct {
		xs, want           []float64
		left, right, share float64
	}{
		{[]float64{0, 50}, []float64{0, 50}, math.Inf(-1), math.Inf(1), 1},
		{[]float64{4, 0, 50}, []float64{-3, 7, 50}, math.Inf(-1), math.Inf(1), 1},
		{[]float64{0, 0, 99}, []float64{5, 15, 35}, 0, 40, 1},
		{[]float64{9, 1}, []float64{2.5, 7.5}, 0, 10, 0.5},
	} {
		if share := Pack(c.xs, room, c.left, c.right); share != c.share || !slices.Equal(c.xs, c.want) {
			t.Errorf("got %v at share %v, want %v at %v", c.xs, share, c.want, c.share)
		}
	}
}

func TestSimplifyKeepsOnlyRealCorners(t *testing.T) {
	var kept []int
	Simplify([]Point{{0, 0}, {5, 0.2}, {10, 0}, {10.1, 5}, {10, 10}}, 0.5, func(_, to int, _ float64) { kept = append(kept, to) })
	if !slices.Equal(kept, []int{2, 4}) {
		t.Errorf("kept %v", kept)
	}
}

func TestRoundGivesNoNegativeZero(t *testing.T) {
	if math.Signbit(Round(-0.001)) {
		t.Error("it would be written as -0")
	}
}
