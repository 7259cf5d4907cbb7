package corridor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/upe/upe/core/internal/geom"
)

var window = geom.Rect{Min: geom.Pt(-200, 0), Max: geom.Pt(200, 200)}

// way returns the proposed path from end to end, and the owners of the obstacles that it meets.
func way(t *testing.T, obstacles []Obstacle, from, to geom.Point) (path []geom.Point, met []int32) {
	t.Helper()
	var board Board
	var field Field
	if !board.Build(window, slices.Clone(obstacles), []float64{from.Y, to.Y}, 4, 1e6) {
		t.Fatal("the board is too large")
	}
	field.Flood(&board, from, min(from.Y, to.Y), max(from.Y, to.Y))
	bends, ok := field.Path(to)
	if !ok {
		t.Fatal("no way")
	}
	path = slices.Concat([]geom.Point{from}, bends, []geom.Point{to})
	for _, o := range obstacles {
		for i := 1; i < len(path); i++ {
			if _, _, meet := geom.Meet(path[i-1], path[i], o.A, o.B); meet {
				met = append(met, o.Owner)
			}
		}
	}
	return path, met
}

func TestPathTakesTheShortWayAroundAWall(t *testing.T) {
	wall := []Obstacle{{A: geom.Pt(-90, 100), B: geom.Pt(30, 100), Toll: 1000}}
	if path, _ := way(t, wall, geom.Pt(0, 0), geom.Pt(0, 200)); len(path) != 3 || path[1] != geom.Pt(34, 100) {
		t.Errorf("the path is %v", path)
	}
}

func TestPathCrossesTheCheapestObstacle(t *testing.T) {
	walls := []Obstacle{{geom.Pt(-300, 100), geom.Pt(50, 100), 5000, 1}, {geom.Pt(50, 100), geom.Pt(300, 140), 1000, 2}}
	if path, met := way(t, walls, geom.Pt(0, 200), geom.Pt(0, 0)); !slices.Equal(met, []int32{2}) {
		t.Errorf("the path %v meets %v", path, met)
	}
}

func TestPathThreadsScatteredObstacles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 300 {
		// Each obstacle keeps to a cell of its own, so a way always remains.
		var obstacles []Obstacle
		for cell := range 32 {
			corner := geom.Pt(float64(cell%8*50-200), float64(cell/8*45+10))
			inCell := func() geom.Point { return corner.Add(geom.Pt(float64(5+rng.IntN(40)), float64(5*rng.IntN(8)))) }
			obstacles = append(obstacles, Obstacle{inCell(), inCell(), 1e5, int32(cell)})
		}
		from, to := geom.Pt(float64(rng.IntN(300)-150), 0), geom.Pt(float64(rng.IntN(300)-150), 200)
		if round%2 == 0 {
			from, to = to, from
		}
		if path, met := way(t, obstacles, from, to); len(met) > 0 {
			t.Fatalf("round %d: the path %v meets %v", round, path, met)
		}
	}
}
