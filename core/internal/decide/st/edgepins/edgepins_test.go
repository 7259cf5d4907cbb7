package edgepins

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

// slowRow sorts everything on row r by its x as a fraction, and keeps the stops.
func slowRow(in *instance.Instance, rows instance.Lists, r int32) (row []Stop) {
	height := func(r int32) float64 { return in.Pos[rows.Of(r)[0]].Y }
	x := map[Stop]*big.Rat{}
	var line []Stop
	for _, v := range rows.Of(r) {
		line, x[Pin(v)] = append(line, Pin(v)), big.NewRat(int64(in.Pos[v].X), 1)
	}
	for i, e := range in.Edges {
		if a, b, y := in.Pos[e.Tail], in.Pos[e.Head], height(r); e.Drawn && a.Y < y && y < b.Y {
			line, x[On(int32(i))] = append(line, On(int32(i))), big.NewRat(int64(a.X*(b.Y-y)+b.X*(y-a.Y)), int64(b.Y-a.Y))
		}
	}
	slices.SortFunc(line, func(a, b Stop) int { return x[a].Cmp(x[b]) })
	for i, stop := range line {
		nearPin := slices.ContainsFunc(line[max(0, i-1):min(len(line), i+2)], Stop.IsPin)
		if nearPin || in.Pos[in.Edges[stop.Edge()].Tail].Y == height(r-1) {
			row = append(row, stop)
		}
	}
	return row
}

func TestAgreesWithSortingEveryRow(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	added := 0
	for round := range 600 {
		in := testkit.Small(rng, testkit.General)
		if round%4 == 0 {
			in = testkit.GridST(rng, 80, 0.2)
			for v := range in.Pos {
				in.Pos[v].Y += float64(rng.IntN(1 + round%30))
			}
		}
		rows, r, stops := in.Rows(), int32(0), 0
		err := Sweep(t.Context(), in, rows, func(y float64, row []Stop) {
			if want := slowRow(in, rows, r); !slices.Equal(row, want) || y != in.Pos[rows.Of(r)[0]].Y {
				t.Fatalf("row %d at %v is %v, want %v, in %+v", r, y, row, want, in)
			}
			stops += len(row) - len(rows.Of(r))
			r++
		})
		if err != nil || int(r) != rows.Len() || stops > 2*in.Order()+len(in.Edges) {
			t.Fatalf("error %v after %d rows and %d new stops in %+v", err, r, stops, in)
		}
		added += stops
	}
	if added == 0 {
		t.Error("no drawn edge passed a row")
	}
}
