package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// tuneCollector lets the heap grow by a fixed slack between collections while it
// is small, where Go's default would collect every 4 MB. Most runs then end
// before the first collection, and large ones use no more memory than usual.
func tuneCollector() {
	const slack, smallestHeap = 24 << 20, 4 << 20
	if os.Getenv("GOGC") != "" {
		return
	}
	var tune func(live uint64)
	tune = func(live uint64) {
		debug.SetGCPercent(max(100, int(100*slack/max(live, smallestHeap))))
		// The cleanup runs after the next collection.
		runtime.AddCleanup(new([4]uintptr), func(struct{}) {
			sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
			metrics.Read(sample)
			tune(sample[0].Value.Uint64())
		}, struct{}{})
	}
	tune(0)
}
