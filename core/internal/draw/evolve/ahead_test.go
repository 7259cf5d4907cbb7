package evolve

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestAheadKeepsTheOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	thirdBegun := make(chan struct{})
	var got []string
	for _, result := range ahead([]func() string{
		func() string { <-thirdBegun; return "slow" },
		func() string { return "quick" },
		func() string { close(thirdBegun); return "last" },
	}) {
		got = append(got, result)
	}
	if want := []string{"slow", "quick", "last"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAheadWastesNothingOnOneCore(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var begun atomic.Int32
	for k := range ahead(slices.Repeat([]func() int32{func() int32 { return begun.Add(1) }}, 5)) {
		if k == 1 {
			break
		}
	}
	if runtime.Gosched(); begun.Load() != 2 {
		t.Errorf("%d jobs were begun for two results", begun.Load())
	}
}

func TestAheadRepeatsAPanicInItsTurn(t *testing.T) {
	results := 0
	defer func() {
		if cause := recover(); cause != "broken" || results != 1 {
			t.Errorf("recovered %v after %d results", cause, results)
		}
	}()
	for range ahead([]func() int{func() int { return 0 }, func() int { panic("broken") }}) {
		results++
	}
}
