package early

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	firstHeap = 128 << 20  // a small run ends before the first collection
	largeHeap = 200 << 20  // beyond this, fresh memory costs more than the collections that save it
	heapCap   = 1250 << 20 // beyond this, time is traded for memory

	// The heap grows by so many percent of the live data between two collections.
	smallGrowth, largeGrowth = 200, 60
)

// tuneCollector lets the heap grow freely while it is small and holds it close
// to the live data once it is large. GOGC and GOMEMLIMIT, if set, rule instead.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const defaultHeap = 4 << 20 // the runtime's first goal at 100 percent
	debug.SetGCPercent(100 * firstHeap / defaultHeap)
	afterNextCollection(retune)
}

func retune() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := int64(sample[0].Value.Uint64())
	percent := smallGrowth
	if live > largeHeap {
		percent = largeGrowth
	}
	debug.SetGCPercent(percent)
	debug.SetMemoryLimit(max(heapCap, live+live/4))
	afterNextCollection(retune)
}

func afterNextCollection(f func()) {
	runtime.AddCleanup(new(*byte), func(f func()) { f() }, f)
}
