package core

import (
	"flag"
	"fmt"
	"reflect"
	"testing"

	"github.com/upe/upe/core/internal/model/instance"
	"github.com/upe/upe/core/internal/testkit"
)

var casesOfEachKind = flag.Int("cases", 40, "random instances of each kind for Extend")

func TestExtendAgreesWithBruteForce(t *testing.T) {
	directions, sizes := []Direction{Up, Down, Left, Right}, []Size{{}, {4, 4}, {54, 36}}
	for _, kind := range testkit.Kinds {
		for seed := range *casesOfEachKind {
			t.Run(fmt.Sprint(kind, "/", seed), func(t *testing.T) {
				rng := seeded(uint64(seed))
				in := testkit.Small(rng, kind)
				d := fromInstance(in, directions[rng.IntN(4)], sizes[rng.IntN(3)], Routing(rng.IntN(3)))
				want := Impossible
				if testkit.BruteForce(in) {
					want = Extended
				}
				if r := mustExtend(t, d, Options{}, want); want == Impossible && !r.Conflict.Minimal {
					t.Error("the conflict is not minimal")
				}
				if r, err := Check(t.Context(), d, Options{}); err != nil || r.Verdict != want || r.Drawing != nil {
					t.Errorf("Check gave %+v, %v; want %s and no drawing", r, err, want)
				}
			})
		}
	}
}

func plantedInstances() map[string]*instance.Instance {
	rng := seeded(1)
	return map[string]*instance.Instance{
		"grid":          testkit.Grid(rng, 150, 0.3),
		"unpinned grid": testkit.Grid(rng, 60, 1),
		"st":            testkit.GridST(rng, 150, 0.2),
		"nested":        testkit.Nested(rng, 50, false),
		"nested, ranks": testkit.Nested(rng, 50, true),
		"level":         testkit.LevelPlanar(rng, 40),
		"zigzag":        testkit.Zigzag(rng, 30, true),
	}
}

func TestExtendDrawsPlantedInstancesRepeatably(t *testing.T) {
	for name, in := range plantedInstances() {
		t.Run(name, func(t *testing.T) {
			d := fromInstance(in, Down, Size{8, 8}, Curves)
			before := d.Clone()
			first, second := mustExtend(t, d, Options{}, Extended), mustExtend(t, d, Options{}, Extended)
			if !reflect.DeepEqual(first.Drawing, second.Drawing) {
				t.Error("two runs gave different drawings")
			}
			if !reflect.DeepEqual(d, before) {
				t.Error("the input was changed")
			}
			if again := mustExtend(t, first.Drawing, Options{}, Extended); !reflect.DeepEqual(again.Drawing, first.Drawing) {
				t.Error("extending a complete drawing changed it")
			}
		})
	}
}
